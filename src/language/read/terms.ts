import { rewrite, shorten, type Fix } from "../diagnostic.ts";
import { styleNamed } from "../shapes.ts";
import type { Aggregate, Name, Operator, Term } from "../syntax.ts";
import { insertAt } from "../text.ts";
import { readCounter } from "./counters.ts";
import { spanOf, type Cursor } from "./cursor.ts";
import { laterStatementWords, statementWords, type Token } from "./lexer.ts";
import { close, describe, expected, insertion, readList } from "./mistakes.ts";
import { pastName, takeName } from "./names.ts";
import { explainUnit } from "./times.ts";

const level = { or: 1, and: 2, not: 3, comparison: 4, sum: 5, product: 6, sign: 7, power: 8 } as const;

const levels = new Map<string, number>([
  ["or", level.or],
  ["and", level.and],
  ...["<", "<=", ">", ">=", "==", "!=", "="].map((relation) => [relation, level.comparison] as const),
  ["+", level.sum],
  ["-", level.sum],
  ["*", level.product],
  ["/", level.product],
  ["^", level.power],
]);

const directions = new Set(["rises", "falls", "crosses"]);
/** Words that may follow an expression, and so are no factor with its `*` left out. */
const followers = new Set(
  "in at after from rises falls crosses to until method angle tolerance max_step seed ties edges invariant".split(" "),
);
const operandStarts = new Set("name number ( + - not if true false".split(" "));

export const aggregates: ReadonlySet<string> = new Set<Aggregate>(["sum", "min", "max", "any", "all"]);

export function nameOf(token: Token): Name {
  return { text: token.text, span: spanOf(token) };
}

/** Reads an expression or a condition whose operators bind at least as tightly as `least`. */
export function readTerm(cursor: Cursor, least: number = level.or): Term {
  let term = readOperand(cursor);
  for (let found = levelAt(cursor); found >= least; found = levelAt(cursor)) {
    const operands = [term];
    const operators: Operator[] = [];
    do {
      operators.push(readOperator(cursor));
      operands.push(found === level.power ? readNested(cursor, level.sign) : readTerm(cursor, found + 1));
    } while (levelAt(cursor) === found);
    term = { kind: "infix", operands, operators, span: cursor.since(term.span.from) };
  }
  return term;
}

/** Reads up to the first `and` or `or`, which no number can hold outside brackets. */
export function readNumeric(cursor: Cursor): Term {
  return readTerm(cursor, level.comparison);
}

/** Reads up to the first comparison or `=`. */
export function readSum(cursor: Cursor): Term {
  return readTerm(cursor, level.sum);
}

export function readNested(cursor: Cursor, least: number = level.or): Term {
  cursor.enter();
  const term = readTerm(cursor, least);
  cursor.leave();
  return term;
}

function levelAt(cursor: Cursor): number {
  const { kind } = cursor;
  if (kind === "name") return directions.has(cursor.token.text) ? level.comparison : 0;
  return levels.get(kind) ?? 0;
}

function readOperator(cursor: Cursor): Operator {
  const token = cursor.advance();
  if (token.kind === "=") {
    const span = spanOf(token);
    cursor.report.add(span, '"=" gives a value, and "==" compares. Did you mean "=="?', rewrite(span, "=="));
    return "==";
  }
  if (token.kind !== "name") return token.kind as Operator;
  if (token.text !== "crosses" && !cursor.acceptWord("to")) {
    expected(cursor, `"to", as in "x ${token.text} to 1"`, insertion(token.to, " to"));
  }
  return token.text as Operator;
}

/** Whether the token starts a line that reads as a statement, and so is not the rest of an unfinished one. */
export function atNextStatement(cursor: Cursor): boolean {
  const { token } = cursor;
  if (!token.startsLine || token.kind !== "name" || cursor.atStart) return false;
  const past = pastName(cursor);
  const next = cursor.peek(past);
  if (next.startsLine) return false;
  if (next.kind === "'") return cursor.peek(past + 1).kind === "=";
  if (next.kind === "->" || next.kind === "=") return true;
  if (past > 1) return false;
  if (next.kind === "{") return token.text === "scene";
  const named = next.kind === "string" || (next.kind === "name" && !followers.has(next.text));
  if (!laterStatementWords.has(token.text)) return named && statementWords.has(token.text);
  return !cursor.inScene && (named || next.kind === "number");
}

/** Whether `in On` starts here. In `in in On`, `in in [0, 1]` and `in rises to 1`, the first is a value of that name. */
export function atVisit(cursor: Cursor): boolean {
  const isName = ({ kind, startsLine }: Token): boolean => kind === "name" && !startsLine;
  if (cursor.token.text !== "in" || !isName(cursor.peek(1))) return false;
  const [{ text }, third] = [cursor.peek(1), cursor.peek(2)];
  if (cursor.inScene) return text !== "in" || !isName(third);
  if (text === "in") return third.kind !== "[";
  if (text === "rises" || text === "falls") return third.text !== "to";
  if (text === "crosses") return !operandStarts.has(third.kind);
  return (text !== "after" && text !== "from") || third.startsLine || !operandStarts.has(third.kind);
}

function readOperand(cursor: Cursor): Term {
  const { token } = cursor;
  const { from } = token;
  switch (cursor.failed || atNextStatement(cursor) ? "end" : token.kind) {
    case "+":
    case "-":
    case "not": {
      const operator = cursor.advance().kind as "+" | "-" | "not";
      const operand = readNested(cursor, operator === "not" ? level.not : level.sign);
      return { kind: "prefix", operator, operand, span: cursor.since(from) };
    }
    case "if":
      return readIf(cursor);
    case "true":
    case "false":
      return { kind: "boolean", value: token.kind === "true", span: spanOf(cursor.advance()) };
    case "number":
      return checkFollower(cursor, readNumber(cursor));
    case "name":
      if (!atVisit(cursor)) return checkFollower(cursor, readNameOrCall(cursor));
      cursor.advance();
      return { kind: "in", location: takeName(cursor), span: cursor.since(from) };
    case "(": {
      cursor.advance();
      cursor.brackets++;
      const inner = readNested(cursor);
      close(cursor, token, ")");
      return checkFollower(cursor, { kind: "brackets", inner, span: cursor.since(from) });
    }
    default:
      expected(cursor, "a value");
      return { kind: "missing", span: cursor.since(cursor.previous.to) };
  }
}

function readNumber(cursor: Cursor): Term {
  const token = cursor.advance();
  let value = Number(token.text);
  if (Number.isNaN(value)) value = Number(token.text.replace(/[−–]/, "-"));
  if (value === Infinity) cursor.fail(token, `${shorten(token.text)} is too large: numbers go up to about 1.8e308.`);
  return { kind: "number", value, span: spanOf(token) };
}

function readNameOrCall(cursor: Cursor): Term {
  const name = takeName(cursor);
  const { text, span, path } = name;
  if (cursor.kind === "'" && !cursor.token.startsLine) {
    cursor.advance();
    return { kind: "rate", name, span: cursor.since(span.from) };
  }
  if (!cursor.accept("(")) return path ? { kind: "name", text, span, path } : { kind: "name", text, span };
  const counts = aggregates.has(text) && !path && cursor.kind === "name" && atCounter(cursor);
  if (counts) return readAggregate(cursor, { text: text as Aggregate, span });
  const args = readList(cursor, () => readNested(cursor));
  return { kind: "call", name, args, span: cursor.since(span.from) };
}

function atCounter(cursor: Cursor): boolean {
  const { kind, text } = cursor.peek(1);
  return kind === "=" || (kind === "name" && text === "in");
}

function readAggregate(cursor: Cursor, name: Name & { text: Aggregate }): Term {
  const opening = cursor.previous;
  const example = `${name.text}(i in 1..N, x[i]${name.text.startsWith("a") ? " > 0" : ""})`;
  cursor.brackets++;
  cursor.enter();
  const counter = readCounter(cursor, example);
  if (!cursor.accept(",")) expected(cursor, `a comma and what is repeated, as in "${example}"`);
  if (cursor.kind === "name" && cursor.token.text !== "in" && cursor.peek(1).text === "in") {
    const nested = `${name.text}(i in 1..N, ${name.text}(j in 1..N, ...))`;
    cursor.fail(cursor.token, `Each counter needs a "${name.text}" of its own, as in "${nested}".`);
  }
  const body = readTerm(cursor);
  cursor.leave();
  close(cursor, opening, ")");
  return { kind: "aggregate", name, counter, body, span: cursor.since(name.span.from) };
}

function readIf(cursor: Cursor): Term {
  const { from } = cursor.advance();
  const condition = readNested(cursor);
  if (!cursor.accept("then")) expected(cursor, '"then", as in "if c then a else b"');
  const whenTrue = readNested(cursor);
  if (!cursor.accept("else")) expected(cursor, '"else" and the other value', insertion(cursor.previous.to, " else 0"));
  // The last branch stops at a comparison, so that `if c then a else b > 0` compares the whole choice.
  const whenFalse = readNested(cursor, level.sum);
  return { kind: "if", condition, whenTrue, whenFalse, span: cursor.since(from) };
}

function startsAnother(cursor: Cursor): boolean {
  const past = pastName(cursor);
  const { kind } = cursor.peek(past);
  return kind === "'" ? cursor.peek(past + 1).kind === "=" : ["=", ":=", "->"].includes(kind);
}

/** The fix that puts a comma in each gap between the numbers from an offset on. */
function commasFrom({ report }: Cursor, start: number): Fix {
  const edits = [];
  const gap = /[ \t]+-?[\d.]+(?:[eE][-+]?\d+)?/y;
  gap.lastIndex = start;
  for (let at = start; gap.test(report.text); at = gap.lastIndex) edits.push(insertAt(at, ","));
  return { title: "Insert commas", edits: edits.length > 0 ? edits : [insertAt(start, ",")] };
}

/** Explains what cannot follow a value: a prime, or a second value with no operator between. */
function checkFollower(cursor: Cursor, term: Term): Term {
  const { kind, token, report } = cursor;
  if (token.startsLine) return term;
  if (kind === "'" || kind === "''") {
    const written = report.excerpt(term.kind === "rate" ? term.name.span : term.span);
    const message =
      term.kind === "name" || term.kind === "rate"
        ? `A second derivative cannot be read. Name the first, as in "let v = ${written}'", and read v'.`
        : `A prime follows a name. Write "let y = ${written}", and read y'.`;
    cursor.fail({ from: term.span.from, to: token.to }, message);
    return { kind: "missing", span: term.span };
  }
  if (kind !== "name" && kind !== "number" && kind !== "(") return term;
  if (cursor.inTime && term.kind === "number" && explainUnit(cursor, term)) return term;
  // The loop's reader tells of the braces that it lacks.
  if (cursor.inRange && kind === "name" && token.from > term.span.to) return term;
  if (kind === "name" && token.text === "for" && cursor.peek(2).text === "in") {
    cursor.fail(token, 'The counter comes first, as in "sum(i in 1..N, x[i])" or "for i in 1..N { ... }".');
    return term;
  }
  const touching = token.from === term.span.to;
  // The shape's reader tells of the comma that this style lacks.
  if (cursor.inScene && !touching && styleNamed(token.text)) return term;
  const factor = kind !== "name" || touching || !followers.has(token.text);
  if (!factor || (kind === "name" && !touching && /^(and|or|when|do|then|else)$/i.test(token.text))) return term;
  const span = { from: term.span.from, to: token.to };
  const [left, right] = [report.excerpt(term.span), kind === "(" ? "(...)" : report.excerpt(token)];
  if (term.kind === "number" && kind === "number" && !touching && cursor.inList) {
    report.add(spanOf(token), "The items of a list are separated by commas.", commasFrom(cursor, term.span.to));
    cursor.failed = true;
  } else if (term.kind === "number" && (kind === "number" || /^_\d/.test(token.text))) {
    cursor.fail(
      span,
      `"${report.excerpt(span)}" is not one number. Write its digits together, with one point at most.`,
    );
  } else if (!touching && kind === "name" && startsAnother(cursor)) {
    const mark = cursor.peek(1).kind === ":=" ? "," : ";";
    cursor.fail(token, `Expected "${mark}" before ${describe(cursor, token)}.`, insertion(term.span.to, mark));
  } else if (term.kind === "name" && /^(a?(sin|cos|tan)h?|exp|log|ln|sqrt|abs|sign)$/.test(term.text)) {
    const call = `${left}(${report.source(token)})`;
    cursor.fail(span, `A function's argument goes in brackets. Did you mean "${shorten(call)}"?`, rewrite(span, call));
    return { kind: "missing", span: term.span };
  } else {
    const fixes = [{ title: "Insert *", edits: [insertAt(term.span.to, touching ? " * " : " *")] }];
    let message = `A product needs its "*". Did you mean "${left} * ${right}"?`;
    if (term.kind === "number" && kind === "name" && !touching) {
      message += " If that is a unit, leave it out: numbers carry none.";
      fixes.push({ title: `Remove ${right}`, edits: [{ from: term.span.to, to: token.to, insert: "" }] });
    }
    cursor.fail(span, message, ...fixes);
  }
  return term;
}
