import { applyOp, Op } from "../compile/operations.ts";
import { errorFloor } from "../thresholds.ts";
import { stride, type Tape } from "./tape.ts";

/**
 * The Taylor recurrences as loops, for tapes that are large or seldom used. It fills every row up to the tape's order.
 * With `u` the operand and `w` the result:
 *
 *   w = u v      w_k = sum u_j v_(k-j), and for a square twice the first half of that
 *   w = u / v    w_k = (u_k - sum over j > 0 of v_j w_(k-j)) / v_0
 *   w = sqrt u   w_k = (u_k - sum over 0 < j < k of w_j w_(k-j)) / (2 w_0)
 *   w = f(u)     w_k = (sum over j > 0 of j u_j g_(k-j)) / k, where g = f'(u)
 *   x' = f       x_k = scale f_(k-1) / k
 *
 * A function of an argument that stays put stays put, even at a singular point such as `sqrt(0)`.
 * `held` gives the values of functions whose arguments rest on the edge of their domains but for rounding.
 */
export function interpret(
  tape: Tape,
  values: number[],
  time: number,
  scale: number,
  c: number[],
  held?: ReadonlyMap<number, number>,
): void {
  const { op, a, b, constants } = tape;
  for (let row = 0; row < op.length; row++) {
    const w = row * stride;
    const code = op[row];
    if (code > Op.Time) c[w] = applyOp(code, c[a[row] * stride], b[row] < 0 ? 0 : c[b[row] * stride]);
    else c[w] = code === Op.Slot ? values[constants[row]] : code === Op.Time ? time : constants[row];
    if (held !== undefined) c[w] = held.get(row) ?? c[w];
  }
  if (tape.order > 0) extend(tape, scale, c, held);
}

/** Fills in the higher terms of rows whose values are there. */
export function extend(tape: Tape, scale: number, c: number[], held?: ReadonlyMap<number, number>): void {
  const { op, a, b, outer, degree, stateRows, flowRows, order } = tape;
  const active = held !== undefined ? tape.active.filter((row) => !held.has(row)) : tape.active;
  for (let row = 0; row < op.length; row++) {
    for (let k = held?.has(row) ? 1 : degree[row] + 1; k <= order; k++) c[row * stride + k] = 0;
    if (op[row] === Op.Time) c[row * stride + 1] = scale;
  }
  for (let k = 1; k <= order; k++) {
    const inverse = 1 / k;
    const factor = scale * inverse;
    for (let i = 0; i < flowRows.length; i++) c[stateRows[i] * stride + k] = factor * c[flowRows[i] * stride + k - 1];
    for (let i = 0; i < active.length; i++) {
      const row = active[i];
      if (k > degree[row]) continue;
      const w = row * stride;
      const u = a[row] * stride;
      const v = b[row] * stride;
      let sum = 0;
      switch (op[row]) {
        case Op.Add:
          sum = c[u + k] + c[v + k];
          break;
        case Op.Subtract:
          sum = c[u + k] - c[v + k];
          break;
        case Op.Negate:
          sum = -c[u + k];
          break;
        case Op.Multiply:
          if (u === v) {
            for (let j = Math.max(0, k - degree[a[row]]); 2 * j < k; j++) sum += c[u + j] * c[u + k - j];
            sum = k % 2 === 0 ? 2 * sum + c[u + k / 2] * c[u + k / 2] : 2 * sum;
            break;
          }
          for (let j = Math.max(0, k - degree[b[row]]), last = Math.min(k, degree[a[row]]); j <= last; j++) {
            sum += c[u + j] * c[v + k - j];
          }
          break;
        case Op.Divide:
          for (let j = Math.min(k, degree[b[row]]); j > 0; j--) sum += c[v + j] * c[w + k - j];
          sum = (c[u + k] - sum) / c[v];
          // The far tail of a pulse such as 1 / cosh(u)^2, where the divisor overflows.
          if (!Number.isFinite(sum) && Math.abs(c[v]) * errorFloor > 1) sum = 0;
          break;
        case Op.Sqrt:
          for (let j = 1; j < k; j++) sum += c[w + j] * c[w + k - j];
          sum = c[u + k] === sum ? 0 : (c[u + k] - sum) / (2 * c[w]);
          break;
        default: {
          const g = outer[row] * stride;
          for (let j = Math.min(k, degree[a[row]]); j > 0; j--) if (c[u + j] !== 0) sum += j * c[u + j] * c[g + k - j];
          sum *= inverse;
        }
      }
      c[w + k] = sum;
    }
  }
}
