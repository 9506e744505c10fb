import {
  holds,
  namesIn,
  type BinaryOperator,
  type Condition,
  type Expression,
  type Relation,
} from "../../model/index.ts";
import { rewrite, shorten } from "../diagnostic.ts";
import type { Operator, Term } from "../syntax.ts";
import { toAggregate, toQuantifier } from "./aggregates.ts";
import { callsCondition, toCall, toConditionCall } from "./calls.ts";
import type { Branch, Context } from "./context.ts";
import { isPointwise } from "./unroll.ts";
import { countUse, rateNamed, valueOf, visitOf } from "./values.ts";
import { visitTerm } from "./visit.ts";

export { functionNamed } from "./functions.ts";

type Of<Kind extends Term["kind"]> = Extract<Term, { kind: Kind }>;

/** What a condition belongs to. Crossings mark an instant, so they need one of the first two, and `zeno` the first. */
export type Purpose = "guard" | "rule" | "test";

/** Stand for what could not be resolved; the text then has an error, and gives no model. */
export const unknown: Expression = { kind: "number", value: NaN };
export const never: Condition = { kind: "boolean", value: false };

const isArithmetic = (operator: Operator): operator is BinaryOperator => "+-*/^".includes(operator);

/** Whether a term is a condition by its form, or is a name or a call that stands for one. */
export function isCondition(term: Term, context: Context): boolean {
  switch (term.kind) {
    case "brackets":
      return isCondition(term.inner, context);
    case "prefix":
      return term.operator === "not";
    case "infix":
      return !isArithmetic(term.operators[0]);
    case "aggregate":
      return term.name.text === "any" || term.name.text === "all";
    case "name": {
      const local = context.local(term.text);
      return typeof local === "object" && local.condition !== undefined;
    }
    case "call":
      return callsCondition(term, context);
    default:
      return term.kind === "boolean" || term.kind === "in";
  }
}

/** Counts a term towards the limits, and enters it. Each call that gives true needs its `leave`. */
function enter(term: Term, { network }: Context): boolean {
  const terms = term.kind === "infix" ? term.operators.length : Number(term.kind !== "brackets");
  if (network.report.full || !network.budget.spend(terms, term.span)) return false;
  if (!nests(term)) return true;
  if (!network.reaches(1, term.span)) return false;
  network.depth++;
  return true;
}

function leave(term: Term, { network }: Context): void {
  if (nests(term)) network.depth--;
}

/** These are the levels that the reader counts too. */
function nests(term: Term): boolean {
  if (term.kind === "name") return term.path !== undefined;
  return term.kind !== "number" && term.kind !== "infix" && term.kind !== "boolean";
}

export function toExpression(term: Term, context: Context): Expression {
  if (!enter(term, context)) return unknown;
  const expression = expressionWithin(term, context);
  leave(term, context);
  return expression;
}

function expressionWithin(term: Term, context: Context): Expression {
  const { span } = term;
  switch (term.kind) {
    case "number":
      return { kind: "number", value: term.value, span };
    case "name":
      return valueOf(term, context);
    case "rate":
      return rateNamed(term.name, span, context);
    case "brackets":
      return toExpression(term.inner, context);
    case "if":
      return toChoice(term, context);
    case "missing":
      return unknown;
    case "list":
      context.report.add(span, "One value is needed here, but this is a list. Remove its brackets.");
      return unknown;
    default:
  }
  if (!isCondition(term, context)) {
    if (term.kind === "infix") return toArithmetic(term, context);
    if (term.kind === "call") return toCall(term, context);
    if (term.kind === "aggregate") return toAggregate(term, context);
    if (term.kind === "prefix") {
      const operand = toExpression(term.operand, context);
      return term.operator === "+" ? operand : { kind: "negate", operand, span };
    }
  }
  const { report } = context;
  const number = term.kind === "boolean" ? String(Number(term.value)) : `if ${report.source(span)} then 1 else 0`;
  // Bare, the last branch would take in what follows it.
  const meant =
    term.kind !== "boolean" && /^\s*[-+*/^]/.test(report.text.slice(span.to, span.to + 9)) ? `(${number})` : number;
  report.add(
    span,
    `A number is needed here, but this is a condition. Did you mean "${shorten(meant)}"?`,
    rewrite(span, meant),
  );
  return unknown;
}

function toArithmetic({ operands, operators, span: { from } }: Of<"infix">, context: Context): Expression {
  let left = toExpression(operands[0], context);
  for (let i = 1; i < operands.length; i++) {
    const operator = operators[i - 1] as BinaryOperator;
    const right = toExpression(operands[i], context);
    left = { kind: "binary", operator, left, right, span: { from, to: operands[i].span.to } };
  }
  return left;
}

function toChoice(term: Of<"if">, context: Context): Expression {
  const condition = toCondition(term.condition, context);
  const decided = decidedByCounter(term.condition, condition, context);
  if (decided !== undefined) return toExpression(decided ? term.whenTrue : term.whenFalse, once(context));
  const [yes, no] = [true, false].map((taken) => under(condition, taken, context));
  const [whenTrue, whenFalse] = [toExpression(term.whenTrue, yes), toExpression(term.whenFalse, no)];
  if (yes.branch!.dropped !== no.branch!.dropped) return yes.branch!.dropped ? whenFalse : whenTrue;
  return { kind: "if", condition, whenTrue, whenFalse, span: term.span };
}

function under(condition: Condition, taken: boolean, context: Context): Context {
  const inner = context.inner();
  inner.branch = { condition, taken, outer: context.branch } satisfies Branch;
  return inner;
}

/** For a term that other rounds of the loop may leave out. */
function once(context: Context): Context {
  const inner = context.inner();
  inner.copies = 1;
  return inner;
}

/**
 * The value of a condition such as `i < N`, which reads a counter and otherwise only what decides the model's size anyway.
 * One that reads another parameter is left to the run, so that a slider rebuilds nothing.
 */
function decidedByCounter(term: Term, condition: Condition, context: Context): boolean | undefined {
  if (!context.counted) return undefined;
  const { constants } = context.network;
  let counts = false;
  visitTerm(term, (part) => (counts ||= part.kind === "name" && typeof context.local(part.text) === "number"));
  if (!counts) return undefined;
  const fixed = isPointwise(condition) && namesIn(condition).every((name) => constants.isReliedOn(name));
  return fixed ? holds(condition, constants.lookup) : undefined;
}

export function toCondition(term: Term, context: Context, purpose: Purpose = "test"): Condition {
  const { span } = term;
  const { report } = context;
  if (isCondition(term, context) || term.kind === "brackets") {
    if (!enter(term, context)) return never;
    const condition = conditionWithin(term, context, purpose);
    leave(term, context);
    return condition;
  }
  if (term.kind === "name" && term.text === "zeno" && !term.path) {
    if (purpose !== "guard")
      report.add(span, '"zeno" is a guard only. Put it on an edge, as in "Fly -> Rest when zeno".');
    return { kind: "zeno", span };
  }
  if (toExpression(term, context) !== unknown && !report.breaksAt(span)) {
    const test = `${report.source(span)} > 0`;
    const message = `A condition is needed here, but this is a number. Compare it, as in "${shorten(test)}".`;
    report.add(span, message, rewrite(span, test));
  }
  return never;
}

function conditionWithin(term: Term, context: Context, purpose: Purpose): Condition {
  const { span } = term;
  switch (term.kind) {
    case "boolean":
      return { kind: "boolean", value: term.value, span };
    case "brackets":
      return toCondition(term.inner, context, purpose);
    case "prefix":
      return { kind: "not", operand: toCondition(term.operand, context, purpose), span };
    case "in":
      return visitOf(term.location, span, context);
    case "aggregate":
      return toQuantifier(term, context, purpose);
    case "call":
      return toConditionCall(term, context, purpose);
    case "infix": {
      const [kind] = term.operators;
      return kind === "and" || kind === "or"
        ? toJunction(kind, term, context, purpose)
        : toComparisons(term, context, purpose);
    }
    default: {
      const local = term.kind === "name" ? context.local(term.text) : undefined;
      return typeof local === "object" && countUse(local, span, context.network) ? local.condition! : never;
    }
  }
}

/** Each operand counts only where the one before has not settled the whole: `i > 1 and x[i - 1] > 0`. */
function toJunction(
  kind: "and" | "or",
  { operands: terms, span }: Of<"infix">,
  outer: Context,
  purpose: Purpose,
): Condition {
  const settling = kind === "or";
  const operands: Condition[] = [];
  let context = outer;
  for (const term of terms) {
    const operand = toCondition(term, context, purpose);
    const decided = decidedByCounter(term, operand, context);
    if (decided === settling || (context !== outer && context.branch !== outer.branch && context.branch?.dropped)) {
      return { kind: "boolean", value: settling, span };
    }
    if (decided !== undefined) context = context.copies > 1 ? once(context) : context;
    else if (operands.push(operand) <= mostProvisos) context = under(operand, !settling, context);
  }
  if (operands.length === 0) return { kind: "boolean", value: !settling, span };
  return operands.length === 1 ? operands[0] : { kind, operands, span };
}

/** Of a long run of operands, only the first few can rule out the others, so that contexts stay shallow. */
const mostProvisos = 4;

function toComparisons({ operands, operators, span }: Of<"infix">, context: Context, purpose: Purpose): Condition {
  const { budget, report } = context.network;
  const sides = operands.map((operand, i) => {
    const before = budget.terms;
    const side = toExpression(operand, context);
    // The middle of `a < b < c` stands twice in the model.
    return i === 0 || i === operators.length || budget.spend(budget.terms - before, operand.span) ? side : unknown;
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
    if (purpose === "test") {
      const message = `"${operator}" marks an instant, so it can only guard an edge or follow "on". Compare with "<" or ">" here.`;
      report.add(pair.span, message);
    } else if (operators.length > 1) {
      report.add(span, `"${operator}" cannot be part of a chain of comparisons. Join the parts with "and".`);
    }
    return { kind: "crossing", direction: operator, ...pair };
  });
  return comparisons.length === 1 ? comparisons[0] : { kind: "and", operands: comparisons, span };
}
