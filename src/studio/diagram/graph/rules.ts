import type { Rule } from "../../../model/index.ts";
import { firstOf, firstRunsOf, type Charted, type Line } from "./chart.ts";
import type { Phrases } from "./phrases.ts";

/** The most rules in one box, and the most resets of one edge or rule. */
const most = { rules: 4, resets: 4 };

export function resetLines(phrases: Phrases, { resets }: Pick<Rule, "resets">): Line[] {
  return firstOf(resets, phrases.most(most.resets), (each) => phrases.assignment(each, ":="));
}

/** When a rule fires. */
export function triggerLines(phrases: Phrases, rule: Rule): Line[] {
  if (rule.kind === "on") {
    const [first, ...rest] = phrases.condition(rule.condition);
    return [{ tex: `\\text{on }${first.tex}` }, ...rest];
  }
  const start = rule.start && phrases.expression(rule.start);
  if (rule.kind === "at") return [{ tex: `\\text{at }${start}` }];
  return [{ tex: `\\text{every }${phrases.expression(rule.period)}${start ? `\\text{ from }${start}` : ""}` }];
}

/**
 * Writes an automaton's rules: those of each location, and those that act in all. `linesOf` is given each rule with its
 * index in the model.
 */
export function ruleLines(
  { model: { rules = [] }, member }: Charted,
  phrases: Phrases,
  linesOf: (rule: Rule, index: number) => Line[],
): { inLocation: (location: number) => Line[]; inAll: Line[] } {
  const isImplicit = member.automaton.locations[0].implicit === true;
  const standingIn = (location: number | undefined): Line[] =>
    firstRunsOf(
      member.rules.filter((i) => (isImplicit ? 0 : rules[i].location) === location),
      phrases.most(most.rules),
      (i) => rules[i],
      (i) => linesOf(rules[i], i).map((line) => ({ ...line, rule: i })),
    );
  return { inLocation: standingIn, inAll: standingIn(undefined) };
}
