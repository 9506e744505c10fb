import { Op } from "../compile/operations.ts";
import { stride, type Tape } from "./tape.ts";

const epsilon = Number.EPSILON;

/**
 * Bounds the error of every term of the series `c`, at the scale 1, by the recurrences of `extend` on sizes.
 * `e` comes with the errors of the values. Rows in `held` do not change, and `added` has further errors for the terms of some.
 */
export function extendErrors(
  tape: Tape,
  c: number[],
  e: number[],
  held: ReadonlyMap<number, number>,
  added: ReadonlyMap<number, readonly number[]>,
): void {
  const { op, a, b, outer, degree, stateRows, flowRows, order } = tape;
  const product = (u: number, v: number): number =>
    c[u] === 0 && e[u] === 0 ? 0 : (Math.abs(c[u]) + e[u]) * e[v] + Math.abs(c[v]) * (e[u] + epsilon * Math.abs(c[u]));
  for (let row = 0; row < op.length; row++) e.fill(0, row * stride + 1, row * stride + order + 1);
  for (let k = 1; k <= order; k++) {
    stateRows.forEach((row, i) => (e[row * stride + k] = e[flowRows[i] * stride + k - 1] / k));
    for (const row of tape.active) {
      e[row * stride + k] = added.get(row)?.[k] ?? 0;
      if (k > degree[row] || held.has(row)) continue;
      const [w, u, v] = [row * stride, a[row] * stride, b[row] * stride];
      let sum = op[row] === Op.Multiply || op[row] > Op.Sqrt || op[row] === Op.Power ? 0 : e[u + k];
      if (op[row] <= Op.Subtract) sum += e[v + k];
      else if (op[row] === Op.Multiply) for (let j = 0; j <= k; j++) sum += product(u + j, v + k - j);
      else if (op[row] === Op.Divide) {
        for (let j = 1; j <= k; j++) sum += product(v + j, w + k - j);
        sum = (sum + Math.abs(c[w + k]) * e[v]) / Math.abs(c[v]);
      } else if (op[row] === Op.Sqrt) {
        for (let j = 1; j < k; j++) sum += product(w + j, w + k - j);
        sum = (sum + 2 * Math.abs(c[w + k]) * e[w]) / (2 * c[w]);
      } else if (op[row] !== Op.Negate) {
        for (let j = 1; j <= k; j++) sum += (j / k) * product(u + j, outer[row] * stride + k - j);
      }
      e[w + k] += sum + epsilon * Math.abs(c[w + k]);
    }
  }
}
