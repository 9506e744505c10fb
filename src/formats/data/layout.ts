import { commentMark, headerOf, type Header } from "./header.ts";
import { isMissing } from "./numbers.ts";
import { DataError, fileStart, leftOut, type DataNote, type Place } from "./reading.ts";
import { hasTwoValues, isValue, spread, type Row, type Separator } from "./rows.ts";

/** Rows that the columns are judged by. */
export const rowsTried = 200;
/** A preamble has at most this many rows that look like data, such as the counts of rows and columns. */
const mostStrays = 4;

export function placeOf({ line }: Row, index = 0): Place {
  return { line, column: index + 1 };
}

export function widthOf(rows: readonly Row[]): number {
  return rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
}

/** The columns in which most rows of data have a value. Metadata beside the first rows does not count. */
function valueColumns(data: readonly Row[]): number[] {
  // A preamble's rows start with words, and may outnumber the data's.
  const some = [...spread(data, rowsTried), ...data.slice(-2)];
  const bare = [...new Set(some)].filter(({ cells }) => isValue(cells.find((cell) => cell !== "")!));
  const tried = bare.length > 1 ? bare : some;
  const counts = Array.from(
    { length: widthOf(tried) },
    (_, i) => tried.filter(({ cells }) => isValue(cells[i] ?? "")).length,
  );
  const second = counts.toSorted((a, b) => b - a)[1];
  return [...counts.keys()].filter((i) => counts[i] > second / 2);
}

export function noTable(rows: readonly Row[]): DataError {
  const single = rows.find(({ cells }) => cells.some(isValue));
  if (rows.length === 0) return new DataError(fileStart, "The file is empty.");
  const fix = "Put the times in one column and the values in the next, with commas, semicolons or tabs between them.";
  const fault = single ? "No row has both a time and a value." : "The file has no numbers.";
  return new DataError(placeOf(single ?? rows[0]), `${fault} ${fix}`);
}

/** Sorts a file's rows into the header, the data and the rest. */
export class Layout {
  readonly header: Header | undefined;
  readonly body: Row[] = [];
  readonly notes: DataNote[] = [];
  /** The columns of values. The first holds the times. */
  private readonly columns: readonly number[];

  constructor(rows: readonly Row[], separator: Separator) {
    const data = rows.filter(({ cells }) => !commentMark.test(cells[0]) && hasTwoValues(cells));
    if (data.length === 0) throw noTable(rows);
    const columns = (this.columns = valueColumns(data));
    const width = data[data.length >> 1].cells.length;
    const timed = [...rows.keys()].filter((i) => this.isTimed(rows[i]));
    const headerAt = (start: number): Header | undefined => headerOf(rows.slice(0, start), columns, width, separator);
    // The data starts under a header that comes soon, or else at the first row that has a time and a value.
    const starts = timed.slice(0, mostStrays + 1).filter((at, i) => i <= timed.length / 2 && timed[i - 1] !== at - 1);
    const isHeaded = (at: number): boolean =>
      (headerAt(at)?.names.line ?? 0) > (rows[timed[timed.indexOf(at) - 1]]?.line ?? 0);
    const isFull = (at: number): boolean => hasTwoValues(rows[at].cells) || rows[at].cells.length >= width;
    const start = starts.find((at) => isHeaded(at) && isFull(at)) ?? timed.find(isFull);
    if (start === undefined) throw noTable(rows);
    this.header = headerAt(start);
    const headed = rows.slice(0, start).filter(({ line }) => line > (this.header?.names.line ?? Infinity));
    const last = timed.findLast((at) => isFull(at) || this.isTimed(rows[at - 1]))!;
    // A slip in the first or last time must not pass for a row of units or a note.
    const [early, late] = [headed.at(-1), rows[last + 1]].map((row) => Number(this.isMistyped(row)));
    const between = rows.slice(start - early, last + 1 + late).filter((row) => !this.take(row));
    const [above, below] = [headed.slice(0, headed.length - early), rows.slice(last + 1 + late)];
    this.noteOn(
      timed.filter((at) => at < start).map((at) => rows[at]),
      "of numbers above the table",
    );
    this.noteOn(between, "of text among the data");
    this.noteOn(
      [...above, ...below].filter(({ cells }) => cells.some(isValue)),
      "with numbers but no time",
    );
  }

  private timeIn({ cells }: Row): string {
    return cells[this.columns[0]] ?? "";
  }

  private isTimed(row: Row | undefined): boolean {
    return row !== undefined && !commentMark.test(row.cells[0]) && isValue(this.timeIn(row));
  }

  private hasValue({ cells }: Row): boolean {
    return this.columns.some((column) => isValue(cells[column] ?? ""));
  }

  private isMistyped(row: Row | undefined): boolean {
    if (!row || commentMark.test(row.cells[0])) return false;
    return /\d|^[-+]?(?:inf|∞)/i.test(this.timeIn(row)) && !this.isTimed(row) && this.hasValue(row);
  }

  /** Adds a row to the body, unless it is a remark or the header again. */
  private take(row: Row): boolean {
    const { cells } = row;
    if (commentMark.test(cells[0]) && !isMissing(cells[0])) return false;
    if (this.hasValue(row)) return this.body.push(row) > 0;
    const isRepeated = [this.header?.names, ...(this.header?.below ?? [])].some(
      (each) => each?.cells.join() === cells.join(),
    );
    const isHeader =
      this.columns.every((column) => !isMissing(cells[column] ?? "")) && cells.length === this.body[0].cells.length;
    if (isRepeated || !isHeader) return false;
    throw new DataError(
      placeOf(row),
      "Another table seems to start here. Keep one table in a file, or delete this row.",
    );
  }

  private noteOn(rows: readonly Row[], why: string): void {
    this.notes.push(
      ...leftOut(
        rows.map((row) => placeOf(row)),
        why,
      ),
    );
  }
}
