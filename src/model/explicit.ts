import { binary, named, number } from "./algebra.ts";
import { choose, derivative } from "./derivative.ts";
import { walk, type Condition, type Expression, type Implicit, type Span } from "./expression.ts";
import { rateOf } from "./implicit.ts";
import type { Assignment, Automaton, Declaration, Edge, Location, Model, Rule } from "./model.ts";

/**
 * A model as it is run: each implicit name is a variable, and each rule an automaton with one location and one edge.
 * Both come after the model's own, whose indices, guards and comparisons stay what they were.
 */
export interface ExplicitModel extends Model {
  readonly automata: readonly ExplicitAutomaton[];
  /** Each holds while no automaton gives its variable an update. */
  readonly updates?: readonly Assignment[];
  readonly delays?: readonly Delay[];
  /** For each variable that is a rate, the name that it is the rate of. */
  readonly rates?: ReadonlyMap<string, string>;
}

export interface ExplicitAutomaton extends Automaton {
  readonly locations: readonly ExplicitLocation[];
  /** Its index among the model's `rules`, if it stands for one. */
  readonly rule?: number;
}

export interface ExplicitLocation extends Location {
  /** Made after the resets of each edge that enters it, and at the start. */
  readonly entry?: readonly Assignment[];
}

/** The variable `name` is what the variable `source` was a `lag` ago. */
export interface Delay {
  readonly name: string;
  readonly source: string;
  readonly lag: Expression;
  readonly span: Span | undefined;
}

type Name = Extract<Expression, { kind: "name" }>;

const [zero, one] = [0, 1].map(number);
const cache = new WeakMap<Model, ExplicitModel>();

/** A model with no rule and no implicit name is its own explicit form, and so is every explicit form. */
export function explicit(model: Model): ExplicitModel {
  let found = cache.get(model);
  if (found === undefined) cache.set(model, (found = new Explication(model).result())).set(found, found);
  return found;
}

/** What implicit names add to one automaton. */
interface Additions {
  readonly clocks: string[];
  /** By location. */
  readonly visits: Map<number, string>;
  readonly updates: Map<number, Assignment[]>;
  readonly entry: Map<number, Assignment[]>;
}

interface Flows {
  readonly usual: Expression;
  readonly located: readonly { readonly automaton: number; readonly location: number; readonly value: Expression }[];
}

class Explication {
  private readonly model: Model;
  /** The implicit names. Defining one may add others. */
  private readonly names = new Map<string, Name>();
  private readonly variables: Declaration[] = [];
  private readonly updates: Assignment[] = [];
  private readonly delays: Delay[] = [];
  private readonly rates = new Map<string, string>();
  private readonly additions = new Map<number, Additions>();
  /** For each duration, the automaton and the locations on whose entry it is evaluated. */
  private readonly timed = new Map<string, { automaton: number; locations: Set<number> }>();
  private index: ModelIndex | undefined;

  constructor(model: Model) {
    this.model = model;
  }

  result(): ExplicitModel {
    const { model, names, updates, delays } = this;
    this.findNames();
    if (names.size === 0 && !model.rules) return model;
    for (const node of names.values()) {
      if (node.implicit)
        this.variables.push({ name: node.name, value: this.define(node, node.implicit), span: node.span });
    }
    const automata = [...model.automata.map((each, i) => this.extended(each, i)), ...(model.rules ?? []).map(ofRule)];
    return {
      ...model,
      variables: [...model.variables, ...this.variables],
      automata,
      updates,
      delays,
      rates: this.rates,
    };
  }

  private findNames(): void {
    const { variables, definitions, flows, automata, rules = [] } = this.model;
    const values = (list: readonly { value: Expression }[]): void => list.forEach(({ value }) => this.read(value));
    [variables, definitions, flows].forEach(values);
    automata.forEach((automaton, index) => {
      values(automaton.flows);
      for (const location of automaton.locations) {
        [location.flows, location.updates].forEach(values);
        for (const invariant of location.invariants) this.read(invariant);
      }
      for (const { guard, resets, from } of automaton.edges) {
        values(resets);
        if (guard) this.read(guard, [index, from]);
      }
    });
    for (const rule of rules) {
      values(rule.resets);
      if (rule.kind === "on") this.read(rule.condition);
    }
  }

  private read<T extends Expression | Condition>(root: T, leaves?: readonly [number, number]): T {
    walk(root, (node) => {
      if (node.kind !== "name" || !node.implicit) return;
      if (!this.names.has(node.name)) this.names.set(node.name, node);
      if (node.implicit.kind !== "duration" || !leaves) return;
      const known = this.timed.get(node.name) ?? { automaton: leaves[0], locations: new Set<number>() };
      this.timed.set(node.name, known);
      known.locations.add(leaves[1]);
    });
    return root;
  }

  /** Adds what keeps a name's variable right, and returns its initial value. */
  private define({ name, span }: Name, implicit: Implicit): Expression {
    const { automata } = this.model;
    const index = (this.index ??= new ModelIndex(this.model));
    switch (implicit.kind) {
      case "elapsed":
        this.additionsTo(index.automaton(implicit.automaton)).clocks.push(name);
        return zero;
      case "visit": {
        const automaton = index.automaton(implicit.automaton);
        const location = automata[automaton].locations.findIndex((each) => each.name === implicit.location);
        this.additionsTo(automaton).visits.set(location, name);
        return location === automata[automaton].initial ? one : zero;
      }
      case "duration": {
        const { automaton, locations } = this.timed.get(name) ?? { automaton: 0, locations: new Set<number>() };
        const entry = { variable: name, value: this.read(implicit.value), span };
        for (const location of locations) append(this.additionsTo(automaton).entry, location, entry);
        return locations.has(automata[automaton].initial) ? implicit.value : zero;
      }
      case "delay": {
        const source = `source of ${name}`;
        this.variables.push({ name: source, value: this.read(implicit.signal), span });
        this.updates.push({ variable: source, value: implicit.signal, span });
        this.delays.push({ name, source, lag: implicit.lag, span });
        return named(source);
      }
      case "rate":
        return this.defineRate(name, implicit.of, span, index);
    }
  }

  /** A rate is updated to its variable's flow, wherever that is given. */
  private defineRate(variable: string, of: string, span: Span | undefined, index: ModelIndex): Expression {
    const { usual, located } = this.flowsOf(of, index);
    this.updates.push({ variable, value: usual, span });
    this.rates.set(variable, of);
    for (const { automaton, location, value } of located)
      append(this.additionsTo(automaton).updates, location, { variable, value, span });
    return (
      located.find(({ automaton, location }) => location === this.model.automata[automaton].initial)?.value ?? usual
    );
  }

  /** How fast a name changes: in the locations that drive it, and elsewhere. */
  private flowsOf(name: string, index: ModelIndex): Flows {
    const differentiated = (value: Expression): Expression =>
      this.read(derivative(value, (node) => this.rate(node, index)));
    const implicit = this.names.get(name)?.implicit;
    if (implicit?.kind === "rate") {
      const { usual, located } = this.flowsOf(implicit.of, index);
      return {
        usual: differentiated(usual),
        located: located.map((each) => ({ ...each, value: differentiated(each.value) })),
      };
    }
    const given = (list: readonly Assignment[]): Expression | undefined =>
      list.find((each) => each.variable === name)?.value;
    const located = [...(index.drivers.get(name) ?? [])].flatMap((automaton) => {
      const source = this.model.automata[automaton];
      return source.locations.flatMap(({ flows, updates }, location) => {
        const update = given(updates);
        const value = update ? differentiated(update) : (given(flows) ?? given(source.flows));
        return value ? { automaton, location, value } : [];
      });
    });
    const definition = index.definitions.get(name);
    return { usual: definition ? differentiated(definition) : (index.flows.get(name) ?? zero), located };
  }

  private rate(node: Name, index: ModelIndex): Expression {
    const { name, implicit, span } = node;
    if (!implicit) return index.parameters.has(name) ? zero : rateOf(name, span);
    if (implicit.kind === "rate") return rateOf(name, span);
    if (implicit.kind !== "delay") return implicit.kind === "elapsed" ? one : zero;
    const { lag } = implicit;
    const signal = derivative(implicit.signal, (each) => this.rate(each, index));
    const delayed: Name = { kind: "name", name: `${name}'`, implicit: { kind: "delay", signal, lag }, span };
    return choose(binary({ kind: "time" }, "-", lag), "<", zero, zero, delayed);
  }

  private additionsTo(automaton: number): Additions {
    const found = this.additions.get(automaton) ?? {
      clocks: [],
      visits: new Map(),
      updates: new Map(),
      entry: new Map(),
    };
    this.additions.set(automaton, found);
    return found;
  }

  private extended(automaton: Automaton, index: number): ExplicitAutomaton {
    const additions = this.additions.get(index);
    if (!additions) return automaton;
    const { clocks, visits, updates, entry } = additions;
    const resetsOf = ({ from, to, guard, resets, span }: Edge): Assignment[] => {
      // At the limit of accumulating jumps, the automaton may have been in any location of their cycle.
      const changed = guard && mentionsZeno(guard) ? [...visits.keys()] : from === to ? [] : [from, to];
      const flags = changed.flatMap((location) => {
        const variable = visits.get(location);
        return variable === undefined ? [] : { variable, value: location === to ? one : zero, span };
      });
      return [...resets, ...clocks.map((variable) => ({ variable, value: zero, span })), ...flags];
    };
    return {
      ...automaton,
      flows: [...automaton.flows, ...clocks.map((variable) => ({ variable, value: one }))],
      locations: automaton.locations.map((location, at) => ({
        ...location,
        updates: [...location.updates, ...(updates.get(at) ?? [])],
        entry: entry.get(at),
      })),
      edges: automaton.edges.map((edge) => ({ ...edge, resets: resetsOf(edge) })),
    };
  }
}

/** A model's parts by name. */
class ModelIndex {
  readonly parameters: ReadonlySet<string>;
  readonly definitions: ReadonlyMap<string, Expression>;
  readonly flows: ReadonlyMap<string, Expression>;
  /** The automata that give each variable a flow or an update. */
  readonly drivers = new Map<string, Set<number>>();
  private readonly automata: ReadonlyMap<string, number>;

  constructor({ parameters, definitions, flows, automata }: Model) {
    this.parameters = new Set(parameters.map(({ name }) => name));
    this.definitions = new Map(definitions.map(({ name, value }) => [name, value]));
    this.flows = new Map(flows.map(({ variable, value }) => [variable, value]));
    this.automata = new Map(automata.map(({ name }, i) => [name, i]));
    automata.forEach((automaton, i) => {
      for (const { variable } of [
        ...automaton.flows,
        ...automaton.locations.flatMap((each) => [...each.flows, ...each.updates]),
      ]) {
        this.drivers.set(variable, (this.drivers.get(variable) ?? new Set<number>()).add(i));
      }
    });
  }

  automaton(name: string): number {
    const index = this.automata.get(name);
    if (index === undefined) throw new RangeError(`The model has no automaton "${name}".`);
    return index;
  }
}

/** A tick has no guard here, since a run counts them. */
function ofRule(rule: Rule, index: number): ExplicitAutomaton {
  const { resets, span } = rule;
  const name = `rule ${index + 1}`;
  return {
    name,
    rule: index,
    span,
    initial: 0,
    flows: [],
    locations: [{ name, implicit: true, flows: [], updates: [], invariants: [], span }],
    edges: [{ from: 0, to: 0, guard: rule.kind === "on" ? rule.condition : undefined, resets, span }],
  };
}

export function mentionsZeno(guard: Condition): boolean {
  let found = false;
  walk(guard, ({ kind }) => (found ||= kind === "zeno"));
  return found;
}

function append<T>(lists: Map<number, T[]>, key: number, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

const mains = new WeakMap<readonly Automaton[], number>();

/** The automaton that a rule stands in or, at the top level, `main`; -1 if the model has no `main`. */
export function hostOf({ automata }: Model, rule: Rule): number {
  if (!mains.has(automata))
    mains.set(
      automata,
      automata.findIndex(({ name }) => name === "main"),
    );
  return rule.automaton ?? mains.get(automata) ?? -1;
}
