import type { Expression, Table } from "../../model/index.ts";
import { combine, compare, constant } from "./algebra.ts";

/** The piece for `u`, of one before the first corner and one from each corner on. Halving keeps the nesting shallow. */
function pieceAt(u: Expression, corners: readonly number[], pieces: readonly Expression[]): Expression {
  if (corners.length === 0) return pieces[0];
  const middle = corners.length >> 1;
  return {
    kind: "if",
    condition: compare(u, "<", constant(corners[middle])),
    whenTrue: pieceAt(u, corners.slice(0, middle), pieces.slice(0, middle + 1)),
    whenFalse: pieceAt(u, corners.slice(middle + 1), pieces.slice(middle + 1)),
  };
}

function along(
  u: Expression,
  points: readonly number[],
  values: readonly Expression[],
  form: Table["form"],
  sloped: boolean,
): Expression {
  const flat = (value: Expression): Expression => (sloped ? constant(0) : value);
  if (form === "hold" || points.length === 1) return pieceAt(u, points.slice(1), values.map(flat));
  const segments = points.slice(1).map((end, i) => {
    const slope = combine(combine(values[i + 1], "-", values[i]), "/", constant(end - points[i]));
    return sloped ? slope : combine(values[i], "+", combine(slope, "*", combine(u, "-", constant(points[i]))));
  });
  if (form === "extend") return pieceAt(u, points.slice(1, -1), segments);
  return pieceAt(u, points, [flat(values[0]), ...segments, flat(values[values.length - 1])]);
}

/** A table's value at `args`, or its slope by one of them, as `if`s. `values` are the table's own, as expressions. */
export function writeOut(
  { axes, form }: Table,
  values: readonly Expression[],
  args: readonly Expression[],
  slopeBy?: number,
): Expression {
  function from(axis: number, index: number): Expression {
    if (axis === axes.length) return values[index];
    const rows = axes[axis].map((_, point) => from(axis + 1, index * axes[axis].length + point));
    return along(args[axis], axes[axis], rows, form, axis === slopeBy);
  }
  return from(0, 0);
}
