import type { Condition, Expression, Span } from "../../model/index.ts";
import type { Statement, Term } from "../syntax.ts";
import type { Context } from "./context.ts";
import { never, toCondition, toExpression, unknown, type Purpose } from "./expressions.ts";
import { endsOf, roundsOf, type Unrolled } from "./unroll.ts";
import { partsOf, termsOf } from "./visit.ts";

type Aggregate = Extract<Term, { kind: "aggregate" }>;

/** A longer `min` or `max` is one of groups, since whatever evaluates a call has its arguments on the stack. */
const mostArguments = 32;
/** Fewer rounds than this are soon done, and looking ahead at each level of a deep nest would double the work each time. */
const fewestForeseen = 50;

function roundsOfAggregate({ counter, body }: Aggregate, context: Context): Context[] | undefined {
  const rounds = roundsOf(counter, context, 1, context.network.weights.ofRepeated(body, context.frame.scope));
  return rounds && foresee(rounds, (round) => [certainIn(body, () => [body]), round]) ? rounds : undefined;
}

/** Whether there is room for the sums and their like in statements. */
export function foreseeStatements(all: readonly Unrolled[]): boolean {
  // These are read where they are used, if at all.
  const termsIn = (each: Statement): readonly Term[] =>
    ["function", "template", "instance", "table"].includes(each.kind) ? [] : termsOf(each);
  return foresee(all, ({ statement, context }) => [
    context.counted ? certainIn(statement, () => termsIn(statement)) : [],
    context,
  ]);
}

/** The ranges of aggregates say that there is no room for them far sooner than the work would. */
function foresee<Item>(items: readonly Item[], aggregatesIn: (item: Item) => [readonly Aggregate[], Context]): boolean {
  let [repetitions, terms] = [0, 0];
  for (const item of items.length < fewestForeseen ? [] : items) {
    const [aggregates, context] = aggregatesIn(item);
    const { budget, weights } = context.network;
    for (const { counter, body } of aggregates) {
      const [low, high] = endsOf(counter, context);
      const rounds = high >= low ? high - low + 1 : 0;
      repetitions += rounds;
      terms += rounds * weights.ofRepeated(body, context.frame.scope);
      if (!budget.foresee(repetitions, terms, counter.span)) return false;
    }
  }
  return true;
}

const certain = new WeakMap<Term | Statement, readonly Aggregate[]>();

/** The outermost aggregates that no condition can leave out. */
function certainIn(item: Term | Statement, terms: () => readonly Term[]): readonly Aggregate[] {
  const within = (term: Term): Aggregate[] => {
    if (term.kind === "aggregate") return [term];
    const chooses = term.kind === "if" || (term.kind === "infix" && ["and", "or"].includes(term.operators[0]));
    return (chooses ? partsOf(term).slice(0, 1) : partsOf(term)).flatMap(within);
  };
  let found = certain.get(item);
  if (!found) {
    certain.set(item, (found = terms().flatMap(within)));
  }
  return found;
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
