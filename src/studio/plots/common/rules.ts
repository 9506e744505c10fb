import {
  evaluate,
  namesIn,
  readingOrder,
  type Assignment,
  type Expression,
  type Lookup,
  type Model,
} from "../../../model/index.ts";

/** What a model prescribes while each automaton is in a given location. */
export interface Rules {
  readonly flows: ReadonlyMap<string, Expression>;
  /** The `let`s and the updates: the names whose values follow from the others. */
  readonly derived: ReadonlyMap<string, Expression>;
}

function byVariable(assignments: readonly Assignment[]): [string, Expression][] {
  return assignments.map(({ variable, value }) => [variable, value]);
}

/** A location's flow comes before its automaton's, and that before the model's. */
export function rulesIn(model: Model, locations: readonly number[]): Rules {
  const active = model.automata.map((automaton, index) => automaton.locations[locations[index]]);
  return {
    flows: new Map([model, ...model.automata, ...active].flatMap(({ flows }) => byVariable(flows))),
    derived: new Map([
      ...model.definitions.map(({ name, value }): [string, Expression] => [name, value]),
      ...active.flatMap(({ updates }) => byVariable(updates)),
    ]),
  };
}

/** Evaluates some expressions at a state, of which it asks for parameters and variables that are not derived. */
export type Evaluator = (state: Lookup, time: number) => number[];

/** A name that is derived from itself, as updates of two automata can be, has no value. */
export function evaluatorOf({ derived }: Rules, expressions: readonly Expression[]): Evaluator {
  const reads = (name: string): string[] => (derived.has(name) ? namesIn(derived.get(name)!) : []);
  const order = readingOrder(expressions.flatMap(namesIn), reads).order.filter((name) => derived.has(name));
  return (state, time) => {
    const known = new Map<string, number>();
    const lookup: Lookup = (name) => (derived.has(name) ? (known.get(name) ?? NaN) : state(name));
    for (const name of order) known.set(name, evaluate(derived.get(name)!, lookup, time));
    return expressions.map((expression) => evaluate(expression, lookup, time));
  };
}
