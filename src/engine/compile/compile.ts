import { namesIn, readingOrder, type Expression, type ExplicitModel, type Model } from "../../model/index.ts";
import type { Part } from "../observer.ts";
import { Linker } from "./linker.ts";
import { partition } from "./partition.ts";
import { Program } from "./program.ts";

/** Where something is kept: a part, and its number there. */
export interface Home {
  readonly part: number;
  readonly slot: number;
}

/** A part's copy of a variable that several parts use, and the copies whose parts must stop and look when it is reset. */
export interface SharedSlot {
  readonly slot: number;
  readonly variable: number;
  readonly watchers: readonly Home[];
}

export interface CompiledModel {
  readonly parts: readonly Part[];
  /** The `let`s, each after those that it reads. */
  readonly definitions: readonly { readonly name: string; readonly value: Expression }[];
  readonly homes: readonly Home[];
  readonly automatonHomes: readonly Home[];
  /** By part. */
  readonly shared: readonly (readonly SharedSlot[])[];
  /** One for each part. */
  readonly linkers: readonly Linker[];
}

const caches = [new WeakMap<Model, CompiledModel>(), new WeakMap<Model, CompiledModel>()];

/** Compiles a model once. Parameters and initial values are inputs, so later runs with other values reuse it all. */
export function compile(model: ExplicitModel, whole: boolean): CompiledModel {
  const cache = caches[Number(whole)];
  let compiled = cache.get(model);
  if (compiled) return compiled;

  const split = partition(model, whole);
  const variableIndex = new Map(model.variables.map(({ name }, i) => [name, i]));
  const definitions = new Map(model.definitions.map(({ name, value }) => [name, value]));
  // One watcher of each shared variable is the part that records it.
  const watched = [...split.watchers].filter(([, parts]) => parts.length > 1);
  const watchedAcrossParts = new Set(watched.map(([variable]) => model.variables[variable].name));
  const scope = { model, variableIndex, definitions, moving: split.moving, watchedAcrossParts };
  const flows = new Map(model.flows.map((flow) => [flow.variable, flow]));
  const updates = new Map(model.updates?.map((update) => [update.variable, update]));
  const delays = new Map(model.delays?.map((delay) => [delay.name, delay]));
  const linkers = split.parts.map((part) => {
    const own = <T>(all: ReadonlyMap<string, T>): T[] =>
      part.variables.flatMap((variable) => all.get(model.variables[variable].name) ?? []);
    return new Linker(new Program(scope, part, { flows: own(flows), updates: own(updates), delays: own(delays) }));
  });
  const homes: Home[] = [];
  const automatonHomes: Home[] = [];
  split.parts.forEach(({ variables, automata }, part) => {
    variables.forEach((variable, slot) => (homes[variable] = { part, slot }));
    automata.forEach((automaton, slot) => (automatonHomes[automaton] = { part, slot }));
  });
  const watchers = new Map(
    [...split.watchers].map(([variable, parts]) => {
      const { name } = model.variables[variable];
      const copies = parts.map((part) => ({ part, slot: linkers[part].program.slotOf(name) }));
      return [variable, copies.filter(({ slot }) => slot >= 0)];
    }),
  );
  const shared = linkers.map(({ program }) =>
    program.slotNames.flatMap((name, slot) => {
      const variable = variableIndex.get(name ?? "") ?? -1;
      const copies = watchers.get(variable);
      return copies ? { slot, variable, watchers: copies } : [];
    }),
  );
  cache.set(
    model,
    (compiled = { parts: split.parts, definitions: inOrder(definitions), homes, automatonHomes, shared, linkers }),
  );
  return compiled;
}

function inOrder(definitions: ReadonlyMap<string, Expression>): CompiledModel["definitions"] {
  const reads = (name: string): string[] => {
    const value = definitions.get(name);
    return value ? namesIn(value) : [];
  };
  return readingOrder(definitions.keys(), reads).order.flatMap((name) => {
    const value = definitions.get(name);
    return value ? { name, value } : [];
  });
}
