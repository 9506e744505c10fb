import type { Result } from "../engine/result.ts";
import { tableWriter, type Table, type TableWriter } from "../formats/tables.ts";
import type { Cell } from "../formats/csv.ts";
import type { Model } from "../model/index.ts";
import type { Output } from "./files.ts";

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Twelve digits, which is the default tolerance; the other formats keep them all. */
function shown(cell: Cell): string {
  return typeof cell === "number" ? String(Number(cell.toPrecision(12))) : (cell ?? "");
}

function aligned(cells: readonly Cell[], widths: readonly number[]): string {
  return `${cells
    .map((cell, index) => shown(cell).padEnd(widths[index]))
    .join("  ")
    .trimEnd()}\n`;
}

/** Columns for a person to read. Widths come from the model and not from the rows, so that rows can stream. */
export function columnWriter<Item>(table: Table<Item>, model: Model): TableWriter<Item> {
  const names = model.automata.flatMap(({ name, locations }) => [name, ...locations.map((each) => each.name)]);
  const nameWidth = names.reduce((width, name) => Math.max(width, name.length), 0);
  let widths: number[] | undefined;
  return {
    head: "",
    row(item) {
      const cells = table.cells(item);
      if (widths) return aligned(cells, widths);
      widths = cells.map((cell, index) =>
        Math.max(table.columns[index]?.length ?? 0, typeof cell === "number" ? 18 : nameWidth),
      );
      return aligned(table.columns, widths) + aligned(cells, widths);
    },
    get tail() {
      return widths ? "\n" : "";
    },
  };
}

export function writeSummary(output: Output, model: Model, result: Result): void {
  const { status, time, eventCount, steps, final, sliding, stiff } = result;
  const events = counted(eventCount, model.rules ? "event" : "jump");
  output.write(`${status} at t = ${shown(time)}, after ${events} and ${counted(steps, "step")}\n`);
  for (const [what, intervals] of Object.entries({ sliding, stiff })) {
    if (intervals.length === 0) continue;
    const first = intervals.slice(0, 5).map(({ from, to }) => `${shown(from)} to ${shown(to)}`);
    output.write(
      `${what} from ${first.join(", ")}${intervals.length > 5 ? ` and ${intervals.length - 5} more` : ""}\n`,
    );
  }
  const located = model.automata.filter(({ locations }) => !locations[0].implicit);
  const rows: [string, Cell][] = [
    ...located.map(({ name }): [string, Cell] => [name === "main" ? "location" : name, final.locations[name]]),
    ...Object.entries(final.values),
  ];
  const width = rows.reduce((most, [name]) => Math.max(most, name.length), 0);
  for (const row of rows) output.write(`  ${aligned(row, [width, 0])}`);
}

/** The keys of the result's JSON object, an event to a line, so that no string need hold them all. */
export function writeJsonKeys(output: Output, { events, span: _span, ...rest }: Result): void {
  for (const [key, value] of Object.entries(rest)) {
    if (value !== undefined) output.write(`  "${key}": ${JSON.stringify(value)},\n`);
  }
  output.write('  "events": [');
  for (const [index, event] of events.entries()) output.write(`${index > 0 ? "," : ""}\n    ${JSON.stringify(event)}`);
  output.write(events.length > 0 ? "\n  ]\n" : "]\n");
}

/** The table as the first key of the result's JSON object. */
export function jsonKeyWriter<Item>(key: string, table: Table<Item>): TableWriter<Item> {
  const writer = tableWriter(table, "json");
  return { ...writer, head: `  "${key}": ${writer.head}`, tail: `${writer.tail.trimEnd()},\n` };
}
