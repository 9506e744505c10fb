import { choice, isOneOf } from "../state/index.ts";
import { isContenders, type Contender } from "./contenders.ts";

/** The runs to compare; null for the usual four. */
export const chosenRuns = choice<readonly Contender[] | null>("runs", null, isContenders);

/** The `var` or `let` that is drawn and correlated; empty for one that a guard reads. */
export const comparedName = choice("compared", "");

export const chart = choice<"traces" | "accuracy">("chart", "traces", isOneOf("traces", "accuracy"));

/** The fault that the plot is zoomed to: an index into the runs, and one into that run's faults. */
export const shownFault = choice<readonly [run: number, fault: number] | null>(
  "lost",
  null,
  (value) => Array.isArray(value) && value.length === 2 && value.every(Number.isInteger),
);
