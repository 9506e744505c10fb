import { rewrite, shorten } from "../diagnostic.ts";
import { styleNamed } from "../shapes.ts";
import type { Name, Operator, Term } from "../syntax.ts";
import { insertAt } from "../text.ts";
import { spanOf, type Cursor } from "./cursor.ts";
import { statementWords, type Token } from "./lexer.ts";
import { close, describe, expected, insertion, readList } from "./mistakes.ts";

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
  "in at rises falls crosses to until method angle tolerance max_step seed ties edges invariant".split(" "),
);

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

function readNested(cursor: Cursor, least: number = level.or): Term {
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
  const next = cursor.peek(1);
  if (next.startsLine) return false;
  if (next.kind === "'" || next.kind === "->" || next.kind === "=") return true;
  if (next.kind === "{") return token.text === "scene";
  const named = next.kind === "string" || (next.kind === "name" && next.text !== "in" && !directions.has(next.text));
  return named && statementWords.has(token.text);
}

/** Whether `in On` starts here. In `in in On`, the first is a value of that name. */
export function atVisit(cursor: Cursor): boolean {
  const isName = ({ kind, startsLine }: Token): boolean => kind === "name" && !startsLine;
  if (!cursor.inScene || cursor.token.text !== "in" || !isName(cursor.peek(1))) return false;
  return cursor.peek(1).text !== "in" || !isName(cursor.peek(2));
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
      return { kind: "in", location: nameOf(cursor.advance()), span: cursor.since(from) };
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
  const token = cursor.advance();
  if (!cursor.accept("(")) return { kind: "name", text: token.text, span: spanOf(token) };
  const args = readList(cursor, () => readNested(cursor));
  return { kind: "call", name: nameOf(token), args, span: cursor.since(token.from) };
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

/** Explains what cannot follow a value: a prime, or a second value with no operator between. */
function checkFollower(cursor: Cursor, term: Term): Term {
  const { kind, token, report } = cursor;
  if (token.startsLine) return term;
  if ((kind === "'" || kind === "''") && term.kind === "name") {
    const message = `A derivative cannot be read in an expression. Name the right side of ${shorten(term.text)}'s flow with "let", and use that name.`;
    cursor.fail({ from: term.span.from, to: token.to }, message);
    return { kind: "missing", span: term.span };
  }
  const touching = token.from === term.span.to;
  // The shape's reader tells of the comma that this style lacks.
  if (cursor.inScene && !touching && styleNamed(token.text)) return term;
  const factor = kind === "(" || kind === "number" || (kind === "name" && (touching || !followers.has(token.text)));
  if (!factor || (kind === "name" && !touching && /^(and|or|when|do|then|else)$/i.test(token.text))) return term;
  const span = { from: term.span.from, to: token.to };
  const [left, right] = [report.excerpt(term.span), kind === "(" ? "(...)" : report.excerpt(token)];
  if (term.kind === "number" && (kind === "number" || /^_\d/.test(token.text))) {
    cursor.fail(
      span,
      `"${report.excerpt(span)}" is not one number. Write its digits together, with one point at most.`,
    );
  } else if (!touching && kind === "name" && ["'", "=", ":=", "->"].includes(cursor.peek(1).kind)) {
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
