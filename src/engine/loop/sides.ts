import { slidesAlong, type Mode } from "../compile/mode.ts";
import { rateAlong } from "../compile/sliding.ts";
import { unknownSign } from "../compile/test.ts";
import { dominantPower, spreadOver } from "../guards/polynomial.ts";
import { interpret } from "../taylor/interpret.ts";
import { doubles, stride } from "../taylor/tape.ts";
import { fit } from "../taylor/tapes.ts";
import type { Expansion } from "./expansion.ts";
import type { Point } from "./point.ts";
import type { PartState, Watch } from "./state.ts";

/** Knows the side of each margin of the present mode: from its value, or at zero from its first true derivative. */
export class Sides {
  /** One for each of the mode's atoms, in order. */
  readonly watches: Watch[] = [];
  private readonly state: PartState;
  private readonly point: Point;
  private readonly expansion: Expansion;
  private readonly horizon: number;
  private listed: Mode | undefined = undefined;
  private noise: number[] | undefined = undefined;
  private noiseAt = 0;

  constructor(state: PartState, point: Point, expansion: Expansion, horizon: number) {
    this.state = state;
    this.point = point;
    this.expansion = expansion;
    this.horizon = horizon || 1;
  }

  /** Makes `mode` the present one, and reads the margins that are new or that a reset has changed. */
  enter(mode: Mode): void {
    const { state, watches } = this;
    if (this.listed !== mode) {
      state.grow();
      state.mode = this.listed = mode;
      state.motion++;
      state.reads = undefined;
      const { atoms } = mode;
      for (let i = 0; i < atoms.length; i++) watches[i] = state.watch(atoms[i]);
      while (watches.length > atoms.length) watches.pop();
    }
    for (let i = 0; i < watches.length; i++) if (watches[i].readAt !== state.instant) this.read(watches[i]);
    for (let i = 0; i < mode.surfaces.length; i++) this.hold(state.watch(mode.surfaces[i].atom));
  }

  /** Marks a margin as sliding along zero. */
  hold(watch: Watch): void {
    watch.side = 0;
    watch.pinned = true;
    watch.zeroAt = this.state.instant;
    watch.sideAt = this.state.motion;
  }

  force(watch: Watch, side: number): void {
    watch.side = side;
    watch.leaving = 1;
    watch.forcedAt = this.state.instant;
  }

  /** The sign at this instant. */
  now(watch: Watch): number {
    return watch.zeroAt === this.state.instant ? 0 : watch.side;
  }

  /** The sign just after this instant. */
  after(watch: Watch): number {
    const { state } = this;
    if (watch.zeroAt === state.instant && watch.sideAt !== state.motion && watch.forcedAt !== state.instant) {
      const sliding = slidesAlong(state.mode, watch.atom);
      watch.side = sliding ? 0 : this.direction(watch, watch.pinned);
      watch.sideAt = state.motion;
    }
    return watch.side;
  }

  /**
   * Which way a margin at zero goes, or 0 if it stays within its error. Sets `watch.leaving`.
   * Unless `exact`, a dip shallower than the margin's error does not count.
   */
  direction(watch: Watch, exact: boolean): number {
    const { expansion } = this;
    expansion.update();
    const { tape, series } = expansion;
    const row = tape.rowOf(watch.atom.node);
    const at = row * stride;
    const degree = tape.lengthOf(row);
    watch.leaving = 1;
    if (degree === 0) return 0;
    const error = this.point.marginError(watch.atom);
    const reach = Math.min(expansion.reach, this.horizon / expansion.scale);
    // Steps can be tiny near a singular point, but a steady slope carries far beyond them.
    const far = Math.max(reach, (1e-4 * this.horizon) / expansion.scale);
    const slope = Math.abs(series[at + 1]);
    let higher = 0;
    for (let k = Math.min(degree, 4); k > 1; k--) higher += Math.abs(series[at + k]);
    const clear = slope > 1e-5 * higher && slope * far > 1e3 * error && (exact || slope * slope > 1e3 * error * higher);
    if (clear && (error > 1e-9 * slope || this.point.sign(this.rateOf(watch, row)) !== 0))
      return Math.sign(series[at + 1]);
    return spreadOver(series, at, degree, 1) === 0 ? 0 : this.carefulDirection(watch, exact, reach, far);
  }

  private carefulDirection(watch: Watch, exact: boolean, reach: number, far: number): number {
    const { tape, series } = this.expansion;
    const row = tape.rowOf(watch.atom.node);
    const at = row * stride;
    const degree = tape.lengthOf(row);
    const error = this.point.marginError(watch.atom);
    const noise = this.noiseOfSeries();
    const terms = series
      .slice(at, at + degree + 1)
      .map((term, k) => (k > 0 && Number.isFinite(term) && Math.abs(term) > noise[at + k] ? term : 0));
    if (!(spreadOver(terms, 0, degree, reach) + Math.abs(terms[1]) * far > error)) return 0;
    watch.leaving =
      exact || error === 0 ? terms.findIndex((term) => term !== 0) : dominantPower(terms, 0, degree, 2 * error);
    return Math.sign(terms[watch.leaving]);
  }

  /** The node of a margin's rate of change. */
  private rateOf({ atom }: Watch, row: number): number {
    const { state } = this;
    return (this.expansion.tape.rates[row] ??= rateAlong(state.graph, state.mode, atom.node));
  }

  private read(watch: Watch): void {
    const { state, point } = this;
    const sign = point.sign(watch.atom.node);
    watch.side = sign;
    watch.readAt = state.instant;
    watch.found = sign === 0;
    watch.zeroAt = sign === 0 ? state.instant : 0;
    watch.sideAt = 0;
    watch.pinned = false;
    watch.peak = sign === unknownSign ? 0 : Math.abs(point.value(watch.atom.node));
  }

  /** How much each coefficient changes when the state is moved by its own error, along the flow and across it. */
  private noiseOfSeries(): number[] {
    const { state, expansion } = this;
    const { tape, series, scale } = expansion;
    if (this.noise && this.noiseAt === state.motion) return this.noise;
    expansion.fillAllRows();
    const noise = doubles(tape.op.length * stride);
    const moved = doubles(0);
    fit(moved, tape);
    const lapse = 2 * (state.blur + Number.EPSILON * state.time);
    for (let trial = 0; trial < 3; trial++) {
      const values = state.values.map((value, slot) => {
        // Whole numbers, such as counters and exponents, are exact.
        if (state.errors[slot] === 0 && state.rates[slot] === 0 && Number.isInteger(value)) return value;
        const pattern = Math.sin(1 + slot * (2.4 + trial) + trial);
        return value + (trial === 0 ? lapse * state.rates[slot] : (Math.sign(pattern) + pattern) * state.errorOf(slot));
      });
      interpret(tape, values, state.time + (trial === 1 ? 0 : lapse), scale, moved);
      for (const row of tape.outputRows) {
        for (let i = row * stride + tape.lengthOf(row); i > row * stride; i--) {
          noise[i] = Math.max(noise[i], 2 * Math.abs(moved[i] - series[i]) || 0);
        }
      }
    }
    this.noiseAt = state.motion;
    return (this.noise = noise);
  }
}
