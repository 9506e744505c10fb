import type { Span } from "../../model/index.ts";
import type { Test } from "./test.ts";

/** Operations of the expression graph. Those from `Select` on are resolved away before a mode runs. */
export const Op = {
  Constant: 0,
  Slot: 1,
  Time: 2,
  Add: 3,
  Subtract: 4,
  Multiply: 5,
  Divide: 6,
  /** `a ^ b`, for a `b` that is constant in time. */
  Power: 7,
  Negate: 8,
  Sqrt: 9,
  Exp: 10,
  Log: 11,
  Sin: 12,
  Cos: 13,
  Sinh: 14,
  Cosh: 15,
  Tanh: 16,
  Asin: 17,
  Acos: 18,
  Atan: 19,
  /** `a` where the node's test holds, else `b`. */
  Select: 20,
  /** The whole number nearest to `a`, give or take: it is kept in a slot and moved when `a` is 0.75 away. */
  Centre: 21,
  /** `a ^ b` before it is known whether `b` is a whole number. */
  OpenPower: 22,
} as const;

/** The functions of one argument, from `Op.Sqrt` on, by their names in `Math`. */
export const mathNames = ["sqrt", "exp", "log", "sin", "cos", "sinh", "cosh", "tanh", "asin", "acos", "atan"] as const;

export const Trait = {
  /** What it computes depends on the mode. */
  Modal: 1,
  /** It can jump as time passes. */
  Stepped: 2,
  /** It can change as time passes. */
  Moving: 4,
  /** It has a pole or an edge to its domain. */
  Partial: 8,
  /** It reads the graph's `ceiling`. */
  Saturated: 16,
} as const;

export function applyOp(op: number, a: number, b: number): number {
  switch (op) {
    case Op.Add:
      return a + b;
    case Op.Subtract:
      return a - b;
    case Op.Multiply:
      return a * b;
    case Op.Divide:
      return a / b;
    case Op.Power:
    case Op.OpenPower:
      return a ** b;
    case Op.Negate:
      return -a;
    case Op.Exp:
      return Math.exp(a);
    case Op.Sin:
      return Math.sin(a);
    case Op.Cos:
      return Math.cos(a);
    default:
      return Math[mathNames[op - Op.Sqrt]](a);
  }
}

/**
 * Expressions with shared subexpressions. A node is an index, and its operands have lower indices.
 * Constants are folded, and equal expressions are one node.
 */
export class Graph {
  readonly op: number[] = [];
  /** Operands, or -1. */
  readonly a: number[] = [];
  readonly b: number[] = [];
  /** A constant's value, or a slot's index. */
  readonly value: number[] = [];
  readonly traits: number[] = [];
  readonly tests = new Map<number, Test>();
  /** Where a node was first written, for messages. */
  readonly spans: (Span | undefined)[] = [];
  /** The place given to the nodes made next. */
  place: Span | undefined;
  private readonly constants = new Map<number, number>();
  private readonly known = new Map<number | string, number>();

  readonly zero = this.constant(0);
  readonly one = this.constant(1);
  readonly time = this.push(Op.Time, -1, -1, 0, Trait.Moving);

  /** The largest argument of `exp`, and its result: a node that is never folded, so that its effect can be told. */
  readonly topExponent = this.push(Op.Constant, -1, -1, 700, Trait.Saturated);
  readonly ceiling = this.push(Op.Exp, this.topExponent, -1, 0, Trait.Saturated);

  constant(value: number): number {
    let node = this.constants.get(value);
    if (node === undefined) this.constants.set(value, (node = this.push(Op.Constant, -1, -1, value + 0, 0)));
    return node;
  }

  /** A new node that reads a slot. The caller makes one for each slot. */
  slot(index: number, traits: number): number {
    return this.push(Op.Slot, -1, -1, index, traits);
  }

  /** For a variable that some location updates: the node that reads its slot where none does. */
  plainSlot(node: number): number {
    if (!this.has(node, Trait.Modal)) return node;
    const key = `slot ${node}`;
    let plain = this.known.get(key);
    if (plain === undefined)
      this.known.set(key, (plain = this.slot(this.value[node], this.traits[node] & ~Trait.Modal)));
    return plain;
  }

  slotOf(node: number): number {
    return this.value[node] | 0;
  }

  isConstant(node: number): boolean {
    return this.op[node] === Op.Constant;
  }

  has(node: number, trait: number): boolean {
    return (this.traits[node] & trait) !== 0;
  }

  moves(node: number): boolean {
    return this.has(node, Trait.Moving);
  }

  add(a: number, b: number): number {
    return this.apply(Op.Add, a, b);
  }

  subtract(a: number, b: number): number {
    return this.apply(Op.Subtract, a, b);
  }

  multiply(a: number, b: number): number {
    return this.apply(Op.Multiply, a, b);
  }

  divide(a: number, b: number): number {
    return this.apply(Op.Divide, a, b);
  }

  negate(a: number): number {
    return this.apply(Op.Negate, a);
  }

  /** `a ^ n` by repeated squaring, which unlike the general power has no trouble where `a` is 0. */
  wholePower(a: number, n: number): number {
    if (n < 0) return this.divide(this.one, this.wholePower(a, -n));
    if (n <= 1) return n === 0 ? this.one : a;
    const half = this.wholePower(a, Math.floor(n / 2));
    const square = this.multiply(half, half);
    return n % 2 === 0 ? square : this.multiply(square, a);
  }

  apply(op: number, a: number, b = -1): number {
    const simple = this.simplified(op, a, b);
    if (simple >= 0) return simple;
    if ((op === Op.Add || op === Op.Multiply) && a > b) [a, b] = [b, a];
    const key = (a * 2 ** 24 + b + 1) * 32 + op;
    let node = this.known.get(key);
    if (node === undefined) {
      const traits = this.traits[a] | (b < 0 ? 0 : this.traits[b]) | this.ownTraits(op, b);
      this.known.set(key, (node = this.push(op, a, b, 0, traits)));
    }
    return node;
  }

  /** `traits` are those of the test's margins, with `Stepped` if the branches differ where the test changes. */
  select(test: Test, key: string, traits: number, a: number, b: number): number {
    if (a === b) return a;
    const whole = `${key}?${a}:${b}`;
    let node = this.known.get(whole);
    if (node === undefined) {
      node = this.push(Op.Select, a, b, 0, traits | this.traits[a] | this.traits[b] | Trait.Modal);
      this.known.set(whole, node);
      this.tests.set(node, test);
    }
    return node;
  }

  private ownTraits(op: number, b: number): number {
    if (op === Op.Centre) return Trait.Modal;
    if (op === Op.OpenPower) return Trait.Modal | Trait.Partial;
    if (op === Op.Divide) return this.isConstant(b) && b !== this.zero ? 0 : Trait.Partial;
    return op === Op.Power || op === Op.Sqrt || op === Op.Log || op === Op.Asin || op === Op.Acos ? Trait.Partial : 0;
  }

  private simplified(op: number, a: number, b: number): number {
    if (op < Op.Select && this.isConstant(a) && (b < 0 || this.isConstant(b))) {
      // A constant outside its domain stays an operation, so that the run can say which.
      const value = applyOp(op, this.value[a], b < 0 ? 0 : this.value[b]);
      if (Number.isFinite(value)) return this.constant(value);
    }
    const { zero, one } = this;
    switch (op) {
      case Op.Add:
        return a === zero ? b : b === zero ? a : -1;
      case Op.Subtract:
        return b === zero ? a : a === zero ? this.negate(b) : -1;
      case Op.Multiply:
        if (a === zero || b === zero) return this.has(a, Trait.Partial) || this.has(b, Trait.Partial) ? -1 : zero;
        return a === one ? b : b === one ? a : -1;
      case Op.Divide:
        return b === one ? a : -1;
      case Op.Negate:
        return this.op[a] === Op.Negate ? this.a[a] : -1;
      default:
        return -1;
    }
  }

  private push(op: number, a: number, b: number, value: number, traits: number): number {
    this.a.push(a);
    this.b.push(b);
    this.value.push(value);
    this.traits.push(traits);
    this.spans.push(this.place);
    return this.op.push(op) - 1;
  }
}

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
      const swap = movingA === graph.has(b, Trait.Moving) ? a > b : !movingA;
      return swap ? { node: graph.subtract(b, a), factor: -factor } : { node, factor };
    } else return { node, factor };
  }
}
