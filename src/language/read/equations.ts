import { limits, type Span } from "../../model/index.ts";
import { rewrite, shorten } from "../diagnostic.ts";
import { indicesOf } from "../resolve/visit.ts";
import type { DeclarationStatement, EquationStatement, FunctionStatement, Name } from "../syntax.ts";
import { insertStatement, replace } from "../text.ts";
import { spanOf, type Cursor } from "./cursor.ts";
import { normalName } from "./lexer.ts";
import { readValueOrList } from "./lists.ts";
import { expected, explainDecimalComma, insertion, readList } from "./mistakes.ts";
import { pastBrackets, pastName, takeName, withRoundIndices } from "./names.ts";
import { acceptSign, readName, readNewName, readPlainName, readRange } from "./parts.ts";
import { isRuleWord } from "./rules.ts";
import { readTerm } from "./terms.ts";

export function readDeclaration(
  cursor: Cursor,
  kind: DeclarationStatement["kind"],
): DeclarationStatement | FunctionStatement {
  const keyword = spanOf(cursor.advance());
  const written = readNewName(cursor, "a name");
  const takes = cursor.kind === "(" && cursor.peek(1).kind !== "number";
  if (kind === "let" && takes) return finishFunction(cursor, keyword, written);
  const name = withRoundIndices(cursor, written);
  if (!acceptSign(cursor, "=", [":=", "==", ":"], "A declaration gives its value with a plain sign.")) {
    const wanted = `"=" and ${kind === "var" ? "the initial value" : "a value"}`;
    const [size, second] = cursor.kind === "end" ? indicesOf(name) : [];
    // In a `for`, the index is its counter and the value alone is missing.
    if (size && !second && cursor.loops === 0) {
      const loop = `for i in 1..${cursor.report.source(size.span)} { ${kind} ${name.text}[i] = 0 }`;
      const span = cursor.since(keyword.from);
      cursor.fail(
        span,
        `A declaration names one value, and gives it. Did you mean "${shorten(loop)}"?`,
        rewrite(span, loop),
      );
    }
    expected(cursor, wanted, ...(cursor.kind === "end" ? [insertion(name.span.to, " = 0")] : []));
  }
  const value = readValueOrList(cursor);
  const range = readRange(cursor);
  if (cursor.kind === "," && !explainDecimalComma(cursor) && cursor.peek(2).kind === "=") {
    const fix = { title: `Start another ${kind}`, edits: [replace(cursor.token, `; ${kind}`)] };
    cursor.fail(cursor.token, `Each name needs its own "${kind}", as in "${kind} a = 1; ${kind} b = 2".`, fix);
  }
  return { kind, keyword, name, value, range, span: cursor.since(keyword.from) };
}

export function readFunction(cursor: Cursor): FunctionStatement {
  const keyword = spanOf(cursor.advance());
  return finishFunction(cursor, keyword, readNewName(cursor, "the function's name"));
}

function finishFunction(cursor: Cursor, keyword: Span, name: Name): FunctionStatement {
  const example = "function sat(x, m) = max(-m, min(m, x))";
  const parameters = readParameters(cursor, example, "()");
  if (!acceptSign(cursor, "=", [":=", "==", "=>", "->"], "A function gives its value with a plain sign.")) {
    expected(cursor, `"=" and one expression, as in "${example}"`);
  }
  return { kind: "function", keyword, name, parameters, value: readTerm(cursor), span: cursor.since(keyword.from) };
}

/** Reads `(x, m)`. If they are left out before `=`, `usual` is offered. */
export function readParameters(cursor: Cursor, example: string, usual: string): Name[] {
  if (cursor.accept("(")) {
    const names = readList(cursor, () => readPlainName(cursor, "a parameter's name"));
    // Each is one more level of the names that the body can read.
    const extra = names.at(limits.nesting);
    if (extra) cursor.refuse(extra.span, `The parameters pass the limit of ${limits.nesting} here. Use indexed names.`);
    return names;
  }
  const fixes = cursor.kind === "=" && cursor.peek(2).kind !== "(" ? [insertion(cursor.previous.to, usual)] : [];
  expected(cursor, `the arguments' names in brackets, as in "${example}"`, ...fixes);
  return [];
}

/** Whether a flow starts here, in one of the spellings `x'`, `dx/dt`, `d(x)/dt` and `der(x)`. */
export function atFlow(cursor: Cursor): boolean {
  const past = pastName(cursor);
  const [{ text }, { kind }] = [cursor.token, cursor.peek(past)];
  if (kind === "/") return text.length > 1 && text.startsWith("d") && cursor.peek(past + 1).text === "dt";
  if (kind !== "(") return kind === "'" || kind === "''";
  // `x(1)' = ...` is read as the flow that it was meant to be.
  return text === "der" || text === "d" || (cursor.peek(pastBrackets(cursor, past)).kind === "'" && !isRuleWord(text));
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
  const first = takeName(cursor);
  if (cursor.accept("/")) {
    cursor.advance();
    const { path } = first;
    return { ...withoutD(first), ...(path && { path: [withoutD(path[0]), ...path.slice(1)] }) };
  }
  if ((first.text === "der" || first.text === "d") && cursor.accept("(")) {
    const name = readName(cursor, "a variable");
    if (!cursor.accept(")")) expected(cursor, '")"');
    if (first.text === "d" && !(cursor.accept("/") && cursor.acceptWord("dt"))) expected(cursor, '"/dt"');
    return name;
  }
  const name = withRoundIndices(cursor, first);
  if (cursor.failed) return name;
  if (cursor.advance().kind === "''" || cursor.accept("'")) explainSecondOrder(cursor, name, declareAt);
  return name;
}

/** The `x` of `dx`. */
function withoutD<Named extends Name>(name: Named): Named {
  return { ...name, text: normalName(name.text.slice(1)), span: { from: name.span.from + 1, to: name.span.to } };
}

function explainSecondOrder({ report, previous }: Cursor, { text: word, span, path }: Name, declareAt: number): void {
  const whole = { from: span.from, to: previous.to };
  if (!report.wants(whole)) return;
  let rate = `${word.replaceAll(".", "_")}_dot`;
  while (report.text.includes(rate) && rate.length < word.length + 20) rate += "_";
  const text = path ? report.source(span) : word;
  const indices = indicesOf({ text, span, path }).map((index) => report.source(index.span));
  if (path) rate += `[${indices.join(", ")}]`;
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
  const name = takeName(cursor);
  cursor.accept("=");
  return { kind: "update", name, value: readTerm(cursor), span: cursor.since(name.span.from) };
}
