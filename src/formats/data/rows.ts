import Papa from "papaparse";
import { isNumber } from "./numbers.ts";
import { DataError, dataLimits, rowCount, type Answer } from "./reading.ts";
import { stampOf } from "./stamps.ts";

export type Separator = Answer<"separator">;

/** A line that is not empty; more than one, if a quoted cell has line ends. */
export interface Row {
  /** From 1. */
  readonly line: number;
  /** Without their quotes and the space around them. */
  readonly cells: readonly string[];
}

/** In order of trust: a comma or a space may also be part of a number, a date or a name. */
const marks: Readonly<Record<Separator, string>> = { tab: "\t", semicolon: ";", bar: "|", comma: ",", space: " " };
const separators = Object.keys(marks) as Separator[];

/** Whether a cell is a number, a date or a clock time, however it is to be read. */
export function isValue(cell: string): boolean {
  return isNumber(cell) || (cell !== "" && stampOf(cell) !== undefined);
}

/** A row of data has a time and then a number, at the least. */
export function hasTwoValues(cells: readonly string[]): boolean {
  const first = cells.findIndex(isValue);
  return first >= 0 && cells.some((cell, i) => i > first && isNumber(cell));
}

/** Up to `most` items, evenly spread. */
export function spread<Item>(items: readonly Item[], most: number): readonly Item[] {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, i) => items[Math.floor((i * items.length) / most)]);
}

/** Also takes off what keeps a cell text in a spreadsheet: `="1.5"` and `'1.5`. */
function cleaned(cell: string): string {
  if (!/[^!#-&(-~]/.test(cell)) return cell;
  return cell
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replace(/\p{Cf}/gu, "")
    .trim()
    .replace(/^=?"(.*)"$|^'(.*?)'?$/, "$1$2")
    .trim();
}

function parsed(text: string, delimiter: string): Papa.ParseResult<string[]> {
  return Papa.parse<string[]>(text, { delimiter, newline: "\n" });
}

/** The cells of each line, in which a quote that is never closed does no harm to the next. */
function lineByLine(lines: readonly string[], delimiter: string): string[][] {
  return lines.map((line) => {
    const { data, errors } = line.includes('"') ? parsed(line, delimiter) : { data: [], errors: [] };
    return errors.length === 0 && data.length === 1 ? data[0] : line.split(delimiter);
  });
}

/** Columns that are lined up with spaces have one between them, and people put one before a quote after a comma. */
function tightened(text: string, separator: Separator): string {
  if (separator === "space") return text.replace(/[^\S\n]+/g, " ").replace(/^ | $/gm, "");
  return separator === "comma" ? text.replaceAll(', "', ',"') : text;
}

/** Lines that the separator is judged by. They are spread over the file, whose start may be all preamble. */
const linesTried = 200;
/** Characters of each. */
const lengthTried = 2000;
/** A separator that finds this share of the rows that the best finds is as good, since a few rows are always odd. */
const nearlyAll = 0.9;

/** The separator that cuts the most lines into values. Papa's own guess goes by even counts, which decimal commas have too. */
function separatorOf(text: string): Separator {
  const lines = text.split("\n").filter((line) => /\d/.test(line));
  const tried = spread(lines, linesTried).map((line) => line.slice(0, lengthTried));
  const trials = separators.map((separator) => {
    const rows = lineByLine(tightened(tried.join("\n"), separator).split("\n"), marks[separator])
      .map((cells) => cells.map(cleaned).filter((cell) => cell !== ""))
      // Any sentence with two numbers in it would pass for a row.
      .filter((cells) => hasTwoValues(cells) && (separator !== "space" || isValue(cells[0])));
    const purity = rows.reduce((sum, cells) => sum + cells.filter(isValue).length / cells.length, 0);
    return { separator, count: rows.length, purity };
  });
  const most = Math.max(...trials.map(({ count }) => count));
  if (most === 0) return separators.find((each) => tried.at(-1)?.includes(marks[each])) ?? "comma";
  const [first, second] = trials.filter(({ count }) => count >= nearlyAll * most);
  const isSpaced = first.separator === "comma" && second !== undefined && second.purity > first.purity;
  return isSpaced && !tried.some((line) => /\d, +[-+.\d]/.test(line)) ? "space" : first.separator;
}

/** Refuses a vast file at once, before it is cut up. A line that starts as a number does is taken for a row. */
function checkLines(text: string): void {
  const lineStart = text.includes("\n") ? /\n(["-]{0,2}\d)?/g : /\r(["-]{0,2}\d)?/g;
  let [line, rows] = [1, Number(/^\d/.test(text))];
  for (let found = lineStart.exec(text); found; found = lineStart.exec(text)) {
    line++;
    if (found[1] !== undefined) rows++;
    if (line <= dataLimits.lines && rows <= dataLimits.rows) continue;
    const limit = rows > dataLimits.rows ? rowCount(dataLimits.rows) : `${dataLimits.lines.toLocaleString("en")} lines`;
    throw new DataError(
      { line, column: 1 },
      `The file is past the limit of ${limit}. Save a part of it, or every tenth row.`,
    );
  }
}

/** A spreadsheet may save a million empty rows under the last one. */
function withoutEmptyEnd(text: string): string {
  let end = text.length;
  while (end > 0 && "\r\n\t ,;".includes(text[end - 1])) end--;
  return text.slice(0, end + /^[^\r\n]*/.exec(text.slice(end))![0].length);
}

/** Cuts a text into rows of cells. A first line such as `sep=;` names the separator, as it does for a spreadsheet. */
export function rowsOf(given: string, chosen?: Separator): { rows: Row[]; separator: Separator } {
  const trimmed = withoutEmptyEnd(given);
  checkLines(trimmed);
  const whole = trimmed.replace(/^\uFEFF+/, "").replace(/\r{1,2}\n|[\r\u2028\u0085]/g, "\n");
  const [declaration = "", declared] = /^"?sep=([^\n])"?[,;\t ]*(?=\n)/i.exec(whole) ?? [];
  const text = whole.slice(declaration.length);
  const known = separators.find((each) => marks[each] === declared);
  const separator = chosen ?? known ?? (declared ? "bar" : separatorOf(text));
  const delimiter = chosen || known || !declared ? marks[separator] : declared;
  const tight = tightened(text, separator);
  const { data, errors } = parsed(tight, delimiter);
  const rows: Row[] = [];
  let line = 1;
  for (const cells of errors.length === 0 ? data : lineByLine(tight.split("\n"), delimiter)) {
    if (cells.length > dataLimits.columns) {
      const limit = `The row is past the limit of ${dataLimits.columns.toLocaleString("en")} columns.`;
      throw new DataError({ line, column: dataLimits.columns + 1 }, `${limit} Put each time in a row of its own.`);
    }
    const row = { line: line++, cells: cells.map(cleaned) };
    for (const cell of cells) if (cell.includes("\n")) line += cell.split("\n").length - 1;
    if (row.cells.some((cell) => cell !== "")) rows.push(row);
  }
  return { rows, separator };
}
