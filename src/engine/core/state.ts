import type { Lookup } from "../../model/index.ts";
import type { Graph } from "../compile/graph.ts";
import type { Linker } from "../compile/linker.ts";
import type { Entry, Relay } from "../compile/mode.ts";
import { representationError } from "../compile/operations.ts";
import type { Program, Rule } from "../compile/program.ts";
import { doubles } from "../taylor/tape.ts";
import { none } from "./shapes.ts";

/** Where one part is: its values, its locations and its clock. It is data, and can be copied to look ahead. */
export class State {
  readonly linker: Linker;
  readonly program: Program;
  readonly graph: Graph;
  /** Parameters and start values. */
  readonly lookup: Lookup;
  /** By slot: the value, a bound on its error, and how fast it was changing as this instant was reached. */
  readonly values: number[];
  readonly errors: number[];
  readonly rates: number[];
  readonly locations: number[];
  relays: readonly Relay[] = none;
  waiting: readonly Entry[] = none;
  /** While it slides, the updates as mixtures of the sides. */
  mixtures: readonly Rule[] = none;
  /** The time is the compensated sum `time + timeLow`. Doubles start at 0.5 so that V8 stores them unboxed. */
  time = 0.5;
  timeLow = 0.5;
  /** How uncertain the time of this instant is, and the part of that within which events count as simultaneous. */
  timeError = 0.5;
  window = 0.5;
  /** Counts advances of time. */
  instant = 1;
  /** Changes whenever anything does that an expression could read. */
  version = 1;
  /** Changes whenever a value does that the trajectory ahead depends on. */
  motion = 1;

  /** A copy of `source`, or the start of a run. */
  constructor(linker: Linker, source: State | Lookup) {
    this.linker = linker;
    this.program = linker.program;
    this.graph = linker.program.graph;
    this.lookup = source instanceof State ? source.lookup : source;
    const { slotNames, automata } = this.program;
    this.values = doubles(slotNames.length);
    this.errors = doubles(slotNames.length);
    this.rates = doubles(slotNames.length);
    this.locations = [];
    for (let i = 0; i < automata.length; i++) this.locations.push(automata[i].source.initial);
    this.time = this.timeLow = this.timeError = this.window = 0;
    if (source instanceof State) this.assign(source);
    else {
      for (let slot = 0; slot < slotNames.length; slot++) {
        const name = slotNames[slot];
        if (name !== undefined) this.errors[slot] = representationError((this.values[slot] = source(name)));
      }
    }
  }

  assign(source: State): void {
    for (let slot = 0; slot < source.values.length; slot++) {
      this.values[slot] = source.values[slot];
      this.errors[slot] = source.errors[slot];
      this.rates[slot] = source.rates[slot];
    }
    source.locations.forEach((location, automaton) => (this.locations[automaton] = location));
    ({ relays: this.relays, waiting: this.waiting, mixtures: this.mixtures } = source);
    ({ time: this.time, timeLow: this.timeLow, timeError: this.timeError, window: this.window } = source);
    ({ instant: this.instant, motion: this.motion } = source);
    this.version++;
  }

  /** Linking may add slots. */
  grow(): void {
    while (this.values.length < this.program.slotNames.length) {
      this.values.push(0);
      this.errors.push(0);
      this.rates.push(0);
    }
  }

  /** Moves the clock; the caller has moved the values. */
  tick(time: number, timeLow: number): void {
    this.time = time;
    this.timeLow = timeLow;
    this.timeError = this.window = 0;
    this.instant++;
    this.version++;
    this.motion++;
  }
}
