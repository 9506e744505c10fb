import type { Expression, Rule } from "../../model/index.ts";
import { rewrite, shorten } from "../diagnostic.ts";
import type { RuleStatement, Term } from "../syntax.ts";
import { toResets } from "./assignments.ts";
import type { Context } from "./context.ts";
import { toCondition, toExpression } from "./expressions.ts";

/** A rule, without the automaton and the location that it stands in. */
export function toRule(statement: RuleStatement, context: Context): Rule {
  const { rule: kind, trigger, from, keyword, span } = statement;
  const { report, demands } = context.network;
  const common = (): Pick<Rule, "resets" | "span"> => ({ resets: toResets(statement.do, context), span });
  if (kind === "on") return { kind, condition: toCondition(trigger, context, "rule"), ...common() };
  const start = (term: Term, subject: string, advice?: string, meant?: string): Expression => {
    const expression = toExpression(term, context);
    const fault = (value: number): string | undefined =>
      value >= 0 && value < Infinity ? undefined : "must be a finite time from 0 up";
    const fixes = meant ? [rewrite({ from: keyword.from, to: term.span.to }, meant)] : [];
    demands.push({ expression, subject, fault, advice, fixes });
    return expression;
  };
  if (kind === "at") {
    const meant = `on t >= ${report.source(trigger.span)}`;
    return {
      kind,
      start: start(trigger, 'The time in "at"', `For a time that changes, write "${shorten(meant)}".`, meant),
      ...common(),
    };
  }
  const period = toExpression(trigger, context);
  demands.push({
    expression: period,
    subject: 'The period of "every"',
    fault: (value) => (value > 0 && value < Infinity ? undefined : "must be a finite time above 0"),
    advice: 'For a period that changes, use an edge, as in "A -> A after period do ...".',
  });
  return { kind, period, ...(from && { start: start(from.start, 'The time in "from"') }), ...common() };
}
