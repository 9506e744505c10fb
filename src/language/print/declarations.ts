import type { Declaration, Input, Measurements, Table } from "../../model/index.ts";
import { printNumber } from "./expression.ts";
import type { Speaker } from "./speaker.ts";

/** A longer list goes on over several lines, with this many items on each. */
const itemsOnLine = 8;

function printRange({ range }: Pick<Declaration, "range">, speaker: Speaker): string {
  return range ? ` in [${range.map((end) => speaker.expression(end)).join(", ")}]` : "";
}

export function printDeclaration(keyword: string, declaration: Declaration, speaker: Speaker): string {
  const { name, value } = declaration;
  return `${keyword} ${speaker.name(name)} = ${speaker.expression(value)}${printRange(declaration, speaker)}`;
}

function listed(head: string, items: readonly string[], tail = "", onLine = itemsOnLine): string[] {
  if (items.length <= onLine) return [`${head} = [${items.join(", ")}]${tail}`];
  const lines = Array.from(
    { length: Math.ceil(items.length / onLine) },
    (_, i) => `  ${items.slice(i * onLine, (i + 1) * onLine).join(", ")},`,
  );
  return [`${head} = [`, ...lines, `]${tail}`];
}

export function printTable({ name, axes, values, form }: Table, speaker: Speaker): string[] {
  const keys = axes.at(-1)!;
  const row = (first: number): string[] =>
    keys.map((key, i) => `${printNumber(key)}: ${speaker.expression(values[first + i])}`);
  const tail = form === "level" ? "" : ` ${form}`;
  const own = speaker.name(name);
  if (axes.length === 1) return listed(`table ${own}(x)`, row(0), tail);
  const rows = axes[0].map((key, i) => `${printNumber(key)}: [${row(i * keys.length).join(", ")}]`);
  return listed(`table ${own}(x, y)`, rows, tail, 1);
}

/** `steps` are the declarations of its parameters. */
export function printInput({ name, period, table }: Input, steps: readonly Declaration[], speaker: Speaker): string[] {
  const values = table.values.map((value, i) => speaker.expression(steps.at(i)?.value ?? value));
  while (values.length > 1 && values.at(-1) === values.at(-2)) values.pop();
  // With no step before the horizon, the model has no record of the range.
  const range = steps.length > 0 ? printRange(steps[0], speaker) : ` in [${values[0]}, ${values[0]}]`;
  return listed(`input ${speaker.name(name)}${range} every ${printNumber(period)}`, values);
}

export function printMeasurements({ name, times, values }: Measurements): string[] {
  return listed(
    `data ${name}`,
    times.map((time, i) => `${printNumber(time)}: ${printNumber(values[i])}`),
  );
}
