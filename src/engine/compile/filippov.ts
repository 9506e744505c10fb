import { highestSlidingOrder } from "../thresholds.ts";
import type { Atom } from "./atoms.ts";
import { gradient, rateAlong } from "./calculus.ts";
import { eliminate } from "./elimination.ts";
import { Trait, type Graph } from "./graph.ts";
import { Op } from "./operations.ts";
import type { Program, Rule } from "./program.ts";
import { reachable, slotsOf, substitute } from "./traversal.ts";

/**
 * The flow along several surfaces at once. Each surface has a weight `w` for its upper side, and an expression is
 * replaced by its mean when the sides are taken independently with those weights. For one surface that is Filippov's
 * mixture. The weights solve `m' = 0` for all margins `m` together; where `m'` holds no weight, its next derivative does.
 */
export class Filippov {
  readonly flows: Rule[];
  /** By surface. */
  readonly weights: number[];
  readonly vanishing: number[][];
  readonly pivots: number[] | undefined;
  readonly corrections: Rule[] = [];
  readonly ambiguous: Rule[];
  /** By slot, the flows that keep the state on the surfaces: of what they read, and of the weights. */
  readonly held: ReadonlyMap<number, number>;
  private readonly graph: Graph;
  /** What is known on the surfaces: their margins are zero, and a variable on a fixed level is that level. */
  private readonly known = new Map<number, number>();
  /** The weights' slots, by their surfaces' margins. */
  private readonly unknowns = new Map<number, number>();
  private readonly solved = new Map<number, number>();
  private readonly means = new Map<number, number>();
  private readonly surfaceSets = new Map<number, readonly number[]>();

  /** The flows hold a `Mix` wherever they depend on the side of a surface. */
  constructor(program: Program, atoms: readonly Atom[], mixed: readonly Rule[]) {
    const graph = (this.graph = program.graph);
    for (const atom of atoms) {
      if (atom.slot >= 0) this.known.set(atom.lead, atom.level);
      this.known.set(atom.node, graph.zero).set(atom.negative, graph.zero);
      this.unknowns.set(atom.node, program.hiddenSlot(atom.node, Trait.Moving | Trait.Weighted));
    }
    this.weights = [...this.unknowns.values()];
    const open = this.blend(mixed);
    const bySlot = new Map(open.map(({ slot, node }) => [slot, node]));
    const derivatives = atoms.map(({ node }) => this.derivatives(node, bySlot));
    const equations = derivatives.map((each) => each[each.length - 1]);
    this.vanishing = derivatives.map((each) => each.slice(0, -1));

    const columns = new Map(this.weights.map((node, i) => [graph.slotOf(node), i]));
    const rows = equations.map((equation) => gradient(graph, equation, columns));
    const isCurved = (row: Map<number, number>): boolean =>
      [...row.values()].some((entry) => graph.has(entry, Trait.Weighted));
    const system = eliminate(graph, rows);
    this.pivots = system?.pivots;
    const free = tied(graph, atoms, open);
    this.ambiguous = free.filter(({ node }) => isCurved(gradient(graph, node, columns)));
    const negated = (nodes: readonly number[]): number[] => nodes.map((node) => graph.negate(node));
    const asRules = (nodes: readonly number[]): Rule[] =>
      nodes.map((node, i) => ({ slot: graph.slotOf(this.weights[i]), node, span: undefined }));

    if (!system) this.flows = free;
    else if (rows.some(isCurved)) {
      // The weights flow so as to keep the equations true.
      const drifts = equations.map((equation) => rateAlong(graph, bySlot, equation));
      this.flows = [...free, ...asRules(system.solve(negated(drifts)))];
      this.corrections = asRules(system.solve(negated(equations)));
    } else {
      const atZero = substitute(graph, equations, new Map(this.weights.map((node) => [node, graph.zero])));
      system.solve(negated(atZero)).forEach((node, i) => this.solved.set(this.weights[i], node));
      this.weights = [...this.solved.values()];
      this.flows = replaceNodes(free, (nodes) => substitute(graph, nodes, this.solved));
    }
    const read = new Set([
      ...columns.keys(),
      ...slotsOf(graph, [...atoms.map(({ node }) => node), ...this.vanishing.flat()]),
    ]);
    this.held = new Map(this.flows.flatMap(({ slot, node }) => (read.has(slot) ? [[slot, node] as const] : [])));
  }

  /** The mean of each node, for the weights that were found. */
  mean(nodes: readonly number[]): number[] {
    const { graph } = this;
    const means = substitute(graph, nodes, this.known).map((node) => this.expectation(node));
    return substitute(graph, means, this.solved);
  }

  private blend(rules: readonly Rule[]): Rule[] {
    return replaceNodes(rules, (nodes) => this.mean(nodes));
  }

  /** A margin's derivatives, up to the first that holds a weight. */
  private derivatives(margin: number, flows: ReadonlyMap<number, number>): number[] {
    const { graph } = this;
    const found = [rateAlong(graph, flows, margin)];
    while (found.length < highestSlidingOrder && !graph.has(found[found.length - 1], Trait.Weighted)) {
      found.push(rateAlong(graph, flows, found[found.length - 1]));
    }
    return found;
  }

  /** Sums, and products of independent factors, pass the mean on. Anything else is split on one of its surfaces. */
  private expectation(node: number): number {
    const { graph } = this;
    if (!graph.has(node, Trait.Mixed)) return node;
    let mean = this.means.get(node);
    if (mean !== undefined) return mean;
    const [op, a, b] = [graph.op[node], graph.a[node], graph.b[node]];
    const shared =
      op === Op.Multiply ? this.surfacesOf(a).find((each) => this.surfacesOf(b).includes(each)) : undefined;
    const linear = op <= Op.Subtract || op === Op.Negate || (op === Op.Divide && !graph.has(b, Trait.Mixed));
    if (linear || (op === Op.Multiply && shared === undefined)) {
      mean = graph.rebuilt(node, this.expectation(a), b < 0 ? b : this.expectation(b));
    } else {
      const margin = shared ?? this.surfacesOf(node)[0];
      const [above, below] = [true, false].map((side) => this.expectation(this.given(node, margin, side, new Map())));
      const [step] = substitute(graph, [graph.subtract(above, below)], this.known);
      mean = graph.add(below, graph.multiply(this.unknowns.get(margin) ?? graph.zero, step));
    }
    this.means.set(node, mean);
    return mean;
  }

  /** A node on one side of a surface. */
  private given(node: number, margin: number, above: boolean, done: Map<number, number>): number {
    const { graph } = this;
    if (!this.surfacesOf(node).includes(margin)) return node;
    let found = done.get(node);
    if (found === undefined) {
      const [a, b] = [graph.a[node], graph.b[node]].map((operand) => this.given(operand, margin, above, done));
      const decided = graph.op[node] === Op.Mix && graph.value[node] === margin;
      done.set(node, (found = decided ? (above ? a : b) : graph.rebuilt(node, a, b)));
    }
    return found;
  }

  private surfacesOf(node: number): readonly number[] {
    const { graph } = this;
    if (node < 0 || !graph.has(node, Trait.Mixed)) return [];
    let found = this.surfaceSets.get(node);
    if (!found) {
      const own = graph.op[node] === Op.Mix ? [graph.value[node]] : [];
      found = [...new Set([...own, ...this.surfacesOf(graph.a[node]), ...this.surfacesOf(graph.b[node])])];
      this.surfaceSets.set(node, found);
    }
    return found;
  }
}

/**
 * Variables that slide on one another get the very same flow, and those on a fixed level get none. They then keep
 * together exactly, rather than by mixtures that round.
 */
function tied(graph: Graph, atoms: readonly Atom[], flows: readonly Rule[]): Rule[] {
  const fixed = -1;
  const leaders = new Map<number, number>();
  const leaderOf = (slot: number): number => (leaders.has(slot) ? leaderOf(leaders.get(slot) ?? slot) : slot);
  for (const atom of atoms) {
    const { lead, level } = atom;
    if (lead < 0 || graph.op[lead] !== Op.Slot || (graph.moves(level) && graph.op[level] !== Op.Slot)) continue;
    const [a, b] = [graph.slotOf(lead), atom.slot >= 0 ? fixed : graph.slotOf(level)].map(leaderOf);
    if (a !== b) leaders.set(Math.max(a, b), Math.min(a, b));
  }
  const nodes = new Map(flows.map(({ slot, node }) => [slot, node]));
  return flows.map(({ slot, span }) => ({ slot, node: nodes.get(leaderOf(slot)) ?? graph.zero, span }));
}

/** The margin of some surface that a mixed node depends on. */
export function firstSurface(graph: Graph, node: number): number {
  return graph.value[reachable(graph, [node]).find((each) => graph.op[each] === Op.Mix) ?? 0];
}

export function replaceNodes(rules: readonly Rule[], replace: (nodes: number[]) => number[]): Rule[] {
  return replace(rules.map(({ node }) => node)).map((node, i) => ({ slot: rules[i].slot, node, span: rules[i].span }));
}
