import type { Subject, VectorState } from "../../../engine/trace/index.ts";
import { comparisonsOf, explicit, isVisitName, type Comparison, type Model } from "../../../model/index.ts";
import { colourOf, seriesColour } from "../../state/index.ts";
import { guardText } from "./labels.ts";
import type { PickerOption } from "./Picker.tsx";
import { edgeText, ownerText, ruleOf } from "./rules.ts";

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

/** `in L` is held as a comparison, but nothing turns towards it. */
function isVisit({ left }: Comparison): boolean {
  return left.kind === "name" && isVisitName(left.name);
}

/** The variables, then each comparison of each guard and each rule, by key. */
export function subjectsOf(model: Model): ReadonlyMap<string, SubjectOption> {
  if (!cache.has(model)) {
    const guards = explicit(model).automata.flatMap(({ edges }, automaton) =>
      edges.flatMap(({ guard }, edge) =>
        (guard ? comparisonsOf(guard) : [])
          .map((comparison, index) => ({
            key: `${automaton}.${edge}.${index}`,
            get label() {
              return guardText(comparison);
            },
            note: ownerText(model, automaton) + (ruleOf(model, automaton) ? "rule" : edgeText(model, automaton, edge)),
            subject: comparison,
          }))
          .filter(({ subject }) => !isVisit(subject)),
      ),
    );
    cache.set(model, new Map([...variableOptions(model), ...guards].map((option) => [option.key, option])));
  }
  return cache.get(model)!;
}

/** A variable's own colour. Time, margins and implicit names take the first that no variable has. */
export function vectorColour({ kind, name }: Pick<VectorState, "kind" | "name">, model: Model): string {
  const isDeclared = kind === "variable" && subjectsOf(model).has(name);
  return isDeclared ? colourOf(name, model) : seriesColour(model.variables.length + model.definitions.length);
}
