import type { Settings } from "../../model/index.ts";
import { Op } from "../compile/graph.ts";
import type { Mode } from "../compile/mode.ts";
import { spreadOver } from "../guards/polynomial.ts";
import { expand } from "../taylor/generate.ts";
import { interpret } from "../taylor/interpret.ts";
import { carefulReach, irregular, quickReach, steepReach } from "../taylor/reach.ts";
import { doubles, stride, type Tape } from "../taylor/tape.ts";
import { fit, tapeOf } from "../taylor/tapes.ts";
import type { Point } from "./point.ts";
import type { PartState } from "./state.ts";

/** What `fa` works to. It goes no coarser than 1e-4, beyond which a plain dip could pass for a touch. */
export function accuracyOf({ method, tolerance }: Settings): { order: number; tolerance: number } {
  const wanted = method === "fa" ? Math.min(Math.max(tolerance, 1e-15), 1e-4) : 1e-12;
  return { order: wanted > 1e-11 ? 16 : 20, tolerance: wanted / 16 };
}

/** Underflow could hide the terms that limit a step, so one step grows by at most this factor. */
const greatestGrowth = 1e4;

/** The Taylor series of the present mode at the present instant, in `s = (t - now) / scale`. */
export class Expansion {
  readonly series: number[];
  readonly order: number;
  readonly tolerance: number;
  tape: Tape;
  /** Kept near the step size, so that no coefficient overflows whatever the model's unit of time. */
  scale = 0.5;
  /** The series hold for `s` up to this. */
  reach = 0.5;
  /** Some series does not say how far it holds. */
  blind = false;
  /** Some row that has a value has no series: this is a singular point. */
  singular = false;
  /** Whether `singular` was looked for; the quick path rules it out. */
  careful = false;
  private readonly state: PartState;
  private readonly point: Point;
  private readonly horizon: number;
  /** The last few modes, and the scale that each was left with. */
  private readonly left: Mode[] = [];
  private readonly scales = doubles(0);
  private modesLeft = 0;
  private mode: Mode;
  private motion = 0;
  private whole = false;

  constructor(state: PartState, point: Point, settings: Settings) {
    this.state = state;
    this.point = point;
    const { order, tolerance } = accuracyOf(settings);
    this.order = order;
    this.tolerance = tolerance;
    this.horizon = settings.until || 1;
    this.scale = Math.min(1, this.horizon);
    this.mode = state.mode;
    this.tape = tapeOf(state.program, state.mode, this.order);
    this.series = doubles(state.program.mostRows * stride);
  }

  /** Expands, unless the series at hand still hold. */
  update(): void {
    const { state } = this;
    if (this.motion === state.motion) return;
    this.motion = state.motion;
    if (this.mode !== state.mode) this.enter(state.mode);
    state.reads = this.tape.reads;
    for (let attempt = 0; ; attempt++) {
      this.compute();
      const { reach, scale } = this;
      if (this.singular) {
        if (attempt === 0 && this.rescue()) continue;
        return;
      }
      const fitting = reach > 0.125 && (reach < 8 || reach === Infinity || scale >= this.horizon);
      if (fitting || attempt > 3 || this.tape.checked.length === 0) break;
      this.scale = Math.max(1e-300, Math.min(scale * Math.min(reach, greatestGrowth), this.horizon));
    }
    if (this.reach > greatestGrowth && this.tape.checked.length > 0) this.reach = greatestGrowth;
  }

  /** Prepares the scale for the next expansion, after a step of `length`. */
  stepped(length: number): void {
    const natural = this.tape.checked.length === 0 || this.blind ? length : this.reach * this.scale;
    if (natural > 0) this.scale = Math.min(natural, this.horizon);
    this.motion = 0;
  }

  /** Makes sure that every row is filled, not just the outputs. */
  fillAllRows(): void {
    if (!this.whole) interpret(this.tape, this.state.values, this.state.time, this.scale, this.series);
    this.whole = true;
  }

  private enter(mode: Mode): void {
    const { scales, left } = this;
    const at = left.indexOf(this.mode);
    const place = at >= 0 ? at : this.modesLeft++ % 8;
    left[place] = this.mode;
    scales[place] = this.scale;
    const known = left.indexOf(mode);
    if (known >= 0) this.scale = scales[known];
    this.mode = mode;
    this.tape = tapeOf(this.state.program, mode, this.order);
    fit(this.series, this.tape);
  }

  private compute(): void {
    const { tape, series, state, tolerance } = this;
    const pins = state.mode.borders.length > 0 ? this.pins() : undefined;
    if (pins) interpret(tape, state.values, state.time, this.scale, series, pins);
    this.whole = pins !== undefined || expand(tape, state.values, state.time, this.scale, series);
    this.blind = this.singular = false;
    this.reach = tape.checked.length === 0 ? Infinity : quickReach(tape, series, tolerance);
    this.careful = this.reach === irregular;
    if (this.careful) {
      this.fillAllRows();
      ({ reach: this.reach, blind: this.blind } = carefulReach(tape, series, tolerance));
      this.singular = this.lacksSeries();
    }
    for (let i = 0; i < tape.steep.length; i++) {
      this.reach = Math.min(this.reach, steepReach(series, tape.steep[i] * stride, tape.degree[tape.steep[i]]));
    }
  }

  private lacksSeries(): boolean {
    const { tape, series } = this;
    const lacks = (row: number): boolean =>
      Number.isFinite(series[row * stride]) && !(spreadOver(series, row * stride, tape.lengthOf(row), 1) < Infinity);
    // An exponential that overflows must still limit the step, though what it feeds may have rounded to nothing.
    const overflows = (row: number): boolean =>
      (tape.op[row] === Op.Exp || tape.op[row] === Op.Sinh || tape.op[row] === Op.Cosh) && lacks(row);
    return tape.stateRows.some(lacks) || tape.outputRows.some(lacks) || tape.checked.some(overflows);
  }

  /** Looks for a scale at which the series do not overflow; at a true singular point there is none. */
  private rescue(): boolean {
    const { scale, series, tape } = this;
    const hopeless = tape.singular.some((row) => series[row * stride] === 0);
    for (let tries = hopeless ? 1 : 24; tries > 0 && this.singular; tries--) {
      this.scale *= 1e-12;
      this.compute();
    }
    if (!this.singular) return true;
    this.scale = scale;
    this.compute();
    return false;
  }

  /** The arguments that are on the edge of their function's domain, with the edge's exact value. */
  private pins(): Map<number, number> | undefined {
    const { state, tape, point } = this;
    const onBorder = state.mode.borders.some((atom) => state.watch(atom).side === 0 || state.isZero(state.watch(atom)));
    if (!onBorder) return undefined;
    const pins = new Map<number, number>();
    for (const row of tape.active) {
      const op = tape.op[row];
      const arc = op === Op.Asin || op === Op.Acos;
      if (!arc && op !== Op.Sqrt && op !== Op.Power && op !== Op.Log) continue;
      const argument = tape.nodes[tape.a[row]];
      const edge = arc ? Math.sign(point.value(argument)) : 0;
      if (Math.abs(point.value(argument) - edge) <= point.error(argument)) pins.set(tape.a[row], edge);
    }
    return pins;
  }
}
