import { isValue, type Row, type Separator } from "./rows.ts";
import { isUnit, nameAndUnit, withoutBrackets } from "./units.ts";

/** The rows above the data that name its columns. Their cells are lined up with the data's. */
export interface Header {
  readonly names: Row;
  /** Those between the names and the data, such as units. */
  readonly below: readonly Row[];
  readonly units: Row | undefined;
}

/** The names are among this many rows above the data. Loggers put units and a method of sampling under them. */
const tallestHeader = 6;

export const commentMark = /^(?:#|%|\/\/|!)+ ?/;

/** Names may stand in a comment. Where spaces part the columns, a unit in brackets belongs to the name before it. */
function linedUp({ line, cells }: Row, separator: Separator): Row {
  const first = cells[0].replace(commentMark, "");
  if (separator !== "space") return { line, cells: [first || cells[0], ...cells.slice(1)] };
  const joined: string[] = [];
  for (const cell of [first, ...cells.slice(1)].filter((each) => each !== "")) {
    const last = joined.at(-1);
    if (last !== undefined && /^[([]/.test(cell) && !/^[([]/.test(last)) joined[joined.length - 1] = `${last} ${cell}`;
    else joined.push(cell);
  }
  return { line, cells: joined };
}

/** The header among the rows `above` the data, whose values stand in the `columns` given, the time's first. */
export function headerOf(
  above: readonly Row[],
  columns: readonly number[],
  width: number,
  separator: Separator,
): Header | undefined {
  const rows = above
    .slice(-tallestHeader)
    .map((row) => linedUp(row, separator))
    .filter(({ cells }) => cells.some((cell) => /[^-=_:+ ]/.test(cell)));
  const over = ({ cells }: Row): string[] => columns.map((column) => cells[column] ?? "").filter((cell) => cell !== "");
  /** A title fills the first cell alone, and a column of row numbers may have no name. */
  function names(row: Row): boolean {
    if (separator === "space") return row.cells.length === width;
    const count = over(row).length;
    return count >= Math.max(1, columns.length / 2) && (count > 1 || !row.cells[columns[0]]);
  }
  const isWords = (row: Row): boolean => names(row) && !over(row).some(isValue);
  function isUnits(row: Row): boolean {
    const cells = over(row);
    return cells.length > 0 && cells.filter(isUnit).length >= cells.length / 2;
  }
  const worded = rows.filter(isWords);
  const fullest = Math.max(...worded.map((row) => over(row).length));
  const full = worded.filter((row) => over(row).length === fullest);
  // Columns may be named by numbers too, such as years or heights.
  const found = full.findLast((row) => !isUnits(row)) ?? full.at(0) ?? rows.slice(-1).find(names);
  if (!found) return undefined;
  const below = rows.slice(rows.indexOf(found) + 1);
  return { names: found, below, units: below.find(isUnits) };
}

/** A column's heading as it is written, and the name and unit in it or under it. */
export function headingOf(header: Header | undefined, index: number): { heading: string; name: string; unit: string } {
  const heading = header?.names.cells[index] ?? "";
  const { name, unit } = nameAndUnit(heading);
  return { heading, name, unit: unit || withoutBrackets(header?.units?.cells[index] ?? "") };
}
