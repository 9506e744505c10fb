import type { Graph } from "./graph.ts";
import { Op } from "./operations.ts";
import { reachable } from "./traversal.ts";

/** For a node `w = f(u)`, the node of `f'(u)`. The Taylor recurrences and the Jacobian both rest on it. */
export function outerDerivative(graph: Graph, w: number): number {
  const u = graph.a[w];
  const { one } = graph;
  const overRoot = (sign: number): number =>
    graph.divide(graph.constant(sign), graph.apply(Op.Sqrt, graph.multiply(graph.subtract(one, u), graph.add(one, u))));
  graph.place = graph.spans[w];
  switch (graph.op[w]) {
    case Op.Power:
      return graph.divide(graph.multiply(graph.b[w], w), u);
    case Op.Sqrt:
      return graph.divide(graph.constant(0.5), w);
    case Op.Exp:
      return w;
    case Op.Log:
      return graph.divide(one, u);
    case Op.Sin:
      return graph.apply(Op.Cos, u);
    case Op.Cos:
      return graph.negate(graph.apply(Op.Sin, u));
    case Op.Sinh:
      return graph.apply(Op.Cosh, u);
    case Op.Cosh:
      return graph.apply(Op.Sinh, u);
    case Op.Tanh:
      // 1 - w^2 would cancel to nothing on the flat parts, and hide the approach of the steep one.
      return graph.wholePower(graph.apply(Op.Cosh, u), -2);
    case Op.Asin:
      return overRoot(1);
    case Op.Acos:
      return overRoot(-1);
    default:
      return graph.divide(one, graph.add(one, graph.multiply(u, u)));
  }
}

/**
 * The derivatives of `roots`, which hold no switches, in the direction `rateOf` gives to each slot and to time.
 * `nodes` is `reachable(graph, roots)`, for callers that ask for many directions.
 */
function differentiate(
  graph: Graph,
  roots: readonly number[],
  rateOf: (leaf: number) => number,
  nodes: readonly number[] = reachable(graph, roots),
): number[] {
  const { zero } = graph;
  const rates = new Map<number, number>();
  const times = (factor: number, rate: number): number => (rate === zero ? zero : graph.multiply(factor, rate));

  function rate(node: number): number {
    const op = graph.op[node];
    if (op <= Op.Time) return op === Op.Constant ? zero : rateOf(node);
    const a = graph.a[node];
    const b = graph.b[node];
    const da = rates.get(a) ?? zero;
    const db = rates.get(b) ?? zero;
    if (da === zero && db === zero) return zero;
    switch (op) {
      case Op.Add:
      case Op.Subtract:
        return graph.apply(op, da, db);
      case Op.Negate:
        return graph.negate(da);
      case Op.Multiply:
        return graph.add(times(b, da), times(a, db));
      case Op.Divide:
        return graph.divide(graph.subtract(da, times(node, db)), b);
      case Op.Power:
        return times(graph.multiply(b, graph.apply(Op.Power, a, graph.subtract(b, graph.one))), da);
      default:
        return times(outerDerivative(graph, node), da);
    }
  }

  for (const node of nodes) {
    const found = rate(node);
    if (found !== zero) rates.set(node, found);
  }
  return roots.map((root) => rates.get(root) ?? zero);
}

/** The rate of change of a node when each slot moves by its entry in `flows`. */
export function rateAlong(graph: Graph, flows: ReadonlyMap<number, number>, node: number): number {
  const rateOf = (leaf: number): number =>
    graph.op[leaf] === Op.Time ? graph.one : (flows.get(graph.slotOf(leaf)) ?? graph.zero);
  return differentiate(graph, [node], rateOf)[0];
}

/** A node's derivatives that are not zero, by the column that `columns` gives to each slot of interest. */
export function gradient(graph: Graph, node: number, columns: ReadonlyMap<number, number>): Map<number, number> {
  const nodes = reachable(graph, [node]);
  const found = new Map<number, number>();
  for (const leaf of nodes) {
    const column = graph.op[leaf] === Op.Slot ? columns.get(graph.slotOf(leaf)) : undefined;
    if (column === undefined) continue;
    const [entry] = differentiate(graph, [node], (each) => (each === leaf ? graph.one : graph.zero), nodes);
    if (entry !== graph.zero) found.set(column, entry);
  }
  return found;
}
