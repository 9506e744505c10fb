import {
  childrenOf,
  type Assignment,
  type BinaryOperator,
  type Condition,
  type Expression,
  type Model,
} from "../../src/model/index.ts";

export const number = (value: number): Expression => ({ kind: "number", value });
export const named = (name: string): Expression => ({ kind: "name", name });

export function binary(left: Expression, operator: BinaryOperator, right: Expression | number): Expression {
  return { kind: "binary", operator, left, right: typeof right === "number" ? number(right) : right };
}

export interface Rewriting {
  /** Replaces each name and each `t`. */
  readonly leaf?: (leaf: Expression) => Expression;
  readonly flow?: (flow: Assignment) => Assignment;
  /** Replaces each update and reset. */
  readonly assignment?: (assignment: Assignment) => Assignment;
  /** Replaces each initial value. */
  readonly start?: (start: Assignment) => Assignment;
}

function mapLeaves<T>(data: T, change: (leaf: Expression) => Expression): T {
  if (Array.isArray(data)) return data.map((each) => mapLeaves(each, change)) as T;
  if (typeof data !== "object" || data === null) return data;
  if ("kind" in data && (data.kind === "name" || data.kind === "time")) return change(data as Expression) as T;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, mapLeaves(value, change)])) as T;
}

const same = <T>(value: T): T => value;

/** A copy of a model, with its leaves replaced first and then its assignments. */
export function rewrite(
  original: Model,
  { leaf = same, flow = same, assignment = same, start = assignment }: Rewriting,
): Model {
  const model = mapLeaves(original, leaf);
  return {
    ...model,
    variables: model.variables
      .map(({ name, value }) => start({ variable: name, value }))
      .map(({ variable, value }) => ({ name: variable, value })),
    flows: model.flows.map(flow),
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
