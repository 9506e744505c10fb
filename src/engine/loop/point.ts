import { applyOp, Op, reachable, Trait, type Graph } from "../compile/graph.ts";
import type { Atom } from "../compile/mode.ts";
import { decide, Truth, truthOfSign, unknownSign, type SignTest, type Test } from "../compile/test.ts";
import { doubles } from "../taylor/tape.ts";
import type { PartState } from "./state.ts";

const epsilon = Number.EPSILON;

/** A bound on the error of `value = op(a, b)` that is due to the errors of its operands and to its own rounding. */
export function propagated(op: number, value: number, a: number, b: number, errorA: number, errorB: number): number {
  const size = Math.abs(value);
  let error: number;
  if (op <= Op.Subtract) error = errorA + errorB;
  else if (op === Op.Multiply) error = Math.abs(a) * errorB + Math.abs(b) * errorA + errorA * errorB;
  else if (op === Op.Divide) error = (errorA + size * errorB) / Math.abs(b);
  else if (op === Op.Sin || op === Op.Cos) error = errorA * (Math.sqrt(1 - value * value) + errorA);
  else if (op === Op.Exp) error = size * errorA;
  else if (op === Op.Log) error = errorA / a;
  else if (op === Op.Sqrt) error = errorA > 0 ? errorA / (value + Math.sqrt(errorA)) : 0;
  else if (op === Op.Sinh || op === Op.Cosh) error = (size + 1) * errorA;
  else if (op === Op.Asin || op === Op.Acos) error = errorA > 0 ? errorA / Math.sqrt(1 - a * a + errorA) : 0;
  else if (op === Op.Atan) error = errorA / (1 + a * a);
  else if (op === Op.Power || op === Op.OpenPower) {
    error =
      a === 0
        ? b > 0
          ? errorA ** b
          : 0
        : size * (Math.abs((b * errorA) / a) + Math.abs(Math.log(Math.abs(a))) * errorB);
  } else error = errorA;
  return error + epsilon * size;
}

/**
 * Evaluates graph nodes at the present instant, each with a bound on its error. A margin within its error of zero
 * is zero: so `floor(x)` is 1 where `x` has just reached 1, a root of it is 0, and dividing by it gives no value.
 */
export class Point {
  private readonly state: PartState;
  private readonly graph: Graph;
  private readonly values: number[];
  private readonly errors: number[];
  private readonly versions: number[];
  private depth = 0;
  private ahead = false;
  private readonly leaf = (test: SignTest): number =>
    test.kind === "sign"
      ? truthOfSign(this.ahead ? this.signAhead(test.margin) : this.sign(test.margin), test.signs)
      : test.kind === "crossing"
        ? Truth.False
        : Truth.True;

  constructor(state: PartState) {
    this.state = state;
    this.graph = state.graph;
    this.values = doubles(state.graph.op.length);
    this.errors = doubles(state.graph.op.length);
    this.versions = doubles(state.graph.op.length);
  }

  value(node: number): number {
    this.evaluate(node);
    return this.values[node];
  }

  error(node: number): number {
    this.evaluate(node);
    return this.errors[node];
  }

  sign(node: number): number {
    const value = this.value(node);
    if (Number.isNaN(value)) return unknownSign;
    return Math.abs(value) <= this.errors[node] && Number.isFinite(value) ? 0 : value < 0 ? -1 : 1;
  }

  /** The error of a margin, without evaluating it if it is a variable against a level. */
  marginError(atom: Atom): number {
    const { graph } = this;
    if (atom.lead < 0 || graph.op[atom.lead] !== Op.Slot || !graph.isConstant(atom.level)) return this.error(atom.node);
    return this.state.errorOf(graph.slotOf(atom.lead)) + epsilon * Math.abs(graph.value[atom.level]);
  }

  /** While on, a step that is at its edge takes the branch that the mode has for just after this instant. */
  lookAhead(on: boolean): void {
    this.ahead = on;
    this.state.version++;
  }

  private signAhead(margin: number): number {
    const { linker, configuration, mode } = this.state;
    const sign = this.sign(margin);
    const index = linker.indexOf(margin);
    return sign === 0 && mode.switches.some((each) => each.index === index) ? configuration[index] : sign;
  }

  truth(test: Test): number {
    return test.kind === "sign" ? this.leaf(test) : decide(test, this.leaf);
  }

  /** The node at which a node's lack of a finite value starts. */
  origin(node: number): number {
    const operands = [
      this.standIn(node),
      ...(this.graph.tests.has(node) ? [] : [this.graph.a[node], this.graph.b[node]]),
    ];
    const bad = operands.find((operand) => operand >= 0 && !Number.isFinite(this.value(operand)));
    return bad === undefined ? node : this.origin(bad);
  }

  /** The branch that a choice takes, or the update that a variable follows; otherwise -1. */
  private standIn(node: number): number {
    const { graph, state } = this;
    if (graph.op[node] === Op.Slot) {
      const updaters = graph.has(node, Trait.Modal) ? state.program.updaters.get(graph.value[node]) : undefined;
      return updaters?.find(({ automaton, location }) => state.configuration[automaton] === location)?.node ?? -1;
    }
    const test = graph.tests.get(node);
    const truth = test ? this.truth(test) : Truth.Unknown;
    return truth === Truth.Unknown ? -1 : truth === Truth.True ? graph.a[node] : graph.b[node];
  }

  private evaluate(node: number): void {
    if (node >= this.versions.length) this.grow();
    if (this.versions[node] !== this.state.version) this.compute(node);
  }

  private grow(): void {
    for (let node = this.versions.length; node < this.graph.op.length; node++) {
      this.versions.push(0);
      this.values.push(0);
      this.errors.push(0);
    }
  }

  private compute(node: number): void {
    const { graph, state, values, errors } = this;
    this.versions[node] = state.version;
    const op = graph.op[node];
    const other = op === Op.Select || (op === Op.Slot && graph.has(node, Trait.Modal)) ? this.standIn(node) : -1;
    if (other >= 0) {
      this.evaluate(other);
      values[node] = values[other];
      errors[node] = errors[other];
    } else if (op === Op.Constant) {
      errors[node] = 0.5 * epsilon * Math.abs((values[node] = graph.value[node]));
    } else if (op === Op.Slot) {
      const slot = graph.slotOf(node);
      values[node] = state.values[slot];
      errors[node] = state.errorOf(slot);
    } else if (op === Op.Time) {
      values[node] = state.time;
      errors[node] = state.timeError();
    } else if (op === Op.Select) values[node] = NaN;
    else {
      // A long chain of definitions is worked through from its far end, so that the stack stays shallow.
      if (++this.depth === 200) for (const each of reachable(graph, [node])) this.evaluate(each);
      this.evaluate(graph.a[node]);
      if (graph.b[node] >= 0) this.evaluate(graph.b[node]);
      this.depth--;
      this.operate(node, op);
    }
  }

  private operate(node: number, op: number): void {
    const { graph, values, errors } = this;
    let a = values[graph.a[node]];
    const errorA = errors[graph.a[node]];
    if (op === Op.Centre || op === Op.Negate) {
      values[node] = op === Op.Negate ? -a : Math.round(a);
      errors[node] = op === Op.Negate ? errorA : 0;
      return;
    }
    let b = graph.b[node] < 0 ? 0 : values[graph.b[node]];
    const errorB = graph.b[node] < 0 ? 0 : errors[graph.b[node]];
    if (op === Op.Divide) b = Math.abs(b) <= 8 * errorB && Number.isFinite(b) ? NaN : b;
    else if (op === Op.Sqrt || op === Op.Log || op === Op.Power || op === Op.OpenPower) {
      if (Math.abs(a) <= errorA && Number.isFinite(a)) a = 0;
    } else if ((op === Op.Asin || op === Op.Acos) && Math.abs(Math.abs(a) - 1) <= errorA) a = Math.sign(a);
    values[node] = applyOp(op, a, b);
    errors[node] = propagated(op, values[node], a, b, errorA, errorB);
  }
}
