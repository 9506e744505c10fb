import { EditError, perform, type Gesture, type Outcome } from "../../../language/edits/index.ts";
import { modelFor } from "../../../language/index.ts";
import { ModelError, type Model } from "../../../model/index.ts";
import { applyEdits, useDocument } from "../../state/index.ts";
import { renameFold } from "../choices.ts";
import { distance, type Point } from "../layout/index.ts";
import type { Group, Graph } from "../graph/index.ts";
import { currentGraph, layOut, useDiagram } from "../store.ts";

/** These change only what is written in a box or label, and an automatic layout may follow that. */
const mayReflow = new Set<Gesture["kind"]>([
  "setEquations",
  "setInvariant",
  "setClauses",
  "setValue",
  "setForAll",
  "declare",
  "setRules",
  "rewrite",
  "addDeclarations",
]);

export function canEdit(): boolean {
  return useDiagram.getState().graph !== undefined && !useDocument.getState().broken;
}

/** A changed text's model at the size that the sliders give the one on show, if it can have that size. */
export function withSliders(model: Model): Model {
  try {
    return modelFor(model, { set: useDocument.getState().sliders });
  } catch (fault) {
    if (fault instanceof ModelError) return model;
    throw fault;
  }
}

export function spotsOf({ automaton, interior }: Group, chosen: (index: number) => boolean): Map<string, Point> {
  const boxes = interior?.plan.boxes ?? [];
  const spots = boxes.flatMap(({ x, y }, i) => (chosen(i) ? [[automaton.locations[i].name, { x, y }] as const] : []));
  return new Map(automaton.locations[0].implicit ? [] : spots);
}

/** Gestures that write down the places of the locations that have none, in each automaton where one would move. */
function pins(before: Graph, after: Graph, gestures: readonly Gesture[]): Gesture[] {
  const touched = new Set(
    gestures.flatMap((each) => ("automaton" in each && !mayReflow.has(each.kind) ? each.automaton : [])),
  );
  const renamed = new Map(gestures.flatMap((each) => (each.kind === "rename" ? [[each.location, each.name]] : [])));
  return before.groups.flatMap((group): Gesture[] => {
    const { name, locations } = group.automaton;
    const later = touched.has(name) && after.groups.find(({ automaton }) => automaton.name === name);
    if (!later) return [];
    const spots = spotsOf(group, (i) => !locations[i].position);
    const now = spotsOf(later, (i) => !later.automaton.locations[i].position);
    const moves = [...spots].some(([old, spot]) => distance(spot, now.get(renamed.get(old) ?? old) ?? spot) > 0);
    return moves ? [{ kind: "place", automaton: name, spots }] : [];
  });
}

/** What a card has just checked need not be worked out again when it is made. */
const rehearsed = new WeakMap<
  readonly Gesture[],
  { readonly before: Graph; readonly text: string; readonly outcome: Outcome }
>();

/** Works out gestures without making them, such that the locations they do not touch stay where they are. */
export function rehearse(gestures: readonly Gesture[]): Outcome {
  const [before, { text }, known] = [currentGraph(), useDocument.getState(), rehearsed.get(gestures)];
  const outcome = known?.before === before && known.text === text ? known.outcome : withPins(gestures, before);
  rehearsed.set(gestures, { before, text, outcome });
  return outcome;
}

function withPins(gestures: readonly Gesture[], before: Graph): Outcome {
  const { text, parsed, model: shown } = useDocument.getState();
  const outcome = perform(text, gestures, parsed, shown);
  const { model, syntax } = outcome.parsed;
  const isLoose = before.groups.some(({ automaton }) => automaton.locations.some(({ position }) => !position));
  if (!model || !isLoose || gestures.every(({ kind }) => mayReflow.has(kind))) return outcome;
  const first = pins(before, layOut(withSliders(model), syntax), gestures);
  return first.length > 0 ? perform(text, [...first, ...gestures], parsed, shown) : outcome;
}

/** Makes gestures as one undo entry, or as part of `group`'s. Throws, and changes nothing, if they would break the model. */
export function commit(gestures: readonly Gesture[], group?: unknown): void {
  const { edits, parsed } = rehearse(gestures);
  if (!parsed.model)
    throw new EditError(`That would break the model, so it was not done. ${parsed.diagnostics[0].message}`);
  if (edits.length > 0) applyEdits(edits, { source: "diagram", group, parsed });
  for (const each of gestures)
    if (each.kind === "renameAutomaton" && each.old !== each.name) renameFold(each.old, each.name);
}
