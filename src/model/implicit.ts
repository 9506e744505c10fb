import { number } from "./algebra.ts";
import type { Condition, Expression, Span } from "./expression.ts";
import type { Edge } from "./model.ts";

/** The name whose value is 1 while an automaton is in a location, and otherwise 0. No model can declare it. */
export function visitName(automaton: string, location: string): string {
  return `in ${automaton}.${location}`;
}

export function isVisitName(name: string): boolean {
  return name.startsWith("in ");
}

/** The condition `in automaton.location`. */
export function inLocation(automaton: string, location: string, span?: Span): Condition {
  const name = visitName(automaton, location);
  const left: Expression = { kind: "name", name, implicit: { kind: "visit", automaton, location }, span };
  return { kind: "compare", relation: ">", left, right: number(0), span };
}

/** The expression `name'`. */
export function rateOf(name: string, span?: Span): Expression {
  return { kind: "name", name: `${name}'`, implicit: { kind: "rate", of: name }, span };
}

/** The guard of `after duration when condition`. A duration that is not constant must be an implicit name. */
export function timedGuard(elapsed: Expression, duration: Expression, when?: Condition, span?: Span): Condition {
  const due: Condition = { kind: "compare", relation: ">=", left: elapsed, right: duration, span };
  return when ? { kind: "and", operands: [due, when], span: when.span } : due;
}

/** An edge's guard without its `after`. */
export function whenOf({ guard, after }: Edge): Condition | undefined {
  if (!after) return guard;
  return guard?.kind === "and" ? guard.operands[1] : undefined;
}
