import type { Hover } from "../../language/services/index.ts";
import { useCursor, useRun } from "../state/index.ts";
import { formatNumber } from "../ui/index.ts";

/** A template may have thousands of instances. */
const mostShown = 6;

/** What the trace says of a name at the cursor's time, a line for each automaton that holds it. */
export function readingsOf({ kind, name, automata }: NonNullable<Hover["subject"]>): string[] {
  const { trace, stale } = useRun.getState();
  if (!trace || stale) return [];
  const time = Math.min(useCursor.getState().time, trace.end);
  const when = `at t = ${formatNumber(time, 7)}`;
  const locationOf = (automaton: string): string | undefined => {
    const index = trace.model.automata.findIndex((each) => each.name === automaton);
    const location = index < 0 ? undefined : trace.model.automata[index].locations[trace.visit(index, time).location];
    return location?.implicit ? undefined : location?.name;
  };

  const reading = (automaton: string): string | undefined => {
    const full = automaton ? `${automaton}.${name}` : name;
    if (kind === "built-in") return `t = ${formatNumber(time, 7)}`;
    if (kind === "automaton") return locationOf(name) && `${name} is in ${locationOf(name)} ${when}`;
    if (kind === "location")
      return `${full} is ${locationOf(automaton || "main") === name ? "" : "not "}active ${when}`;
    if (kind === "template" || kind === "label") return undefined;
    if (trace.names.includes(full)) return `${full} = ${formatNumber(trace.value(full, time), 7)} ${when}`;
    const isParameter = trace.model.parameters.some((parameter) => parameter.name === full);
    return isParameter ? `${full} = ${formatNumber(trace.lookup(full), 7)}` : undefined;
  };
  const lines = automata.slice(0, mostShown).flatMap((automaton) => reading(automaton) ?? []);
  return lines.length > 0 && automata.length > mostShown
    ? [...lines, `and ${automata.length - mostShown} more`]
    : lines;
}
