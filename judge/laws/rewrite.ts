import {
  childrenOf,
  type Assignment,
  type Automaton,
  type BinaryOperator,
  type Condition,
  type Expression,
  type Implicit,
  type Model,
} from "../../src/model/index.ts";

export const number = (value: number): Expression => ({ kind: "number", value });
export const named = (name: string): Expression => ({ kind: "name", name });

export function binary(left: Expression, operator: BinaryOperator, right: Expression | number): Expression {
  return { kind: "binary", operator, left, right: typeof right === "number" ? number(right) : right };
}

export interface Rewriting {
  /** Replaces each name and each `t`; in a delay or a duration, first the inner ones. */
  readonly leaf?: (leaf: Expression) => Expression;
  readonly flow?: (flow: Assignment) => Assignment;
  /** Replaces each update and reset. */
  readonly assignment?: (assignment: Assignment) => Assignment;
  /** Replaces each initial value. */
  readonly start?: (start: Assignment) => Assignment;
  /** Replaces each period and start of a rule. */
  readonly tick?: (time: Expression) => Expression;
}

/** What is shared stays shared, so a table or a function's argument is copied once. */
function mapLeaves<T>(root: T, change: (leaf: Expression) => Expression): T {
  const copies = new Map<object, unknown>();
  function copyOf(data: unknown): unknown {
    if (typeof data !== "object" || data === null) return data;
    if (!copies.has(data)) {
      const copy: unknown = Array.isArray(data)
        ? data.map(copyOf)
        : Object.fromEntries(Object.entries(data).map(([key, value]) => [key, copyOf(value)]));
      const isLeaf = "kind" in data && (data.kind === "name" || data.kind === "time");
      copies.set(data, isLeaf ? change(copy as Expression) : copy);
    }
    return copies.get(data);
  }
  return copyOf(root) as T;
}

/** What each name stands for that a model, or a part of one, reads and does not declare. */
export function implicitNames(part: object): Map<string, Implicit> {
  const found = new Map<string, Implicit>();
  mapLeaves(part, (leaf) => {
    if (leaf.kind === "name" && leaf.implicit) found.set(leaf.name, leaf.implicit);
    return leaf;
  });
  return found;
}

/** A model with other automata, among which `placeOf` gives the new index of each old one. */
export function withAutomata(model: Model, automata: readonly Automaton[], placeOf: (index: number) => number): Model {
  const rules = model.rules?.map((rule) =>
    rule.automaton === undefined ? rule : { ...rule, automaton: placeOf(rule.automaton) },
  );
  return { ...model, automata, rules };
}

const same = <T>(value: T): T => value;

/** A copy of a model, with its leaves replaced first and then its assignments. */
export function rewrite(
  original: Model,
  { leaf = same, flow = same, assignment = same, start = assignment, tick = same }: Rewriting,
): Model {
  const model = mapLeaves(original, leaf);
  return {
    ...model,
    variables: model.variables
      .map(({ name, value }) => start({ variable: name, value }))
      .map(({ variable, value }) => ({ name: variable, value })),
    flows: model.flows.map(flow),
    rules: model.rules?.map((rule) => ({
      ...rule,
      ...(rule.kind !== "on" && rule.start && { start: tick(rule.start) }),
      ...(rule.kind === "every" && { period: tick(rule.period) }),
      resets: rule.resets.map(assignment),
    })),
    automata: model.automata.map((automaton) => ({
      ...automaton,
      flows: automaton.flows.map(flow),
      locations: automaton.locations.map((each) => ({
        ...each,
        flows: each.flows.map(flow),
        updates: each.updates.map(assignment),
      })),
      edges: automaton.edges.map((edge) => ({ ...edge, resets: edge.resets.map(assignment) })),
    })),
  };
}

/** Whether any part of an expression, or of a `let` that it reads, passes a test. */
export function contains(
  model: Model,
  node: Expression | Condition | undefined,
  test: (part: Expression | Condition) => boolean,
): boolean {
  if (!node) return false;
  const definition = node.kind === "name" ? model.definitions.find(({ name }) => name === node.name) : undefined;
  return test(node) || (definition ? [definition.value] : childrenOf(node)).some((part) => contains(model, part, test));
}

/** The variables that have a flow somewhere. */
export function flowing({ flows, automata }: Model): Set<string> {
  const all = [...flows, ...automata.flatMap((each) => [each, ...each.locations]).flatMap((each) => each.flows)];
  return new Set(all.map(({ variable }) => variable));
}

/** The variables that have an update somewhere. */
export function updated({ automata }: Model): Set<string> {
  const all = automata.flatMap(({ locations }) => locations).flatMap(({ updates }) => updates);
  return new Set(all.map(({ variable }) => variable));
}

export function isZenoGuard(model: Model, guard: Condition | undefined): boolean {
  return contains(model, guard, ({ kind }) => kind === "zeno");
}
