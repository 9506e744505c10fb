import type { Table } from "./expression.ts";

/** The last point of an axis at or before `u`, or else the first. */
export function pointAt(axis: readonly number[], u: number): number {
  let low = 0;
  for (let high = axis.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (axis[middle] <= u) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A grid point, and one side of it along each axis. Sets of axes are bits, the first axis being the lowest. */
export interface Corner {
  readonly points: readonly number[];
  readonly below: number;
}

/** The first point of the segment whose slope a table has on one side of a corner, or -1 where it is level by its form. */
export function segmentOf({ axes, form }: Table, corner: Corner, axis: number): number {
  const last = axes[axis].length - 2;
  const first = corner.points[axis] - ((corner.below >> axis) & 1);
  const segment = form === "extend" ? Math.max(0, Math.min(last, first)) : first;
  return form === "hold" || segment > last ? -1 : segment;
}

/**
 * Beside a corner, a table is a sum with one term for each set of axes: a coefficient times the distances from the
 * corner along those axes. This is that coefficient: the value for no axis, a slope for one, and the twist for two.
 */
export function coefficientOf(table: Table, corner: Corner, set: number, valueAt: (index: number) => number): number {
  const { axes, form } = table;
  function from(axis: number, index: number): number {
    if (axis === axes.length) return valueAt(index);
    const points = axes[axis];
    const at = (point: number): number => from(axis + 1, index * points.length + point);
    const first = corner.points[axis] - ((corner.below >> axis) & 1);
    if (!((set >> axis) & 1)) return at(form === "hold" ? Math.max(0, first) : corner.points[axis]);
    const segment = segmentOf(table, corner, axis);
    return segment < 0 ? 0 : (at(segment + 1) - at(segment)) / (points[segment + 1] - points[segment]);
  }
  return from(0, 0);
}

/** A table's value, or with `slopeBy` its slope by that argument, taken upwards at a corner. */
export function tableValue(
  table: Table,
  args: readonly number[],
  valueAt: (index: number) => number,
  slopeBy?: number,
): number {
  if (args.some(Number.isNaN)) return NaN;
  const points = table.axes.map((axis, i) => pointAt(axis, args[i]));
  const distances = points.map((point, i) => args[i] - table.axes[i][point]);
  const below = distances.reduce((set, distance, i) => (distance < 0 ? set | (1 << i) : set), 0);
  let sum = 0;
  for (let set = 0; set < 1 << points.length; set++) {
    let term =
      slopeBy === undefined || (set >> slopeBy) & 1 ? coefficientOf(table, { points, below }, set, valueAt) : 0;
    for (let i = 0; i < points.length && term !== 0; i++) if ((set >> i) & 1 && i !== slopeBy) term *= distances[i];
    sum += term;
  }
  return sum;
}
