import type { Subject, VectorState } from "../../../engine/trace/index.ts";

/** A number of the current visit, shown at the end of a line. */
export interface Reading {
  /** The location whose visit it belongs to. */
  readonly location: number;
  readonly subject: Subject;
  readonly read: (vector: VectorState) => number | undefined;
}

/** One line of mathematics in a box or label. */
export interface Line {
  /** The start of the line, drawn in the colour of the variable that it is about. */
  readonly head?: { readonly tex: string; readonly variable: string };
  readonly tex: string;
  /** Drawn more quietly: an invariant, an inherited flow, a note. */
  readonly aside?: boolean;
  readonly reading?: Reading;
}

/** What is written on one automaton, before anything is measured. Indices are the automaton's. */
export interface Chart {
  readonly locations: readonly (readonly Line[])[];
  readonly edges: readonly (readonly Line[])[];
  readonly start: readonly Line[];
}

/** The lines of the first items, and a note of how many more there are. The editing card has them all. */
export function firstOf<Item>(items: readonly Item[], most: number, linesOf: (item: Item) => Line | Line[]): Line[] {
  if (items.length <= most) return items.flatMap((item) => linesOf(item));
  const shown = items.slice(0, most - 1).flatMap((item) => linesOf(item));
  return [...shown, { tex: `\\text{and ${items.length - most + 1} more}`, aside: true }];
}
