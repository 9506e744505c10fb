import type { Atom } from "../../compile/atoms.ts";
import { Op } from "../../compile/operations.ts";
import type { Rule } from "../../compile/program.ts";
import { tail } from "../../taylor/reach.ts";
import { endless, stride } from "../../taylor/tape.ts";
import {
  approachShare,
  boundedPower,
  clockRounding,
  divergentShare,
  greatestVanishingPower,
  leastVanishingPower,
  poleBand,
  singularBand,
  tangentPower,
} from "../../thresholds.ts";
import type { Search } from "../contacts/search.ts";
import { heldRows } from "../direction.ts";
import { divergence } from "../faults.ts";
import { roundedPoint } from "../point.ts";
import { MeetingKind, StepKind } from "../step.ts";
import type { Watch } from "../watch.ts";
import type { Expansion } from "./expansion.ts";
import type { Integrator, Setting } from "./integrator.ts";

export const Situation = {
  /** The series hold. */
  Regular: 0,
  /** A singular point is within rounding error ahead. */
  Before: 1,
  /** The state is on a singular point, and leaving it. */
  On: 2,
} as const;

/**
 * Gets a run to the points where a series does not exist: poles, and the edges of domains. Steps shrink geometrically
 * towards such a point. Once it is within rounding error, one step goes straight to it, so that guards are decided there.
 */
export class SingularApproach implements Integrator {
  /** The flow whose variable grows without bound towards the singular point ahead. */
  unbounded: Rule | undefined = undefined;
  private readonly setting: Setting;
  private readonly expansion: Expansion;
  private readonly search: Search;
  private ahead: { watch: Watch; distance: number; power: number } | undefined = undefined;

  constructor(setting: Setting, expansion: Expansion, search: Search) {
    this.setting = setting;
    this.expansion = expansion;
    this.search = search;
  }

  /** Looks at a fresh expansion. Functions whose arguments rest on the edge of their domains are held still in it. */
  examine(): number {
    const { expansion } = this;
    const { signs, state } = this.setting;
    const { mode } = signs;
    const { tape, series } = expansion;
    let situation: number = Situation.Regular;
    let resting: Atom[] | undefined;
    this.ahead = undefined;
    for (let i = 0; i < mode.borders.length; i++) {
      const { atom, index, functions } = mode.borders[i];
      const row = tape.outputRows[index];
      const watch = signs.watches[index];
      const size = Math.abs(series[row * stride]);
      const soon = size * expansion.scale <= clockRounding * state.time * Math.abs(this.term(row, 1));
      if (!(size <= this.search.farFromZero(watch) || soon || watch.side === 0 || signs.isZero(watch))) continue;
      const motion = this.motionOf(watch, row, soon);
      if (motion === "leaves") situation = Situation.On;
      else if (motion === "rests" && functions.length > 0) (resting ??= []).push(atom);
    }
    if (situation === Situation.On) return situation;
    if (resting)
      expansion.expand(
        mode,
        heldRows(mode, tape, signs.point, (atom) => resting.includes(atom)),
      );
    if (this.ahead || expansion.reach * expansion.scale < clockRounding * state.time) this.watchGrowth();
    else if (!expansion.singular) this.unbounded = undefined;
    if (this.ahead) return Situation.Before;
    for (let i = 0; i < tape.stateRows.length; i++) {
      if (!Number.isFinite(series[tape.stateRows[i] * stride + 1]) && !expansion.singular) return Situation.On;
    }
    return Situation.Regular;
  }

  /** Rows that are singular there are cut to their first terms. The others hold as they are. */
  propose(): boolean {
    const { step, signs, accuracy } = this.setting;
    const { tape, series, scale } = this.expansion;
    if (!this.ahead) return false;
    const { watch, distance, power } = this.ahead;
    for (const row of [...tape.stateRows, ...tape.outputRows]) {
      const at = row * stride;
      const size = Math.abs(series[at]) + Math.abs(series[at + 1]) * distance;
      const holds = tail(series, at + tape.order) * distance ** tape.order <= accuracy.stepTolerance * size;
      if (tape.degree[row] === endless && !holds)
        series.fill(0, at + (power > tangentPower ? 3 : 2), at + tape.order + 1);
    }
    step.begin(StepKind.Approach, signs.mode, tape, series, scale, distance);
    const uncertainty = (power < 1 / tangentPower ? 2 : approachShare) * distance;
    step.meet({ watch, kind: MeetingKind.Edge, at: distance, uncertainty }, distance);
    return true;
  }

  taken(): void {}

  private term(row: number, k: number): number {
    const { tape, series } = this.expansion;
    return k <= tape.lengthOf(row) ? series[row * stride + k] : 0;
  }

  /** What a margin that may be near its singular point is doing. One that is about to arrive is kept in `ahead`. */
  private motionOf(watch: Watch, row: number, soon: boolean): "leaves" | "rests" | undefined {
    const { signs, errors } = this.setting;
    const [c0, c1, c2] = [0, 1, 2].map((k) => this.term(row, k));
    const error = errors.point.error(watch.atom.node);
    const onZero = watch.side === 0 || signs.isZero(watch);
    if (!onZero && watch.side * c0 > 0 && watch.side * c1 < 0) {
      if (!soon && Math.abs(c0) > singularBand * error) return undefined;
      // For c (s0 - s)^m, the first three terms give m and s0.
      const power = 1 / (1 - (2 * (c0 / c1) * c2) / c1);
      if (!(power > leastVanishingPower && power < greatestVanishingPower)) {
        return Math.abs(c0) <= error ? "rests" : undefined;
      }
      const distance = (-c0 / c1) * power;
      if (!this.ahead || 2 * distance < this.ahead.distance) this.ahead = { watch, distance, power };
      return undefined;
    }
    const isClear = (bound: number): boolean => watch.side * c0 > poleBand * bound;
    if (!onZero && (isClear(error) || (c1 !== 0 && isClear(roundedPoint(this.setting.state).error(watch.atom.node)))))
      return undefined;
    return signs.drift(watch) === 0 ? "rests" : "leaves";
  }

  /** Steps have collapsed. Ends the run if a variable is unbounded, unless some margin may yet stop it. */
  private watchGrowth(): void {
    const { state, signs } = this.setting;
    const { tape, singular, reach } = this.expansion;
    if (singular) return;
    this.unbounded = signs.mode.flows.find((_, i) => {
      const row = tape.stateRows[i];
      // For (s0 - s)^p, the ratio of term k + 1 to term k is (k - p) / ((k + 1) s0) (Domb and Sykes).
      const [c0, c1, c2, c3] = [0, 1, 2, 3].map((k) => this.term(row, k));
      const [first, second] = [(2 * c2) / c1, (3 * c3) / c2];
      const grows = Math.sign(c0) * c1 * reach > divergentShare * Math.abs(c0);
      return grows && second > first && first > 0 && 1 - first / (second - first) < boundedPower;
    });
    const nears = ({ side, atom }: Watch, i: number): boolean =>
      side * this.term(tape.outputRows[i], 1) < 0 && state.graph.op[atom.lead] !== Op.Time;
    if (this.unbounded && !this.ahead && !signs.watches.some(nears)) {
      throw divergence(state, this.unbounded);
    }
  }
}
