import { Op } from "../compile/graph.ts";
import { spreadOver } from "../guards/polynomial.ts";
import { stride } from "../taylor/tape.ts";
import { Ending } from "./ending.ts";
import type { Expansion } from "./expansion.ts";
import { divergence, isPole, undefinedValue } from "./faults.ts";
import type { Point } from "./point.ts";
import type { PartState, Watch } from "./state.ts";
import { StepKind, type Step } from "./step.ts";

const mostHops = 400;

/**
 * Gets a run past the points where a series does not exist: poles, and the edges of domains.
 * Steps shrink geometrically towards such a point. Once it is within rounding error the run goes straight to it,
 * so that guards are decided there, then leaves by a few tiny steps that need only the flows' values.
 */
export class SingularPoints {
  private readonly state: PartState;
  private readonly point: Point;
  private readonly expansion: Expansion;
  private readonly horizon: number;
  /** The longest step that the series have allowed since the last singular point or change of mode. */
  private longest = 0.5;
  /** The instant at which the last approach ended. */
  private reachedAt = 0;
  /** What ends the run at that instant, unless an edge is taken there. */
  private diverging: Ending | undefined = undefined;
  private hops = 0;
  private hopLength = 0.5;

  constructor(state: PartState, point: Point, expansion: Expansion, horizon: number) {
    this.state = state;
    this.point = point;
    this.expansion = expansion;
    this.horizon = horizon;
    this.longest = this.hopLength = 0;
  }

  restart(): void {
    this.diverging = undefined;
    if (this.reachedAt !== this.state.instant) this.longest = 0;
  }

  /** Notes the length of a step that a method has allowed. */
  saw(length: number): void {
    if (length > this.longest) this.longest = Math.min(length, this.horizon);
  }

  /** Plans the step if the present point is singular, or the next is within reach. */
  plan(step: Step): boolean {
    const { state, expansion } = this;
    if (this.reachedAt === state.instant && this.diverging) throw this.diverging;
    if (this.reachedAt === state.instant || expansion.singular || this.onPoint()) {
      this.hop(step);
      return true;
    }
    this.hops = 0;
    const length = expansion.reach * expansion.scale;
    this.saw(length);
    return (length < 1e-4 * this.longest || length < 1e-9 * state.time) && this.approach(step, length);
  }

  /** A straight step: every row is constant but the flowing variables'. */
  straight(step: Step, kind: number, length: number, slopes: readonly number[]): void {
    const { tape, series } = this.expansion;
    for (const row of [...tape.outputRows, ...tape.stateRows]) {
      series.fill(0, row * stride, row * stride + tape.order + 1);
      series[row * stride] = this.point.value(tape.nodes[row]);
    }
    tape.stateRows.forEach((row, i) => (series[row * stride + 1] = slopes[i] * length));
    step.begin(kind, tape, series, length, 1);
    this.expansion.stepped(length);
  }

  /** Whether a flow has no value, or a margin has none here but will have just after. */
  private onPoint(): boolean {
    const { state, expansion } = this;
    const { tape, series } = expansion;
    for (let i = 0; i < tape.stateRows.length; i++)
      if (!Number.isFinite(series[tape.stateRows[i] * stride + 1])) return true;
    if (!expansion.careful || tape.outputRows.every((row) => Number.isFinite(series[row * stride]))) return false;
    const moves = (row: number): boolean => spreadOver(series, row * stride, tape.lengthOf(row), 1) > 0;
    const onBorder = state.mode.borders.some((atom) => state.isZero(state.watch(atom)) && moves(tape.rowOf(atom.node)));
    return onBorder || tape.singular.some((row) => this.point.sign(tape.nodes[row]) === 0 && moves(row));
  }

  private approach(step: Step, length: number): boolean {
    const { state, expansion } = this;
    const { tape, series, reach, scale } = expansion;
    const collapsed = length < 1e-15 * this.longest;
    if (!collapsed && tape.singular.length + state.mode.borders.length === 0) return false;
    expansion.fillAllRows();
    let distance = 100 * reach;
    let near = false;
    let tangent = false;
    let border: Watch | undefined;
    const consider = (row: number, watch?: Watch): void => {
      const [c0, c1, c2] = [0, 1, 2].map((k) => (k <= tape.lengthOf(row) ? series[row * stride + k] : 0));
      // For c (s0 - s)^m, these give m and s0.
      const m = Math.min(8, Math.max(0.1, 1 / (1 - (2 * (c0 / c1) * c2) / c1))) || 1;
      const own = (-c0 / c1) * m;
      if (!(own > 0 && own < (near ? 0.5 : 1) * distance)) return;
      if (collapsed || Math.abs(c0) <= 64 * this.point.error(tape.nodes[row]))
        [distance, near, border, tangent] = [own, true, watch, m > 1.5];
    };
    for (const atom of state.mode.borders) consider(tape.rowOf(atom.node), state.watch(atom));
    for (const row of tape.singular) consider(row);
    if (!near && !collapsed) return false;

    const growing = tape.stateRows.findIndex((row, i) => {
      const [value, rise] = [series[row * stride], series[row * stride + 1] * reach];
      return rise / value > 1e-3 && Math.abs(value + rise) > 0.5 * state.peaks[tape.stateSlots[i]];
    });
    // A guard may yet stop it, as the peak does in an exponential neuron.
    const heading = (row: number): boolean =>
      tape.lengthOf(row) > 0 && series[row * stride] * series[row * stride + 1] < 0;
    const reprieved = !near && length > 1e-100 * this.longest && tape.outputRows.some(heading);
    const diverging =
      growing >= 0 && length < 1e-6 * this.longest && !reprieved ? divergence(state, growing) : undefined;
    if (diverging && !near) throw diverging;
    this.diverging = diverging;
    if (!near) {
      if (growing < 0 && length < 1e-30 * this.longest) throw this.stall();
      return false;
    }
    for (const row of [...tape.stateRows, ...tape.outputRows])
      series.fill(0, row * stride + 3, row * stride + tape.order + 1);
    step.begin(StepKind.Approach, tape, series, scale, distance);
    step.end = "guard";
    step.hit = border;
    step.multiplicity = tangent ? 2 : 1;
    step.blur = (tangent ? 0.05 : 2) * distance * scale;
    this.reachedAt = state.instant + 1;
    return true;
  }

  /** Heun's method, over a step too short to matter that grows while the series stay singular. */
  private hop(step: Step): void {
    const { state } = this;
    const { values, time, mode } = state;
    if (++this.hops > mostHops) throw this.stall();
    const span = time > 0 ? time : this.horizon;
    this.hopLength =
      this.hops === 1 ? 1e-15 * span : Math.min(4 * this.hopLength, 1e-7 * Math.max(time, Math.min(1, this.horizon)));
    const length = this.hopLength;
    // A flow such as sin(x) / x has no value at its pole, but the value that it arrived with is its limit.
    const bounded = (slot: number): boolean =>
      Math.abs(state.rates[slot]) * Math.min(span, this.longest || span) <= 1e4 * state.peaks[slot];
    const first = this.slopes(mode.flows.map(({ slot }) => (time > 0 && bounded(slot) ? state.rates[slot] : NaN)));
    const present = [...values];
    mode.flows.forEach(({ slot }, i) => (values[slot] += length * first[i]));
    state.time += length;
    state.version++;
    try {
      const second = this.slopes(first);
      first.forEach((slope, i) => (first[i] = 0.5 * (slope + second[i])));
    } finally {
      present.forEach((value, slot) => (values[slot] = value));
      state.time = time;
      state.version++;
    }
    this.straight(step, StepKind.Hop, length, first);
    step.end = "guard";
    this.longest = 0;
  }

  private slopes(atPoles: readonly number[]): number[] {
    const { state, point } = this;
    return state.mode.flows.map(({ slot, node, span }, i) => {
      const slope = point.value(node);
      if (Number.isFinite(slope)) return slope;
      if (isPole(state, point, node) && this.hops < mostHops / 4) {
        if (Number.isFinite(atPoles[i])) return atPoles[i];
        // 0 / 0 at the start, as in sin(t) / t: the end of the hop will have a value.
        const origin = point.origin(node);
        if (state.graph.op[origin] === Op.Divide && point.sign(state.graph.a[origin]) === 0) return 0;
      }
      throw undefinedValue(state, point, node, `the flow of ${state.program.slotNames[slot]}`, span);
    });
  }

  private stall(): Ending {
    const cause = "the flows or guards are singular, and no step can get past this point";
    return new Ending(
      "undefined",
      `${cause}. Look for a division by zero or a root of zero.`,
      this.state.mode.flows[0]?.span,
    );
  }
}
