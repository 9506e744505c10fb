import { rewrite, shorten } from "../diagnostic.ts";
import type { Name, Place, RangePart, Term } from "../syntax.ts";
import { spanOf, type Cursor } from "./cursor.ts";
import { close, expected, explainDecimalComma, explainReserved } from "./mistakes.ts";
import { takeName } from "./names.ts";
import { atNextStatement, readTerm } from "./terms.ts";

/** Reads a name. After an operator or a comma it may stand on the next line. */
export function readName(cursor: Cursor, wanted: string, mayWrap = false): Name {
  const wraps = mayWrap && !cursor.failed && cursor.token.kind === "name" && !atNextStatement(cursor);
  if (wraps || cursor.kind === "name") return takeName(cursor);
  if (!explainReserved(cursor)) expected(cursor, wanted);
  return { text: "", span: cursor.since(cursor.previous.to) };
}

/** Reads the name that a statement declares. */
export function readNewName(cursor: Cursor, wanted: string): Name {
  const name = readName(cursor, wanted);
  if (name.text.includes(".")) {
    const plain = name.text.replaceAll(".", "_");
    cursor.report.add(name.span, `A declared name has no dot. Try "${shorten(plain)}".`, rewrite(name.span, plain));
  }
  return name;
}

/** Reads the name of a parameter or a counter, which has no index. */
export function readPlainName(cursor: Cursor, wanted: string): Name {
  const { text, span, path } = readNewName(cursor, wanted);
  if (path) cursor.report.add(span, `This name cannot have an index. Try "${shorten(text)}".`, rewrite(span, text));
  return { text, span };
}

/** Reads `in [low, high]`, if it is there. */
export function readRange(cursor: Cursor): RangePart | undefined {
  const word = cursor.acceptWord("in");
  if (!word) return undefined;
  const [low, high] = readPair(cursor, "[]", "in [0, 1]");
  return { low, high, span: cursor.since(word.from) };
}

/** Takes `sign`, or reports a look-alike in its place and takes that. */
export function acceptSign(cursor: Cursor, sign: string, lookAlikes: readonly string[], rule: string): boolean {
  if (cursor.accept(sign)) return true;
  if (cursor.kind === "end" || !lookAlikes.includes(cursor.token.text)) return false;
  const touching = cursor.previous.to === cursor.token.from;
  const span = spanOf(cursor.advance());
  const spaced = touching && /^[a-z]/.test(sign) ? ` ${sign}` : sign;
  cursor.report.add(span, `${rule} Did you mean "${sign}"?`, rewrite(span, spaced));
  return true;
}

/** Reads `(a, b)` or `[a, b]`. */
export function readPair(cursor: Cursor, [open, closing]: string, example: string): [Term, Term] {
  const opening = cursor.token;
  if (!cursor.accept(open)) expected(cursor, `"${open}", as in "${example}"`);
  cursor.brackets++;
  const first = readTerm(cursor);
  const comma = cursor.token;
  if (!cursor.accept(",")) expected(cursor, `a comma and a second number, as in "${example}"`);
  const second = readTerm(cursor);
  if (cursor.kind === "," && !explainDecimalComma(cursor)) {
    cursor.fail(comma, `Two numbers go here, as in "${example}". Decimals are written with a point.`);
  }
  close(cursor, opening, closing);
  return [first, second];
}

export function readPlace(cursor: Cursor): Place | undefined {
  const at = cursor.acceptWord("at");
  if (!at) return undefined;
  const [x, y] = readPair(cursor, "()", "at (320, 0)").map((term) => {
    const signed = term.kind === "prefix" && term.operator !== "not";
    const digits = signed ? term.operand : term;
    if (digits.kind === "number") return signed && term.operator === "-" ? 0 - digits.value : digits.value;
    cursor.fail(term.span, 'A place in the diagram is two plain numbers, as in "at (320, 0)".');
    return 0;
  });
  return { x, y, span: cursor.since(at.from) };
}
