import { closest, offer } from "../spelling.ts";
import type { DataStatement, InputStatement, TableStatement } from "../syntax.ts";
import { replace } from "../text.ts";
import { spanOf, type Cursor } from "./cursor.ts";
import { readParameters } from "./equations.ts";
import { readPoints, readValueOrList } from "./lists.ts";
import { describe, expected, insertion } from "./mistakes.ts";
import { acceptSign, readName, readNewName, readRange } from "./parts.ts";
import { readTime } from "./times.ts";

/** What other tools call a table's forms. */
const otherForms = new Map(
  Object.entries({
    previous: "hold",
    step: "hold",
    steps: "hold",
    zoh: "hold",
    extrap: "extend",
    extrapolate: "extend",
  }),
);

function acceptEquals(cursor: Cursor, example: string): void {
  if (!acceptSign(cursor, "=", [":=", "==", ":"], "The points follow a plain sign.")) {
    expected(cursor, `"=", as in "${example}"`, ...(cursor.kind === "[" ? [insertion(cursor.previous.to, " =")] : []));
  }
}

export function readTable(cursor: Cursor): TableStatement {
  const example = "table drag(v) = [0: 0, 10: 2.5]";
  const keyword = spanOf(cursor.advance());
  const name = readNewName(cursor, "the table's name");
  const parameters = readParameters(cursor, example, "(x)");
  acceptEquals(cursor, example);
  const list = readPoints(cursor, example);
  const form = readForm(cursor);
  return { kind: "table", keyword, name, parameters, list, form, span: cursor.since(keyword.from) };
}

function readForm(cursor: Cursor): TableStatement["form"] {
  if (cursor.kind !== "name") return undefined;
  const { token, previous } = cursor;
  const { text } = token;
  if (text === "hold" || text === "extend") return { text, span: spanOf(cursor.advance()) };
  const meant = otherForms.get(text) ?? closest(text, ["hold", "extend"]);
  const { advice, fixes } = offer(spanOf(token), meant, "With neither, it is straight between its points.");
  if (!meant) fixes.push({ title: "Remove it", edits: [replace({ from: previous.to, to: token.to }, "")] });
  cursor.fail(token, `A table may end in "hold" or "extend", not ${describe(cursor, token)}. ${advice}`, ...fixes);
  return undefined;
}

export function readData(cursor: Cursor): DataStatement {
  const example = "data temp = [0: 20, 1: 19.5]";
  const keyword = spanOf(cursor.advance());
  const name = readName(cursor, "the name of what was measured");
  acceptEquals(cursor, example);
  return { kind: "data", keyword, name, list: readPoints(cursor, example), span: cursor.since(keyword.from) };
}

export function readInput(cursor: Cursor): InputStatement {
  const example = "input brake in [0, 1] every 5 = [0, 0.5, 1]";
  const keyword = spanOf(cursor.advance());
  const name = readNewName(cursor, "the input's name");
  const lacks = (wanted: string, usual: string): void => {
    const fixes = cursor.kind === "end" || cursor.kind === "=" || cursor.token.text === "every";
    expected(cursor, `${wanted}, as in "${example}"`, ...(fixes ? [insertion(cursor.previous.to, usual)] : []));
  };
  const range = readRange(cursor);
  if (!range) lacks("the input's range", cursor.token.text === "every" ? " in [0, 1]" : " in [0, 1] every 1");
  const word = cursor.acceptWord("every");
  if (!word) lacks('"every" and the length of a step', " every 1");
  const every = word && { period: readTime(cursor), span: cursor.since(word.from) };
  const value = cursor.accept("=") && readValueOrList(cursor);
  return { kind: "input", keyword, name, range, every, value, span: cursor.since(keyword.from) };
}
