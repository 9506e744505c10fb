import type { Subject, VectorState } from "../../../engine/trace/index.ts";
import { comparisonsOf, type Model } from "../../../model/index.ts";
import { colourOf, seriesColour } from "../../state/index.ts";
import { guardText } from "./labels.ts";
import type { PickerOption } from "./Picker.tsx";

/** Something that can be shown as a vector. Its key, which links carry, is a name or `automaton.edge.comparison`. */
export interface SubjectOption extends PickerOption {
  readonly subject: Subject;
}

const cache = new WeakMap<Model, ReadonlyMap<string, SubjectOption>>();

/** Each `var` and `let`. */
export function variableOptions(model: Model): SubjectOption[] {
  return [...model.variables, ...model.definitions].map(({ name }) => ({
    key: name,
    label: name,
    colour: colourOf(name, model),
    subject: name,
  }));
}

/** The variables, then each comparison of each guard, by key. */
export function subjectsOf(model: Model): ReadonlyMap<string, SubjectOption> {
  if (!cache.has(model)) {
    const guards = model.automata.flatMap(({ name, edges, locations }, automaton) =>
      edges.flatMap(({ guard, from, to }, edge) =>
        (guard ? comparisonsOf(guard) : []).map((comparison, index) => ({
          key: `${automaton}.${edge}.${index}`,
          get label() {
            return guardText(comparison);
          },
          note: `${model.automata.length > 1 ? `${name}: ` : ""}${locations[from].name} → ${locations[to].name}`,
          subject: comparison,
        })),
      ),
    );
    cache.set(model, new Map([...variableOptions(model), ...guards].map((option) => [option.key, option])));
  }
  return cache.get(model)!;
}

/** A variable's own colour. Time and margins take the first that no variable has. */
export function vectorColour({ kind, name }: Pick<VectorState, "kind" | "name">, model: Model): string {
  return kind === "variable" ? colourOf(name, model) : seriesColour(model.variables.length + model.definitions.length);
}
