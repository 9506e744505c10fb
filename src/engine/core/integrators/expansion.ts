import type { Mode } from "../../compile/mode.ts";
import { Op } from "../../compile/operations.ts";
import type { End } from "../../taylor/end.ts";
import { expand } from "../../taylor/generate.ts";
import { interpret } from "../../taylor/interpret.ts";
import { carefulReach, irregular, quickReach, steepReach } from "../../taylor/reach.ts";
import { doubles, stride, type Tape } from "../../taylor/tape.ts";
import { tapeOf } from "../../taylor/tapes.ts";
import {
  greatestGrowth,
  mostRescalings,
  mostRescues,
  rescueFactor,
  scaleMismatch,
  underflow,
  type Accuracy,
} from "../../thresholds.ts";
import { spreadOver } from "../contacts/polynomial.ts";
import { objects, unset } from "../shapes.ts";
import type { State } from "../state.ts";

/** A run mostly cycles through a few modes, and each starts again at the scale that it was left with. */
const rememberedModes = 8;

const noSeries = doubles(0);

/** The Taylor series of a mode at the present instant, in `s = (t - now) / scale`, and how far they hold. */
export class Expansion {
  series = noSeries;
  mode: Mode | undefined = undefined;
  tape: Tape = unset;
  /** Kept near the step size, so that no coefficient overflows whatever the model's unit of time. */
  scale = 0.5;
  reach = 0.5;
  /** The last terms of some series do not tell how far it holds. Every row has then been filled. */
  irregular = false;
  /** Some series says nothing at all of that, as that of `t^30` at 0. */
  degenerate = false;
  /** Some row that has a value has no series. */
  singular = false;
  private readonly state: State;
  private readonly accuracy: Accuracy;
  private readonly end: End;
  /** The modes that were left last, by their keys, and the scale that each had. */
  private readonly memory: { key: number; scale: number }[] = objects();
  private modesLeft = 0;
  private held: ReadonlyMap<number, number> | undefined = undefined;

  constructor(state: State, accuracy: Accuracy, end: End) {
    this.end = end;
    this.state = state;
    this.accuracy = accuracy;
    this.scale = 1;
  }

  /** Expands at the present scale. The functions in `held` stay at the values given there. */
  expand(mode: Mode, held?: ReadonlyMap<number, number>): void {
    if (this.mode !== mode) this.enter(mode);
    this.held = held;
    // An exact polynomial has no step size to follow.
    if (this.tape.checked.length === 0) this.scale = 1;
    this.compute();
  }

  /** Whether a step kernel has found the series regular, the scale suitable and the whole step acceptable. */
  get settled(): boolean {
    const { end, reach } = this;
    return end.at >= 0 && reach * scaleMismatch > 1 && reach < scaleMismatch && end.agrees;
  }

  /** Expands again until the scale suits the series. */
  rescale(): void {
    if (this.singular) this.rescue();
    if (this.singular || this.tape.checked.length === 0) return;
    for (let round = 0; round < mostRescalings && !this.degenerate; round++) {
      const { reach, scale } = this;
      if (reach * scaleMismatch > 1 && (reach < scaleMismatch || reach === Infinity)) break;
      this.scale = Math.max(underflow, scale * Math.min(reach, greatestGrowth));
      this.compute();
      if (!this.singular) continue;
      this.scale = scale;
      this.compute();
      break;
    }
  }

  private enter(mode: Mode): void {
    if (this.mode !== undefined) this.exchangeScale(this.mode.key, mode.key);
    this.mode = mode;
    this.tape = tapeOf(this.state.program, mode, this.accuracy.order);
    const needed = this.tape.op.length * stride;
    if (this.series.length < needed) this.series = doubles(needed);
    this.end.fit(this.tape);
  }

  private exchangeScale(left: number, entered: number): void {
    const { memory, scale } = this;
    let at = 0;
    while (at < memory.length && memory[at].key !== left) at++;
    if (at < memory.length) memory[at].scale = scale;
    else memory[this.modesLeft++ % rememberedModes] = { key: left, scale };
    for (let i = 0; i < memory.length; i++) if (memory[i].key === entered) this.scale = memory[i].scale;
  }

  private compute(): void {
    const { tape, series, state, held, scale, end } = this;
    const tolerance = this.accuracy.stepTolerance;
    const stepKernel = tape.kernels.step;
    let whole = false;
    end.at = -1;
    if (stepKernel !== undefined && held === undefined) {
      stepKernel(state.values, state.time, scale, tape.constants, series, end);
      this.reach = end.reach;
    } else {
      if (held !== undefined) interpret(tape, state.values, state.time, scale, series, held);
      whole = held !== undefined || expand(tape, state.values, state.time, scale, series);
      this.reach = tape.checked.length === 0 ? Infinity : quickReach(tape, series, tolerance);
    }
    this.degenerate = this.singular = false;
    this.irregular = this.reach === irregular;
    if (this.irregular) {
      if (!whole) interpret(tape, state.values, state.time, scale, series);
      ({ reach: this.reach, degenerate: this.degenerate } = carefulReach(tape, series, tolerance));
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
  private rescue(): void {
    const { scale } = this;
    for (let round = 0; round < mostRescues && this.singular && this.scale * rescueFactor > underflow; round++) {
      this.scale *= rescueFactor;
      this.compute();
    }
    if (!this.singular) return;
    this.scale = scale;
    this.compute();
  }
}
