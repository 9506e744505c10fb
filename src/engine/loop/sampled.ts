import { slidesAlong } from "../compile/mode.ts";
import { unknownSign } from "../compile/test.ts";
import { valueAt } from "../guards/polynomial.ts";
import type { Stepper } from "../methods/method.ts";
import { doubles, stride } from "../taylor/tape.ts";
import { tapeOf } from "../taylor/tapes.ts";
import { adopt, ModeField } from "./field.ts";
import type { Sides } from "./sides.ts";
import type { PartState } from "./state.ts";
import { StepKind, type Step } from "./step.ts";

/** Margins and updates that are no polynomials are interpolated to this degree, for the trace's sake. */
const shownDegree = 12;

/**
 * Steps of `rk45` and `fa-linear`. Guards are tested at the end of a step and a change of sign is refined,
 * as common tools do; so a margin that crosses and comes back within one step is missed.
 */
export class SampledSteps {
  private readonly state: PartState;
  private readonly sides: Sides;
  private readonly stepper: Stepper;
  private readonly field: ModeField;
  private readonly series = doubles(0);
  private x = new Float64Array(0);
  private margins = new Float64Array(0);
  private continuesAt = 0;
  private motion = 0;

  constructor(state: PartState, sides: Sides, stepper: Stepper) {
    this.state = state;
    this.sides = sides;
    this.stepper = stepper;
    this.field = new ModeField(state);
  }

  /** Plans a step of at most `limit`; false if the method can take none. */
  plan(step: Step, limit: number): boolean {
    const { state, field, series } = this;
    const { mode } = state;
    field.load();
    const fresh = this.continuesAt !== state.instant || this.motion !== state.motion;
    const proposal = this.stepper.propose(field, state.time, field.x, limit, fresh);
    if (!(proposal.length > 0) || (proposal.length < limit && state.time + proposal.length === state.time))
      return false;
    const tape = tapeOf(state.program, mode, shownDegree, Math.max(1, proposal.degree));
    adopt(proposal, tape, series);
    if (!tape.stateRows.every((row) => Number.isFinite(series[row * stride + 1]))) return false;
    if (this.x.length !== field.size) this.x = new Float64Array(field.size);
    if (this.margins.length < tape.outputRows.length) this.margins = new Float64Array(tape.outputRows.length);
    step.begin(StepKind.Sampled, tape, series, proposal.length, 1);
    step.fillOutputs = (): void => this.interpolate(step);
    if (this.firstChanged(step, 1) >= 0) this.refine(step);
    return true;
  }

  stepped(step: Step): void {
    this.continuesAt = step.reach === 1 ? this.state.instant : 0;
    this.motion = this.state.motion;
  }

  private sample(step: Step, s: number): Float64Array {
    const { tape, series } = step;
    for (let i = 0; i < this.x.length; i++) {
      this.x[i] = valueAt(series, tape.stateRows[i] * stride, tape.lengthOf(tape.stateRows[i]), s);
    }
    this.field.outputs(step.start + s * step.scale, this.x, this.margins);
    return this.margins;
  }

  /** The first of the mode's atoms that is no longer on its side at `s`, or -1. */
  private firstChanged(step: Step, s: number): number {
    const { watches } = this.sides;
    if (watches.length === 0) return -1;
    const margins = this.sample(step, s);
    for (let i = 0; i < watches.length; i++) {
      const { side, atom } = watches[i];
      if (side === unknownSign ? !Number.isNaN(margins[i]) : side !== 0 && !(side * margins[i] >= 0)) return i;
      const leaves = side === 0 && Math.abs(margins[i]) > 1e-9 * watches[i].peak && margins[i] !== 0;
      if (leaves && s === 1 && !slidesAlong(this.state.mode, atom)) step.end = "guard";
    }
    return -1;
  }

  private refine(step: Step): void {
    let [low, high] = [0, 1];
    for (let i = 0; i < 200 && high - low > Number.EPSILON * high; i++) {
      const middle = 0.5 * (low + high);
      if (this.firstChanged(step, middle) >= 0) high = middle;
      else low = middle;
    }
    const index = this.firstChanged(step, high);
    const watch = this.sides.watches[index];
    const size = Math.abs(this.margins[index]);
    const isRoot =
      size <= Math.abs(this.sample(step, 0.5 * high)[index]) || size <= 1e-9 * watch.peak || !watch.atom.partial;
    step.reach = high;
    step.end = "guard";
    step.blur = 4 * Number.EPSILON * (step.start + high * step.scale);
    step.multiplicity = 1;
    // A change of sign at a pole, or of domain, is no zero: the margin is just read again.
    if (isRoot && watch.side !== unknownSign && !Number.isNaN(size)) step.hit = watch;
    else step.unread = watch;
  }

  /** Fills the output rows by Newton's interpolation at Chebyshev points, the two ends among them. */
  private interpolate(step: Step): void {
    const { tape, series, reach } = step;
    const count = this.state.mode.atoms.length + this.state.mode.updates.length;
    const rows = tape.outputRows.slice(0, count);
    const degree = Math.max(0, ...rows.map((row) => tape.lengthOf(row)));
    const nodes = Array.from({ length: degree + 1 }, (_, j) =>
      degree === 0 ? 0 : (reach * (1 - Math.cos((Math.PI * j) / degree))) / 2,
    );
    const samples = nodes.map((s) => this.sample(step, s).slice(0, count));
    rows.forEach((row, i) => {
      if (tape.stateRows.includes(row)) return;
      const c = samples.map((sample) => sample[i]);
      for (let k = 1; k <= degree; k++)
        for (let j = degree; j >= k; j--) c[j] = (c[j] - c[j - 1]) / (nodes[j] - nodes[j - k]);
      for (let k = degree - 1; k >= 0; k--) for (let j = k; j < degree; j++) c[j] -= nodes[k] * c[j + 1];
      const usable = c.every(Number.isFinite);
      for (let k = 0; k <= tape.lengthOf(row); k++)
        series[row * stride + k] = usable ? c[k] : k === 0 ? samples[0][i] : 0;
    });
  }
}
