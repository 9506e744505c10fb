import { printExpression } from "../../../language/index.ts";
import { explicit, hostOf, whenOf, type Edge, type Expression, type Model, type Rule } from "../../../model/index.ts";
import { guardText, longestFormula, shortened, typeset } from "./labels.ts";

/** The rule that one of a trace's automata stands for, if it is not one of the model's own. */
export function ruleOf(model: Model, automaton: number): Rule | undefined {
  return model.rules?.[explicit(model).automata[automaton].rule ?? -1];
}

/** The model's own automaton that one of a trace's is, or stands in. For a rule that stands in none, it is the first. */
export function ownerOf(model: Model, automaton: number): number {
  const rule = ruleOf(model, automaton);
  return rule ? Math.max(0, hostOf(model, rule)) : automaton;
}

/** In a network, "Pump: " for what belongs to that automaton. */
export function ownerText(model: Model, automaton: number): string {
  const rule = ruleOf(model, automaton);
  const isOwned = model.automata.length > 1 && (!rule || rule.automaton !== undefined);
  return isOwned ? `${model.automata[ownerOf(model, automaton)].name}: ` : "";
}

function formulaText(expression: Expression): string {
  return typeset(shortened(printExpression(expression), longestFormula));
}

/** When a rule fires: "on h ≤ 0", "every 12 from 8" or "at 2.5". */
export function triggerText(rule: Rule): string {
  if (rule.kind === "on") return `on ${guardText(rule.condition)}`;
  if (rule.kind === "at") return `at ${formulaText(rule.start)}`;
  return `every ${formulaText(rule.period)}${rule.start ? ` from ${formulaText(rule.start)}` : ""}`;
}

/** The name of the location that a rule stands in, if any. */
export function locationOfRule({ automata }: Model, { automaton, location }: Rule): string | undefined {
  return automaton === undefined || location === undefined ? undefined : automata[automaton].locations[location].name;
}

/** "do v := −0.8·v". */
export function resetsText({ resets }: Rule): string {
  const each = resets.map(({ variable, value }) => `${variable} := ${formulaText(value)}`);
  return each.length > 0 ? shortened(`do ${each.join(", ")}`, longestFormula) : "";
}

/** When an edge is taken: "x ≥ 1", "after 5", "after 5 when x ≥ 1" or "at once". */
export function timingText(edge: Edge): string {
  const when = whenOf(edge);
  if (!edge.after) return when ? guardText(when) : "at once";
  return `after ${formulaText(edge.after)}${when ? ` when ${guardText(when)}` : ""}`;
}

/** "Off → On" for an edge of one of a trace's automata, and for a rule, when it fires. */
export function edgeText(model: Model, automaton: number, edge: number): string {
  const rule = ruleOf(model, automaton);
  if (rule) return triggerText(rule);
  const { locations, edges } = model.automata[automaton];
  return `${locations[edges[edge].from].name} → ${locations[edges[edge].to].name}`;
}
