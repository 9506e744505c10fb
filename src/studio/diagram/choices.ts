import { stemOf } from "../../language/edits/index.ts";
import type { Model } from "../../model/index.ts";
import { choice, isStrings } from "../state/index.ts";
import { membersOf } from "./graph/members.ts";
import { shownInstances } from "./instances.ts";

/** "+" and the only automata that are open, or "-" and the only ones that are collapsed. */
export const folding = choice<string[] | null>("fold", null, isStrings);

/** The formulas are drawn even where the panel can then show only a part: of the diagram, and of its translation. */
export const allFormulas = { diagram: choice("formulas", false), translation: choice("formulas-fa", false) };

const mostOpenAtFirst = 4;

/** A small network starts open. A larger one shows one instance of each template, if those are few. */
function foldingOf(model: Model): string[] {
  const automata = membersOf(model).map(({ automaton }) => automaton);
  const chosen = folding.get();
  if (chosen || automata.length <= mostOpenAtFirst) return chosen ?? ["-"];
  const firsts = new Map(automata.toReversed().map(({ name, template }) => [template ?? name, name]));
  return ["+", ...(firsts.size <= mostOpenAtFirst ? firsts.values() : [])];
}

/** Says of each of a model's automata, by id, whether it is collapsed now. */
export function collapsedIn(model: Model): (name: string) => boolean {
  const [sign, ...names] = foldingOf(model);
  const listed = new Set(names);
  return (name) => listed.has(name) === (sign === "-");
}

/** Opens or collapses some automata of a graph, or all. */
export function fold(
  { model, detail }: { readonly model: Model; readonly detail: { readonly shows: string } },
  collapsed: boolean,
  names?: readonly string[],
): void {
  if (!names) return folding.set([collapsed ? "+" : "-"]);
  const [sign, ...listed] = detail.shows === "automata" ? ["+"] : foldingOf(model);
  const others = listed.filter((name) => !names.includes(name));
  folding.set([sign, ...others, ...(collapsed === (sign === "-") ? names : [])]);
}

/** Lets an automaton stay as it is shown under a new name. */
export function renameFold(old: string, name: string): void {
  const chosen = folding.get();
  const renamed = (each: string): string => (stemOf(each) === stemOf(old) ? each.replace(stemOf(old), name) : each);
  if (chosen) folding.set(chosen.map(renamed));
  shownInstances.set(shownInstances.get().map(renamed));
}
