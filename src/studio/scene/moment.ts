import type { Side, Trace } from "../../engine/trace/index.ts";
import {
  evaluate,
  explicit,
  formulasOfShape,
  walk,
  type Condition,
  type Expression,
  type Implicit,
  type Lookup,
  type Model,
} from "../../model/index.ts";

/** One time of a run, as a scene's expressions read it. */
export interface Moment {
  readonly time: number;
  readonly lookup: Lookup;
}

type Name = Extract<Expression, { kind: "name" }>;

/** The names that some formulas read, with those inside their delays. */
export function namesUnder(formulas: readonly (Expression | Condition)[]): Name[] {
  const found = new Map<string, Name>();
  function note(node: Expression | Condition): void {
    if (node.kind !== "name" || found.has(node.name)) return;
    found.set(node.name, node);
    if (node.implicit?.kind === "delay") walk(node.implicit.signal, note);
  }
  for (const formula of formulas) walk(formula, note);
  return [...found.values()];
}

interface SceneNames {
  /** The implicit names that only the scene reads. The run keeps no variable for them, since a scene never affects it. */
  readonly implicit: ReadonlyMap<string, Implicit>;
  readonly automata: ReadonlyMap<string, number>;
}

const cache = new WeakMap<Model, SceneNames>();

function sceneNamesOf(model: Model): SceneNames {
  let found = cache.get(model);
  if (found) return found;
  const recorded = new Set(explicit(model).variables.map(({ name }) => name));
  const read = namesUnder(model.scene?.shapes.flatMap(formulasOfShape) ?? []);
  found = {
    implicit: new Map(
      read.flatMap(({ name, implicit }) => (implicit && !recorded.has(name) ? [[name, implicit]] : [])),
    ),
    automata: new Map(model.automata.map(({ name }, index) => [name, index])),
  };
  cache.set(model, found);
  return found;
}

export function momentOf(trace: Trace, time: number, side: Side = "right"): Moment {
  const names = sceneNamesOf(trace.model);
  const known = new Map<string, number>();

  function workOut(implicit: Implicit): number {
    switch (implicit.kind) {
      case "elapsed":
        return time - trace.visit(names.automata.get(implicit.automaton)!, time, side).from;
      case "visit": {
        const automaton = names.automata.get(implicit.automaton)!;
        const { location } = trace.visit(automaton, time, side);
        return Number(trace.model.automata[automaton].locations[location].name === implicit.location);
      }
      case "rate":
        return trace.rate(implicit.of, time, side);
      case "delay": {
        const then = time - evaluate(implicit.lag, lookup);
        // Until the lag has passed, it is the initial value: that from before any jump at time 0.
        const past = then < 0 ? momentOf(trace, 0, "left") : momentOf(trace, then, side);
        return evaluate(implicit.signal, past.lookup, past.time);
      }
      case "duration":
        // It stands in an `after` only.
        return NaN;
    }
  }

  function lookup(name: string): number {
    if (!known.has(name)) {
      const implicit = names.implicit.get(name);
      known.set(name, implicit ? workOut(implicit) : trace.value(name, time, side));
    }
    return known.get(name)!;
  }
  return { time, lookup };
}
