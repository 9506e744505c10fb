import type { Hover } from "../../language/services/index.ts";
import { useCursor, useRun } from "../state/index.ts";
import { formatNumber } from "../ui/index.ts";

/** A template may have thousands of instances, and an array as many elements. */
const mostShown = 6;

/** A word with no indices stands for all its elements. */
const stemOf = (word: string): string => word.split("[", 1)[0];

/** What the trace says of a name at the cursor's time, a line for each automaton that holds it and for each element. */
export function readingsOf({ kind, name, automata }: NonNullable<Hover["subject"]>): string[] {
  const { trace, stale } = useRun.getState();
  if (!trace || stale || kind === "template" || kind === "label") return [];
  const { model } = trace;
  const time = Math.min(useCursor.getState().time, trace.end);
  if (kind === "built-in" && name === "t") return [`t = ${formatNumber(time, 7)}`];
  const when = `at t = ${formatNumber(time, 7)}`;

  const wanted = new Set(kind === "automaton" ? [name] : automata.map((automaton) => automaton || "main"));
  const isHolder = (automaton: string): boolean => wanted.has(automaton) || wanted.has(stemOf(automaton));
  const isNamed = (word: string): boolean => word === name || stemOf(word) === name;

  function ofAutomata(): (() => string)[] {
    return model.automata.flatMap(({ name: automaton, locations }, index) => {
      if (!isHolder(automaton)) return [];
      const visit = trace!.visit(index, time);
      const active = locations[visit.location];
      const prefix = automaton === "main" ? "" : `${automaton}.`;
      if (kind === "built-in") return () => `${prefix}elapsed = ${formatNumber(time - visit.from, 7)} ${when}`;
      if (kind === "automaton") return active.implicit ? [] : () => `${automaton} is in ${active.name} ${when}`;
      const named = locations.filter((each) => isNamed(each.name));
      return named.map((each) => () => `${prefix}${each.name} is ${each === active ? "" : "not "}active ${when}`);
    });
  }

  function isWanted(full: string): boolean {
    const dot = full.indexOf(".");
    return isHolder(dot < 0 ? "main" : full.slice(0, dot)) && isNamed(full.slice(dot + 1));
  }

  function ofValues(): (() => string)[] {
    const constants = model.parameters.map((parameter) => parameter.name).filter(isWanted);
    return [
      ...trace!.names
        .filter(isWanted)
        .map((full) => () => `${full} = ${formatNumber(trace!.value(full, time), 7)} ${when}`),
      ...constants.map((full) => () => `${full} = ${formatNumber(trace!.lookup(full), 7)}`),
    ];
  }

  const readings = kind === "automaton" || kind === "location" || kind === "built-in" ? ofAutomata() : ofValues();
  const lines = readings.slice(0, mostShown).map((reading) => reading());
  return readings.length > mostShown ? [...lines, `and ${readings.length - mostShown} more`] : lines;
}
