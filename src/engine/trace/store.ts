import {
  explicit,
  resolveSettings,
  startValues,
  type ExplicitModel,
  type Overrides,
  type Lookup,
  type Model,
  type Settings,
} from "../../model/index.ts";
import { firingOf, type JumpEvent, type Result } from "../result.ts";
import { watchesOf, type Watch } from "../translation/watches.ts";
import { fields, kind, kindOf, sizeOf, type TraceChunk } from "./chunk.ts";
import { Timeline } from "./column.ts";
import { Pieces, Records } from "./pieces.ts";
import type { Side, Visit } from "./readings.ts";

/** Where a name's polynomials or extremes are kept. */
export interface Track {
  readonly pieces: Pieces;
  readonly index: number;
}

/** A trace's records, indexed by time as they arrive. */
export class Store {
  readonly model: ExplicitModel;
  /** Parameters and start values. Those that are drawn follow the run's seed from its first chunk on. */
  readonly lookup: Lookup = (name) => this.start(name);
  readonly records = new Records();
  readonly jumps = new Timeline();
  /** Each automaton's own jumps. */
  readonly jumpsOf: readonly Timeline[];
  /** Each automaton's part. */
  readonly piecesOf: Pieces[] = [];
  readonly tracks = new Map<string, Track>();
  /** Each watched quantity's normalisations. */
  readonly scales = new Map<Watch, Timeline>();
  parts: readonly Pieces[] = [];
  result: Result | undefined;
  /** The time that every part has reached. */
  end = 0;
  version = 0;
  private given: Settings | undefined;

  private start: Lookup;
  private readonly startFor: (seed?: number) => Lookup;
  private implicit: TraceChunk["implicit"];

  constructor(model: Model, set: Overrides | undefined) {
    this.model = explicit(model);
    this.startFor = (seed) => startValues(model, set, seed);
    this.start = this.startFor();
    this.jumpsOf = this.model.automata.map(() => new Timeline());
  }

  /** The run's settings; until its first chunk, those of the text. */
  get settings(): Settings {
    return this.given ?? resolveSettings(this.model, this.lookup);
  }

  append({ header, implicit, records }: TraceChunk): void {
    this.implicit ??= implicit;
    if (header) this.begin(header);
    const base = this.records.add(records);
    for (let at = 0; at < records.length; at += sizeOf(records[at])) this.index(records, at, base + at);
    this.end = this.parts.reduce((least, { reached }) => Math.min(least, reached), this.parts[0]?.reached ?? 0);
    this.version++;
  }

  finish(result: Result): void {
    this.result = result;
    this.end = result.time;
    for (const pieces of this.parts) pieces.settle(result.time);
    this.version++;
  }

  /** Once the run has finished, the value that a variable ended with. */
  finalValue(name: string): number {
    return this.implicit?.get(name) ?? this.result?.final.values[name] ?? this.lookup(name);
  }

  /** For a rule that stands in a location: its automaton and that location. */
  placeOf(automaton: number): { readonly automaton: number; readonly location: number } | undefined {
    const { automaton: host, location } = this.model.rules?.[this.model.automata[automaton].rule ?? -1] ?? {};
    return host === undefined || location === undefined ? undefined : { automaton: host, location };
  }

  /** False only for a rule whose location is not being visited. */
  isActive(automaton: number, time: number, side: Side): boolean {
    const place = this.placeOf(automaton);
    return !place || this.visitAt(place.automaton, time, side).location === place.location;
  }

  /** The automaton of the explicit model that an event belongs to. */
  automatonOf(index: number): number {
    return this.records.field(this.jumps.addresses.get(index), fields.jump.automaton);
  }

  /** The nearest time that the trace covers. */
  clamp(time: number): number {
    return Math.max(0, Math.min(this.end, time));
  }

  nextStep(time: number): number | undefined {
    const next = this.parts.reduce((least, { steps }) => Math.min(least, steps.next(time) ?? Infinity), Infinity);
    return next <= this.end ? next : undefined;
  }

  event(index: number): JumpEvent {
    if (!(index >= 0 && index < this.jumps.length)) {
      throw new RangeError(`There is no event ${index}: the trace has ${this.jumps.length}, counted from 0.`);
    }
    const address = this.jumps.addresses.get(index);
    const { name, locations, edges, rule } = this.model.automata[this.automatonOf(index)];
    if (rule !== undefined) {
      return firingOf(this.model, rule, this.jumps.times.get(index), (host) => this.locationBefore(host, address));
    }
    const edge = this.records.field(address, fields.jump.edge);
    const { from, to, label } = edges[edge];
    const tie = this.records.rest(address, fields.jump.tie);
    return {
      time: this.jumps.times.get(index),
      automaton: name,
      from: locations[from].name,
      to: locations[to].name,
      edge,
      ...(label !== undefined && { label }),
      ...(tie.length > 0 && { tie }),
    };
  }

  /** Where an automaton was when the jump at an address was recorded. */
  private locationBefore(automaton: number, address: number): number {
    const jumps = this.jumpsOf[automaton];
    let count = jumps.count(this.records.field(address, fields.jump.time), "left");
    while (count < jumps.length && jumps.addresses.get(count) < address) count++;
    return this.visit(automaton, count).location;
  }

  /** The visit that follows the automaton's first `index` jumps. */
  visit(automaton: number, index: number): Visit {
    const { times, addresses, length } = this.jumpsOf[automaton];
    const { initial, edges } = this.model.automata[automaton];
    const from = index > 0 ? times.get(index - 1) : 0;
    const location = index > 0 ? edges[this.records.field(addresses.get(index - 1), fields.jump.edge)].to : initial;
    return { automaton, location, index, from, to: index < length ? times.get(index) : Math.max(from, this.end) };
  }

  visitAt(automaton: number, time: number, side: Side): Visit {
    const visit = this.visit(automaton, this.jumpsOf[automaton].count(this.clamp(time), side));
    const place = this.placeOf(automaton);
    if (!place) return visit;
    const { from, to } = this.visitAt(place.automaton, time, side);
    return { ...visit, from: Math.max(from, visit.from), to: Math.min(to, visit.to) };
  }

  visits(automaton: number, from: number, to: number, most: number): Visit[] {
    const jumps = this.jumpsOf[automaton];
    const [start, end] = [this.clamp(from), this.clamp(to)];
    const first = jumps.count(start, "left");
    const count = jumps.count(end, "right") - first + 1;
    if (count <= most) return Array.from({ length: count }, (_, i) => this.visit(automaton, first + i));
    const visits: Visit[] = [];
    const edge = (slot: number): number => start + ((end - start) * slot) / most;
    for (let slot = 0; slot < most; slot++) {
      const visit = this.visitAt(automaton, edge(slot + 0.5), "right");
      const joined = visits.at(-1)?.index === visit.index ? visits.pop() : undefined;
      visits.push({ ...visit, from: joined?.from ?? edge(slot), to: edge(slot + 1) });
    }
    return visits;
  }

  private begin({ settings, parts }: NonNullable<TraceChunk["header"]>): void {
    const { variables, definitions } = this.model;
    this.given = settings;
    this.start = this.startFor(settings.seed);
    this.parts = parts.map((part) => {
      const pieces = new Pieces(part, this.records);
      const tracked = [...part.variables.map((i) => variables[i]), ...part.definitions.map((i) => definitions[i])];
      tracked.forEach(({ name }, index) => this.tracks.set(name, { pieces, index }));
      for (const automaton of part.automata) this.piecesOf[automaton] = pieces;
      return pieces;
    });
  }

  private index(records: Float64Array, at: number, address: number): void {
    switch (kindOf(records[at])) {
      case kind.piece: {
        const { part, start, length } = fields.piece;
        return this.parts[records[at + part]].add(address, records[at + start], records[at + length]);
      }
      case kind.step:
        return this.piecesOf[records[at + fields.step.automaton]].steps.push(records[at + fields.step.time], address);
      case kind.trials:
        this.parts[records[at + fields.trials.part]].trials = address;
        return;
      case kind.scale: {
        const { automaton, location, watch, time } = fields.scale;
        const watched = watchesOf(this.model, records[at + automaton], records[at + location])[records[at + watch]];
        let scales = this.scales.get(watched);
        if (!scales) this.scales.set(watched, (scales = new Timeline()));
        return scales.push(records[at + time], address);
      }
      case kind.jump: {
        const automaton = records[at + fields.jump.automaton];
        const time = records[at + fields.jump.time];
        this.piecesOf[automaton].settle(time);
        this.jumps.push(time, address);
        this.jumpsOf[automaton].push(time, address);
      }
    }
  }
}
