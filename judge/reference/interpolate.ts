import type { Table } from "../../src/model/index.ts";

/** How many of the rising points are at or before a value. */
export function countUpTo(points: readonly number[], value: number): number {
  let [low, high] = [0, points.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (points[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A table's value, one axis after another. `valueOf` gives the value at an index into the grid. */
export function interpolate(
  { axes, form }: Pick<Table, "axes" | "form">,
  valueOf: (index: number) => number,
  args: readonly number[],
): number {
  function along(axis: number, offset: number): number {
    if (axis === axes.length) return valueOf(offset);
    const points = axes[axis];
    const height = (i: number): number => along(axis + 1, offset * points.length + i);
    const reached = countUpTo(points, args[axis]);
    const isOutside = reached === 0 || reached === points.length;
    if (form === "hold" || points.length === 1 || (form === "level" && isOutside))
      return height(Math.max(0, reached - 1));
    const i = Math.max(0, Math.min(points.length - 2, reached - 1));
    const share = (args[axis] - points[i]) / (points[i + 1] - points[i]);
    return height(i) + share * (height(i + 1) - height(i));
  }
  return args.some(Number.isNaN) ? NaN : along(0, 0);
}
