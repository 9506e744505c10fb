import { shorten } from "../diagnostic.ts";
import type { DeclarationStatement, EquationStatement, Name } from "../syntax.ts";
import { insertStatement, replace } from "../text.ts";
import { spanOf, type Cursor } from "./cursor.ts";
import { normalName } from "./lexer.ts";
import { expected, explainDecimalComma, insertion } from "./mistakes.ts";
import { acceptSign, readName, readNewName, readPair } from "./parts.ts";
import { nameOf, readTerm } from "./terms.ts";

export function readDeclaration(cursor: Cursor, kind: DeclarationStatement["kind"]): DeclarationStatement {
  const keyword = spanOf(cursor.advance());
  const name = readNewName(cursor, "a name");
  if (!acceptSign(cursor, "=", [":=", "==", ":"], "A declaration gives its value with a plain sign.")) {
    const wanted = `"=" and ${kind === "var" ? "the initial value" : "a value"}`;
    expected(cursor, wanted, ...(cursor.kind === "end" ? [insertion(name.span.to, " = 0")] : []));
  }
  const value = readTerm(cursor);
  const word = cursor.acceptWord("in");
  const ends = word && readPair(cursor, "[]", "in [0, 1]");
  const range = ends && { low: ends[0], high: ends[1], span: cursor.since(word.from) };
  if (cursor.kind === "," && !explainDecimalComma(cursor) && cursor.peek(2).kind === "=") {
    const fix = { title: `Start another ${kind}`, edits: [replace(cursor.token, `; ${kind}`)] };
    cursor.fail(cursor.token, `Each name needs its own "${kind}", as in "${kind} a = 1; ${kind} b = 2".`, fix);
  }
  return { kind, keyword, name, value, range, span: cursor.since(keyword.from) };
}

/** Whether a flow starts here, in one of the spellings `x'`, `dx/dt`, `d(x)/dt` and `der(x)`. */
export function atFlow(cursor: Cursor): boolean {
  const [{ text }, { kind }] = [cursor.token, cursor.peek(1)];
  if (kind === "/") return text.length > 1 && text.startsWith("d") && cursor.peek(2).text === "dt";
  return kind === "'" || kind === "''" || (kind === "(" && (text === "der" || text === "d"));
}

/** `declareAt` is where a new variable of this scope could be declared. */
export function readFlow(cursor: Cursor, declareAt: number): EquationStatement {
  const { from } = cursor.token;
  const name = readDerivative(cursor, declareAt);
  if (!acceptSign(cursor, "=", [":=", "=="], "A flow is written with a plain sign.")) {
    expected(cursor, '"=" and the rate of change');
  }
  return { kind: "flow", name, value: readTerm(cursor), span: cursor.since(from) };
}

function readDerivative(cursor: Cursor, declareAt: number): Name {
  const first = cursor.advance();
  if (cursor.accept("/")) {
    cursor.advance();
    return { text: normalName(first.text.slice(1)), span: { from: first.from + 1, to: first.to } };
  }
  if (cursor.accept("(")) {
    const name = readName(cursor, "a variable");
    if (!cursor.accept(")")) expected(cursor, '")"');
    if (first.text === "d" && !(cursor.accept("/") && cursor.acceptWord("dt"))) expected(cursor, '"/dt"');
    return name;
  }
  if (cursor.advance().kind === "''" || cursor.accept("'")) explainSecondOrder(cursor, nameOf(first), declareAt);
  return nameOf(first);
}

function explainSecondOrder({ report, previous }: Cursor, { text, span }: Name, declareAt: number): void {
  const whole = { from: span.from, to: previous.to };
  if (!report.wants(whole)) return;
  let rate = `${text.replaceAll(".", "_")}_dot`;
  while (report.text.includes(rate) && rate.length < text.length + 20) rate += "_";
  const edits = [
    insertStatement(report.text, declareAt, `var ${rate} = 0`),
    insertStatement(report.text, span.from, `${text}' = ${rate}`),
    replace(whole, `${rate}'`),
  ];
  const [x, v] = [shorten(text), shorten(rate)];
  const message = `A flow gives a first derivative, not a second. Add a variable for the rate: "var ${v} = 0", "${x}' = ${v}" and "${v}' = ...".`;
  report.add(whole, message, { title: `Add the variable ${v}`, edits });
}

export function readUpdate(cursor: Cursor): EquationStatement {
  const name = nameOf(cursor.advance());
  cursor.advance();
  return { kind: "update", name, value: readTerm(cursor), span: cursor.since(name.span.from) };
}
