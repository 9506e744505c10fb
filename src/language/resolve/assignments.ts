import type { Assignment } from "../../model/index.ts";
import { shorten } from "../diagnostic.ts";
import type { Binding, ResetsPart, Statement } from "../syntax.ts";
import type { Context } from "./context.ts";
import { toExpression } from "./expressions.ts";
import type { Unrolled } from "./unroll.ts";
import { variableOf } from "./values.ts";

type Equation = Binding & { readonly kind?: Statement["kind"] };

const describe = ({ kind }: Equation): string => (kind === "update" ? "an update" : `a ${kind ?? "reset"}`);

/** Flows and updates that hold together, or the resets of one jump: each variable may have one. */
export function toAssignments(equations: readonly Unrolled<Equation>[]): Assignment[] {
  const earlier = new Map<string, Equation>();
  return equations.map(({ statement, context }) => {
    const { name, value, span } = statement;
    const { report } = context;
    const variable = report.full ? "" : variableOf(name, describe(statement), context);
    const first = earlier.get(variable);
    if (!first) earlier.set(variable, statement);
    else if (variable && report.wants(span)) {
      const cause =
        first === statement
          ? `gets ${describe(first)} in more than one round of this "for". Use the counter as its index, or move it out of the loop.`
          : `already has ${describe(first)} on line ${report.lineOf(first.span)}. Keep one of the two.`;
      report.add(span, `"${shorten(variable)}" ${cause}`);
    }
    return { variable, value: toExpression(value, context), span };
  });
}

export function toResets(part: ResetsPart | undefined, context: Context): Assignment[] {
  if (!part) return [];
  const resets = part.resets.map((statement) => ({ statement, context }));
  return context.network.reading({ kind: "reset", calls: "" }, () => toAssignments(resets));
}
