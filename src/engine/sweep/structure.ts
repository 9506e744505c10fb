import { declarationsOf, startValues, walk, type Model, type Overrides } from "../../model/index.ts";

/** Gives the model that runs with these values, which may be one built for them. Throws a `ModelError` if none can be. */
export type Builder = (set: Overrides) => Model;

const structural = new WeakMap<Model, ReadonlySet<string>>();

/** The parameters that decide what a model holds, and those that their values read. */
export function structuralNames(model: Model): ReadonlySet<string> {
  const known = structural.get(model);
  if (known) return known;
  const names = new Set(Object.keys(model.structure ?? {}));
  for (const name of names) {
    const value = declarationsOf(model).get(name)?.value;
    if (value) walk(value, (node) => node.kind === "name" && names.add(node.name));
  }
  structural.set(model, names);
  return names;
}

/** Whether a parameter counts something, and so takes whole numbers between these ends. */
export function isCount(model: Model, name: string, ...ends: number[]): boolean {
  return model.counts?.includes(name) === true && ends.every(Number.isInteger);
}

const settable = new WeakMap<Model, ReadonlySet<string>>();

/** Every `param` and `var`. */
export function settableNames(model: Model): ReadonlySet<string> {
  const names = settable.get(model) ?? new Set([...model.parameters, ...model.variables].map(({ name }) => name));
  settable.set(model, names);
  return names;
}

/** The values that are for a `param` or `var` of the model; `set` itself if all are. */
export function knownTo(model: Model, set: Overrides): Overrides {
  const entries = Object.entries(set);
  const known = entries.filter(([name]) => settableNames(model).has(name));
  return known.length === entries.length ? set : Object.fromEntries(known);
}

/** Whether a model was built for these values. */
export function fits(model: Model, set: Overrides): boolean {
  if (!model.structure) return true;
  const lookup = startValues(model, knownTo(model, set));
  return Object.entries(model.structure).every(([name, built]) => lookup(name) === built);
}

/** Declarations that the models kept by one builder may hold together: some tens of megabytes, with their code. */
const mostKept = 20_000;
/** Each is tried in turn, for every run. */
const mostModels = 32;

/** A builder that keeps the latest models, and so their compiled code. */
export function keeping(first: Model, build: Builder): Builder {
  let kept = [first];
  return (set) => {
    const model = kept.find((each) => fits(each, set)) ?? build(set);
    if (model === kept[0]) return model;
    let size = 0;
    const others = kept.filter((each) => each !== model && (size += declarationsOf(each).size) <= mostKept);
    kept = [model, ...others.slice(0, mostModels - 1)];
    return model;
  };
}

/** Every name of two lists. The longer gives the order, so that the elements of an array stay together. */
export function unionOf(a: readonly string[], b: readonly string[]): readonly string[] {
  return a === b ? a : [...new Set(b.length > a.length ? [...b, ...a] : [...a, ...b])];
}
