import { limits } from "../../model/index.ts";
import type { Point, PointList, Term } from "../syntax.ts";
import type { Cursor } from "./cursor.ts";
import { expected, explainDecimalComma, insertion, readList } from "./mistakes.ts";
import { acceptSign } from "./parts.ts";
import { readSum, readTerm } from "./terms.ts";

/** Reads a value, or `[1, 2, 3]`, whose items may be lists. */
export function readValueOrList(cursor: Cursor, count = { values: 0 }): Term {
  if (cursor.failed || cursor.token.kind !== "[") return readTerm(cursor);
  const { from } = cursor.advance();
  const outer = cursor.inList;
  cursor.inList = true;
  cursor.enter();
  const items = readList(cursor, () => {
    const item = readValueOrList(cursor, count);
    if (item.kind !== "list" && ++count.values > limits.tablePoints) {
      const limit = limits.tablePoints.toLocaleString("en");
      cursor.refuse(
        item.span,
        `The list passes the limit of ${limit} values here. Keep fewer, or compute them in a "for".`,
      );
    } else if (cursor.kind === ":") {
      cursor.fail(cursor.token, 'A list holds values alone. Points make a table: "table f(x) = [0: 1, 2: 5]".');
    } else if (cursor.kind === ";") {
      cursor.fail(cursor.token, 'Each row has brackets of its own, as in "[[1, 2], [3, 4]]".');
    }
    return item;
  });
  cursor.leave();
  cursor.inList = outer;
  return { kind: "list", items, span: cursor.since(from) };
}

/** Reads `[0: 1, 2: 5]`, whose values may be such lists. */
export function readPoints(cursor: Cursor, example: string): PointList {
  let count = 0;
  function point(): Point {
    if (cursor.kind === "(" && cursor.peek(2).kind === ",") {
      cursor.fail(cursor.token, `Each point is a key, a colon and a value, as in "${example}".`);
    }
    const key = readSum(cursor);
    if (!acceptSign(cursor, ":", ["=", "->", "=>"], "A point is written as key: value.")) {
      // In `0: 1,5, 2: 3` the 5 was read as a key.
      if (/\d,$/.test(cursor.report.text.slice(key.span.from - 2, key.span.from)) && count > 0) {
        const span = { from: key.span.from - 1, to: key.span.from };
        const fix = { title: "Change to a point", edits: [{ ...span, insert: "." }] };
        cursor.fail(span, "Decimals are written with a point, and a comma ends a table's point.", fix);
      } else if (count > 0 || !explainDecimalComma(cursor)) {
        cursor.fail(key.span, `Each point is a key, a colon and a value, as in "${example}".`);
      }
    }
    const value = cursor.kind === "[" ? list() : readTerm(cursor);
    if (value.kind !== "points" && ++count > limits.tablePoints) {
      const limit = limits.tablePoints.toLocaleString("en");
      cursor.refuse(key.span, `The list passes the limit of ${limit} points here. Keep fewer, such as every tenth.`);
    }
    if (
      cursor.token.startsLine &&
      (cursor.kind === "number" || (cursor.kind === "name" && cursor.peek(1).kind === ":"))
    ) {
      cursor.fail(
        cursor.previous,
        "Points are separated by commas, also at the end of a line.",
        insertion(cursor.previous.to, ","),
      );
      cursor.skipBrackets();
    }
    return { key, value, span: cursor.since(key.span.from) };
  }
  function list(): PointList {
    const { from } = cursor.advance();
    cursor.enter();
    const points = readList(cursor, point);
    cursor.leave();
    return { kind: "points", points, span: cursor.since(from) };
  }
  if (!cursor.failed && cursor.token.kind === "[") return list();
  expected(cursor, `points in square brackets, as in "${example}"`);
  return { kind: "points", points: [], span: cursor.since(cursor.previous.to) };
}
