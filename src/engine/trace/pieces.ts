import type { PieceEnd } from "../observer.ts";
import type { Interval } from "../result.ts";
import { valueAt, type Course } from "../translation/course.ts";
import { fields, pieceEnds, sizeOf, type RecordedPart } from "./chunk.ts";
import { Timeline } from "./column.ts";
import { Pyramid } from "./pyramid.ts";
import type { Side } from "./readings.ts";

/** An address is `chunk * span + offset`. */
const span = 2 ** 32;

/** The chunks as they came: records are read in place, never copied. */
export class Records {
  private readonly chunks: Float64Array[] = [];

  /** Returns the address of the chunk's first record. */
  add(records: Float64Array): number {
    return (this.chunks.push(records) - 1) * span;
  }

  chunkOf(address: number): Float64Array {
    return this.chunks[(address / span) | 0];
  }

  field(address: number, field: number): number {
    return this.chunkOf(address)[(address >>> 0) + field];
  }

  /** The record's numbers from `field` to its end. */
  rest(address: number, field: number): number[] {
    const at = address >>> 0;
    const chunk = this.chunkOf(address);
    return Array.from(chunk.subarray(at + field, at + sizeOf(chunk[at])));
  }
}

/** The step that a piece's end ends has no record of its own, unless `fa-linear` sized it. */
export const noRecord = -1;

/** One part's pieces and steps. A track is one of its variables or, after those, one of its recorded `let`s. */
export class Pieces {
  readonly part: RecordedPart;
  /** By start. */
  readonly starts = new Timeline();
  /** By end. */
  readonly steps = new Timeline();
  readonly pyramid: Pyramid;
  /** Where the last piece ends. */
  reached = 0;
  /** The record that sizes the next piece. */
  trials = noRecord;
  private readonly records: Records;
  private readonly offsets: number;
  private lastEnd = -1;

  constructor(part: RecordedPart, records: Records) {
    const tracks = part.variables.length + part.definitions.length;
    this.part = part;
    this.records = records;
    this.offsets = fields.piece.extremes + 2 * tracks;
    this.pyramid = new Pyramid(tracks, (piece, cell) => this.extreme(piece, cell));
  }

  add(address: number, start: number, length: number): void {
    this.settle(start);
    this.starts.push(start, address);
    this.reached = start + length;
    this.lastEnd = this.steps.length;
    this.steps.push(this.reached, this.trials);
    this.pyramid.grow(this.starts.length);
  }

  /** The run's clock is a compensated sum, so `start + length` can miss the time of what follows by a rounding. */
  settle(time: number): void {
    if (this.lastEnd < 0 || !isSameTime(time, this.reached)) return;
    this.reached = time;
    this.steps.times.set(this.lastEnd, time);
  }

  /** The piece that holds `time`, or the nearest; -1 if there is none. */
  locate(time: number, side: Side): number {
    return this.starts.length === 0 ? -1 : Math.max(0, this.starts.count(time, side) - 1);
  }

  startOf(piece: number): number {
    return this.starts.times.get(piece);
  }

  endOf(piece: number): number {
    return piece + 1 < this.starts.length ? this.startOf(piece + 1) : this.reached;
  }

  describe(piece: number): Interval & { end: PieceEnd } {
    return { from: this.startOf(piece), to: this.endOf(piece), end: pieceEnds[this.field(piece, fields.piece.end)] };
  }

  /** The piece's own `s`, from 0 to 1. Its end is 1 exactly, however short it is beside the clock. */
  placeOf(piece: number, time: number): number {
    if (time >= this.endOf(piece)) return 1;
    return Math.max(0, Math.min(1, (time - this.startOf(piece)) / this.field(piece, fields.piece.length)));
  }

  timeOf(piece: number, place: number): number {
    const end = this.endOf(piece);
    return place >= 1 ? end : Math.min(end, this.startOf(piece) + place * this.field(piece, fields.piece.length));
  }

  value(piece: number, track: number, place: number): number {
    const address = this.starts.addresses.get(piece);
    const chunk = this.records.chunkOf(address);
    const at = address >>> 0;
    const from = chunk[at + this.offsets + track] | 0;
    return valueAt(chunk, at + from, (chunk[at + this.offsets + track + 1] | 0) - from - 1, place);
  }

  rate(piece: number, track: number, place: number): number {
    const from = this.field(piece, this.offsets + track);
    let slope = 0;
    for (let k = this.field(piece, this.offsets + track + 1) - from - 1; k > 0; k--) {
      slope = slope * place + k * this.field(piece, from + k);
    }
    return slope / this.field(piece, fields.piece.length);
  }

  /** A track's least value in a piece for an even `cell`, and its greatest for the odd one after it. */
  extreme(piece: number, cell: number): number {
    return this.field(piece, fields.piece.extremes + cell);
  }

  /** Puts a variable's polynomial in `course`, and cuts it. */
  load(piece: number, track: number, course: Course): void {
    const address = this.starts.addresses.get(piece);
    const chunk = this.records.chunkOf(address);
    const at = address >>> 0;
    const from = chunk[at + this.offsets + track] | 0;
    const count = (chunk[at + this.offsets + track + 1] | 0) - from;
    for (let k = 0; k < count; k++) course.coefficients[k] = chunk[at + from + k];
    course.cut(count - 1);
  }

  private field(piece: number, field: number): number {
    return this.records.field(this.starts.addresses.get(piece), field);
  }
}

/** Whether two readings of the clock differ only by rounding. */
export function isSameTime(a: number, b: number): boolean {
  return Math.abs(a - b) <= 4 * Number.EPSILON * Math.abs(a);
}
