import { Cell } from "../compile/cell.ts";
import { Trait, type Graph } from "../compile/graph.ts";
import { applyWithError, chainRule, Op, representationError } from "../compile/operations.ts";
import { decide, Truth, truthOfSign, unknownSign, type SignTest, type Test } from "../compile/test.ts";
import { reachable } from "../compile/traversal.ts";
import { poleBand } from "../thresholds.ts";
import { blanks } from "./shapes.ts";
import { State } from "./state.ts";

/** What is known at an instant beyond the values. */
export interface Knowledge {
  /** Tells a point which nodes are at a located zero. */
  pin(point: Point): void;
  /** A margin's sign, if its history decides it. */
  signOf(node: number): number | undefined;
}

/** The version of a cell that holds in every state: the largest whole number that V8 keeps unboxed everywhere. */
const always = 2 ** 30 - 1;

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
  /** By node. */
  private readonly cells: (Cell | undefined)[];
  private version = 0;
  private depth = 0;

  constructor(state: State, knowledge?: Knowledge) {
    this.state = state;
    this.graph = state.graph;
    this.knowledge = knowledge;
    this.cells = blanks(state.graph.op.length);
  }

  value(node: number): number {
    return this.evaluate(node).value;
  }

  /** The error that stays with a value when time goes on. */
  error(node: number): number {
    return this.evaluate(node).error;
  }

  rate(node: number): number {
    return this.evaluate(node).rate;
  }

  /** The error if the time is uncertain by `lapse`. */
  errorOver(node: number, lapse: number): number {
    const { error, rate } = this.evaluate(node);
    return error + Math.abs(rate) * lapse;
  }

  sign(node: number): number {
    const cell = this.evaluate(node);
    const { value } = cell;
    if (Number.isNaN(value)) return unknownSign;
    return value === 0 || (Math.abs(value) <= this.doubt(cell) && Number.isFinite(value)) ? 0 : value < 0 ? -1 : 1;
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
      if (mixture !== undefined && mixture.node !== node) return mixture.node;
      const updaters = graph.has(node, Trait.Modal) ? state.program.updaters.get(slot) : undefined;
      return (
        updaters?.find(({ automaton, location }) => automaton < 0 || state.locations[automaton] === location)?.node ??
        -1
      );
    }
    const test = graph.tests.get(node);
    const truth = test !== undefined ? this.truth(test) : Truth.Unknown;
    return truth === Truth.Unknown ? -1 : truth === Truth.True ? graph.a[node] : graph.b[node];
  }

  /** All that is known of a node. It holds until the state changes. */
  evaluate(node: number): Readonly<Cell> {
    const { cells } = this;
    const cell = node < cells.length ? cells[node] : undefined;
    return cell !== undefined && cell.version >= this.state.version ? cell : this.renew(node);
  }

  private renew(node: number): Cell {
    const { state } = this;
    if (this.version !== state.version) {
      this.version = state.version;
      this.knowledge?.pin(this);
    }
    const cell = this.cellOf(node);
    if (cell.version < this.version) this.compute(cell);
    return cell;
  }

  private cellOf(node: number): Cell {
    const { cells } = this;
    return (node < cells.length ? cells[node] : undefined) ?? this.add(node);
  }

  private add(node: number): Cell {
    const { cells } = this;
    while (cells.length <= node) cells.push(undefined);
    this.state.grow();
    return (cells[node] = new Cell(this.graph, node));
  }

  /** For `Knowledge`: a node is exactly 0 in the present state. */
  setZero(node: number): void {
    this.store(this.cellOf(node), 0, 0, 0);
  }

  private store(cell: Cell, value: number, error: number, rate: number): void {
    cell.value = value;
    cell.error = error;
    cell.rate = rate;
    cell.version = this.version;
  }

  private doubt({ error, rate }: Cell): number {
    return error + Math.abs(rate) * this.state.window;
  }

  private compute(cell: Cell): void {
    const { state } = this;
    const { op, node, traits } = cell;
    if (op > Op.Time && op !== Op.Select) this.operate(cell);
    else if (op === Op.Slot && state.mixtures.length === 0 && (traits & Trait.Modal) === 0) this.load(cell);
    else if (op === Op.Time)
      this.store(cell, state.time, Number.EPSILON * state.time, this.knowledge !== undefined ? 1 : 0);
    else if (op !== Op.Constant) this.choose(cell);
    else this.store(cell, this.graph.value[node], representationError(this.graph.value[node]), 0);
    if ((traits & (Trait.Varying | Trait.Modal)) === 0) cell.version = always;
  }

  private load(cell: Cell): void {
    const { values, errors, rates } = this.state;
    const { slot } = cell;
    this.store(cell, values[slot], errors[slot], this.knowledge !== undefined ? rates[slot] : 0);
  }

  private choose(cell: Cell): void {
    // Updates in a circle end here; the mode that has them reports it.
    this.store(cell, NaN, 0, 0);
    const other = this.standIn(cell.node);
    if (other >= 0) {
      const { value, error, rate } = this.evaluate(other);
      this.store(cell, value, error, rate);
    } else if (cell.op === Op.Slot) this.load(cell);
  }

  private operate(cell: Cell): void {
    const { graph } = this;
    const { op, node } = cell;
    if (cell.a === cell) {
      cell.a = this.cellOf(graph.a[node]);
      cell.b = graph.b[node] < 0 ? cell.a : this.cellOf(graph.b[node]);
    }
    let { a, b } = cell;
    if (++this.depth === deepest) for (const each of reachable(graph, [node])) this.evaluate(each);
    if (a.version < this.version) this.compute(a);
    if (b.version < this.version) this.compute(b);
    this.depth--;
    if (op >= Op.Centre && op !== Op.OpenPower) return this.look(cell, a.value, b.value);
    if (op === Op.Divide) {
      if (Math.abs(b.value) <= poleBand * this.doubt(b) && Number.isFinite(b.value)) b = this.moved(b, NaN);
    } else if (op > Op.Multiply && op !== Op.Negate) {
      const rooted = op === Op.Sqrt || op === Op.Log || op === Op.Power || op === Op.OpenPower;
      const edge = rooted ? 0 : op === Op.Asin || op === Op.Acos ? Math.sign(a.value) : NaN;
      if (Math.abs(a.value - edge) <= this.doubt(a) && Number.isFinite(a.value)) a = this.moved(a, edge);
    }
    applyWithError(op, cell, a, b);
    cell.rate = a.rate === 0 && b.rate === 0 ? 0 : chainRule(op, cell.value, a.value, b.value, a.rate, b.rate);
    cell.version = this.version;
  }

  /** What changes only in steps: the whole number near a `floor`'s argument, or a table's point or coefficient. */
  private look(cell: Cell, a: number, b: number): void {
    const { program, lookup } = this.state;
    // A mixture is met only in a mode that is tried and cannot be solved.
    if (cell.op === Op.Mix) return this.store(cell, NaN, 0, 0);
    const value = cell.op === Op.Centre ? Math.round(a) : program.tables.evaluate(cell.op, a, b, lookup);
    this.store(cell, value, cell.op === Op.Entry ? program.tables.errorOf(value, a, b, lookup) : 0, 0);
  }

  /** An operand that is put on a pole or on the edge of a domain, for one operation. */
  private moved({ node, error, rate }: Cell, value: number): Cell {
    const cell = new Cell(this.graph, node);
    this.store(cell, value, error, rate);
    return cell;
  }
}

/** Evaluates as if the values were right but for rounding. Beside a pole, that is all that a quotient suffers from. */
export function roundedPoint(state: State): Point {
  const rounded = new State(state.linker, state);
  rounded.values.forEach((each, slot) => (rounded.errors[slot] = Number.EPSILON * Math.abs(each)));
  rounded.window = 0;
  return new Point(rounded);
}
