import { printCondition } from "../../language/index.ts";
import { walk, type Condition } from "../../model/index.ts";
import type { TransitionElement } from "./document.ts";
import { readCondition, type Formula } from "./formula.ts";
import { printFormula } from "./print.ts";
import { Unreadable } from "./report.ts";

// SpaceEx has no `rises to` and no `zeno`. An export writes the nearest guard that it does have,
// and keeps the exact one in the transition's note.

const marker = "Phasor Studio's exact guard: ";

/** The note that a guard needs, if it needs one. */
export function exactGuardNote(guard: Condition): string | undefined {
  let needed = false;
  walk(guard, ({ kind }) => (needed ||= kind === "crossing" || kind === "zeno"));
  return needed ? marker + printCondition(guard) : undefined;
}

export function isExactGuardNote(note: string): boolean {
  return note.startsWith(marker);
}

/** A transition's guard: the exact one from its note, unless the guard has been edited since. */
export function exactGuardOf({ note, guards, offset }: TransitionElement): readonly Formula[] {
  if (!isExactGuardNote(note) || guards.length !== 1) return guards;
  const exact = { text: note.slice(marker.length), offsetOf: () => offset };
  try {
    return printFormula(readCondition(exact)) === printFormula(readCondition(guards[0])) ? [exact] : guards;
  } catch (fault) {
    if (fault instanceof Unreadable) return guards;
    throw fault;
  }
}
