import { explicit, type Lookup, type Model } from "../../model/index.ts";
import { named } from "../../model/algebra.ts";
import { Program } from "./program.ts";
import type { Side } from "./readings.ts";
import { variableAt } from "./signal.ts";
import type { Store } from "./store.ts";

/** The whole state at one time. It is overwritten by the next row, so copy what you keep. */
export interface Row {
  readonly time: number;
  /** Each `var`, then each `let`. */
  readonly values: Float64Array;
  /** Each automaton's location, as an index into its `locations`. */
  readonly locations: Int32Array;
}

export function columnsOf(model: Model): string[] {
  return [...model.variables, ...model.definitions].map(({ name }) => name);
}

/** A row that works out its `let`s from its variables. */
export class RowBuffer implements Row {
  time = 0;
  readonly values: Float64Array;
  readonly locations: Int32Array;
  /** The variables of the explicit model. */
  readonly state: Float64Array;
  readonly #program: Program;

  constructor(model: Model, lookup: Lookup) {
    this.values = new Float64Array(model.variables.length + model.definitions.length);
    this.state = new Float64Array(explicit(model).variables.length);
    this.locations = Int32Array.from(model.automata, ({ initial }) => initial);
    this.#program = new Program(
      model,
      lookup,
      model.definitions.map(({ name }) => named(name)),
    );
  }

  /** Call once the `state` is written. */
  complete(time: number): this {
    const { inputs, outputs, values } = this.#program;
    for (const { variable, slot } of inputs) values[slot] = this.state[variable];
    this.#program.run(time);
    const first = this.values.length - outputs.length;
    for (let i = 0; i < first; i++) this.values[i] = this.state[i];
    for (let i = 0; i < outputs.length; i++) this.values[first + i] = values[outputs[i]];
    this.time = time;
    return this;
  }
}

export function checkInterval(interval: number | undefined): void {
  if (interval === undefined || (interval > 0 && interval < Infinity)) return;
  throw new RangeError(`The interval between rows is ${interval}, but must be a time above 0, such as 0.01.`);
}

/** `index * interval`, rounded so that 3 times 0.1 is 0.3. */
export function gridTime(index: number, interval: number): number {
  return Number((index * interval).toPrecision(15));
}

/** Whether a time of the grid is past the end by more than rounding. */
export function isPast(time: number, end: number): boolean {
  return time > end * (1 + 1e-14);
}

/** A row at the start, at the end of each step and after each instant's jumps; or one at each multiple of `interval`. */
export function* rowsOf(model: Model, store: Store, interval: number | undefined): Generator<Row> {
  const { jumps } = store;
  const row = new RowBuffer(model, store.lookup);
  const variables = store.model.variables.map(({ name }) => ({ name, track: store.tracks.get(name) }));

  function rowAt(time: number, side: Side): Row {
    variables.forEach(({ name, track }, i) => (row.state[i] = variableAt(store, name, track, time, side)));
    model.automata.forEach((_, i) => (row.locations[i] = store.visitAt(i, time, side).location));
    return row.complete(time);
  }

  if (interval !== undefined) {
    for (let i = 0; !isPast(gridTime(i, interval), store.end); i++) yield rowAt(gridTime(i, interval), "right");
    return;
  }
  for (let time = 0, more = true; more;) {
    if (jumps.count(time, "right") > jumps.count(time, "left")) yield rowAt(time, "left");
    yield rowAt(time, "right");
    more = time < store.end;
    time = Math.min(store.nextStep(time) ?? Infinity, jumps.next(time) ?? Infinity, store.end);
  }
}
