import type { Condition, Expression, Span } from "../../model/index.ts";
import type { Term } from "../syntax.ts";
import type { Context } from "./context.ts";
import { never, toCondition, toExpression, unknown, type Purpose } from "./expressions.ts";
import { roundsOf } from "./unroll.ts";

type Aggregate = Extract<Term, { kind: "aggregate" }>;

/** A longer `min` or `max` is one of groups, since whatever evaluates a call has its arguments on the stack. */
const mostArguments = 32;

function roundsOfAggregate({ counter, body }: Aggregate, context: Context): Context[] | undefined {
  return roundsOf(counter, context, 1, context.network.weights.ofRepeated(body, context.frame.scope));
}

/** `sum`, `min` or `max`. Of an empty range, each is the value that would leave any other unchanged. */
export function toAggregate(term: Aggregate, context: Context): Expression {
  const { name, body, span } = term;
  const items = roundsOfAggregate(term, context)?.map((round) => toExpression(body, round));
  if (!items || !context.network.budget.spend(items.length, span)) return unknown;
  if (name.text === "min" || name.text === "max") {
    if (items.length > 0) return extreme(name.text, items, span);
    const infinity: Expression = { kind: "number", value: Infinity, span };
    return name.text === "min" ? infinity : { kind: "negate", operand: infinity, span };
  }
  if (items.length === 0) return { kind: "number", value: 0, span };
  return items.reduce((left, right) => ({ kind: "binary", operator: "+", left, right, span }));
}

function extreme(name: "min" | "max", args: readonly Expression[], span: Span): Expression {
  if (args.length === 1) return args[0];
  if (args.length <= mostArguments) return { kind: "call", name, args, span };
  const groups = Array.from({ length: Math.ceil(args.length / mostArguments) }, (_, i) =>
    extreme(name, args.slice(i * mostArguments, (i + 1) * mostArguments), span),
  );
  return extreme(name, groups, span);
}

/** `any` or `all`. */
export function toQuantifier(term: Aggregate, context: Context, purpose: Purpose): Condition {
  const { name, body, span } = term;
  const all = roundsOfAggregate(term, context)?.map((round) => toCondition(body, round, purpose));
  if (!all) return never;
  const neutral = name.text === "all";
  const operands = all.filter((each) => each.kind !== "boolean" || each.value !== neutral);
  if (operands.length === 0) return { kind: "boolean", value: neutral, span };
  return operands.length === 1 ? operands[0] : { kind: neutral ? "and" : "or", operands, span };
}
