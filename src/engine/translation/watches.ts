import {
  comparisonsOf,
  explicit,
  isVisitName,
  type Comparison,
  type Expression,
  type Model,
} from "../../model/index.ts";
import { binary, number } from "../../model/algebra.ts";
import type { Vector } from "./frequency-automaton.ts";
import { invert, type Inversion, type Stage } from "./invert.ts";
import { namesOf } from "./names.ts";

/** A comparison in the guard of an edge, and the levels of its vector's quantity at which it changes. */
export interface Target {
  readonly edge: number;
  readonly comparison: Comparison;
  readonly stage: Stage;
  readonly inversion?: Inversion;
}

/** A quantity that the guards out of one location watch: a `Vector` without its equations. */
export interface Watch extends Pick<Vector, "kind" | "name" | "quantity"> {
  readonly automaton: number;
  readonly location: number;
  /** Its place among the location's watches. */
  readonly index: number;
  /** An index into the model's `variables`, or -1. */
  readonly variable: number;
  readonly targets: readonly Target[];
}

interface Translated {
  readonly leaving: readonly (readonly number[])[];
  readonly watches: (readonly Watch[] | undefined)[];
}

const cache = new WeakMap<Model, (Translated | undefined)[]>();

/** Translated on first use, so that a run pays only for the locations that it visits. */
export function watchesOf(source: Model, automaton: number, location: number): readonly Watch[] {
  const model = explicit(source);
  let automata = cache.get(model);
  if (!automata) cache.set(model, (automata = model.automata.map(() => undefined)));
  const { leaving, watches } = (automata[automaton] ??= indexEdges(model, automaton));
  return (watches[location] ??= findWatches(model, automaton, location, leaving[location]));
}

function indexEdges(model: Model, automaton: number): Translated {
  const { locations, edges } = model.automata[automaton];
  const leaving = locations.map((): number[] => []);
  edges.forEach(({ from }, index) => leaving[from].push(index));
  return { leaving, watches: locations.map(() => undefined) };
}

function findWatches(model: Model, automaton: number, location: number, leaving: readonly number[]): Watch[] {
  const names = namesOf(model);
  const { locations, edges } = model.automata[automaton];
  const watches: Watch[] = [];
  const shared = new Map<number, Target[]>();
  let margins = 0;

  function add(kind: Watch["kind"], name: string, quantity: Expression, variable: number): Target[] {
    const targets: Target[] = [];
    watches.push({ kind, name, quantity, automaton, location, index: watches.length, variable, targets });
    return targets;
  }

  function targetsOn(quantity: Expression): Target[] {
    const name = quantity.kind === "name" ? quantity.name : names.unused("t");
    const variable = names.variables.get(name) ?? -1;
    const targets = shared.get(variable) ?? add(variable < 0 ? "time" : "variable", name, quantity, variable);
    shared.set(variable, targets);
    return targets;
  }

  for (const edge of leaving) {
    const { guard } = edges[edge];
    for (const comparison of guard ? comparisonsOf(guard) : []) {
      if (comparison.left.kind === "name" && isVisitName(comparison.left.name)) continue;
      const inversion = invert(comparison, names, automaton, locations[location]);
      if (inversion?.complete) {
        const stage = inversion.stages[inversion.stages.length - 1];
        targetsOn(stage.quantity).push({ edge, comparison, stage, inversion });
      } else if (names.moves(comparison.left) || names.moves(comparison.right)) {
        const quantity = binary(comparison.left, "-", comparison.right);
        const stage = { quantity, solutions: [{ value: number(0), checks: [] }] };
        add("margin", names.unused(`g${++margins}`), quantity, -1).push({ edge, comparison, stage, inversion });
      }
    }
  }
  return watches;
}
