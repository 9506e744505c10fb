import { childrenOf, type Condition, type Expression, type Span } from "../../model/index.ts";
import { printExpression } from "../print/expression.ts";
import { checked, type Call } from "./calls.ts";
import type { Context } from "./context.ts";
import { drawsIn } from "./draws.ts";
import { toExpression, unknown } from "./expressions.ts";
import type { Term } from "../syntax.ts";
import { implicitName } from "./values.ts";

/** An implicit name spells out an expression of up to this many terms, and numbers a longer one. */
const mostSpelt = 40;

/** The text that names an expression, which no other expression has unless it means the same. */
function spelling(expression: Expression, { network }: Context): string {
  const pending: (Expression | Condition)[] = [expression];
  for (let count = 0, node = pending.pop(); node; node = pending.pop()) {
    const parts = ("call" in node && node.call?.args) || childrenOf(node);
    count += 1 + (node.kind === "name" ? node.name.length / mostSpelt : 0);
    if (count + parts.length > mostSpelt) return `expression ${network.implicit.size + 1}`;
    pending.push(...parts);
  }
  return printExpression(expression);
}

/** `delay(e, d)`. */
export function toDelay(call: Call, context: Context): Expression {
  const { network } = context;
  const args = network.reading(undefined, () => checked(call, ["x", "time"], context));
  if (!args || network.report.full) return unknown;
  const [signal, lag] = args;
  network.demands.push({
    expression: lag,
    branch: context.branch,
    subject: "The time of a delay",
    fault: (value) =>
      value > 0 && value < Infinity ? undefined : "must be above 0. For no delay, read the value itself",
  });
  const name = `delay(${spelling(signal, context)}, ${spelling(lag, context)})`;
  return implicitName(name, { kind: "delay", signal, lag }, call.span, network);
}

/** The duration in `after`, as it is written and as the guard reads it: one that can change is kept from entry. */
export function toDuration(term: Term, span: Span, context: Context): { after: Expression; read: Expression } {
  const { network } = context;
  const after = network.reading({ kind: "after", calls: "" }, () => toExpression(term, context));
  if (network.report.full) return { after, read: after };
  if (!drawsIn(after) && network.constants.isConstant(after)) {
    const fault = (value: number): string | undefined => (value >= 0 ? undefined : "must be a time from 0 up");
    network.demands.push({ expression: after, subject: 'The time in "after"', fault });
    return { after, read: after };
  }
  const plain = `${spelling(after, context)} on entry`;
  const name = network.implicit.has(plain) ? `${plain} ${network.durations++ + 2}` : plain;
  return { after, read: implicitName(name, { kind: "duration", value: after }, span, network) };
}
