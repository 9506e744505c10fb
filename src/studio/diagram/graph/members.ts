import { hostOf, implicitLocationName, type Automaton, type Model } from "../../../model/index.ts";

/** What is drawn as one automaton: one of the model's, or all that one statement in a `for` makes. */
export interface Member {
  /** The name of its first instance, by which its place and its folding are kept. */
  readonly id: string;
  /** Indices into the model's `automata`. */
  readonly instances: readonly number[];
  /** The instance on show, and its index: -1 for a `main` that only holds the rules of a network. */
  readonly automaton: Automaton;
  readonly index: number;
  /** Indices into the model's `rules`. */
  readonly rules: readonly number[];
  /** The model's own declarations are written here. */
  readonly hasShared: boolean;
}

interface Census {
  readonly members: readonly Member[];
  /** By name, each numbered automaton's index and its member's. */
  readonly numbered: ReadonlyMap<string, readonly [index: number, member: number]>;
  readonly rules: ReadonlyMap<number, readonly number[]>;
}

const rulesOnly: Automaton = {
  name: "main",
  locations: [{ name: implicitLocationName, implicit: true, flows: [], updates: [], invariants: [] }],
  initial: 0,
  edges: [],
  flows: [],
};

const cache = new WeakMap<Model, Census>();

/** The items of a list under their keys, in their order. */
export function grouped<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

function censusOf(model: Model): Census {
  const known = cache.get(model);
  if (known) return known;
  const { automata, rules: all = [] } = model;
  const rules = grouped(all.keys(), (i) => hostOf(model, all[i]));
  const isNumbered = (i: number): boolean => automata[i].name.endsWith("]");
  const sets = grouped(
    automata.keys(),
    (i) => (isNumbered(i) ? automata[i].span?.from : undefined) ?? automata[i].name,
  );
  const lists = [...(rules.has(-1) ? [[-1]] : []), ...sets.values()];
  const at = (index: number): Automaton => automata[index] ?? rulesOnly;
  const host = Math.max(
    0,
    lists.findIndex(([first]) => at(first).name === "main"),
  );
  const members = lists.map((instances, i): Member => {
    const [index] = instances;
    const automaton = at(index);
    return { id: automaton.name, instances, automaton, index, rules: rules.get(index) ?? [], hasShared: i === host };
  });
  const numbered = new Map(
    lists.flatMap((list, member) => (list.length > 1 ? list.map((i) => [at(i).name, [i, member]] as const) : [])),
  );
  return cache.set(model, { members, numbered, rules }).get(model)!;
}

/** What a model's diagram draws. Each shows its first instance, unless another is among the `chosen` names. */
export function membersOf(model: Model, chosen: readonly string[] = []): Member[] {
  const { members, numbered, rules } = censusOf(model);
  const shown = [...members];
  for (const [index, member] of chosen.flatMap((name) => (numbered.has(name) ? [numbered.get(name)!] : []))) {
    shown[member] = { ...members[member], automaton: model.automata[index], index, rules: rules.get(index) ?? [] };
  }
  return shown;
}
