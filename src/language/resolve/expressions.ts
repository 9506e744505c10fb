import {
  functionArity,
  type BinaryOperator,
  type Condition,
  type Expression,
  type FunctionName,
  type Relation,
} from "../../model/index.ts";
import { rewrite, shorten } from "../diagnostic.ts";
import { decimalComma } from "../read/mistakes.ts";
import { closest, offer } from "../spelling.ts";
import type { Operator, Term } from "../syntax.ts";
import { insertAt } from "../text.ts";
import { unknown, type Frame } from "./frame.ts";

type Call = Extract<Term, { kind: "call" }>;
type Infix = Extract<Term, { kind: "infix" }>;

const functions = new Map<string, FunctionName>([
  ...(Object.keys(functionArity) as FunctionName[]).map((name) => [name, name] as const),
  ["ln", "log"],
  ["arcsin", "asin"],
  ["arccos", "acos"],
  ["arctan", "atan"],
]);

/** The function that a name stands for, in any of its spellings. */
export function functionNamed(name: string): FunctionName | undefined {
  return functions.get(name);
}

const otherNames = new Map(
  Object.entries({ fabs: "abs", sgn: "sign", signum: "sign", fmod: "mod", rem: "mod", arctan2: "atan2", lg: "log10" }),
);

/** Functions of other languages, and how each is written here. */
const recipes = new Map(
  Object.entries({
    pow: 'Write a power as "a^b".',
    power: 'Write a power as "a^b".',
    round: 'Write "floor(x + 0.5)".',
    log2: 'Write "log(x) / log(2)".',
    hypot: 'Write "sqrt(a^2 + b^2)".',
    cot: 'Write "1 / tan(x)".',
    sec: 'Write "1 / cos(x)".',
    step: 'Write "if x >= 0 then 1 else 0".',
    heaviside: 'Write "if x >= 0 then 1 else 0".',
    der: 'A derivative cannot be read in an expression: name the right side of the flow with "let".',
  }),
);

const isArithmetic = (operator: Operator): operator is BinaryOperator => "+-*/^".includes(operator);
const never: Condition = { kind: "boolean", value: false };

export function toExpression(term: Term, frame: Frame): Expression {
  const { span } = term;
  switch (term.kind) {
    case "number":
      return { kind: "number", value: term.value, span };
    case "name":
      return frame.value(term);
    case "brackets":
      return toExpression(term.inner, frame);
    case "call":
      return toCall(term, frame);
    case "if": {
      const condition = toCondition(term.condition, frame);
      const [whenTrue, whenFalse] = [toExpression(term.whenTrue, frame), toExpression(term.whenFalse, frame)];
      return { kind: "if", condition, whenTrue, whenFalse, span };
    }
    case "missing":
      return unknown;
    case "prefix":
      if (term.operator === "+") return toExpression(term.operand, frame);
      if (term.operator === "-") return { kind: "negate", operand: toExpression(term.operand, frame), span };
      break;
    case "infix":
      if (isArithmetic(term.operators[0])) return toArithmetic(term, frame);
      break;
    case "boolean":
  }
  const { report } = frame;
  const number = term.kind === "boolean" ? String(Number(term.value)) : `if ${report.source(span)} then 1 else 0`;
  const message = `A number is needed here, but this is a condition. Did you mean "${shorten(number)}"?`;
  report.add(span, message, rewrite(span, number));
  return unknown;
}

function toArithmetic({ operands, operators, span: { from } }: Infix, frame: Frame): Expression {
  let left = toExpression(operands[0], frame);
  for (let i = 1; i < operands.length; i++) {
    const operator = operators[i - 1] as BinaryOperator;
    const right = toExpression(operands[i], frame);
    left = { kind: "binary", operator, left, right, span: { from, to: operands[i].span.to } };
  }
  return left;
}

function toCall(call: Call, frame: Frame): Expression {
  const args = call.args.map((arg) => toExpression(arg, frame));
  const name = functions.get(call.name.text);
  if (!name) {
    reportUnknownFunction(call, frame);
    return unknown;
  }
  const [least, most] = functionArity[name];
  if (args.length >= least && args.length <= most) return { kind: "call", name, args, span: call.span };
  reportArity(call, name, frame);
  return unknown;
}

function reportUnknownFunction({ name: { text, span }, args, span: whole }: Call, frame: Frame): void {
  const { report } = frame;
  if (!report.wants(span)) return;
  const name = shorten(text);
  if (frame.knows(text) || text === "t" || text === "pi") {
    const ofTime = args.length === 1 && args[0].kind === "name" && args[0].text === "t";
    const product = { title: "Insert *", edits: [insertAt(span.to, " * ")] };
    const advice = ofTime ? `Did you mean plain "${name}"?` : `Did you mean the product "${name} * (...)"?`;
    report.add(
      span,
      `"${name}" is a value, not a function. ${advice}`,
      ...(ofTime ? [rewrite(whole, text)] : []),
      product,
    );
    return;
  }
  const recipe = recipes.get(text);
  const meant = recipe ? undefined : (otherNames.get(text) ?? closest(text, functions.keys()));
  const { advice, fixes } = offer(span, meant, recipe ?? `The functions are ${Object.keys(functionArity).join(", ")}.`);
  const cause = meant === text.toLowerCase() ? ": names are case-sensitive" : "";
  report.add(span, `There is no function "${name}"${cause}. ${advice}`, ...fixes);
}

function reportArity({ args, span, name: written }: Call, name: FunctionName, { report }: Frame): void {
  const [least, most] = functionArity[name];
  if (report.text[span.to - 1] !== ")" || args.some((arg) => arg.kind === "missing")) return;
  const decimal = args.length > most && /(?<![\p{L}\d_.])\d+,\d+/u.exec(report.source(span));
  if (decimal) {
    const from = span.from + decimal.index;
    report.add({ from, to: from + decimal[0].length }, ...decimalComma(decimal[0], from + decimal[0].indexOf(",")));
    return;
  }
  const takes = least === 1 ? "one argument" : most === 2 ? "two arguments" : "two or more arguments";
  const pair = name === "atan" && args.length === 2;
  const example = `Write it as "${written.text}(${least === 1 ? "x" : "a, b"})".`;
  const { advice, fixes } = offer(written.span, pair ? "atan2" : undefined, example);
  report.add(span, `${written.text} takes ${takes}, not ${args.length}. ${advice}`, ...fixes);
}

/** Crossings and `zeno` are read only if the condition is a guard, or a part of one joined by `and`, `or` and `not`. */
export function toCondition(term: Term, frame: Frame, isGuard = false): Condition {
  const { span } = term;
  const { report } = frame;
  if (term.kind === "boolean") return { kind: "boolean", value: term.value, span };
  if (term.kind === "brackets") return toCondition(term.inner, frame, isGuard);
  if (term.kind === "prefix" && term.operator === "not") {
    return { kind: "not", operand: toCondition(term.operand, frame, isGuard), span };
  }
  if (term.kind === "name" && term.text === "zeno") {
    if (!isGuard) report.add(span, '"zeno" is a guard only. Put it on an edge, as in "Fly -> Rest when zeno".');
    return { kind: "zeno", span };
  }
  if (term.kind === "infix" && !isArithmetic(term.operators[0])) {
    const [kind] = term.operators;
    if (kind !== "and" && kind !== "or") return toComparisons(term, frame, isGuard);
    return { kind, operands: term.operands.map((operand) => toCondition(operand, frame, isGuard)), span };
  }
  if (toExpression(term, frame) !== unknown && !report.breaksAt(span)) {
    const test = `${report.source(span)} > 0`;
    report.add(
      span,
      `A condition is needed here, but this is a number. Compare it, as in "${shorten(test)}".`,
      rewrite(span, test),
    );
  }
  return never;
}

function toComparisons({ operands, operators, span }: Infix, frame: Frame, isGuard: boolean): Condition {
  const { network } = frame;
  const sides = operands.map((operand, i) => {
    if (i === 0 || i === operators.length) return toExpression(operand, frame);
    if (!network.admits(network.copies * (operand.span.to - operand.span.from), operand.span)) return unknown;
    network.copies *= 2;
    const middle = toExpression(operand, frame);
    network.copies /= 2;
    return middle;
  });
  const comparisons = operators.map((operator, i): Condition => {
    const pair = {
      left: sides[i],
      right: sides[i + 1],
      span: { from: operands[i].span.from, to: operands[i + 1].span.to },
    };
    if (operator !== "rises" && operator !== "falls" && operator !== "crosses") {
      return { kind: "compare", relation: operator as Relation, ...pair };
    }
    if (!isGuard) {
      const message = `"${operator}" marks an instant, so it can only guard an edge. Compare with "<" or ">" here.`;
      frame.report.add(pair.span, message);
    } else if (operators.length > 1) {
      frame.report.add(span, `"${operator}" cannot be part of a chain of comparisons. Join the parts with "and".`);
    }
    return { kind: "crossing", direction: operator, ...pair };
  });
  return comparisons.length === 1 ? comparisons[0] : { kind: "and", operands: comparisons, span };
}
