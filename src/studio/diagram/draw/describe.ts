import { printCondition, printExpression } from "../../../language/index.ts";
import { whenOf, type Assignment, type Automaton, type Model, type Rule } from "../../../model/index.ts";
import type { Member } from "../graph/index.ts";

/** The words that a screen reader says for each item. */

const most = { parts: 4, letters: 300 };

function spoken(parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(", ").slice(0, most.letters);
}

function some(assignments: readonly Assignment[], sign: string): string[] {
  return assignments.slice(0, most.parts).map(({ variable, value }) => `${variable}${sign} ${printExpression(value)}`);
}

function trigger(rule: Rule): string {
  if (rule.kind === "on") return `on ${printCondition(rule.condition)}`;
  if (rule.kind === "at") return `at ${printExpression(rule.start)}`;
  return `every ${printExpression(rule.period)}${rule.start ? ` from ${printExpression(rule.start)}` : ""}`;
}

function rulesIn({ rules = [] }: Model, member: Member, location: number | undefined): string[] {
  return member.rules
    .filter((i) => rules[i].location === location)
    .slice(0, most.parts)
    .map((i) => `${trigger(rules[i])} do ${some(rules[i].resets, " :=").join(", ")}`);
}

export function describeLocation(model: Model, member: Member, index: number): string {
  const { locations, initial } = member.automaton;
  const { name, implicit, flows, updates, invariants } = locations[index];
  return spoken([
    `Location ${name}`,
    index === initial && "initial",
    ...some(flows, "' ="),
    ...some(updates, " ="),
    ...invariants.slice(0, most.parts).map((each) => `invariant ${printCondition(each)}`),
    ...rulesIn(model, member, implicit ? undefined : index),
  ]);
}

export function describeRules(model: Model, member: Member): string {
  return spoken(["Rules in every location", ...rulesIn(model, member, undefined)]);
}

export function describeEdge({ locations, edges }: Automaton, index: number): string {
  const { from, to, after, label, resets } = edges[index];
  const guard = whenOf(edges[index]);
  return spoken([
    `Edge from ${locations[from].name} to ${locations[to].name}`,
    after && `after ${printExpression(after)}`,
    guard && `when ${printCondition(guard)}`,
    label && `sync ${label}`,
    ...some(resets, " :="),
  ]);
}
