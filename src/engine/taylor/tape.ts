import { outerDerivative } from "../compile/calculus.ts";
import type { Graph } from "../compile/graph.ts";
import { Op } from "../compile/operations.ts";
import type { Rule } from "../compile/program.ts";
import { reachable } from "../compile/traversal.ts";
import { maxDegree } from "../observer.ts";
import { intermediateWeight, steepDegree } from "../thresholds.ts";

/** Coefficient `k` of row `i` of a series is at `i * stride + k`. */
export const stride = maxDegree + 2;

/** The degree of a row that is no polynomial. */
export const endless = 1000;

/** Fills `series` with Taylor coefficients in `s = (t - time) / scale`. */
export type Kernel = (values: number[], time: number, scale: number, constants: number[], series: number[]) => void;

/** What a step kernel reads and writes. */
export interface StepEnd {
  /** The share of its reach that a step goes, and what its truncation error and its residual may be. */
  readonly share: number;
  readonly stepTolerance: number;
  readonly allowed: number;
  /** How far the series hold. The rest is left as it was if that is `irregular`. */
  reach: number;
  /** Where the step ends, and whether the flows and outputs there are known to agree with the series. */
  at: number;
  agrees: boolean;
  /** By output: what `spreadOver` gives up to `overlap` times that place, while `agrees` holds. */
  readonly spreads: number[];
  /** By flow. */
  readonly variables: readonly VariableEnd[];
}

/** A flowing variable where a step ends: its value, its slope in `s`, its size over the step, and the error that the step adds. */
export interface VariableEnd {
  value: number;
  slope: number;
  size: number;
  error: number;
}

/** What the steps need to know of a row, in one place. */
export interface Row {
  /** Where its terms start in a series, and the degree of the polynomial that stands for it. */
  readonly at: number;
  readonly degree: number;
  /** It is no polynomial, so its series is cut off. */
  readonly truncated: boolean;
  /** A flowing variable's slot, or -1. */
  readonly slot: number;
}

export type StepKernel = (
  values: number[],
  time: number,
  scale: number,
  constants: number[],
  series: number[],
  end: StepEnd,
) => void;

/** Evaluates the flowing variables of a Taylor series at `end.at`. */
export type EndKernel = (series: number[], end: StepEnd) => void;

/** The code that has been generated for a shape of tape. */
export interface Kernels {
  series: Kernel | undefined;
  step: StepKernel | undefined;
  end: EndKernel | undefined;
  /** How often such tapes have been expanded without it. */
  uses: number;
}

export const noKernels: Readonly<Kernels> = { series: undefined, step: undefined, end: undefined, uses: 0 };

export interface TapeRequest {
  readonly flows: readonly Rule[];
  /** Nodes whose series are wanted in full. */
  readonly outputs: readonly number[];
  readonly order: number;
  /** If set, the flowing variables are not integrated: the caller writes their polynomials, of this degree. */
  readonly givenDegree?: number;
}

/** Scratch space for building a tape. */
let rowOfNode = new Int32Array(0);

/** The nodes that one mode needs, in order of evaluation. Each is a row. */
export class Tape {
  readonly nodes: number[];
  readonly op: number[] = [];
  /** Operand rows. For a function `f(u)`, `outer` is the row of `f'(u)`. */
  readonly a: number[] = [];
  readonly b: number[] = [];
  readonly outer: number[] = [];
  /** A constant's value or a slot's index. */
  readonly constants = doubles(0);
  /** Each row's degree as a polynomial in time, or `endless`. */
  readonly degree: number[] = [];
  /** For each flowing variable: its slot, its row and, unless it is given, the row of its flow. */
  readonly stateSlots: number[];
  readonly stateRows: number[];
  readonly flowRows: number[];
  readonly outputRows: number[];
  /** The same rows of the flowing variables and of the outputs, described. */
  readonly states: readonly Row[];
  readonly outputs: readonly Row[];
  /** The rows that change with time and are computed from others. */
  readonly active: number[] = [];
  /** Rows whose truncation limits the step, and polynomial rows whose cancellation does. */
  readonly checked: number[] = [];
  readonly steep: number[] = [];
  /** The outputs, by their numbers, that can be wrong while the variables are right: all but sums of variables. */
  readonly probed: number[] = [];
  /** For each checked row, how much its error counts. */
  readonly weights = doubles(0);
  /** The highest power computed. */
  readonly order: number;
  readonly given: boolean;
  /** Generated code, once the tape has been used enough to repay it. */
  kernels: Kernels = noKernels;

  constructor(graph: Graph, slotNodes: readonly number[], request: TapeRequest) {
    const { flows, outputs, order, givenDegree } = request;
    this.given = givenDegree !== undefined;
    const states = flows.map(({ slot }) => graph.plainSlot(slotNodes[slot]));
    const roots = [...states, ...outputs, ...(this.given ? [] : flows.map(({ node }) => node))];
    const isFunction = (node: number): boolean =>
      order > 0 && (graph.op[node] === Op.Power || graph.op[node] > Op.Sqrt) && graph.moves(graph.a[node]);
    this.nodes = reachable(graph, roots, (node) => (isFunction(node) ? outerDerivative(graph, node) : -1));
    const { nodes } = this;
    if (rowOfNode.length < graph.op.length) rowOfNode = new Int32Array(2 * graph.op.length);
    for (let row = 0; row < nodes.length; row++) rowOfNode[nodes[row]] = row;
    const rowOf = (node: number): number => (node < 0 ? -1 : rowOfNode[node]);
    for (const node of nodes) {
      this.op.push(graph.op[node]);
      this.a.push(rowOf(graph.a[node]));
      this.b.push(rowOf(graph.b[node]));
      this.outer.push(isFunction(node) ? rowOf(outerDerivative(graph, node)) : -1);
      this.constants.push(graph.value[node]);
      this.degree.push(0);
    }
    this.stateSlots = flows.map(({ slot }) => slot);
    this.stateRows = states.map(rowOf);
    this.flowRows = this.given ? [] : flows.map(({ node }) => rowOf(node));
    this.outputRows = outputs.map(rowOf);
    this.findDegrees(order, givenDegree);
    const highest = this.degree.reduce((most, degree) => Math.max(most, degree), 0);
    this.order = Math.min(order, highest);
    this.classify(graph);
    this.states = this.stateRows.map((row, i) => this.describe(row, this.stateSlots[i]));
    this.outputs = this.outputRows.map((row) => this.describe(row, -1));
  }

  /** The row of a node, or -1. */
  rowOf(node: number): number {
    const { nodes } = this;
    let low = 0;
    for (let high = nodes.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (nodes[middle] < node) low = middle + 1;
      else high = middle;
    }
    return nodes[low] === node ? low : -1;
  }

  /** The degree of the polynomial that stands for a row. */
  lengthOf(row: number): number {
    return Math.min(this.degree[row], this.order);
  }

  /** The degree of a row, given those of its operands. */
  degreeFrom(row: number, degree: readonly number[]): number {
    const op = this.op[row];
    const a = degree[this.a[row]];
    const b = this.b[row] < 0 ? 0 : degree[this.b[row]];
    if (op === Op.Add || op === Op.Subtract || op === Op.Negate) return Math.max(a, b);
    if (op === Op.Multiply) return a + b;
    if (op === Op.Divide && b === 0) return a;
    return a <= 0 && b <= 0 ? 0 : endless;
  }

  private describe(row: number, slot: number): Row {
    return { at: row * stride, degree: this.lengthOf(row), truncated: this.degree[row] === endless, slot };
  }

  /** Lowers degrees until they settle; that of a variable that feeds its own flow stays endless. */
  private findDegrees(order: number, givenDegree: number | undefined): void {
    const { degree, op, stateRows, flowRows } = this;
    const capped = (found: number): number => (found > order ? endless : found);
    for (const row of stateRows) degree[row] = givenDegree ?? endless;
    for (let changed = true; changed;) {
      for (let row = 0; row < op.length; row++) {
        if (op[row] === Op.Time) degree[row] = 1;
        else if (op[row] > Op.Time) degree[row] = capped(this.degreeFrom(row, degree));
      }
      changed = false;
      for (let i = 0; i < flowRows.length; i++) {
        const found = capped(degree[flowRows[i]] + 1);
        if (found !== degree[stateRows[i]]) changed = true;
        degree[stateRows[i]] = found;
      }
    }
  }

  private classify({ interpolating }: Graph): void {
    const { op, a, b, degree } = this;
    const wanted = op.map(() => false);
    for (const row of [...this.outputRows, ...this.stateRows]) wanted[row] = true;
    for (let row = 0; row < op.length; row++) {
      if (degree[row] === 0 || this.order === 0) continue;
      if (op[row] > Op.Time) this.active.push(row);
      const linear =
        op[row] <= Op.Subtract ||
        op[row] === Op.Negate ||
        (op[row] === Op.Multiply && degree[a[row]] === 0) ||
        ((op[row] === Op.Multiply || op[row] === Op.Divide) && degree[b[row]] === 0);
      if (!linear || wanted[row]) {
        if (degree[row] === endless) this.weights[this.checked.push(row) - 1] = wanted[row] ? 1 : intermediateWeight;
        else if (degree[row] >= steepDegree && !this.given && !interpolating.has(this.nodes[row])) this.steep.push(row);
      }
    }
    const isLeaf = (row: number): boolean => op[row] <= Op.Time || degree[row] === 0;
    this.outputRows.forEach((row, i) => {
      const isSum = isLeaf(row) || (op[row] <= Op.Subtract && isLeaf(a[row]) && isLeaf(b[row]));
      if (degree[row] === endless && !isSum) this.probed.push(i);
    });
  }
}

const zeros = [0.5];
zeros[0] = 0;

/** A plain array of zeros that V8 stores as unboxed doubles. Unlike a typed array it is cheap to make and can grow. */
export function doubles(length: number): number[] {
  while (zeros.length <= length) zeros.push(0);
  if (length > 0) return zeros.slice(0, length);
  const empty = [0.5];
  empty.pop();
  return empty;
}
