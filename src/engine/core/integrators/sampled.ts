import { sliding } from "../../compile/mode.ts";
import { unknownSign } from "../../compile/test.ts";
import type { Stepper } from "../../methods/method.ts";
import { doubles, stride } from "../../taylor/tape.ts";
import { tapeOf } from "../../taylor/tapes.ts";
import { clearance, clockRounding, errorBand, mergedShareOfGap } from "../../thresholds.ts";
import { valueAt } from "../contacts/polynomial.ts";
import { MeetingKind, StepKind } from "../step.ts";
import type { Watch } from "../watch.ts";
import { adopt, ModeField } from "./field.ts";
import type { Integrator, Setting } from "./integrator.ts";

/** Margins and updates that are no polynomials are interpolated to this degree, for the trace's sake. */
const shownDegree = 12;
/** Bisection stops at rounding, or this many halvings from the start of a step. */
const mostHalvings = 200;
/** A margin's slope is taken over this share of a step, and a zero that is no further ahead may belong to the instant. */
const slopeShare = 1e-4;

/**
 * Steps of `rk45` and `fa-linear`. Guards are tested at the end of a step and a change of sign is refined,
 * as common tools do; so a margin that crosses and comes back within one step is missed.
 */
export class SampledSteps implements Integrator {
  private readonly setting: Setting;
  private readonly stepper: Stepper;
  private readonly field: ModeField;
  private readonly series = doubles(0);
  /** The margins that have left zero by their derivatives, but are still within rounding of it at the end of the step. */
  private readonly lingering = new Set<Watch>();
  private x = new Float64Array(0);
  private margins = new Float64Array(0);
  /** The motion at which the last proposal ends, if it was followed to its end. */
  private continuesAt = 0;

  constructor(setting: Setting, stepper: Stepper) {
    this.setting = setting;
    this.stepper = stepper;
    this.field = new ModeField(setting.state);
  }

  propose(bound: number): boolean {
    const { field, series } = this;
    const { state, signs, step } = this.setting;
    const { mode } = signs;
    const fresh = field.load(mode) || this.continuesAt !== state.motion;
    const proposal = this.stepper.propose(field, state.time, field.x, bound, fresh);
    const { length } = proposal;
    if (!(length > 0) || (length < bound && state.time + length === state.time)) return false;
    const tape = tapeOf(state.program, mode, shownDegree, Math.max(1, proposal.degree));
    adopt(proposal, tape, series);
    if (!tape.stateRows.every((row) => Number.isFinite(series[row * stride + 1]))) return false;
    if (this.x.length !== field.size) this.x = new Float64Array(field.size);
    if (this.margins.length < tape.outputRows.length) this.margins = new Float64Array(tape.outputRows.length);
    step.begin(StepKind.Sampled, mode, tape, series, length, 1);
    step.fillOutputs = (): void => this.interpolate();
    if (mode.atoms.length > 0) this.testEnd(length === bound);
    return true;
  }

  taken(): void {
    const { state, step } = this.setting;
    this.continuesAt = step.reach === 1 ? state.motion : 0;
  }

  private sample(s: number): Float64Array {
    const { tape, series, start, scale } = this.setting.step;
    for (let i = 0; i < this.x.length; i++) {
      this.x[i] = valueAt(series, tape.stateRows[i] * stride, tape.lengthOf(tape.stateRows[i]), s);
    }
    this.field.outputs(start + s * scale, this.x, this.margins);
    return this.margins;
  }

  private anyChanged(margins: Float64Array): boolean {
    return this.setting.signs.watches.some((watch, i) => hasChanged(watch, margins[i]) && !this.lingering.has(watch));
  }

  /** A `bounded` step may end at the horizon, where no further step finds what rounding has put just after it. */
  private testEnd(bounded: boolean): void {
    const { step, signs, errors } = this.setting;
    // Zeros that only the rounding of the clock keeps apart are one instant.
    const beyond = (s: number): number =>
      s + Math.min(2 * clockRounding * (step.start / step.scale + s), mergedShareOfGap * s);
    const atEnd = this.sample(1);
    this.lingering.clear();
    signs.watches.forEach((watch, i) => {
      if (watch.clear || Math.abs(watch.side) !== 1) return;
      if (Math.abs(atEnd[i]) <= errorBand * errors.ofMargin(step, watch.atom, 1)) this.lingering.add(watch);
      else watch.clear = true;
    });
    let [low, high] = [0, 1];
    const changed = this.anyChanged(atEnd);
    if (changed) {
      for (let i = 0; i < mostHalvings && high - low > Number.EPSILON * high; i++) {
        const middle = 0.5 * (low + high);
        if (this.anyChanged(this.sample(middle))) high = middle;
        else low = middle;
      }
    }
    const margins = this.sample(beyond(high)).slice();
    const earlier = changed || bounded ? this.sample((1 - slopeShare) * high).slice() : undefined;
    signs.watches.forEach((watch, i) => {
      const speed = earlier ? (watch.side * (earlier[i] - margins[i])) / (beyond(high) - (1 - slopeShare) * high) : 0;
      // The rounding of all the steps so far, as a share of this one.
      const doubt = (): number => (speed > 0 ? errors.ofMargin(step, watch.atom, high) / speed : 0);
      const size = Math.abs(margins[i]);
      if (size > watch.peak && !watch.atom.partial) watch.peak = size;
      let kind: number = MeetingKind.Crossing;
      if (watch.side === 0) {
        if (watch.branch === sliding || !(size > clearance * errors.ofMargin(step, watch.atom, 1))) return;
        kind = margins[i] > 0 ? MeetingKind.Rise : MeetingKind.Fall;
      } else if (this.lingering.has(watch)) return;
      else if (!hasChanged(watch, margins[i])) {
        if (size < speed * slopeShare) step.meet({ watch, kind, at: high + size / speed, uncertainty: doubt() }, high);
        return;
      }
      // A change of sign at a pole, or of domain, is no zero.
      else if (watch.side === unknownSign || (watch.atom.partial && !(size <= Math.abs(this.sample(0.5 * high)[i])))) {
        kind = MeetingKind.Break;
      }
      const uncertainty = beyond(high) - high + (kind === MeetingKind.Crossing ? doubt() : 0);
      step.meet({ watch, kind, at: high, uncertainty }, 1);
    });
  }

  /** Fills the output rows, each at its own degree: the first terms of a higher interpolant are mostly rounding. */
  private interpolate(): void {
    const { tape, mode } = this.setting.step;
    const rows = tape.outputRows.slice(0, mode.atoms.length + mode.updates.length);
    for (const degree of new Set(rows.map((row) => tape.lengthOf(row)))) this.interpolateTo(degree, rows);
  }

  /** Newton's interpolation at Chebyshev points, the two ends among them. */
  private interpolateTo(degree: number, rows: readonly number[]): void {
    const { tape, series, reach } = this.setting.step;
    const nodes = Array.from({ length: degree + 1 }, (_, j) =>
      degree === 0 ? 0 : (reach * (1 - Math.cos((Math.PI * j) / degree))) / 2,
    );
    const samples = nodes.map((s) => this.sample(s).slice(0, rows.length));
    rows.forEach((row, i) => {
      if (tape.lengthOf(row) !== degree || tape.stateRows.includes(row)) return;
      const c = samples.map((sample) => sample[i]);
      for (let k = 1; k <= degree; k++)
        for (let j = degree; j >= k; j--) c[j] = (c[j] - c[j - 1]) / (nodes[j] - nodes[j - k]);
      for (let k = degree - 1; k >= 0; k--) for (let j = k; j < degree; j++) c[j] -= nodes[k] * c[j + 1];
      const usable = c.every(Number.isFinite);
      for (let k = 0; k <= degree; k++) series[row * stride + k] = usable ? c[k] : k === 0 ? samples[0][i] : 0;
    });
  }
}

function hasChanged({ side }: Watch, margin: number): boolean {
  return side === unknownSign ? !Number.isNaN(margin) : side !== 0 && !(side * margin >= 0);
}
