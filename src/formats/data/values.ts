import { printNumber } from "../../language/print/expression.ts";
import { rowsTried } from "./layout.ts";
import { isAmbiguous, isMissing, marksShown, numeralOf, type Numeral } from "./numbers.ts";
import {
  answers,
  DataError,
  leftOut,
  quoted,
  type Answer,
  type DataNote,
  type Place,
  type Reading,
} from "./reading.ts";
import { spread } from "./rows.ts";
import { cellOf, type Column, type Sheet } from "./sheet.ts";

/** A number for each row of a sheet; NaN where its cell has none. */
export interface Values {
  readonly values: readonly number[];
  readonly notes: readonly DataNote[];
}

/** One column's cells, and what is common to reading them as numbers and as times. */
export class Cells {
  readonly texts: readonly string[];
  private readonly sheet: Sheet;
  private readonly column: Column;

  constructor(sheet: Sheet, column: Column) {
    this.sheet = sheet;
    this.column = column;
    this.texts = sheet.rows.map((row) => cellOf(row, column));
  }

  placeOf(row: number): Place {
    return { line: this.sheet.rows[row].line, column: this.column.number };
  }

  /** Refuses the cells that were not `read` and are not empty either, unless they are to be skipped. */
  checkRead(read: readonly unknown[], what: string, { badCells }: Reading): DataNote[] {
    const bad = [...read.keys()].filter((row) => read[row] === undefined && !isMissing(this.texts[row]));
    const places = bad.map((row) => this.placeOf(row));
    if (bad.length === 0 || badCells === "skip")
      return leftOut(places, `in which ${quoted(this.column.name)} is not ${what}`);
    const others = bad.length > 1 ? `, like ${(bad.length - 1).toLocaleString("en")} more in its column` : "";
    throw new DataError(
      places[0],
      `${quoted(this.texts[bad[0]])} is not ${what}${others}. Correct it, or empty the cell.`,
      {
        topic: "badCells",
        choices: [{ answer: "skip", meaning: `leave out ${bad.length > 1 ? "these rows" : "this row"}` }],
      },
    );
  }
}

/** The decimal mark that the column shows, or else the rest of the file. Undefined if they show none, or both. */
function markOf(
  sheet: Sheet,
  numerals: readonly (Numeral | undefined)[],
  unsure: readonly string[],
): Answer<"decimal"> | undefined {
  const own = marksShown(numerals);
  const marks =
    own.length > 0 ? own : marksShown(spread(sheet.rows, rowsTried).flatMap(({ cells }) => cells.map(numeralOf)));
  // Where commas part the cells, a point in a number is a decimal point.
  if (marks.length === 0 && sheet.separator === "comma" && !unsure.some((cell) => cell.includes(","))) return "point";
  return marks.length === 1 ? marks[0] : undefined;
}

/** A column's numbers. */
export function numbersOf(sheet: Sheet, column: Column, reading: Reading): Values {
  const cells = new Cells(sheet, column);
  const { texts } = cells;
  const isSound = (each: Numeral | undefined): boolean => Number.isFinite(each?.point) || Number.isFinite(each?.comma);
  const numerals = texts.map(numeralOf).map((each) => (isSound(each) ? each : undefined));
  const notes = cells.checkRead(numerals, "a number", reading);

  const first = numerals.findIndex((each) => each?.unit);
  const unit = numerals[first]?.unit;
  // Zero is zero in any unit, and is often written without one.
  const other = numerals.findIndex((each) => unit && each && each.unit !== unit && each.point !== 0);
  if (other >= 0) {
    const fault = `${quoted(texts[other])} and ${quoted(texts[first])} are not in one unit.`;
    throw new DataError(cells.placeOf(other), `${fault} Write all of the column in the same one.`);
  }
  if (unit)
    notes.push({ ...cells.placeOf(first), message: `Read ${quoted(column.name)} as written, without its ${unit}.` });

  const unsure = [...numerals.keys()].filter((row) => numerals[row] && isAmbiguous(numerals[row]));
  const mark =
    unsure.length === 0
      ? "point"
      : (reading.decimal ??
        markOf(
          sheet,
          numerals,
          unsure.map((row) => texts[row]),
        ));
  if (mark === undefined) {
    const [row] = unsure;
    throw new DataError(cells.placeOf(row), `${quoted(texts[row])} can be read in two ways.`, {
      topic: "decimal",
      choices: answers.decimal.map((answer) => ({
        answer,
        meaning: `${printNumber(numerals[row]![answer])}, with a decimal ${answer}`,
      })),
    });
  }
  const otherMark = mark === "point" ? "comma" : "point";
  return {
    values: numerals.map((each) => (!each ? NaN : Number.isNaN(each[mark]) ? each[otherMark] : each[mark])),
    notes,
  };
}
