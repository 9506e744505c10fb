import { printNumber } from "../../language/print/expression.ts";
import { limits } from "../../model/index.ts";
import {
  DataError,
  leftOut,
  quoted,
  rowCount,
  type Answer,
  type DataNote,
  type Place,
  type Reading,
} from "./reading.ts";
import type { Column, Sheet } from "./sheet.ts";
import { numbersOf, type Values } from "./values.ts";

/** One column against another. There is a point or more, in order of time. */
export interface Points {
  readonly times: readonly number[];
  readonly values: readonly number[];
  /** Where each value is in the file. */
  readonly placeOf: (point: number) => Place;
  readonly notes: readonly DataNote[];
}

/** A column's values at some `times`, which `timesOf` gives. A time may come more than once. */
export function pointsOf(sheet: Sheet, { values: times }: Values, column: Column, reading: Reading): Points {
  const placeOf = (row: number): Place => ({ line: sheet.rows[row].line, column: column.number });
  const { values, notes } = numbersOf(sheet, column, reading);
  const all = [...times.keys()];
  const isWhole = (row: number): boolean => !Number.isNaN(times[row] + values[row]);
  const rows = all.filter(isWhole);
  if (rows.length === 0) {
    throw new DataError(
      placeOf(0),
      `No row has both a time and a number for ${quoted(column.name)}. Choose another column.`,
    );
  }
  if (rows.length > limits.tablePoints) {
    const fault = `The column has ${rowCount(rows.length)}, past the limit of ${limits.tablePoints.toLocaleString("en")} points.`;
    throw new DataError(placeOf(rows[limits.tablePoints]), `${fault} Save a part of the file, or every tenth row.`);
  }
  // Where the newest row comes first, so does the later of two rows at one time.
  const isFalling = rows.every((row, i) => i === 0 || times[row] <= times[rows[i - 1]]);
  const stray = rows.find((row, i) => i > 0 && times[row] < times[rows[i - 1]]);
  if (stray !== undefined) (isFalling ? rows.reverse() : rows).sort((a, b) => times[a] - times[b]);
  const gaps = all.filter((row) => !isWhole(row)).map(placeOf);
  return {
    times: rows.map((row) => times[row]),
    values: rows.map((row) => values[row]),
    placeOf: (point) => placeOf(rows[point]),
    notes: [
      ...notes,
      ...leftOut(gaps, `without a time or a number for ${quoted(column.name)}`),
      ...(stray === undefined
        ? []
        : [{ ...placeOf(stray), message: "The rows were out of order, and are now sorted." }]),
    ],
  };
}

/** A table has one value at each time, so a step takes this share of the interval before it. */
const stepShare = 1e-9;

const repeatMeanings: Readonly<Record<Answer<"repeats">, string>> = {
  mean: "take their mean",
  first: "take the first",
  last: "take the last",
  step: "step from the first to the last",
};

/** Points for a table, whose times rise strictly. */
export function withoutRepeats(points: Points, { repeats }: Reading): Points {
  const [times, values, sources]: number[][] = [[], [], []];
  function add(time: number, value: number, source: number): void {
    times.push(time);
    values.push(value);
    sources.push(source);
  }
  for (let start = 0, end = 1; start < points.times.length; start = end++) {
    const time = points.times[start];
    while (points.times[end] === time) end++;
    const group = points.values.slice(start, end);
    const [first, last] = [group[0], group[group.length - 1]];
    const other = group.findIndex((value) => value !== first);
    if (other >= 0 && !repeats) {
      const fault = `Line ${points.placeOf(start).line} has the same time, ${printNumber(time)}, with another value.`;
      const choices = Object.entries(repeatMeanings).map(([answer, meaning]) => ({
        answer: answer as Answer<"repeats">,
        meaning,
      }));
      throw new DataError(points.placeOf(start + other), `${fault} A table has one value at each time.`, {
        topic: "repeats",
        choices,
      });
    }
    const before = times.at(-1) ?? time;
    const foot = time - Math.max(stepShare * (time - before), 4 * Number.EPSILON * Math.abs(time));
    if (repeats === "step" && first !== last && foot > before) add(foot, first, start);
    const mean = (): number => group.reduce((sum, value) => sum + value, 0) / group.length;
    add(time, other < 0 || repeats === "first" ? first : repeats === "mean" ? mean() : last, start);
  }
  return { times, values, placeOf: (point) => points.placeOf(sources[point]), notes: points.notes };
}
