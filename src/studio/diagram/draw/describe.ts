import { printCondition, printExpression } from "../../../language/index.ts";
import type { Assignment, Automaton } from "../../../model/index.ts";

/** The words that a screen reader says for each item. */

function some(assignments: readonly Assignment[], sign: string): string[] {
  return assignments.slice(0, 4).map(({ variable, value }) => `${variable}${sign} ${printExpression(value)}`);
}

export function describeLocation({ locations, initial }: Automaton, index: number): string {
  const { name, flows, updates, invariants } = locations[index];
  const limits = invariants.slice(0, 4).map((each) => `invariant ${printCondition(each)}`);
  const parts = [
    `Location ${name}`,
    ...(index === initial ? ["initial"] : []),
    ...some(flows, "' ="),
    ...some(updates, " ="),
    ...limits,
  ];
  return parts.join(", ").slice(0, 300);
}

export function describeEdge({ locations, edges }: Automaton, index: number): string {
  const { from, to, guard, label, resets } = edges[index];
  const clauses = [guard && `when ${printCondition(guard)}`, label && `sync ${label}`, ...some(resets, " :=")];
  return [`Edge from ${locations[from].name} to ${locations[to].name}`, ...clauses.filter(Boolean)]
    .join(", ")
    .slice(0, 300);
}
