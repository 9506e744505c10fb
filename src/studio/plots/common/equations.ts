import {
  evaluate,
  explicit,
  namesIn,
  readingOrder,
  type Assignment,
  type Expression,
  type Lookup,
  type Model,
} from "../../../model/index.ts";

/** What a model prescribes while each automaton is in a given location. Implicit names have equations too. */
export interface Equations {
  flowOf(name: string): Expression | undefined;
  /** Of a `let`, an updated variable or a rate: a name whose value follows from the others. */
  meaningOf(name: string): Expression | undefined;
}

/** The equations that hold everywhere, and the automata that have others, by name. */
interface Index {
  readonly flows: ReadonlyMap<string, Expression>;
  readonly meanings: ReadonlyMap<string, Expression>;
  readonly drivers: ReadonlyMap<string, ReadonlySet<number>>;
}

const indices = new WeakMap<Model, Index>();

function byVariable(assignments: readonly Assignment[]): [string, Expression][] {
  return assignments.map(({ variable, value }) => [variable, value]);
}

function indexOf(model: Model): Index {
  if (!indices.has(model)) {
    const { flows, updates = [], definitions, automata } = explicit(model);
    const drivers = new Map<string, Set<number>>();
    automata.forEach((automaton, index) => {
      const own = automaton.locations.flatMap((location) => [...location.flows, ...location.updates]);
      for (const { variable } of [...automaton.flows, ...own]) {
        drivers.set(variable, (drivers.get(variable) ?? new Set<number>()).add(index));
      }
    });
    const meanings = new Map(byVariable(updates));
    for (const { name, value } of definitions) meanings.set(name, value);
    indices.set(model, { flows: new Map(byVariable(flows)), meanings, drivers });
  }
  return indices.get(model)!;
}

/** The automata that give a variable a flow or an update somewhere. */
export function driversOf(model: Model, name: string): number[] {
  return [...(indexOf(model).drivers.get(name) ?? [])];
}

/**
 * A location's equation comes before its automaton's, and that before the model's. A name has none if it depends on
 * a location that is not given. Only what is asked for is looked up, so the size of the model costs nothing.
 */
export function equationsIn(model: Model, locationOf: (automaton: number) => number | undefined): Equations {
  const { automata } = explicit(model);
  const { flows, meanings } = indexOf(model);
  function find(name: string, kind: "flows" | "updates", usual: Expression | undefined): Expression | undefined {
    const among = (list: readonly Assignment[]): Expression | undefined =>
      list.find(({ variable }) => variable === name)?.value;
    let found = usual;
    for (const index of driversOf(model, name)) {
      const { locations, flows: own } = automata[index];
      const location = locations.length === 1 ? 0 : locationOf(index);
      if (location === undefined) return undefined;
      const given = among(locations[location][kind]);
      if (given) return given;
      if (kind === "flows") found = among(own) ?? found;
    }
    return found;
  }
  return {
    flowOf: (name) => find(name, "flows", flows.get(name)),
    meaningOf: (name) => find(name, "updates", meanings.get(name)),
  };
}

/** Evaluates some expressions at a state, of which it asks for parameters and variables that are not derived. */
export type Evaluator = (state: Lookup, time: number) => number[];

/** A name that is derived from itself, as updates of two automata can be, has no value. */
export function evaluatorOf(equations: Equations, expressions: readonly Expression[]): Evaluator {
  const derived = new Map<string, Expression>();
  function reads(name: string): string[] {
    const meaning = equations.meaningOf(name);
    if (meaning) derived.set(name, meaning);
    return meaning ? namesIn(meaning) : [];
  }
  const order = readingOrder(expressions.flatMap(namesIn), reads).order.filter((name) => derived.has(name));
  return (state, time) => {
    const known = new Map<string, number>();
    const lookup: Lookup = (name) => (derived.has(name) ? (known.get(name) ?? NaN) : state(name));
    for (const name of order) known.set(name, evaluate(derived.get(name)!, lookup, time));
    return expressions.map((expression) => evaluate(expression, lookup, time));
  };
}
