import { walk, type Condition, type Distribution, type Expression } from "../../model/index.ts";
import { rewrite, shorten } from "../diagnostic.ts";
import { isDeclaration } from "./scopes.ts";
import { checked, type Call } from "./calls.ts";
import type { Context } from "./context.ts";
import { unknown } from "./expressions.ts";
import { withLoops } from "./visit.ts";

const usages = { uniform: ["low", "high"], normal: ["mean", "deviation"], exponential: ["mean"] } as const;

export function drawsIn(formula: Expression | Condition): boolean {
  let found = false;
  walk(formula, ({ kind }) => (found ||= kind === "draw"));
  return found;
}

/** `uniform(a, b)`, `normal(mean, sd)` or `exponential(mean)`. */
export function toDraw(distribution: Distribution, call: Call, context: Context): Expression {
  const { network, round } = context;
  const { place, streams, constants, report } = network;
  const args = checked(call, usages[distribution], context);
  if (!args || report.full) return unknown;
  if (!place) return reportMisplaced(call, context);
  if (place.kind !== "trial" && args.every((arg) => !drawsIn(arg) && constants.isConstant(arg))) {
    demandSense(distribution, args, call, context);
  }
  const stream = `${place.kind} ${place.calls}${streams.ordinalOf(call)}${round}`;
  return { kind: "draw", distribution, args, stream, span: call.span };
}

function demandSense(distribution: Distribution, args: readonly Expression[], { span }: Call, context: Context): void {
  const { demands, constants } = context.network;
  // A choice such as `if mean > 0` is there to keep the run from this draw.
  for (let { branch } = context; branch; branch = branch.outer) if (constants.isConstant(branch.condition)) return;
  const notNegative = (advice: string) => (value: number) => (value >= 0 && value < Infinity ? undefined : advice);
  if (distribution === "uniform") {
    const width: Expression = { kind: "binary", operator: "-", left: args[1], right: args[0], span };
    const fault = notNegative("must be finite and not negative. Put the lower end first");
    demands.push({ expression: width, subject: "The width of this range", fault });
  } else {
    const subject = distribution === "normal" ? "The standard deviation" : "The mean of an exponential draw";
    demands.push({ expression: args.at(-1)!, subject, fault: notNegative("must be finite and not negative") });
  }
}

function reportMisplaced({ span }: Call, context: Context): Expression {
  const { report, calls } = context.network;
  const [outermost] = calls;
  const place = outermost?.span ?? span;
  if (!report.wants(place)) return unknown;
  const draw = report.excerpt(span);
  const cause = outermost ? `"${shorten(outermost.member.key)}" draws at random, so it` : "A random draw";
  const holder = withLoops(context.frame.scope.statements).find(
    (each) => each.span.from <= place.from && place.to <= each.span.to,
  );
  const once = holder && isDeclaration(holder) && holder.kind === "param" && place.to <= holder.value.span.to;
  const advice = once
    ? 'For one draw in each run, declare it with "var". For noise, draw with "every".'
    : `For noise, keep a draw in a var: "every 0.1 do noise := ${draw}".`;
  const message = `${cause} can stand only in a var's initial value, a reset or "after". ${advice}`;
  report.add(place, message, ...(once ? [rewrite(holder.keyword, "var")] : []));
  return unknown;
}
