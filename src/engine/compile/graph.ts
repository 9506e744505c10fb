import type { Span } from "../../model/index.ts";
import { scramble } from "../../model/random.ts";
import { foldingError } from "../thresholds.ts";
import { Cell } from "./cell.ts";
import { applyWithError, Op, representationError } from "./operations.ts";
import { keyOf, leavesOf, type Test } from "./test.ts";

export const Trait = {
  /** What it computes depends on the mode. */
  Modal: 1,
  /** It can jump as time passes. */
  Stepped: 2,
  /** It can change as time passes. */
  Moving: 4,
  /** It has a pole or an edge to its domain. */
  Partial: 8,
  /** It reads an exponential that is held at the end of floating point's range. */
  Saturated: 16,
  /** It holds a `Mix`. */
  Mixed: 32,
  /** It reads the weight that a sliding motion gives to one side of a surface. */
  Weighted: 64,
  /** It reads a variable or the time, and not just numbers and parameters. */
  Varying: 128,
} as const;

/**
 * Expressions with shared subexpressions. A node is an index, and its operands have lower indices.
 * Constants are folded, and equal expressions are one node.
 */
export class Graph {
  readonly op: number[] = [];
  /** Operands, or -1. */
  readonly a: number[] = [];
  readonly b: number[] = [];
  /** A constant's value, a slot's index, or a mix's margin. */
  readonly value: number[] = [];
  readonly traits: number[] = [];
  /** A hash of each node's structure. Operands are ordered by it, so no result depends on which node was made first. */
  readonly ranks: number[] = [];
  readonly tests = new Map<number, Test>();
  /** The selects whose branches agree where the test changes. */
  readonly kinks = new Set<number>();
  /** The partial sums of interpolants. Their terms do not cancel, for as long as they are used. */
  readonly interpolating = new Set<number>();
  /** Where a node was first written, for messages. */
  readonly spans: (Span | undefined)[] = [];
  /** The place given to the nodes made next. */
  place: Span | undefined;
  private readonly constants = new Map<number, number>();
  private readonly known = new Map<number | string, number>();

  readonly zero = this.constant(0);
  readonly one = this.constant(1);
  readonly time = this.push(Op.Time, -1, -1, 0, Trait.Moving | Trait.Varying);

  constant(value: number): number {
    let node = this.constants.get(value);
    if (node === undefined) this.constants.set(value, (node = this.push(Op.Constant, -1, -1, value + 0, 0)));
    return node;
  }

  /** `op(argument)` as a node that is never folded, so that it keeps its rounding error and its effect can be told. */
  held(op: number, argument: number, traits: number): number {
    const key = `held ${op} ${argument}`;
    let node = this.known.get(key);
    if (node === undefined) this.known.set(key, (node = this.push(op, this.constant(argument), -1, 0, traits)));
    return node;
  }

  /** A new node that reads a slot. The caller makes one for each slot. */
  slot(index: number, traits: number, rank = index + 1): number {
    const node = this.push(Op.Slot, -1, -1, index, traits);
    this.ranks[node] = rank;
    return node;
  }

  /** For a variable that some location updates: the node that reads its slot where none does. */
  plainSlot(node: number): number {
    if (!this.has(node, Trait.Modal)) return node;
    const key = `slot ${node}`;
    let plain = this.known.get(key);
    if (plain === undefined)
      this.known.set(key, (plain = this.slot(this.value[node], this.traits[node] & ~Trait.Modal, this.ranks[node])));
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
    if ((op === Op.Add || op === Op.Multiply) && this.follows(a, b)) [a, b] = [b, a];
    const key = (a * 2 ** 24 + b + 1) * 32 + op;
    let node = this.known.get(key);
    if (node === undefined) {
      const traits = this.traits[a] | (b < 0 ? 0 : this.traits[b]) | this.ownTraits(op, b);
      this.known.set(key, (node = this.push(op, a, b, 0, traits)));
    }
    return node;
  }

  /** Whether `a` comes after `b` in the order of operands. */
  follows(a: number, b: number): boolean {
    return this.ranks[a] === this.ranks[b] ? a > b : this.ranks[a] > this.ranks[b];
  }

  /** `a` where `test` holds, else `b`. A kink is a choice between branches that agree where the test changes. */
  select(test: Test, a: number, b: number, kink: boolean): number {
    if (a === b || test.kind === "true") return a;
    if (test.kind === "false") return b;
    const key = `${keyOf(test)}?${a}:${b}`;
    let node = this.known.get(key);
    if (node === undefined) {
      const own = this.traits[a] | this.traits[b] | Trait.Modal | (kink ? 0 : Trait.Stepped);
      const traits = leavesOf(test).reduce((all, { margin }) => all | this.traits[margin], own);
      this.known.set(key, (node = this.push(Op.Select, a, b, 0, traits)));
      this.tests.set(node, test);
      if (kink) this.kinks.add(node);
    }
    return node;
  }

  mix(margin: number, above: number, below: number): number {
    if (above === below) return above;
    const key = `mix ${margin} ${above} ${below}`;
    let node = this.known.get(key);
    if (node === undefined) {
      const traits = this.traits[above] | this.traits[below] | Trait.Mixed;
      this.known.set(key, (node = this.push(Op.Mix, above, below, margin, traits)));
    }
    return node;
  }

  /** The operation of `node` on other operands. */
  rebuilt(node: number, a: number, b: number): number {
    if (a === this.a[node] && b === this.b[node]) return node;
    this.place = this.spans[node];
    return this.op[node] === Op.Mix ? this.mix(this.value[node], a, b) : this.apply(this.op[node], a, b);
  }

  private ownTraits(op: number, b: number): number {
    if (op === Op.Centre || op >= Op.Knot) return Trait.Modal;
    if (op === Op.OpenPower) return Trait.Modal | Trait.Partial;
    if (op === Op.Divide) return this.isConstant(b) && b !== this.zero ? 0 : Trait.Partial;
    return op === Op.Power || op === Op.Sqrt || op === Op.Log || op === Op.Asin || op === Op.Acos ? Trait.Partial : 0;
  }

  private simplified(op: number, a: number, b: number): number {
    if (op < Op.Select && this.isConstant(a) && (b < 0 || this.isConstant(b))) {
      // An operation stays if it leaves its domain, so that the run can say so, or loses digits, so that its error is known.
      const [u, v] = [a, b < 0 ? a : b].map((node) => {
        const cell = new Cell(this, node);
        cell.error = representationError((cell.value = this.value[node]));
        return cell;
      });
      applyWithError(op, u, u, v);
      const { value, error } = u;
      if (Number.isFinite(value) && error <= foldingError * Math.abs(value)) return this.constant(value);
    }
    const { zero, one } = this;
    switch (op) {
      case Op.Add:
        // A difference has one form, however it is spelt, so that a margin such as `-u + v` is known to compare two variables.
        if (this.op[b] === Op.Negate) return this.subtract(a, this.a[b]);
        if (this.op[a] === Op.Negate) return this.subtract(b, this.a[a]);
        return a === zero ? b : b === zero ? a : -1;
      case Op.Subtract:
        if (a === b && !this.has(a, Trait.Partial)) return zero;
        if (this.op[b] === Op.Negate) return this.add(a, this.a[b]);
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
    const operands = a < 0 ? 0 : scramble(this.ranks[a]) + 3 * scramble(b < 0 ? 0 : this.ranks[b] + 1);
    this.ranks.push(a < 0 ? 0 : scramble(operands + op) >>> 2);
    return this.op.push(op) - 1;
  }
}
