import { Trait, type Graph } from "../compile/graph.ts";
import { applyOp, chainRule, Op, propagated, representationError } from "../compile/operations.ts";
import { decide, Truth, truthOfSign, unknownSign, type SignTest, type Test } from "../compile/test.ts";
import { reachable } from "../compile/traversal.ts";
import { doubles } from "../taylor/tape.ts";
import { poleBand } from "../thresholds.ts";
import { State } from "./state.ts";

/** What is known at an instant beyond the values. */
export interface Knowledge {
  /** Tells a point which nodes are at a located zero. */
  pin(point: Point): void;
  /** A margin's sign, if its history decides it. */
  signOf(node: number): number | undefined;
}

/** Each node has four numbers in the cache. */
const [value, error, rate, version, width] = [0, 1, 2, 3, 4];

/** Deeper chains of definitions are worked through from their far end, so that the stack stays shallow. */
const deepest = 200;

/**
 * Evaluates graph nodes in a state, each with a bound on its error. A margin within its error of zero is zero:
 * so `floor(x)` is 1 where `x` has just reached 1, a root of it is 0, and dividing by it gives no value.
 *
 * With `knowledge` it stands at an instant, whose time is uncertain: each node is then also uncertain by the rate
 * at which it arrived times that. Without, it gives only the errors that last.
 */
export class Point {
  private readonly state: State;
  readonly graph: Graph;
  private readonly knowledge: Knowledge | undefined;
  private readonly cache: number[];
  private version = 0;
  private depth = 0;

  constructor(state: State, knowledge?: Knowledge) {
    this.state = state;
    this.graph = state.graph;
    this.knowledge = knowledge;
    this.cache = doubles(width * state.graph.op.length);
  }

  value(node: number): number {
    return this.cache[this.evaluate(node) + value];
  }

  /** The error that stays with a value when time goes on. */
  error(node: number): number {
    return this.cache[this.evaluate(node) + error];
  }

  rate(node: number): number {
    return this.cache[this.evaluate(node) + rate];
  }

  /** The error if the time is uncertain by `lapse`. */
  errorOver(node: number, lapse: number): number {
    const at = this.evaluate(node);
    return this.cache[at + error] + Math.abs(this.cache[at + rate]) * lapse;
  }

  sign(node: number): number {
    const { cache } = this;
    const at = this.evaluate(node);
    const found = cache[at + value];
    if (Number.isNaN(found)) return unknownSign;
    const doubt = cache[at + error] + Math.abs(cache[at + rate]) * this.state.window;
    return found === 0 || (Math.abs(found) <= doubt && Number.isFinite(found)) ? 0 : found < 0 ? -1 : 1;
  }

  truth(test: Test): number {
    return test.kind === "sign" ? this.truthOfLeaf(test) : decide(test, (leaf) => this.truthOfLeaf(leaf));
  }

  private truthOfLeaf({ kind, margin, signs }: SignTest): number {
    if (kind === "sign") return truthOfSign(this.knowledge?.signOf(margin) ?? this.sign(margin), signs);
    return kind === "crossing" ? Truth.False : Truth.True;
  }

  /** The node at which a node's lack of a finite value starts. */
  origin(node: number): number {
    const { graph } = this;
    const operands = [this.standIn(node), ...(graph.tests.has(node) ? [] : [graph.a[node], graph.b[node]])];
    const bad = operands.find((operand) => operand >= 0 && !Number.isFinite(this.value(operand)));
    return bad === undefined ? node : this.origin(bad);
  }

  /** The branch that a select takes, or the update that a variable follows; otherwise -1. */
  private standIn(node: number): number {
    const { graph, state } = this;
    if (graph.op[node] === Op.Slot) {
      const slot = graph.slotOf(node);
      const mixture = state.mixtures.length > 0 ? state.mixtures.find((rule) => rule.slot === slot) : undefined;
      if (mixture && mixture.node !== node) return mixture.node;
      const updaters = graph.has(node, Trait.Modal) ? state.program.updaters.get(slot) : undefined;
      return updaters?.find(({ automaton, location }) => state.locations[automaton] === location)?.node ?? -1;
    }
    const test = graph.tests.get(node);
    const truth = test ? this.truth(test) : Truth.Unknown;
    return truth === Truth.Unknown ? -1 : truth === Truth.True ? graph.a[node] : graph.b[node];
  }

  /** Returns the node's place in the cache. */
  private evaluate(node: number): number {
    const at = width * node;
    if (this.version !== this.state.version || at >= this.cache.length) this.renew();
    if (this.cache[at + version] < this.version) this.compute(node);
    return at;
  }

  private renew(): void {
    const { cache, state } = this;
    const needed = width * this.graph.op.length;
    if (cache.length < needed) {
      while (cache.length < needed) cache.push(0);
      state.grow();
    }
    if (this.version === state.version) return;
    this.version = state.version;
    this.knowledge?.pin(this);
  }

  /** For `Knowledge`: a node is exactly 0 in the present state. */
  setZero(node: number): void {
    this.store(width * node, 0, 0, 0);
  }

  private store(at: number, found: number, bound: number, speed: number): void {
    const { cache } = this;
    cache[at + value] = found;
    cache[at + error] = bound;
    cache[at + rate] = speed;
    cache[at + version] = this.version;
  }

  private compute(node: number): void {
    const { graph, state, cache } = this;
    const op = graph.op[node];
    const at = width * node;
    if (op === Op.Slot && state.mixtures.length === 0 && (graph.traits[node] & Trait.Modal) === 0) {
      const slot = graph.value[node] | 0;
      this.store(at, state.values[slot], state.errors[slot], this.knowledge ? state.rates[slot] : 0);
    } else if (op === Op.Constant) this.store(at, graph.value[node], representationError(graph.value[node]), 0);
    else if (op === Op.Time) this.store(at, state.time, Number.EPSILON * state.time, this.knowledge ? 1 : 0);
    else if (op === Op.Slot || op === Op.Select) this.choose(node);
    else {
      if (++this.depth === deepest) for (const each of reachable(graph, [node])) this.evaluate(each);
      const first = width * graph.a[node];
      const second = graph.b[node] < 0 ? first : width * graph.b[node];
      if (cache[first + version] < this.version) this.compute(graph.a[node]);
      if (cache[second + version] < this.version) this.compute(graph.b[node]);
      this.depth--;
      this.operate(node, op, first, second);
    }
    if ((graph.traits[node] & (Trait.Varying | Trait.Modal)) === 0) cache[at + version] = Infinity;
  }

  private choose(node: number): void {
    const { graph, state, cache } = this;
    // Updates in a circle end here; the mode that has them reports it.
    this.store(width * node, NaN, 0, 0);
    const other = this.standIn(node);
    const slot = graph.slotOf(node);
    if (other >= 0) {
      const at = this.evaluate(other);
      this.store(width * node, cache[at + value], cache[at + error], cache[at + rate]);
    } else if (graph.op[node] === Op.Slot) {
      this.store(width * node, state.values[slot], state.errors[slot], this.knowledge ? state.rates[slot] : 0);
    }
  }

  private operate(node: number, op: number, first: number, second: number): void {
    const { cache } = this;
    let a = cache[first + value];
    let b = cache[second + value];
    const rateA = cache[first + rate];
    const rateB = cache[second + rate];
    const errorA = cache[first + error];
    const errorB = cache[second + error];
    if (op === Op.Divide) {
      if (Math.abs(b) <= poleBand * (errorB + Math.abs(rateB) * this.state.window) && Number.isFinite(b)) b = NaN;
    } else if (op > Op.Multiply && op !== Op.Negate) {
      if (op === Op.Centre) return this.store(width * node, Math.round(a), 0, 0);
      const rooted = op === Op.Sqrt || op === Op.Log || op === Op.Power || op === Op.OpenPower;
      const edge = rooted ? 0 : op === Op.Asin || op === Op.Acos ? Math.sign(a) : NaN;
      if (Math.abs(a - edge) <= errorA + Math.abs(rateA) * this.state.window && Number.isFinite(a)) a = edge;
    }
    const found = applyOp(op, a, b);
    const speed = rateA === 0 && rateB === 0 ? 0 : chainRule(op, found, a, b, rateA, rateB);
    this.store(width * node, found, propagated(op, found, a, b, errorA, errorB), speed);
  }
}

/** Evaluates as if the values were right but for rounding. Beside a pole, that is all that a quotient suffers from. */
export function roundedPoint(state: State): Point {
  const rounded = new State(state.linker, state);
  rounded.values.forEach((each, slot) => (rounded.errors[slot] = Number.EPSILON * Math.abs(each)));
  rounded.window = 0;
  return new Point(rounded);
}
