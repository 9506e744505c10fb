import type { Expression } from "../../model/index.ts";
import { named } from "../../model/algebra.ts";
import { Course } from "../translation/course.ts";
import { probes } from "./chunk.ts";
import type { Timeline } from "./column.ts";
import type { Pieces } from "./pieces.ts";
import { Program } from "./program.ts";
import type { Extent, Quantity, Side } from "./readings.ts";
import type { Store, Track } from "./store.ts";

export interface Point {
  time: number;
  side: Side;
  value: number;
}

/** The lowest and highest of the points offered to it. */
export class Extremes {
  readonly low: Point = { time: NaN, side: "right", value: Infinity };
  readonly high: Point = { time: NaN, side: "right", value: -Infinity };

  clear(): this {
    this.low.value = Infinity;
    this.high.value = -Infinity;
    return this;
  }

  offer(time: number, side: Side, value: number): void {
    if (value < this.low.value) move(this.low, time, side, value);
    if (value > this.high.value) move(this.high, time, side, value);
  }
}

function move(point: Point, time: number, side: Side, value: number): void {
  point.time = time;
  point.side = side;
  point.value = value;
}

/** An expression that reads more variables than this is not searched at the extremes of each. */
const mostCandidates = 4;

/** The extent of anything but a variable is searched in this many columns for the whole run. */
const columnsOfRun = 512;

/** One that reads more than this is costly to evaluate, and is not probed between the points that draw it. */
const mostProbed = 16;

const course = new Course();

/** A quantity as a function of time. */
export class Signal {
  /** The parts that it reads. */
  readonly parts: readonly Pieces[];
  /** The times at which it may jump or bend. */
  readonly corners: Timeline;
  /** The variables that it reads. */
  readonly inputs: readonly { readonly name: string; readonly slot: number; readonly track?: Track }[];
  private readonly store: Store;
  private readonly program: Program;
  /** Present if its extremes were recorded. */
  private readonly track: Track | undefined;
  private readonly candidates: readonly Signal[];

  constructor(store: Store, expression: Expression) {
    this.store = store;
    this.program = new Program(store.model, store.lookup, [expression]);
    this.inputs = this.program.inputs.map(({ variable, slot }) => {
      const { name } = store.model.variables[variable];
      return { name, slot, track: store.tracks.get(name) };
    });
    this.track = expression.kind === "name" ? store.tracks.get(expression.name) : undefined;
    this.parts = [
      ...new Set([this.track, ...this.inputs.map(({ track }) => track)].flatMap((each) => each?.pieces ?? [])),
    ];
    this.corners = this.parts.length === 1 ? this.parts[0].starts : store.jumps;
    const searched = this.track || this.inputs.length > mostCandidates ? [] : this.inputs;
    this.candidates = searched.flatMap(({ name, track }) => (track ? new Signal(store, named(name)) : []));
  }

  value(time: number, side: Side): number {
    const { program, store } = this;
    const at = store.clamp(time);
    const isInside = at > 0 && at < store.end;
    let pieces: Pieces | undefined;
    let piece = 0;
    let place = 0;
    for (const { name, slot, track } of this.inputs) {
      if (!isInside || !track || track.pieces.starts.length === 0) {
        program.values[slot] = variableAt(store, name, track, at, side);
        continue;
      }
      // Variables of one part share the search.
      if (track.pieces !== pieces) {
        pieces = track.pieces;
        piece = pieces.locate(at, side);
        place = pieces.placeOf(piece, at);
      }
      program.values[slot] = pieces.value(piece, track.index, place);
    }
    program.run(at);
    return program.values[program.outputs[0]];
  }

  rate(time: number, side: Side): number {
    const { program } = this;
    const at = this.store.clamp(time);
    this.value(at, side);
    for (const { slot, track } of this.inputs) {
      const piece = track ? track.pieces.locate(at, side) : -1;
      program.rates[slot] =
        track && piece >= 0 ? track.pieces.rate(piece, track.index, track.pieces.placeOf(piece, at)) : 0;
    }
    program.runRates();
    return program.rates[program.outputs[0]];
  }

  /** Offers the extremes from just after `from` to just before `to`: exact for a variable, and sampled otherwise. */
  search(from: number, to: number, out: Extremes): Extremes {
    const { track } = this;
    if (this.inputs.length > mostProbed) return this.searchRecorded(from, to, out);
    if (!track || track.pieces.starts.length === 0) {
      for (const candidate of this.candidates) {
        const { low, high } = candidate.search(from, to, new Extremes());
        for (const { time, side } of [low, high]) out.offer(time, side, this.value(time, side));
      }
      this.probe(from, to, out);
      return out;
    }
    const { pieces, index } = track;
    const first = pieces.locate(from, "right");
    const last = Math.max(first, pieces.locate(to, "left"));
    this.searchPiece(track, first, from, to, out);
    if (last > first + 1) {
      this.searchPiece(track, pieces.pyramid.search(first + 1, last, 2 * index), from, to, out);
      this.searchPiece(track, pieces.pyramid.search(first + 1, last, 2 * index + 1), from, to, out);
    }
    if (last > first) this.searchPiece(track, last, from, to, out);
    return out;
  }

  /** The least and greatest value from just after `from` to just before `to`. */
  extent(from: number, to: number): Extent {
    const isExact = this.track !== undefined && this.track.index < this.track.pieces.part.variables.length;
    const columns = isExact ? 1 : Math.ceil((columnsOfRun * (to - from)) / this.store.end) || 1;
    const extremes = new Extremes();
    extremes.offer(from, "right", this.value(from, "right"));
    for (let i = 0; i < columns && from < to; i++) {
      const end = to - ((to - from) * (columns - 1 - i)) / columns;
      this.search(from + ((to - from) * i) / columns, end, extremes).offer(end, "left", this.value(end, "left"));
    }
    return { min: extremes.low.value, max: extremes.high.value };
  }

  /** The recorded extremes of the pieces that start in a window, each placed at its piece's start. */
  private searchRecorded(from: number, to: number, out: Extremes): Extremes {
    if (!this.track) return out;
    const { pieces, index } = this.track;
    const [first, last] = [pieces.starts.count(from, "right"), pieces.starts.count(to, "left")];
    for (const cell of last - first > 1 ? [2 * index, 2 * index + 1] : []) {
      const piece = pieces.pyramid.search(first, last, cell);
      const value = pieces.extreme(piece, cell);
      if (Number.isFinite(value)) out.offer(pieces.startOf(piece), "right", value);
    }
    return out;
  }

  private searchPiece({ pieces, index }: Track, piece: number, from: number, to: number, out: Extremes): void {
    const start = Math.max(from, pieces.startOf(piece));
    const end = Math.min(to, pieces.endOf(piece));
    if (index >= pieces.part.variables.length) return this.probe(start, end, out);
    const low = start > pieces.startOf(piece) ? pieces.placeOf(piece, start) : 0;
    const high = pieces.placeOf(piece, end);
    pieces.load(piece, index, course);
    out.offer(start, "right", course.at(low));
    out.offer(end, "left", course.at(high));
    for (let i = 1; i < course.stretches; i++) {
      const place = course.places[i];
      if (place > low && place < high) out.offer(pieces.timeOf(piece, place), "right", course.values[i]);
    }
  }

  private probe(from: number, to: number, out: Extremes): void {
    for (let i = 0; i < probes; i++) {
      const time = from + ((to - from) * i) / probes;
      out.offer(time, "right", this.value(time, "right"));
    }
    out.offer(to, "left", this.value(to, "left"));
  }
}

/** Pieces hold no value from before a jump at the first instant, or from after one at the last. */
export function variableAt(store: Store, name: string, track: Track | undefined, time: number, side: Side): number {
  if (side === "right" && time >= store.end && store.result) return store.finalValue(name);
  if (side === "left" && time === 0 && store.jumps.count(0, "right") > 0) return store.lookup(name);
  const piece = track ? track.pieces.locate(time, side) : -1;
  if (!track || piece < 0) return store.result ? store.finalValue(name) : store.lookup(name);
  return track.pieces.value(piece, track.index, track.pieces.placeOf(piece, time));
}

/** A trace's signals, each compiled once. */
export class Signals {
  private readonly store: Store;
  private readonly byName = new Map<string, Signal>();
  private readonly byExpression = new WeakMap<Expression, Signal>();

  constructor(store: Store) {
    this.store = store;
  }

  of(quantity: Quantity): Signal {
    if (typeof quantity !== "string" && quantity.kind === "name") return this.of(quantity.name);
    const isName = typeof quantity === "string";
    const known = isName ? this.byName.get(quantity) : this.byExpression.get(quantity);
    if (known) return known;
    const signal = new Signal(this.store, isName ? named(quantity) : quantity);
    // Before the first chunk there are no tracks to bind it to.
    if (this.store.parts.length === 0) return signal;
    if (isName) this.byName.set(quantity, signal);
    else this.byExpression.set(quantity, signal);
    return signal;
  }
}
