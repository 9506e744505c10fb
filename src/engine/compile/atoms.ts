import { Trait, type Graph } from "./graph.ts";
import { Op } from "./operations.ts";
import { reachable } from "./traversal.ts";

/** A smooth margin whose zeros are watched. Modes that watch the same node share its atom. */
export interface Atom {
  readonly id: number;
  readonly node: number;
  /** The node of `b - a`, if the margin is `a - b`; otherwise -1. */
  readonly negative: number;
  readonly partial: boolean;
  /** If the margin is `lead - level`, for a slot or the time `lead`: those nodes. Otherwise -1. */
  readonly lead: number;
  readonly level: number;
  /** If that level stays where it is: the slot of the variable that meets it, else -1, and whether it is the time that does. */
  readonly slot: number;
  readonly timed: boolean;
}

/** The atoms of one part. */
export class Atoms {
  /** For each slot, the atoms that read it. */
  readonly readers: (Atom[] | undefined)[] = [];
  /** Sums of atoms with their factors, as they have been asked for. */
  readonly sums: (readonly { readonly atom: Atom; readonly factor: number }[])[] = [];
  private readonly sumKeys: string[] = [];
  private readonly graph: Graph;
  private readonly byNode = new Map<number, Atom>();

  constructor(graph: Graph) {
    this.graph = graph;
  }

  get count(): number {
    return this.byNode.size;
  }

  find(node: number): Atom | undefined {
    return this.byNode.get(node);
  }

  of(node: number): Atom {
    let atom = this.byNode.get(node);
    if (atom) return atom;
    const { graph } = this;
    const [lead, level] = this.split(node);
    const mirrors = graph.op[node] === Op.Subtract;
    const negative = mirrors ? graph.subtract(graph.b[node], graph.a[node]) : -1;
    const fixed = lead >= 0 && !graph.moves(level);
    const slot = fixed && graph.op[lead] === Op.Slot ? graph.slotOf(lead) : -1;
    const partial = graph.has(node, Trait.Partial);
    atom = { id: this.byNode.size, node, negative, partial, lead, level, slot, timed: fixed && slot < 0 };
    this.byNode.set(node, atom);
    for (const each of reachable(graph, [node])) {
      if (graph.op[each] === Op.Slot) (this.readers[graph.slotOf(each)] ??= []).push(atom);
    }
    return atom;
  }

  /** The place of a sum in `sums`. Only the signs of its factors are kept. */
  sum(terms: readonly { readonly atom: Atom; readonly factor: number }[]): number {
    const signs = terms.map(({ atom, factor }) => ({ atom, factor: Math.sign(factor) }));
    const key = signs.map(({ atom, factor }) => `${atom.id} ${factor}`).join();
    if (!this.sumKeys.includes(key)) this.sums[this.sumKeys.push(key) - 1] = signs;
    return this.sumKeys.indexOf(key);
  }

  private split(node: number): [number, number] {
    const { graph } = this;
    const leads = (each: number): boolean => graph.op[each] <= Op.Time && graph.moves(each);
    const a = graph.a[node];
    const b = graph.b[node];
    if (leads(node)) return [node, graph.zero];
    if (graph.op[node] === Op.Subtract && leads(a) && (!graph.moves(b) || leads(b))) return [a, b];
    if (graph.op[node] === Op.Add && leads(a) && !graph.moves(b)) return [a, graph.negate(b)];
    if (graph.op[node] === Op.Add && leads(b) && !graph.moves(a)) return [b, graph.negate(a)];
    return [-1, -1];
  }
}
