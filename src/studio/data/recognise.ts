import { DataError, readSheet } from "../../formats/data/index.ts";
import { parse } from "../../language/index.ts";

/** A file whose name does not say what it is, is judged by this many of its first characters. */
const head = 100_000;

/** Whether a text is no model, and is rows of numbers or, from some line on, mostly so. */
export function looksLikeData(text: string): boolean {
  const start = text.length > head ? text.slice(0, text.lastIndexOf("\n", head) + 1) : text;
  const lines = start.split(/\r\n?|\n/).filter((line) => line.trim() !== "");
  const last = lines.slice(lines.length >> 2);
  // A model's long lists are rows of numbers too, but they stand in square brackets.
  if (/=\s*\[\s*(?:#.*\s*)?[-\d[]/.test(start) || parse(start).model) return false;
  try {
    const { rows, columns } = readSheet(last.join("\n"));
    return 2 * rows.length >= last.length && 2 * columns.filter(({ kind }) => kind !== "text").length > columns.length;
  } catch (fault) {
    if (fault instanceof DataError) return false;
    throw fault;
  }
}
