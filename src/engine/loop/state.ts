import type { Lookup } from "../../model/index.ts";
import type { Graph } from "../compile/graph.ts";
import type { Linker } from "../compile/linker.ts";
import type { Atom, Mode } from "../compile/mode.ts";
import type { Program } from "../compile/program.ts";
import { doubles } from "../taylor/tape.ts";

/**
 * What a run knows of one margin. Its side is kept, not recomputed: it changes only at a located zero, or when a reset
 * changes what the margin reads. So a value that rounds onto its level is no event, and a crossing is never seen twice.
 */
export class Watch {
  readonly atom: Atom;
  /** The sign just after now: -1, 0, 1 or `unknownSign`. */
  side = 0;
  /** The instants at which the side was last known to be right, and at which the margin was last at zero. */
  readAt = 0;
  zeroAt = 0;
  /** While at zero: the `motion` for which `side` and `leaving`, the first power that is not noise, were worked out. */
  sideAt = 0;
  leaving = 1;
  /** The instant at which its side was settled once and for all, against readings that disagreed. */
  forcedAt = 0;
  /** At zero as a located simple root, so exactly and not merely within its error. */
  pinned = false;
  /** Found to be at zero by its value, and not yet looked at by the switches. */
  found = false;
  /** The largest size it has had, against which "near zero" is judged. */
  peak = 0.5;

  constructor(atom: Atom) {
    this.atom = atom;
  }
}

/** One part's state during one run. Arrays are by slot. */
export class PartState {
  readonly linker: Linker;
  readonly program: Program;
  readonly graph: Graph;
  readonly values: number[];
  /** A bound on each value's accumulated error, and the largest size it has had while gathering it. */
  readonly errors: number[];
  readonly peaks: number[];
  /** How fast each value was changing as this instant was reached; 0 once reset. */
  readonly rates: number[];
  /** What a reset value owes to the uncertainty of this instant. */
  readonly fuzz: number[];
  readonly configuration: number[];
  mode: Mode;
  /** The time is the compensated sum `time + timeLow`. */
  time = 0.5;
  timeLow = 0.5;
  /** How uncertain the time of this instant is. */
  blur = 0.5;
  /** Counts advances of time. */
  instant = 1;
  /** Changes whenever a value, a location or the time does. */
  version = 1;
  /** Changes whenever the trajectory ahead may have. */
  motion = 1;
  /** The slots that the present mode reads, if known. */
  reads: readonly boolean[] | undefined = undefined;
  private sharp = false;
  private readonly watches: (Watch | undefined)[] = [];
  private readonly fuzzy: number[] = [];
  private fuzzyCount = 0;

  constructor(linker: Linker, lookup: Lookup) {
    this.linker = linker;
    this.program = linker.program;
    this.graph = linker.program.graph;
    this.time = this.timeLow = this.blur = 0;
    this.configuration = linker.initial.slice();
    this.mode = linker.mode(this.configuration);
    const { slotNames } = this.program;
    this.values = doubles(slotNames.length);
    this.errors = doubles(slotNames.length);
    this.peaks = doubles(slotNames.length);
    this.rates = doubles(slotNames.length);
    this.fuzz = doubles(slotNames.length);
    this.grow();
    for (let slot = 0; slot < slotNames.length; slot++) {
      const name = slotNames[slot];
      if (name !== undefined) this.peaks[slot] = Math.abs((this.values[slot] = lookup(name)));
    }
  }

  /** Linking may add slots and configuration entries. */
  grow(): void {
    while (this.configuration.length < this.linker.size) this.configuration.push(0);
    while (this.values.length < this.program.slotNames.length) {
      for (const array of [this.values, this.errors, this.peaks, this.rates, this.fuzz]) array.push(0);
    }
  }

  watch(atom: Atom): Watch {
    while (this.watches.length <= atom.id) this.watches.push(undefined);
    return (this.watches[atom.id] ??= new Watch(atom));
  }

  isZero(watch: Watch): boolean {
    return watch.zeroAt === this.instant;
  }

  /** Sets a value at this instant. The margins that read it are read again when next needed. */
  write(slot: number, value: number, error = 0, fuzz = 0): void {
    if (value === this.values[slot]) return;
    this.values[slot] = value;
    this.errors[slot] = error;
    this.peaks[slot] = Math.abs(value);
    this.rates[slot] = 0;
    if (this.fuzz[slot] === 0 && fuzz > 0) this.fuzzy[this.fuzzyCount++] = slot;
    this.fuzz[slot] = fuzz;
    this.version++;
    if (!this.reads || this.reads[slot]) this.motion++;
    const readers = this.linker.readers[slot];
    if (!readers) return;
    for (let i = 0; i < readers.length; i++) {
      const watch = this.watches[readers[i]];
      if (watch) watch.readAt = watch.zeroAt = watch.forcedAt = 0;
    }
  }

  locate(automaton: number, location: number): void {
    this.configuration[automaton] = location;
    this.version++;
  }

  /** Moves the clock; the caller has moved the values. */
  tick(time: number, timeLow: number): void {
    this.time = time;
    this.timeLow = timeLow;
    this.blur = 0;
    this.instant++;
    this.version++;
    this.motion++;
    for (; this.fuzzyCount > 0; this.fuzzyCount--) this.fuzz[this.fuzzy[this.fuzzyCount - 1]] = 0;
  }

  /**
   * While a step is searched, the uncertainty of its start does not count as error: it moves every value along
   * the same trajectory, and counting it would compound from one event to the next.
   */
  setSharp(sharp: boolean): void {
    this.sharp = sharp;
    if (this.blur > 0) this.version++;
  }

  timeError(): number {
    return Number.EPSILON * this.time + (this.sharp ? 0 : this.blur);
  }

  errorOf(slot: number): number {
    const own = this.errors[slot] + Number.EPSILON * Math.abs(this.values[slot]);
    return this.sharp ? own : own + this.fuzz[slot] + this.blur * Math.abs(this.rates[slot]);
  }
}
