import { readFileSync, statSync } from "node:fs";
import {
  checkSize,
  columnNamed,
  DataError,
  dataText,
  firstColumn,
  pointsOf,
  quoted,
  readSheet,
  timeColumn,
  timesOf,
  withoutRepeats,
  type Column,
  type DataNote,
  type Points,
  type Sheet,
} from "../formats/data/index.ts";
import { readBytes, standardInput } from "./files.ts";
import { causeOf, refusal, Refusal, tell } from "./messages.ts";
import { flagOf, type TableOptions } from "./table-options.ts";

function placedIn(path: string, { line, column, message }: DataNote): string {
  return `${path === "-" ? standardInput : path}:${line}:${column}: ${message}`;
}

/** Gives a `DataError` from `act` its place in the file, and for a question, the flags that answer it. */
function inFile<Result>(path: string, act: () => Result): Result {
  try {
    return act();
  } catch (fault) {
    if (!(fault instanceof DataError)) throw fault;
    const { topic, choices = [] } = fault.question ?? {};
    const flags = choices.map(({ answer, meaning }) => `\n  ${flagOf(topic!)} ${answer}: ${meaning}`);
    const lead = ["", " Or give:", " Give one of:"][Math.min(2, flags.length)];
    throw new Refusal(placedIn(path, fault) + lead + flags.join(""));
  }
}

export function isFile(path: string): boolean {
  try {
    return !statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** A file is refused by its size before it is read. A pipe has none, and is read as a model is, up to that limit. */
function bytesOf(path: string): Uint8Array {
  if (!isFile(path) || !statSync(path).isFile()) return readBytes(path);
  checkSize(statSync(path).size);
  try {
    return readFileSync(path);
  } catch (fault) {
    throw refusal(`Cannot read ${path}: ${causeOf(fault)}.`);
  }
}

/** The table in a file, or in standard input for `-`. */
export function sheetIn(path: string, options: TableOptions): Sheet {
  return inFile(path, () => readSheet(dataText(bytesOf(path)), options));
}

/** Says so if the column that is taken for the time is not the obvious one. */
function timeNotes(sheet: Sheet, taken: Column): DataNote[] {
  const likely = timeColumn(sheet) ?? sheet.columns[0];
  if (likely === taken) return [];
  const message = `The times are taken from column ${taken.number}, not ${quoted(likely.name)}. --time-column names another.`;
  return [{ line: sheet.rows[0].line, column: taken.number, message }];
}

/** A table's points from a file's first column and the next, or the one named. Its notes go to standard error. */
export function tablePoints(path: string, sheet: Sheet, named: string | undefined, options: TableOptions): Points {
  return inFile(path, () => {
    const time = options.timeColumn === undefined ? firstColumn(sheet) : columnNamed(sheet, options.timeColumn);
    const next = sheet.columns[sheet.columns.indexOf(time) + 1] ?? sheet.columns[0];
    const column = named === undefined ? next : columnNamed(sheet, named);
    const place = { line: sheet.rows[0].line, column: column.number };
    if (column === time || column.kind !== "number") {
      const holds = column === time ? "is the one that the times are taken from" : "does not hold numbers";
      const other = sheet.columns.find((each) => each !== time && each.kind === "number");
      const fix = other && `Name another after the file, as in ${path}:${other.number}.`;
      if (fix) throw new DataError(place, `The column ${quoted(column.name)} ${holds}. ${fix}`);
    }
    const times = timesOf(sheet, time, options);
    const points = withoutRepeats(pointsOf(sheet, times, column, options), options);
    const chosen = options.timeColumn === undefined ? timeNotes(sheet, time) : [];
    for (const note of [...sheet.notes, ...chosen, ...times.notes, ...points.notes]) {
      tell(placedIn(path, { ...note, message: `note: ${note.message}` }));
    }
    return points;
  });
}
