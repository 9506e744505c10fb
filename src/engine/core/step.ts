import type { Comparison } from "../../model/index.ts";
import { perMode, type Mode } from "../compile/mode.ts";
import type { Piece, PieceEnd } from "../observer.ts";
import type { End } from "../taylor/end.ts";
import { stride, type Tape } from "../taylor/tape.ts";
import { valueAt } from "./contacts/polynomial.ts";
import { objects, unset } from "./shapes.ts";
import type { State } from "./state.ts";
import type { Watch } from "./watch.ts";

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
  Start: 4,
  /** A straight line to the limit of accumulating jumps. */
  Limit: 5,
} as const;

export const MeetingKind = {
  /** A simple root. */
  Crossing: 0,
  /** Several roots that the error cannot tell apart: an even number, or an odd one. */
  Touch: 1,
  Inflection: 2,
  /** A margin that lay on zero comes off it, upwards or downwards. */
  Rise: 3,
  Fall: 4,
  /** It changes side at a pole or the edge of a domain, so it must be read again. */
  Break: 5,
  /** It reaches the edge of a domain, where its derivatives must tell how it goes on. */
  Edge: 6,
} as const;

/** Something that happens to a margin at `s = at`, give or take `uncertainty`. */
export interface Meeting {
  readonly watch: Watch;
  readonly kind: number;
  readonly at: number;
  readonly uncertainty: number;
}

/** Where a mode's tapes have each variable: its number among the flows, or the complement of that among the updates. */
const placesOf = perMode(
  ({ flows, updates }) =>
    new Map([...flows.map(({ slot }, i) => [slot, i] as const), ...updates.map(({ slot }, i) => [slot, ~i] as const)]),
);

/** The piece of trajectory that a part is on: the rows of `tape` in `series`, for `s = (t - start) / scale`. */
export class Step implements Piece {
  readonly part: number;
  kind: number = StepKind.Taylor;
  mode: Mode = unset;
  tape: Tape = unset;
  series: number[] = unset;
  scale = 0.5;
  /** The polynomials hold up to `validity`, and are followed up to `reach`. */
  validity = 0.5;
  reach = 0.5;
  end: PieceEnd = "accuracy";
  /** The first meeting of each margin that has one in the piece or just after it, and the one that ends the step. */
  readonly meetings: Meeting[] = objects();
  hit: Meeting | undefined = undefined;
  /** By flow, from a method whose last terms do not measure its error: that error, and the share of older ones that is left. */
  estimate:
    { readonly errors: ArrayLike<number>; readonly damping: ArrayLike<number>; responseTime: number } | undefined =
    undefined;
  /** Fills the rows of margins and updates, for a method that has not computed them. */
  fillOutputs: (() => void) | undefined = undefined;
  start = 0.5;
  length = 0.5;
  /** When it ends, as a compensated sum. */
  endTime = 0.5;
  endLow = 0.5;
  /** The flowing variables where they were last evaluated. */
  readonly flows: End;
  private readonly state: State;

  constructor(part: number, state: State, flows: End) {
    this.flows = flows;
    this.part = part;
    this.state = state;
  }

  get locations(): ArrayLike<number> {
    return this.state.locations;
  }

  /** Whether every row is a polynomial in time, so that the piece has no truncation error. */
  get exact(): boolean {
    return this.kind === StepKind.Taylor && this.tape.checked.length === 0;
  }

  begin(kind: number, mode: Mode, tape: Tape, series: number[], scale: number, validity: number): void {
    this.kind = kind;
    this.mode = mode;
    this.tape = tape;
    this.series = series;
    this.scale = scale;
    this.reach = this.validity = validity;
    this.start = this.state.time;
    this.end = "accuracy";
    this.hit = this.estimate = this.fillOutputs = undefined;
    // A step kernel has evaluated the end of its series already.
    if (kind !== StepKind.Taylor) this.flows.at = -1;
    while (this.meetings.length > 0) this.meetings.pop();
  }

  /** Notes a meeting, and ends the step there if it is the first and comes no later than `limit`. */
  meet(meeting: Meeting, limit: number): void {
    this.meetings.push(meeting);
    if (meeting.at > limit || (this.hit !== undefined && this.hit.at <= meeting.at)) return;
    this.hit = meeting;
    this.reach = meeting.at;
    this.end = "guard";
  }

  /** Works out when the step ends. Knuth's two-sum keeps what the addition rounds away. */
  schedule(): void {
    const { time, timeLow } = this.state;
    const length = (this.length = this.reach * this.scale);
    const sum = time + length;
    const part = sum - time;
    const low = timeLow + (time - (sum - part)) + (length - part);
    this.endTime = sum + low;
    this.endLow = low - (this.endTime - sum);
  }

  /** Ends the step at `time`. If that is within `doubt` of its own end, it keeps what it found there. */
  endAt(time: number, doubt: number, end: PieceEnd): void {
    const { state } = this;
    if (this.endTime - time > doubt) {
      this.reach = Math.max(0, (time - state.time - state.timeLow) / this.scale);
      this.length = this.reach * this.scale;
      this.hit = undefined;
    }
    if (this.hit === undefined) this.end = end;
    this.endTime = time;
    this.endLow = 0;
  }

  /** The flowing variables at `s`. */
  evaluate(s: number): End {
    const { flows } = this;
    if (s !== flows.at) flows.evaluate(this.tape, this.series, s, this.kind === StepKind.Taylor, this.estimate?.errors);
    return flows;
  }

  variable(index: number, out: Float64Array): number {
    const row = this.rowOfSlot(index);
    if (row >= 0) return this.copy(row, 1, out);
    out[0] = this.state.values[index];
    return 0;
  }

  margin(comparison: Comparison, out: Float64Array): number {
    const found = this.mode.comparisons.get(comparison);
    if (found === undefined) return -1;
    this.complete();
    const degree = this.copy(this.tape.rowOf(found.atom.node), found.factor, out);
    return Number.isFinite(out[0] + out[degree]) ? degree : -1;
  }

  /** A variable's value at a time within the step. */
  valueAt(slot: number, time: number): number {
    const row = this.rowOfSlot(slot);
    if (row < 0) return this.state.values[slot];
    return valueAt(this.series, row * stride, this.tape.lengthOf(row), (time - this.state.time) / this.scale);
  }

  private complete(): void {
    const fill = this.fillOutputs;
    this.fillOutputs = undefined;
    fill?.();
  }

  /** The row of a variable that flows or is updated. Others have none: generated code does not store them. */
  private rowOfSlot(slot: number): number {
    const { mode, tape } = this;
    const place = placesOf(mode, undefined).get(slot);
    if (place === undefined) return -1;
    if (place >= 0) return tape.stateRows[place];
    this.complete();
    return tape.outputRows[mode.atoms.length + ~place];
  }

  private copy(row: number, factor: number, out: Float64Array): number {
    const { series, reach } = this;
    const degree = this.tape.lengthOf(row);
    const at = row * stride;
    for (let k = 0, power = factor; k <= degree; k++, power *= reach) out[k] = series[at + k] * power;
    return degree;
  }
}
