import { Trait, type Graph } from "./graph.ts";
import { Op } from "./operations.ts";
import { leavesOf } from "./test.ts";

/** For each node, the number of the last search that met it. Shared by all graphs, since searches never interleave. */
let met = new Int32Array(0);
let searches = 0;

/** The nodes that `roots` depend on, themselves included, operands first. Tests of selects are not followed. */
export function reachable(graph: Graph, roots: Iterable<number>, more?: (node: number) => number): number[] {
  const search = ++searches;
  const found: number[] = [];
  function meet(node: number): void {
    if (node >= met.length) {
      const larger = new Int32Array(2 * graph.op.length);
      larger.set(met);
      met = larger;
    }
    if (node < 0 || met[node] === search) return;
    met[node] = search;
    found.push(node);
  }
  for (const root of roots) meet(root);
  for (let i = 0; i < found.length; i++) {
    meet(graph.a[found[i]]);
    meet(graph.b[found[i]]);
    if (more) meet(more(found[i]));
  }
  if (8 * found.length < graph.op.length) return found.sort((x, y) => x - y);
  for (let node = 0, i = 0; i < found.length; node++) if (met[node] === search) found[i++] = node;
  return found;
}

/** Writes a margin as `factor * node`, so that `x < 1`, `1 > x` and `2 * (x - 1) < 0` all watch one node. */
export function canonical(graph: Graph, margin: number): { node: number; factor: number } {
  let node = margin;
  let factor = 1;
  for (;;) {
    const op = graph.op[node];
    const a = graph.a[node];
    const b = graph.b[node];
    const scales = (operand: number): boolean => graph.isConstant(operand) && operand !== graph.zero;
    if (op === Op.Negate) [node, factor] = [a, -factor];
    else if (op === Op.Multiply && scales(a)) [node, factor] = [b, factor * graph.value[a]];
    else if (op === Op.Multiply && scales(b)) [node, factor] = [a, factor * graph.value[b]];
    else if (op === Op.Divide && scales(b)) [node, factor] = [a, factor / graph.value[b]];
    else if (op === Op.Subtract && a !== b) {
      const movingA = graph.has(a, Trait.Moving);
      const swap = movingA === graph.has(b, Trait.Moving) ? graph.follows(a, b) : !movingA;
      return swap ? { node: graph.subtract(b, a), factor: -factor } : { node, factor };
    } else return { node, factor };
  }
}

/** The slots that some nodes read, in their values or in the tests of their selects. */
export function slotsOf(graph: Graph, nodes: readonly number[]): number[] {
  const seen = new Set<number>();
  const slots = new Set<number>();
  for (let roots = nodes; roots.length > 0;) {
    const found = reachable(graph, roots).filter((node) => !seen.has(node));
    for (const node of found) {
      seen.add(node);
      if (graph.op[node] === Op.Slot) slots.add(graph.slotOf(node));
    }
    roots = found
      .flatMap((node) => graph.tests.get(node) ?? [])
      .flatMap(leavesOf)
      .map(({ margin }) => margin);
  }
  return [...slots];
}

/** `roots`, which hold no selects, with some nodes put in for others. */
export function substitute(
  graph: Graph,
  roots: readonly number[],
  replacements: ReadonlyMap<number, number>,
): number[] {
  const after = new Map<number, number>();
  const of = (node: number): number => after.get(node) ?? node;
  for (const node of reachable(graph, roots)) {
    const leaf = graph.op[node] <= Op.Time;
    after.set(
      node,
      replacements.get(node) ?? (leaf ? node : graph.rebuilt(node, of(graph.a[node]), of(graph.b[node]))),
    );
  }
  return roots.map(of);
}
