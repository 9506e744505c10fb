import { parse, type Parsed } from "../parse.ts";
import { applyEdits, type TextEdit } from "../text.ts";
import { reconnect, removeParts, setSources, type Arrow } from "./arrows.ts";
import { addAutomaton, placeAutomata, removeAutomaton, renameAutomaton, unplaceAutomata } from "./automata.ts";
import { pasteSteps } from "./clipboard.ts";
import { compose } from "./compose.ts";
import { addingSteps, rewrite, setForAll } from "./declarations.ts";
import { addEdge, setClauses, type Clauses } from "./edges.ts";
import { checked, nameFault, readTests, type LineKind } from "./fragments.ts";
import {
  addLocation,
  bodyOf,
  placeLocations,
  renameLocation,
  setLines,
  setInitial,
  setInvariant,
  type Spot,
} from "./locations.ts";
import { declare } from "./names.ts";
import { EditError, edgeNumbered, fullName, scopeOf, sourceOf, type Source } from "./source.ts";
import { retype } from "./statements.ts";
import { valueEdits } from "./values.ts";

/** A location's name or its statement's number. Without one, the automaton itself is meant. */
type Body = string | number | undefined;

/** A change to one automaton, or to the template that it is an instance of. Edges go by their statement's number. */
type AutomatonGesture = { readonly automaton: string } & (
  | { readonly kind: "addLocation"; readonly name: string; readonly at: Spot }
  | { readonly kind: "place"; readonly spots: ReadonlyMap<string, Spot> }
  | { readonly kind: "rename"; readonly location: string; readonly name: string }
  | { readonly kind: "setInitial"; readonly location: string }
  | { readonly kind: "setEquations" | "setRules"; readonly location: Body; readonly text: string }
  /** `index` counts the statements that are `editedWhole`. */
  | {
      readonly kind: "rewrite";
      readonly location: Body;
      readonly of: LineKind;
      readonly index: number;
      readonly text: string;
    }
  | { readonly kind: "setForAll"; readonly name: string; readonly value: string }
  | { readonly kind: "addDeclarations"; readonly text: string }
  | { readonly kind: "setInvariant"; readonly location: Body; readonly index: number; readonly text: string }
  | { readonly kind: "addEdge"; readonly from: string; readonly to: string }
  /** `from` says which arrow is meant, if the statement has several. */
  | {
      readonly kind: "reconnect";
      readonly edge: number;
      readonly from?: string;
      readonly end: "from" | "to";
      readonly location: string;
    }
  /** Both ends of a statement, as they are to be written. */
  | { readonly kind: "setEnds"; readonly edge: number; readonly from: readonly string[]; readonly to: string }
  | { readonly kind: "setClauses"; readonly edge: number; readonly clauses: Clauses }
  /** A number stands for all the arrows of its statement. */
  | { readonly kind: "remove"; readonly locations: readonly string[]; readonly edges: readonly (Arrow | number)[] }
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

function inAutomaton(
  source: Source,
  gesture: Exclude<AutomatonGesture, { kind: "paste" | "addDeclarations" }>,
): TextEdit[] {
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
      return setLines(source, bodyOf(scope, gesture.location), "equations", gesture.text);
    case "setRules":
      return setLines(source, bodyOf(scope, gesture.location), "rules", gesture.text);
    case "rewrite":
      return rewrite(source, bodyOf(scope, gesture.location), gesture.of, gesture.index, gesture.text);
    case "setForAll":
      return setForAll(source, gesture.automaton, gesture.name, checked("value", gesture.value));
    case "setInvariant":
      return setInvariant(source, bodyOf(scope, gesture.location), gesture.index, checked("invariant", gesture.text));
    case "addEdge":
      return addEdge(source, scope, gesture.from, gesture.to);
    case "reconnect":
      return reconnect(source, scope, gesture, gesture.end, gesture.location);
    case "setEnds": {
      const edge = edgeNumbered(scope, gesture.edge);
      const isKept = fullName(edge.to) === gesture.to;
      return [
        ...setSources(source, edge, gesture.from),
        ...(isKept ? [] : retype(source.text, edge.to.span, gesture.to)),
      ];
    }
    case "setClauses":
      return setClauses(source, edgeNumbered(scope, gesture.edge), sorted(gesture.clauses));
    case "remove":
      return removeParts(source, scope, gesture.locations, gesture.edges);
    case "declare":
      return declare(source, scope, gesture.as, named(gesture.name), checked("value", gesture.value));
  }
}

/** The clauses with `after 5` in its own place, if it was typed as a guard. */
function sorted({ after, guard, label, resets }: Clauses): Clauses {
  return {
    ...(after !== undefined && { after: "" }),
    guard: "",
    ...readTests("after", after ?? ""),
    ...readTests("guard", guard),
    label: checked("label", label),
    resets: checked("resets", resets),
  };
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
    case "addDeclarations":
      return addingSteps((now) => scopeOf(now, gesture.automaton), gesture.text);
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

/**
 * Works out gestures, one after another, as one change. Throws an `EditError` if the text is broken or one is unfit.
 * `model` is the one whose names they use, which sliders may have made larger than the text's own.
 */
export function perform(
  text: string,
  gestures: readonly Gesture[],
  before = parse(text),
  model = before.model,
): Outcome {
  if (!before.model || !model)
    throw new EditError("The text has an error. Mend it, or undo, and the diagram can be edited again.");
  const built = { model, syntax: before.syntax };
  let source: Source = { text, syntax: before.syntax, built };
  const steps: TextEdit[][] = [];
  for (const gesture of gestures) {
    for (const step of stepsOf(source, gesture)) {
      const edits = step(source);
      if (edits.length === 0) continue;
      steps.push(edits);
      source = { ...sourceOf(applyEdits(source.text, edits)), built };
    }
  }
  return {
    edits: compose(text.length, steps),
    text: source.text,
    parsed: steps.length > 0 ? parse(source.text) : before,
  };
}
