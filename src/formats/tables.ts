import type { JumpEvent } from "../engine/result.ts";
import type { SweepOutcome, SweepPlan } from "../engine/sweep/index.ts";
import type { Row, Trace } from "../engine/trace/index.ts";
import { printCondition, printExpression } from "../language/index.ts";
import type { Model } from "../model/index.ts";
import { csvLine, freeColumn, type Cell } from "./csv.ts";

export type DataFormat = "csv" | "json";

/** How items of one kind become rows. */
export interface Table<Item> {
  readonly columns: readonly string[];
  cells(item: Item): Cell[];
}

/** Each `var`, then each `let`: the order of a row's values. */
export function valueNames(model: Model): string[] {
  return [...model.variables, ...model.definitions].map(({ name }) => name);
}

/** The time, each `var` and `let`, and the location of each automaton that has any. */
export function traceTable(model: Model): Table<Row> {
  const names = valueNames(model);
  const located = [...model.automata.entries()].filter(([, { locations }]) => !locations[0].implicit);
  const places = located.map(([, { name }]) => (model.automata.length > 1 ? `${name}.location` : "location"));
  const taken = new Set(names);
  return {
    columns: [freeColumn("time", taken), ...names, ...places.map((place) => freeColumn(place, taken))],
    cells({ time, values, locations }) {
      const cells: Cell[] = [time];
      for (const value of values) cells.push(value);
      for (const [index, automaton] of located) cells.push(automaton.locations[locations[index]].name);
      return cells;
    },
  };
}

/** What makes one of a model's rules fire, as it is written: `every 0.1`, `on h <= 0`. */
export function ruleText({ rules = [] }: Model, index: number): string {
  const rule = rules[index];
  if (rule.kind === "on") return `on ${printCondition(rule.condition)}`;
  if (rule.kind === "at") return `at ${printExpression(rule.start)}`;
  return `every ${printExpression(rule.period)}${rule.start ? ` from ${printExpression(rule.start)}` : ""}`;
}

/** A row for each event. A model with rules has a last column that says which one fired. */
export function eventTable(model: Model, labelled = true): Table<JumpEvent> {
  const texts: string[] = [];
  return {
    columns: ["time", "automaton", "from", "to", ...(labelled ? ["label"] : []), ...(model.rules ? ["rule"] : [])],
    cells({ time, automaton, from, to, label, rule }) {
      const cells: Cell[] = [time, automaton, from, to];
      if (labelled) cells.push(label);
      if (model.rules) cells.push(rule === undefined ? undefined : (texts[rule] ??= ruleText(model, rule)));
      return cells;
    },
  };
}

/**
 * One row a run, with a column for each of `names`, which is empty where a run's model lacks the name.
 * A variable's initial value is headed `x(0)`, since `x` is its final value.
 */
export function sweepTable(
  model: Model,
  plan: SweepPlan,
  names: readonly string[] = valueNames(model),
): Table<SweepOutcome> {
  const varied = plan.axes.map(({ name }) => (names.includes(name) ? `${name}(0)` : name));
  const own = (column: string): string => freeColumn(column, new Set([...names, ...varied]));
  const seeded = plan.seeds !== undefined;
  const results = [...(seeded ? ["seed"] : []), "status", "time", "events", "first_event"];
  return {
    columns: [own("run"), ...varied, ...results.map(own), ...names],
    cells({ index, point, seed, status, time, eventCount, firstEvent, final, names: held }) {
      const byName = held && new Map(held.map((name, at) => [name, final[at]]));
      const values = names.map((name, at) => (byName ? byName.get(name) : final[at]));
      return [index + 1, ...point, ...(seeded ? [seed] : []), status, time, eventCount, firstEvent, ...values];
    },
  };
}

/** Text for a table, a row at a time, so that none of it need be kept. */
export interface TableWriter<Item> {
  readonly head: string;
  row(item: Item): string;
  readonly tail: string;
}

/** JSON is `{ "columns": [...], "rows": [[...], ...] }`, with null for a value that is missing or not finite. */
export function tableWriter<Item>(table: Table<Item>, format: DataFormat): TableWriter<Item> {
  if (format === "csv") return { head: csvLine(table.columns), row: (item) => csvLine(table.cells(item)), tail: "" };
  let count = 0;
  return {
    head: `{ "columns": ${JSON.stringify(table.columns)}, "rows": [`,
    row: (item) => `${count++ > 0 ? "," : ""}\n  ${JSON.stringify(table.cells(item))}`,
    tail: "\n] }\n",
  };
}

/** A whole table, in pieces of about 64 kB. */
export function* writeTable<Item>(table: Table<Item>, items: Iterable<Item>, format: DataFormat): Generator<string> {
  const writer = tableWriter(table, format);
  let piece = writer.head;
  for (const item of items) {
    piece += writer.row(item);
    if (piece.length < 65_536) continue;
    yield piece;
    piece = "";
  }
  yield piece + writer.tail;
}

/** A trace at its steps, where a jump gives a row before and a row after, or at a fixed interval. */
export function writeTrace(trace: Trace, format: DataFormat, interval?: number): Generator<string> {
  return writeTable(traceTable(trace.model), trace.rows(interval), format);
}

export function writeEvents(trace: Trace, format: DataFormat): Generator<string> {
  function* events(): Generator<JumpEvent> {
    for (let index = 0; index < trace.eventCount; index++) yield trace.event(index);
  }
  return writeTable(eventTable(trace.model), events(), format);
}
