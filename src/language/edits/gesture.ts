import { parse, type Parsed } from "../parse.ts";
import { applyEdits, type TextEdit } from "../text.ts";
import { addAutomaton, placeAutomata, removeAutomaton, renameAutomaton, unplaceAutomata } from "./automata.ts";
import { pasteSteps } from "./clipboard.ts";
import { compose } from "./compose.ts";
import { addEdge, removeParts, setClauses, type Clauses } from "./edges.ts";
import { checked, nameFault } from "./fragments.ts";
import {
  addLocation,
  bodyOf,
  placeLocations,
  renameLocation,
  setEquations,
  setInitial,
  setInvariant,
  type Spot,
} from "./locations.ts";
import { declare } from "./names.ts";
import { EditError, edgeNumbered, scopeOf, sourceOf, type Source } from "./source.ts";
import { retype } from "./statements.ts";
import { valueEdits } from "./values.ts";

/** A change to one automaton, or to the template that it is an instance of. Edges go by their number in it. */
type AutomatonGesture = { readonly automaton: string } & (
  | { readonly kind: "addLocation"; readonly name: string; readonly at: Spot }
  | { readonly kind: "place"; readonly spots: ReadonlyMap<string, Spot> }
  | { readonly kind: "rename"; readonly location: string; readonly name: string }
  | { readonly kind: "setInitial"; readonly location: string }
  /** Without a location: the flows of the automaton itself. */
  | { readonly kind: "setEquations"; readonly location: string | undefined; readonly text: string }
  | { readonly kind: "setInvariant"; readonly location: string; readonly index: number; readonly text: string }
  | { readonly kind: "addEdge"; readonly from: string; readonly to: string }
  | { readonly kind: "reconnect"; readonly edge: number; readonly end: "from" | "to"; readonly location: string }
  | { readonly kind: "setClauses"; readonly edge: number; readonly clauses: Clauses }
  | { readonly kind: "remove"; readonly locations: readonly string[]; readonly edges: readonly number[] }
  | { readonly kind: "declare"; readonly as: "var" | "param"; readonly name: string; readonly value: string }
  | { readonly kind: "paste"; readonly text: string; readonly by: Spot }
);

/** Something that a person does to a diagram. */
export type Gesture =
  | AutomatonGesture
  | { readonly kind: "setValue"; readonly name: string; readonly value: string }
  | { readonly kind: "addAutomaton"; readonly name: string; readonly at: Spot }
  | { readonly kind: "placeAutomata"; readonly spots: ReadonlyMap<string, Spot> }
  | { readonly kind: "unplaceAutomata" }
  | { readonly kind: "renameAutomaton"; readonly old: string; readonly name: string }
  | { readonly kind: "removeAutomaton"; readonly name: string };

function inAutomaton(source: Source, gesture: Exclude<AutomatonGesture, { kind: "paste" }>): TextEdit[] {
  const scope = scopeOf(source, gesture.automaton);
  switch (gesture.kind) {
    case "addLocation":
      return addLocation(source, scope, named(gesture.name), gesture.at);
    case "place":
      return placeLocations(scope, gesture.spots);
    case "rename":
      return renameLocation(source, scope, gesture.location, named(gesture.name));
    case "setInitial":
      return setInitial(scope, gesture.location);
    case "setEquations":
      return setEquations(source, bodyOf(scope, gesture.location), gesture.text);
    case "setInvariant":
      return setInvariant(source, bodyOf(scope, gesture.location), gesture.index, checked("invariant", gesture.text));
    case "addEdge":
      return addEdge(source, scope, gesture.from, gesture.to);
    case "reconnect":
      return retype(source.text, edgeNumbered(scope, gesture.edge)[gesture.end].span, gesture.location);
    case "setClauses":
      for (const kind of ["guard", "label", "resets"] as const) checked(kind, gesture.clauses[kind]);
      return setClauses(source, edgeNumbered(scope, gesture.edge), gesture.clauses);
    case "remove":
      return removeParts(source, scope, gesture.locations, gesture.edges);
    case "declare":
      return declare(source, scope, gesture.as, named(gesture.name), checked("value", gesture.value));
  }
}

function named(name: string): string {
  const fault = nameFault(name, []);
  if (fault) throw new EditError(fault);
  return name;
}

function stepsOf(source: Source, gesture: Gesture): ((now: Source) => TextEdit[])[] {
  switch (gesture.kind) {
    case "paste":
      return pasteSteps(source, gesture.automaton, gesture.text, gesture.by);
    case "setValue":
      return [(now) => valueEdits(now, gesture.name, checked("value", gesture.value))];
    case "addAutomaton":
      return [(now) => addAutomaton(now, named(gesture.name), gesture.at)];
    case "placeAutomata":
      return [(now) => placeAutomata(now, gesture.spots)];
    case "unplaceAutomata":
      return [unplaceAutomata];
    case "renameAutomaton":
      return [(now) => renameAutomaton(now, gesture.old, named(gesture.name))];
    case "removeAutomaton":
      return [(now) => removeAutomaton(now, gesture.name)];
    default:
      return [(now) => inAutomaton(now, gesture)];
  }
}

/** What some gestures would make of a text. They may be applied only if `parsed` has a model. */
export interface Outcome {
  readonly edits: readonly TextEdit[];
  readonly text: string;
  readonly parsed: Parsed;
}

/** Works out gestures, one after another, as one change. Throws an `EditError` if the text is broken or one is unfit. */
export function perform(text: string, gestures: readonly Gesture[], before = parse(text)): Outcome {
  if (!before.model)
    throw new EditError("The text has an error. Mend it, or undo, and the diagram can be edited again.");
  let source: Source = { text, syntax: before.syntax };
  const steps: TextEdit[][] = [];
  for (const gesture of gestures) {
    for (const step of stepsOf(source, gesture)) {
      const edits = step(source);
      if (edits.length === 0) continue;
      steps.push(edits);
      source = sourceOf(applyEdits(source.text, edits));
    }
  }
  return {
    edits: compose(text.length, steps),
    text: source.text,
    parsed: steps.length > 0 ? parse(source.text) : before,
  };
}
