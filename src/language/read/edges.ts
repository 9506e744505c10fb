import { rewrite } from "../diagnostic.ts";
import type { Binding, EdgeStatement } from "../syntax.ts";
import { spanOf, type Cursor } from "./cursor.ts";
import { expected, explainDecimalComma } from "./mistakes.ts";
import { acceptSign, readName } from "./parts.ts";
import { nameOf, readNumeric, readTerm } from "./terms.ts";

export function readEdge(cursor: Cursor): EdgeStatement {
  const from = nameOf(cursor.advance());
  acceptSign(cursor, "->", ["=>", "-->", "to"], "An edge is written with an arrow.");
  const to = readName(cursor, "the location that the edge leads to", true);
  const edge: { -readonly [Key in keyof EdgeStatement]: EdgeStatement[Key] } = {
    kind: "edge",
    from,
    to,
    span: to.span,
  };

  let start = cursor.token.from;
  if (acceptSign(cursor, "when", ["if", "on", "guard", ":", "When"], "A guard has its own keyword.")) {
    edge.when = { guard: readTerm(cursor), span: cursor.since(start) };
  }
  start = cursor.token.from;
  if (cursor.accept("sync")) edge.sync = { label: readName(cursor, "a label", true), span: cursor.since(start) };
  start = cursor.token.from;
  if (acceptSign(cursor, "do", ["then"], "Resets have their own keyword.")) {
    const resets: Binding[] = [];
    do resets.push(readReset(cursor));
    while (
      !explainDecimalComma(cursor) &&
      acceptSign(cursor, ",", ["and", "&", "&&"], "Resets are separated by commas.")
    );
    edge.do = { resets, span: cursor.since(start) };
  }
  if (["when", "sync", "do"].includes(cursor.kind)) {
    cursor.fail(cursor.token, 'An edge has each part once, in this order: "A -> B when guard sync label do resets".');
  }
  edge.span = cursor.since(from.span.from);
  return edge;
}

function readReset(cursor: Cursor): Binding {
  const name = readName(cursor, 'a reset such as "x := 0"', true);
  if (cursor.kind === "'") {
    const span = spanOf(cursor.token);
    const message =
      "A reset gives a variable a value, not a rate. Drop the prime, or put the flow in the target location.";
    cursor.fail(span, message, { ...rewrite(span, ""), title: "Remove the prime" });
  }
  if (!acceptSign(cursor, ":=", ["=", "=="], "A reset has its own sign.")) expected(cursor, '":=" and the new value');
  return { name, value: readNumeric(cursor), span: cursor.since(name.span.from) };
}
