import { headingOf, type Header } from "./header.ts";
import { Layout, noTable, placeOf, rowsTried, widthOf } from "./layout.ts";
import { isMissing, numeralOf } from "./numbers.ts";
import { DataError, type DataNote, type Reading } from "./reading.ts";
import { isValue, rowsOf, spread, type Row, type Separator } from "./rows.ts";
import { stampOf } from "./stamps.ts";

export interface Column {
  /** Its place in the file, from 1. */
  readonly number: number;
  /** As it is written; empty if the file has none. */
  readonly heading: string;
  /** The heading without its unit, or else "column 2". */
  readonly name: string;
  readonly unit: string;
  /** `time` is dates or clock times. */
  readonly kind: "number" | "time" | "text";
  /** Dates that have their clock times in the next column take that one in. */
  readonly withClock?: boolean;
}

/** The table in a file, without what stands above and below it. */
export interface Sheet {
  readonly separator: Separator;
  /** Those that have a heading or a cell. At least two. */
  readonly columns: readonly Column[];
  /** At least one. */
  readonly rows: readonly Row[];
  readonly notes: readonly DataNote[];
}

export function cellOf({ cells }: Row, { number, withClock }: Column): string {
  const cell = cells[number - 1] ?? "";
  return withClock && cell !== "" && cells[number] ? `${cell} ${cells[number]}` : cell;
}

function kindOf(cells: readonly string[]): Column["kind"] {
  const numbers = cells.filter((cell) => numeralOf(cell)).length;
  const times = cells.filter((cell) => !numeralOf(cell) && stampOf(cell)).length;
  return 2 * (numbers + times) < Math.max(1, cells.length) ? "text" : times > numbers ? "time" : "number";
}

/** Some of each column's filled cells: from rows all over the file or, for a column that those leave empty, its first. */
function samplesOf(rows: readonly Row[], width: number): string[][] {
  const [spaced, first] = [spread(rows, rowsTried), rows].map((among) => {
    const samples = Array.from({ length: width }, (): string[] => []);
    for (const { cells } of among) {
      cells.forEach(
        (cell, index) => samples[index].length < rowsTried && !isMissing(cell) && samples[index].push(cell),
      );
    }
    return samples;
  });
  return spaced.map((sample, index) => (sample.length > 0 ? sample : first[index]));
}

function columnsOf(rows: readonly Row[], header: Header | undefined): Column[] {
  const columns: Column[] = [];
  const width = widthOf(header ? [...rows, header.names] : rows);
  const samples = samplesOf(rows, width);
  let isDates = false;
  for (let index = 0; index < width; index++) {
    const cells = samples[index];
    const { heading, name, unit } = headingOf(header, index);
    const kind = kindOf(cells);
    const stamps = kind === "time" ? cells.flatMap((cell) => stampOf(cell) ?? []) : [];
    if (isDates && kind === "time" && stamps.every(({ date }) => !date)) {
      const dates = columns.pop()!;
      columns.push({ ...dates, name: heading ? `${dates.name} and ${name}` : dates.name, withClock: true });
    } else if (heading !== "" || cells.length > 0) {
      columns.push({ number: index + 1, heading, name: name || `column ${index + 1}`, unit, kind });
    }
    isDates = kind === "time" && stamps.every(({ clock }) => !clock);
  }
  return columns;
}

/** Commas that are both separators and decimal marks cut numbers in two, which shows as too many cells. */
function checkCommas(rows: readonly Row[], header: Header | undefined): void {
  const isDigits = (cell: string): boolean => /^[-+]?\d+$/.test(cell);
  if (!header && !rows.every(({ cells }) => cells.every(isDigits))) return;
  const width = (header?.names ?? rows[0]).cells.length;
  const row = rows.find(
    ({ cells }) =>
      cells.length > width &&
      cells.some((cell, i) => i > 0 && isDigits(cells[i - 1]) && /^\d/.test(cell)) &&
      isValue(cells[width]),
  );
  if (!row) return;
  const fault = `This row has ${row.cells.length} cells, but the ${header ? "header" : "first"} has ${width}.`;
  const fix = "If a number has a comma in it, put it in quotes, or save the file with semicolons between the cells.";
  throw new DataError(placeOf(row, width), `${fault} ${fix}`);
}

/** Finds the table in a file's text. */
export function readSheet(text: string, reading: Reading = {}): Sheet {
  const { rows, separator } = rowsOf(text, reading.separator);
  const { header, body, notes } = new Layout(rows, separator);
  if (separator === "comma") checkCommas(body, header);
  const columns = columnsOf(body, header);
  if (columns.length < 2 || columns.every(({ kind }) => kind === "text")) throw noTable(body);
  if (!header && columns[0].kind === "text" && columns.length > body.length + 1) {
    const fix = "Transpose the sheet, so that the times run down its first column.";
    throw new DataError(placeOf(body[0]), `Each row seems to hold one quantity. ${fix}`);
  }
  return { separator, columns, rows: body, notes };
}
