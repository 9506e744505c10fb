import type { Comparison } from "../../model/index.ts";
import { valueAt } from "../guards/polynomial.ts";
import type { Piece, PieceEnd } from "../observer.ts";
import { stride, type Tape } from "../taylor/tape.ts";
import type { PartState, Watch } from "./state.ts";

export const StepKind = {
  /** A Taylor series. */
  Taylor: 0,
  /** A polynomial from the implicit method. */
  Implicit: 1,
  /** A polynomial from a method that tests guards at its ends. */
  Sampled: 2,
  /** The last stretch up to a singular point. */
  Approach: 3,
  /** A straight line off a singular point. */
  Hop: 4,
  /** A straight line to the limit of accumulating jumps. */
  Limit: 5,
} as const;

/** As a multiplicity: the margin has crossed already, while it was lost in its error. */
export const overdue = -1;

/** The piece of trajectory that a part is on: the rows of `tape` in `series`, for `s = (t - start) / scale` up to `reach`. */
export class Step implements Piece {
  readonly part: number;
  kind: number = StepKind.Taylor;
  tape: Tape;
  series: number[];
  scale = 0.5;
  reach = 0.5;
  /** How far the series would have held. */
  validity = 0.5;
  end: PieceEnd = "accuracy";
  /** The margin whose zero ends the step, how many roots meet there, and how uncertain its time is. */
  hit: Watch | undefined = undefined;
  multiplicity = 0;
  blur = 0.5;
  /** A margin that changes side at the step's end without being zero. */
  unread: Watch | undefined = undefined;
  /** Fills the rows of margins and updates, for a method that has not computed them. */
  fillOutputs: (() => void) | undefined = undefined;
  start = 0.5;
  length = 0.5;
  /** When it ends, as a compensated sum. */
  endTime = 0.5;
  endLow = 0.5;
  private readonly state: PartState;

  constructor(part: number, state: PartState, tape: Tape, series: number[]) {
    this.part = part;
    this.state = state;
    this.tape = tape;
    this.series = series;
  }

  get locations(): ArrayLike<number> {
    return this.state.configuration;
  }

  begin(kind: number, tape: Tape, series: number[], scale: number, reach: number): void {
    this.kind = kind;
    this.tape = tape;
    this.series = series;
    this.scale = scale;
    this.reach = this.validity = reach;
    this.end = "accuracy";
    this.hit = this.unread = this.fillOutputs = undefined;
    this.multiplicity = this.blur = 0;
  }

  /** Ends the step at another part's jump. If that is its own end but for the errors, it keeps what it found there. */
  endAt(time: number): void {
    const { state } = this;
    if (this.endTime - time > 8 * Number.EPSILON * time + this.blur) {
      this.reach = Math.max(0, (time - state.time - state.timeLow) / this.scale);
      this.length = this.reach * this.scale;
      this.end = "other";
      this.hit = this.unread = undefined;
      this.blur = 4 * Number.EPSILON * time;
    }
    this.endTime = time;
    this.endLow = 0;
  }

  variable(index: number, out: Float64Array): number {
    const row = this.rowOfSlot(index);
    if (row >= 0) return this.copy(row, 1, out);
    out[0] = this.state.values[index];
    return 0;
  }

  margin(comparison: Comparison, out: Float64Array): number {
    const found = this.state.mode.margins.get(comparison);
    if (!found) return -1;
    this.complete();
    const row = this.tape.rowOf(found.atom.node);
    const degree = this.copy(row, found.factor, out);
    return Number.isFinite(out[0] + out[degree]) ? degree : -1;
  }

  /** A variable's value at a time within the step. */
  valueAt(slot: number, time: number): number {
    const row = this.rowOfSlot(slot);
    if (row < 0) return this.state.values[slot];
    return valueAt(this.series, row * stride, this.tape.lengthOf(row), (time - this.state.time) / this.scale);
  }

  complete(): void {
    const fill = this.fillOutputs;
    this.fillOutputs = undefined;
    fill?.();
  }

  private rowOfSlot(slot: number): number {
    const { graph, program, mode } = this.state;
    const update = mode.updates.length > 0 ? mode.updates.find((rule) => rule.slot === slot) : undefined;
    if (update) this.complete();
    return this.tape.rowOf(update ? update.node : graph.plainSlot(program.slotNodes[slot]));
  }

  private copy(row: number, factor: number, out: Float64Array): number {
    const { series, reach } = this;
    const degree = this.tape.lengthOf(row);
    const at = row * stride;
    for (let k = 0, power = factor; k <= degree; k++, power *= reach) out[k] = series[at + k] * power;
    return degree;
  }
}
