import type { Rule } from "../../compile/program.ts";
import { canonical } from "../../compile/traversal.ts";
import { stride } from "../../taylor/tape.ts";
import {
  bridgedShare,
  firstStepAtZero,
  firstStepShare,
  heldSize,
  longestStartShare,
  mostStartSteps,
  poleBand,
  startGrowth,
} from "../../thresholds.ts";
import { Ending } from "../ending.ts";
import { isPole, undefinedFlow } from "../faults.ts";
import { Point, roundedPoint } from "../point.ts";
import { State } from "../state.ts";
import { StepKind } from "../step.ts";
import type { Watch } from "../watch.ts";
import type { Expansion } from "./expansion.ts";
import type { Integrator, Setting } from "./integrator.ts";

/** Leaves a singular point by Heun's method, in steps too short to matter that grow until the series exist again. */
export class SingularStart implements Integrator {
  private readonly setting: Setting;
  private readonly expansion: Expansion;
  /** The steps so far from this point, the last one's length, and the instant at which it ended. */
  private count = 0;
  private length = 0.5;
  private endedAt = 0;

  constructor(setting: Setting, expansion: Expansion) {
    this.setting = setting;
    this.expansion = expansion;
  }

  /** Throws an `Ending` if the flows have no value beyond the point. */
  propose(): boolean {
    const { state, signs } = this.setting;
    const { flows } = signs.mode;
    this.count = this.endedAt === state.instant ? this.count + 1 : 1;
    if (this.count > mostStartSteps) throw this.impasse();
    const first = state.time > 0 ? firstStepShare * state.time : firstStepAtZero;
    this.length =
      this.count === 1 ? first : Math.min(startGrowth * this.length, longestStartShare * Math.max(state.time, 1));

    const here = flows.map(({ slot }, i) => this.slope(state, signs.point, i, state.rates[slot]));
    const there = this.slopesAfter(this.length, here);
    if (flows.some(({ node }) => !Number.isFinite(signs.point.value(node)))) this.checkBounded(here, there);
    this.straight(
      StepKind.Start,
      this.length,
      here.map((slope, i) => 0.5 * (slope + there[i])),
    );
    return true;
  }

  taken(): void {
    const { state, step } = this.setting;
    this.endedAt = state.instant;
    if (step.kind === StepKind.Start) this.expansion.scale = step.scale;
  }

  /** Begins a straight step that ends in an instant: every row is constant but the flowing variables'. */
  straight(kind: number, length: number, slopes: readonly number[]): void {
    const { step, signs, state } = this.setting;
    const { tape, series } = this.expansion;
    for (const row of [...tape.outputRows, ...tape.stateRows]) {
      series.fill(0, row * stride, row * stride + tape.order + 1);
      series[row * stride] = signs.point.value(tape.nodes[row]);
    }
    tape.stateRows.forEach((row, i) => {
      series[row * stride] = state.values[tape.stateSlots[i]];
      series[row * stride + 1] = slopes[i] * length;
    });
    step.begin(kind, signs.mode, tape, series, length, 1);
    step.end = "guard";
  }

  private slopesAfter(length: number, slopes: readonly number[]): number[] {
    const { state, signs } = this.setting;
    const probe = new State(state.linker, state);
    signs.mode.flows.forEach(({ slot }, i) => (probe.values[slot] += length * slopes[i]));
    probe.tick(state.time + length, 0);
    const point = new Point(probe);
    return slopes.map((slope, i) => this.slope(probe, point, i, slope));
  }

  /** A flow such as `sin(x) / x` has no value at its pole. The value that it `arrived` with is its limit, if it is bounded. */
  private slope(state: State, point: Point, flow: number, arrived: number): number {
    const { signs, errors } = this.setting;
    const rule = signs.mode.flows[flow];
    const slope = point.value(rule.node);
    // On the point itself, a slope that is all error could push the state over the edge that it is leaving.
    if (Number.isFinite(slope)) return this.count === 1 && Math.abs(slope) <= point.error(rule.node) ? 0 : slope;
    const pole = isPole(state, point, rule.node);
    const beside = pole ? roundedPoint(state).value(rule.node) : NaN;
    if (Number.isFinite(beside) && this.count > 1) return beside;
    const bounded = Math.abs(arrived) * this.length <= bridgedShare * errors.peakOf(rule.slot);
    if (bounded && pole && this.isPassing()) return arrived;
    // The flow is too steep at the edge of its domain, if the state was going away from that.
    if (!pole && this.count > 1 && this.isInside()) throw this.impasse();
    throw undefinedFlow(state, point, rule);
  }

  private impasse(): Ending {
    const cause = "the flows or guards are singular, and no step can get past this point";
    const { flows } = this.setting.signs.mode;
    return new Ending("undefined", `${cause}. Look for a division by zero or a root of zero.`, flows[0]?.span);
  }

  /** Whether the signs have every root's and logarithm's argument where it has a value. */
  private isInside(): boolean {
    const { signs, state } = this.setting;
    const { graph } = state;
    return signs.mode.borders.every(({ atom, index, functions }) =>
      functions.every((node) => {
        const argument = canonical(graph, graph.a[node]);
        return argument.node === atom.node && argument.factor * signs.watches[index].side >= 0;
      }),
    );
  }

  /** Whether some margin is on its way through its singular point, rather than lying on it. */
  private isPassing(): boolean {
    const { signs } = this.setting;
    const { point } = signs;
    const passes = (watch: Watch): boolean =>
      Math.abs(point.value(watch.atom.node)) <=
        poleBand * point.errorOver(watch.atom.node, this.setting.state.window) &&
      ((signs.isZero(watch) && watch.from !== 0) || signs.drift(watch) !== 0);
    return this.count > 1 || signs.mode.borders.some(({ index }) => passes(signs.watches[index]));
  }

  /**
   * A flow that was bridged may grow towards the point from its far side, as `t^-p`. The step then misses the share
   * `length^(1 - p)` of its integral, which must be negligible. For `1 / t` it never is.
   */
  private checkBounded(here: readonly number[], there: readonly number[]): void {
    const { state, signs } = this.setting;
    const closer = startGrowth ** 2;
    const nearer = this.slopesAfter(this.length / closer, here);
    const misses = ({ node }: Rule, i: number): boolean => {
      if (Number.isFinite(signs.point.value(node)) || nearer[i] === here[i] || Math.abs(there[i]) < heldSize)
        return false;
      const power = Math.log(Math.abs(nearer[i] / there[i])) / Math.log(closer);
      return (this.length / Math.max(state.time, 1)) ** (1 - power) > bridgedShare;
    };
    const rule = signs.mode.flows.find(misses);
    if (rule) throw undefinedFlow(state, signs.point, rule);
  }
}
