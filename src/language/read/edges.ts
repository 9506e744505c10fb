import { rewrite } from "../diagnostic.ts";
import type { EdgeStatement, Name } from "../syntax.ts";
import { replace } from "../text.ts";
import { spanOf, type Cursor } from "./cursor.ts";
import { expected } from "./mistakes.ts";
import { pastName, takeName } from "./names.ts";
import { acceptSign, readName } from "./parts.ts";
import { readResets } from "./rules.ts";
import { readTerm } from "./terms.ts";
import { readTime } from "./times.ts";

type Draft = { -readonly [Key in keyof EdgeStatement]: EdgeStatement[Key] };

const arrows = ["->", "-->", "=>"];

/** Whether an edge starts here: `A ->`, `* ->` or `A,`. */
export function atEdge(cursor: Cursor): boolean {
  const { kind } = cursor.token;
  if (kind !== "name" && kind !== "*") return false;
  const next = cursor.peek(kind === "*" ? 1 : pastName(cursor));
  return !next.startsLine && (arrows.includes(next.kind) || (next.kind === "," && !cursor.inScene));
}

export function readEdge(cursor: Cursor): EdgeStatement {
  const [from, ...alsoFrom] = readSources(cursor);
  if (!acceptSign(cursor, "->", ["=>", "-->", "to"], "An edge is written with an arrow.")) {
    expected(cursor, '"->", as in "A, B -> C"');
  }
  const to = readName(cursor, "the location that the edge leads to", true);
  const edge: Draft = { kind: "edge", from, ...(alsoFrom.length > 0 && { alsoFrom }), to, span: to.span };
  if (cursor.kind === ",") cursor.fail(cursor.token, "An edge leads to one location. Write an edge for each target.");

  readAfter(cursor, edge);
  let start = cursor.token.from;
  if (acceptSign(cursor, "when", ["if", "on", "guard", ":", "When"], "A guard has its own keyword.")) {
    if (cursor.token.text === "after" && cursor.peek(1).kind === "number") {
      const fix = { title: "Remove when", edits: [replace({ from: start, to: cursor.token.from }, "")] };
      cursor.report.add(spanOf(cursor.previous), '"after" stands without "when", as in "A -> B after 5".', fix);
    } else edge.when = { guard: readTerm(cursor), span: cursor.since(start) };
  }
  if (!edge.after) readAfter(cursor, edge);
  start = cursor.token.from;
  if (cursor.accept("sync")) edge.sync = { label: readName(cursor, "a label", true), span: cursor.since(start) };
  const resets = readResets(cursor);
  if (resets) edge.do = resets;
  if (["when", "sync", "do"].includes(cursor.kind) || (cursor.kind === "name" && cursor.token.text === "after")) {
    const order = "A -> B after time when guard sync label do resets";
    cursor.fail(cursor.token, `An edge has each part once, in this order: "${order}".`);
  }
  edge.span = cursor.since(from.span.from);
  return edge;
}

function readSources(cursor: Cursor): Name[] {
  const sources = [cursor.token.kind === "*" ? { text: "*", span: spanOf(cursor.advance()) } : takeName(cursor)];
  while (cursor.accept(",")) {
    if (cursor.kind === "*" || sources[0].text === "*") {
      cursor.fail(cursor.previous, '"*" stands for every location but the target, so it stands alone: "* -> Fault".');
    }
    // The last source of a list that wraps is followed by the arrow, and yet starts no statement.
    const wraps = !cursor.failed && cursor.token.kind === "name";
    sources.push(wraps ? takeName(cursor) : readName(cursor, "another location"));
  }
  return sources;
}

function readAfter(cursor: Cursor, edge: Draft): void {
  const { token } = cursor;
  if (cursor.failed || token.kind !== "name" || token.text !== "after") return;
  // No statement starts with "after" and a value, so a line that does continues the edge.
  if (cursor.pastLineEnd && !(["name", "number", "("].includes(cursor.peek(1).kind) && !cursor.peek(1).startsLine))
    return;
  cursor.advance();
  const duration = readTime(cursor);
  edge.after = { duration, span: cursor.since(token.from) };
  if (cursor.kind === "and" && !edge.when) {
    const span = spanOf(cursor.advance());
    cursor.report.add(span, 'A condition beside "after" follows "when". Did you mean "when"?', rewrite(span, "when"));
    edge.when = { guard: readTerm(cursor), span: cursor.since(span.from) };
  }
}
