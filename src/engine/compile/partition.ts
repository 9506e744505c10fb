import {
  hostOf,
  mentionsZeno,
  walk,
  type Assignment,
  type Automaton,
  type Condition,
  type Edge,
  type Expression,
  type ExplicitAutomaton,
  type ExplicitModel,
} from "../../model/index.ts";
import type { Part } from "../observer.ts";

export interface Partition {
  readonly parts: readonly Part[];
  /** For each variable: whether some flow or update can change it as time passes. */
  readonly moving: readonly boolean[];
  /** For each variable that several parts use: the parts that must stop and look when it is reset. */
  readonly watchers: ReadonlyMap<number, readonly number[]>;
}

/** The variables that an automaton, or a top-level flow, uses. */
interface Use {
  /** Read while time passes, or given a flow. */
  readonly watched: Set<number>;
  /** Read or written by resets. */
  readonly atJumps: Set<number>;
  /** Set by edges that might chatter, so that a sliding motion would move them. */
  readonly switched: readonly number[];
}

class UnionFind {
  private readonly parent: number[];

  constructor(size: number) {
    this.parent = Array.from({ length: size }, (_, i) => i);
  }

  find(item: number): number {
    while (this.parent[item] !== item) item = this.parent[item] = this.parent[this.parent[item]];
    return item;
  }

  join(a: number, b: number): void {
    this.parent[this.find(a)] = this.find(b);
  }
}

function drivers(automaton: Automaton): Assignment[] {
  return [...automaton.flows, ...automaton.locations.flatMap((location) => [...location.flows, ...location.updates])];
}

/** What drives variables outside all automata. A delayed value counts as an update by its source. */
function defaultsOf({ flows, updates = [], delays = [] }: ExplicitModel): Assignment[] {
  const delayed = delays.map(({ name, source }): Assignment => ({
    variable: name,
    value: { kind: "name", name: source },
  }));
  return [...flows, ...updates, ...delayed];
}

/** Rules act before edges, so their automata come first. */
function rulesFirst(model: ExplicitModel, automata: readonly number[]): number[] {
  const isRule = (index: number): boolean => model.automata[index].rule !== undefined;
  return [...automata.filter(isRule), ...automata.filter((index) => !isRule(index))];
}

function usesOf(model: ExplicitModel, index: ReadonlyMap<string, number>, moving: readonly boolean[]): Use[] {
  const definitions = new Map(model.definitions.map(({ name, value }) => [name, value]));
  function variablesIn(
    assignments: readonly Assignment[],
    conditions: readonly (Condition | Expression)[] = [],
  ): Set<number> {
    const names = new Set(assignments.map(({ variable }) => variable));
    const collect = (root: Expression | Condition): void =>
      walk(root, (node) => node.kind === "name" && names.add(node.name));
    for (const { value } of assignments) collect(value);
    conditions.forEach(collect);
    const found = new Set<number>();
    for (const name of names) {
      const definition = definitions.get(name);
      const variable = index.get(name);
      if (definition) collect(definition);
      else if (variable !== undefined) found.add(variable);
    }
    return found;
  }
  /** An edge might chatter if it watches a moving variable that it does not reset. A tally has no value to slide at. */
  const switchedBy = ({ guard, resets, from }: Edge, { locations }: Automaton): number[] => {
    if (resets.length === 0) return [];
    const targets = resets.map(({ variable }) => index.get(variable) ?? -1);
    const watched = variablesIn([], [...(guard ? [guard] : []), ...locations[from].invariants]);
    if (![...watched].some((variable) => moving[variable] && !targets.includes(variable))) return [];
    return targets.filter((target, i) => !variablesIn([], [resets[i].value]).has(target));
  };
  const ofAutomaton = (automaton: ExplicitAutomaton): Use => {
    const guards = automaton.edges.flatMap(({ guard }) => guard ?? []);
    const invariants = automaton.locations.flatMap((location) => location.invariants);
    const resets = [
      ...automaton.edges.flatMap((edge) => edge.resets),
      ...automaton.locations.flatMap(({ entry }) => entry ?? []),
    ];
    const watched = variablesIn(drivers(automaton), [...guards, ...invariants]);
    // Whether an edge is enabled depends on its resets when its target has an invariant.
    for (const edge of automaton.edges) {
      if (automaton.locations[edge.to].invariants.length === 0) continue;
      for (const variable of variablesIn(
        edge.resets.filter(({ variable }) => watched.has(index.get(variable) ?? -1)),
      )) {
        watched.add(variable);
      }
    }
    const switched = automaton.rule === undefined ? automaton.edges.flatMap((edge) => switchedBy(edge, automaton)) : [];
    return { watched, atJumps: variablesIn(resets), switched };
  };
  const ofFlow = (flow: Assignment): Use => ({ watched: variablesIn([flow]), atJumps: new Set(), switched: [] });
  return [...model.automata.map(ofAutomaton), ...defaultsOf(model).map(ofFlow)];
}

/**
 * Splits a model into parts that share no moving variable and no label. With `whole`, it stays in one:
 * the step-by-step methods and `edges latest` are defined on the system as a whole.
 */
export function partition(model: ExplicitModel, whole: boolean): Partition {
  const index = new Map(model.variables.map(({ name }, i) => [name, i]));
  const moving = model.variables.map(() => false);
  for (const { variable } of [...defaultsOf(model), ...model.automata.flatMap(drivers)])
    moving[index.get(variable) ?? 0] = true;
  const everything = {
    variables: [...model.variables.keys()],
    automata: rulesFirst(model, [...model.automata.keys()]),
  };
  if (whole || model.automata.length === 1) return { parts: [everything], moving, watchers: new Map() };

  const uses = usesOf(model, index, moving);
  const switched = new Set(uses.flatMap((use) => use.switched));
  const groups = new UnionFind(uses.length);
  const firstUser = new Map<number | string, number>();
  const share = (key: number | string, user: number): void => {
    groups.join(user, firstUser.get(key) ?? user);
    firstUser.set(key, user);
  };
  uses.forEach(({ watched, atJumps }, user) => {
    for (const variable of [...watched, ...atJumps])
      if (moving[variable] || switched.has(variable)) share(variable, user);
    for (const { label } of model.automata[user]?.edges ?? []) if (label !== undefined) share(label, user);
  });

  // A rule goes with the automaton that it stands in. One at the top level needs `main` only for its `zeno` edges.
  const ends = model.automata.map(({ edges }) => edges.some(({ guard }) => guard && mentionsZeno(guard)));
  model.rules?.forEach((rule, i, { length }) => {
    const host = hostOf(model, rule);
    if (rule.automaton !== undefined || ends[host]) groups.join(model.automata.length - length + i, host);
  });
  const parts: { variables: number[]; automata: number[] }[] = [];
  const partOfGroup = new Map<number, number>();
  const users = model.variables.map(() => new Set<number>());
  const watching = model.variables.map(() => new Set<number>());
  uses.forEach(({ watched, atJumps }, user) => {
    const group = groups.find(user);
    const part = partOfGroup.get(group) ?? parts.push({ variables: [], automata: [] }) - 1;
    partOfGroup.set(group, part);
    if (user < model.automata.length) parts[part].automata.push(user);
    for (const variable of [...watched, ...atJumps]) users[variable].add(part);
    for (const variable of watched) watching[variable].add(part);
  });
  if (parts.length === 1) return { parts: [everything], moving, watchers: new Map() };

  for (const part of parts) part.automata = rulesFirst(model, part.automata);
  // Variables that only resets change, and that several parts use, are recorded by a part of their own.
  let common = -1;
  const watchers = new Map<number, number[]>();
  users.forEach((using, variable) => {
    if (using.size <= 1) {
      parts[[...using][0] ?? 0].variables.push(variable);
      return;
    }
    if (common < 0) common = parts.push({ variables: [], automata: [] }) - 1;
    parts[common].variables.push(variable);
    watchers.set(variable, [...watching[variable], common]);
  });
  return { parts, moving, watchers };
}
