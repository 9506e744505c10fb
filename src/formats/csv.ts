export type Cell = string | number | undefined;

/** A spreadsheet would run text that starts with one of these as a formula. */
const formulaStart = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

function csvCell(cell: Cell): string {
  if (typeof cell !== "string") return cell === undefined ? "" : String(cell);
  const text = formulaStart.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One line of CSV. Numbers keep full precision, and text stays text in a spreadsheet. */
export function csvLine(cells: readonly Cell[]): string {
  return `${cells.map(csvCell).join(",")}\n`;
}

/** `wish` for a column of our own, with `_` added while the model has a name like it. */
export function freeColumn(wish: string, names: ReadonlySet<string>): string {
  return names.has(wish) ? freeColumn(`${wish}_`, names) : wish;
}
