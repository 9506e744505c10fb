import type { Subject, VectorState } from "../../../engine/trace/index.ts";
import type { Syntax } from "../../../language/index.ts";
import type { Model, Placed } from "../../../model/index.ts";
import { grouped, type Member } from "./members.ts";

/** A number of the current visit, shown at the end of a line. */
export interface Reading {
  /** The location whose visit it belongs to; absent for a rule that acts in all. */
  readonly location: number | undefined;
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
  /** The rule that the line is part of: an index into the model's `rules`. */
  readonly rule?: number;
}

/** What is written on one automaton, before anything is measured. Indices are the automaton's. */
export interface Chart {
  readonly locations: readonly (readonly Line[])[];
  readonly edges: readonly (readonly Line[])[];
  readonly start: readonly Line[];
  /** The rules that act in every location. With no location of its own, an automaton has them in its one box. */
  readonly rules: readonly Line[];
  /** The edges whose label is written on another arrow of the same statement. */
  readonly unlabelled?: ReadonlySet<number>;
}

/** What a chart is written from. */
export interface Charted {
  readonly model: Model;
  readonly syntax: Syntax;
  readonly member: Member;
  /** No name or formula is shortened. */
  readonly whole: boolean;
}

/** The lines of the first items, and a note of how many more there are. The editing card has them all. */
export function firstOf<Item>(items: readonly Item[], most: number, linesOf: (item: Item) => Line | Line[]): Line[] {
  if (items.length <= most) return items.flatMap((item) => linesOf(item));
  const shown = items.slice(0, most - 1).flatMap((item) => linesOf(item));
  return [...shown, { tex: `\\text{and ${items.length - most + 1} more}`, aside: true }];
}

/** Marks the arrows that share one label, as a footnote does. */
export const sharedMark: Line = { tex: "\\ast", aside: true };

/** Of what one statement makes, up to this many are written out. */
export const mostRepeats = 3;

/** Like `firstOf`, with a long run that one statement makes as its first item, dots and its last. */
export function firstRunsOf<Item>(
  items: readonly Item[],
  most: number,
  placeOf: (item: Item) => Placed,
  linesOf: (item: Item) => Line | Line[],
): Line[] {
  const runs = [...grouped(items, (item) => placeOf(item).span?.from ?? item).values()].flatMap((run) =>
    run.length > mostRepeats ? [run] : run.map((item) => [item]),
  );
  return firstOf(runs, most, (run) => {
    const dots: Line = {
      tex: `\\cdots\\;\\text{${(run.length - 2).toLocaleString("en")} more}\\;\\cdots`,
      aside: true,
    };
    return run.length > 1 ? [linesOf(run[0]), dots, linesOf(run.at(-1)!)].flat() : linesOf(run[0]);
  });
}
