import { declared, printPoints, type Sheet } from "../formats/data/index.ts";
import { sourceOf } from "../language/edits/source.ts";
import { applyEdits, type Syntax, type TableStatement, type TextEdit } from "../language/index.ts";
import { closest, listOf } from "../language/spelling.ts";
import { limits } from "../model/index.ts";
import { protect } from "./files.ts";
import { refusal, Refusal } from "./messages.ts";
import { placed, type Source } from "./source.ts";
import { isFile, sheetIn, tablePoints } from "./table-file.ts";
import type { TableOptions } from "./table-options.ts";

/**
 * The two parts of `FILE[:COLUMN]`. Paths and headings may both have colons, so the file is the longest part that
 * exists. If none does, it ends at the first colon that is not a drive's, to be named in the message.
 */
export function fileAndColumn(given: string, exists = isFile): [file: string, column: string | undefined] {
  const colons = [...given.matchAll(/:/g)].map(({ index }) => index);
  const isDrive = (at: number): boolean => /^(?:\\\\[?.]\\)?[a-z]$/i.test(given.slice(0, at));
  const end =
    [...colons, given.length].findLast((at) => exists(given.slice(0, at))) ??
    colons.find((at) => !isDrive(at)) ??
    given.length;
  return [given.slice(0, end), given.slice(end + 1) || undefined];
}

function tableNamed(source: Source, syntax: Syntax, name: string): TableStatement {
  const tables = declared(syntax, "table");
  const found = tables.find((each) => each.name === name)?.statement;
  if (found && found.parameters.length > 1) {
    const message = `--table fills a table of one argument, and "${name}" has ${found.parameters.length}.`;
    throw new Refusal(placed(source, found.name.span, message));
  }
  if (found) return found;
  const names = tables.map((each) => each.name);
  const meant = names.find((each) => each.endsWith(`.${name.split(".").at(-1)}`)) ?? closest(name, names);
  const known = names.length > 0 ? `It has ${listOf(names, "and")}.` : `Declare it, as in: table ${name}(t) = [0: 0]`;
  throw refusal(`--table: "${name}" is not a table of this model. ${meant ? `Did you mean "${meant}"?` : known}`);
}

function protectData(path: string, output: string | undefined): void {
  try {
    protect(path, output);
  } catch {
    throw refusal(`The output would replace ${path}, which --table reads. Name another file.`);
  }
}

/** A text as its file has it, and where an offset of the text that is run lies in it. */
export interface Written {
  readonly text: string;
  readonly offsetOf: (offset: number) => number;
}

/** Where an offset of the edited text was before some edits. One inside what they inserted is at its start. */
function offsetBefore(edits: readonly TextEdit[], offset: number): number {
  let shift = 0;
  for (const { from, to, insert } of edits.toSorted((a, b) => a.from - b.from)) {
    if (offset < from + shift + insert.length) return Math.min(from, offset - shift);
    shift += insert.length - (to - from);
  }
  return offset - shift;
}

/**
 * The source with each `--table` written into its text, so that all that is made from the text has the points: a
 * model that is built again for another N, a sweep's workers, a link.
 */
export function withTables(source: Source, options: TableOptions): Source & { readonly written: Written } {
  const { text } = source;
  const { syntax } = sourceOf(text);
  const sheets = new Map<string, Sheet>();
  const edits: TextEdit[] = [];
  for (const given of options.table ?? []) {
    const [, name, rest] = /^([^=]+)=(.+)$/s.exec(given) ?? [];
    if (name === undefined) {
      throw refusal(
        `--table ${given}: Write it as NAME=FILE or NAME=FILE:COLUMN, such as --table wind=mast.csv:speed.`,
      );
    }
    const { span } = tableNamed(source, syntax, name.trim().normalize("NFC")).list;
    if (edits.some(({ from }) => from === span.from)) throw refusal(`--table gives "${name}" twice. Keep one.`);
    const [path, column] = fileAndColumn(rest);
    protectData(path, options.output);
    if (!sheets.has(path)) sheets.set(path, sheetIn(path, options));
    const points = printPoints(tablePoints(path, sheets.get(path)!, column, options));
    // The lines keep their numbers, which some messages quote.
    const lineEnds = text.slice(span.from, span.to).match(/\r\n?|\n/g);
    edits.push({ ...span, insert: `[${points.join(", ")}${lineEnds?.join("") ?? ""}]` });
  }
  const filled = applyEdits(text, edits);
  if (filled.length > limits.text) {
    const limit = `the limit of ${limits.text.toLocaleString("en")} characters`;
    throw refusal(`With the points of --table, the model is past ${limit}. Save fewer rows, or fewer digits.`);
  }
  return { ...source, text: filled, written: { text, offsetOf: (offset) => offsetBefore(edits, offset) } };
}
