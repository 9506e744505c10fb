import {
  coefficientOf,
  entriesOf,
  pointAt,
  segmentOf,
  type Corner,
  type Lookup,
  type Table,
} from "../../model/index.ts";
import { knotReach, overflow } from "../thresholds.ts";
import type { Graph } from "./graph.ts";
import { Op, representationError } from "./operations.ts";

/** Numbers by index. They are worked out when asked for, so a table's size costs nothing. */
type Column = (index: number, lookup: Lookup) => number;

interface Axis {
  readonly points: readonly number[];
  /** The columns of its points, and of the ends of the window in which each point serves. */
  readonly position: number;
  readonly low: number;
  readonly high: number;
}

/** `a` where a margin is below zero, and otherwise `b`. */
type Choice = (margin: number, a: number, b: number, kink: boolean) => number;

/**
 * The tables of one part. Beside one of its points, a table is a kink or step between two polynomials whose
 * coefficients are in slots. So one pair of modes serves all its corners, and passing to the next point links nothing.
 */
export class Tables {
  readonly axes: Axis[] = [];
  readonly columns: Column[] = [];
  /** By column, for slopes and twists. The other columns hold numbers as they were written. */
  private readonly errors = new Map<number, Column>();
  private readonly graph: Graph;
  private readonly known = new Map<Table, { firstAxis: number; coefficients: Map<number, number> }>();

  constructor(graph: Graph) {
    this.graph = graph;
  }

  /** The node of a table's value at some arguments, or with `slopeBy` of its slope by one of them. */
  lower(table: Table, args: readonly number[], slopeBy: number | undefined, choose: Choice): number {
    const { graph } = this;
    const { firstAxis } = this.admit(table);
    const knots = args.map((u, i) => graph.apply(Op.Knot, u, graph.constant(firstAxis + i)));
    const distances = args.map((u, i) => graph.subtract(u, this.entry(knots[i], this.axes[firstAxis + i].position)));
    const index = knots.reduce((sum, knot, i) =>
      graph.add(graph.multiply(sum, graph.constant(table.axes[i].length)), knot),
    );
    const sets = Array.from({ length: table.form === "hold" ? 1 : 1 << args.length }, (_, set) => set);
    const polynomial = (below: number): number =>
      sets.reduce((sum, set) => {
        if (slopeBy !== undefined && !((set >> slopeBy) & 1)) return sum;
        const factors = distances.filter((_, i) => (set >> i) & 1 && i !== slopeBy);
        const coefficient = this.entry(index, this.coefficients(table, below, set));
        return graph.add(
          sum,
          factors.reduce((product, factor) => graph.multiply(product, factor), coefficient),
        );
      }, graph.zero);
    const sides = (axis: number, below: number): number => {
      if (axis === args.length) return polynomial(below);
      const kink = table.form !== "hold" && axis !== slopeBy;
      return choose(distances[axis], sides(axis + 1, below | (1 << axis)), sides(axis + 1, below), kink);
    };
    return sides(0, 0);
  }

  entry(index: number, column: number): number {
    return this.graph.apply(Op.Entry, index, this.graph.constant(column));
  }

  /** The value of `Op.Knot` or `Op.Entry`. */
  evaluate(op: number, a: number, b: number, lookup: Lookup): number {
    if (Number.isNaN(a)) return NaN;
    if (op === Op.Entry) return this.columns[b](a, lookup);
    const { points } = this.axes[b];
    const at = pointAt(points, a);
    return at + 1 < points.length && points[at + 1] - a < a - points[at] ? at + 1 : at;
  }

  /** The error of an `Op.Entry` that has a value. */
  errorOf(value: number, index: number, column: number, lookup: Lookup): number {
    if (value === 0 || Number.isNaN(value)) return 0;
    return representationError(value) + (this.errors.get(column)?.(index, lookup) ?? 0);
  }

  private admit(table: Table): { firstAxis: number; coefficients: Map<number, number> } {
    let found = this.known.get(table);
    if (found) return found;
    this.known.set(table, (found = { firstAxis: this.axes.length, coefficients: new Map() }));
    for (const points of table.axes) {
      const towards =
        (side: number): Column =>
        (at) =>
          at + side < 0 || at + side >= points.length
            ? side * overflow
            : points[at] + knotReach * (points[at + side] - points[at]);
      const position = this.columns.push((at) => points[at], towards(-1), towards(1)) - 3;
      this.axes.push({ points, position, low: position + 1, high: position + 2 });
    }
    return found;
  }

  /** The column of one coefficient, by the grid point's index. */
  private coefficients(table: Table, sides: number, set: number): number {
    const { axes, form } = table;
    const { coefficients } = this.admit(table);
    // Between straight segments, only a slope depends on the side.
    const below = form === "hold" ? sides : sides & set;
    const key = (below << axes.length) + set;
    const known = coefficients.get(key);
    if (known !== undefined) return known;
    const columnOf =
      (read: typeof coefficientOf): Column =>
      (index, lookup) =>
        read(table, { points: gridPoint(table, index), below }, set, entriesOf(table, lookup));
    const column = this.columns.push(columnOf(coefficientOf)) - 1;
    if (set !== 0) this.errors.set(column, columnOf(cancellation));
    coefficients.set(key, column);
    return column;
  }
}

/** The point along each axis of an index into the grid. */
function gridPoint({ axes }: Table, index: number): number[] {
  const points = axes.map(() => 0);
  for (let axis = axes.length - 1, rest = index; axis >= 0; axis--) {
    points[axis] = rest % axes[axis].length;
    rest = Math.floor(rest / axes[axis].length);
  }
  return points;
}

/** What a slope or twist loses by being a difference of rounded values over differences of rounded points. */
function cancellation(table: Table, corner: Corner, set: number, valueAt: (index: number) => number): number {
  // With signs that alternate from point to point, every difference adds the errors up.
  const alternating = (index: number): number =>
    (-1) ** gridPoint(table, index).reduce((sum, point) => sum + point) * representationError(valueAt(index));
  const ofWidths = table.axes.reduce((sum, points, axis) => {
    const segment = (set >> axis) & 1 ? segmentOf(table, corner, axis) : -1;
    if (segment < 0) return sum;
    const [from, to] = [points[segment], points[segment + 1]];
    return sum + (representationError(from) + representationError(to)) / (to - from);
  }, 0);
  const size = (of: typeof valueAt): number => Math.abs(coefficientOf(table, corner, set, of));
  return size(alternating) + ofWidths * size(valueAt);
}
