import { Op } from "../compile/operations.ts";
import { steepDegree, steepGrowth, underflow } from "../thresholds.ts";
import { endless, stride, type Tape } from "./tape.ts";

/** The quick estimate does not apply. */
export const irregular = -1;

/** At a step of the usual length, each term of a series is about this share of the one before: tolerance^(1 / order). */
export const termRatio = 0.25;

/** The size of the term at `end`. The term before it counts too, since an odd or even function lacks every other one. */
export function tail(c: readonly number[], end: number): number {
  return Math.abs(c[end]) + termRatio * Math.abs(c[end - 1]);
}

/** The fastest rate, in `s`, that shows in a series: the terms of `exp(λ s)` fall by `λ / k`. NaN if it ends in zeros. */
export function fastestRate(c: readonly number[], at: number, order: number): number {
  return Math.sqrt((order * (order - 1) * tail(c, at + order)) / tail(c, at + order - 2));
}

/**
 * How far, in units of the expansion's scale, every checked row is right to `tolerance` of its own size.
 * Intermediate quantities count too, since a small error in a sum can hide a term that is about to grow.
 * The last four terms stand for the truncation error, and must be falling: near a zero of `exp(t^8)`'s argument
 * they are tiny but rising, and the first term left out is the large one.
 */
export function quickReach(tape: Tape, c: number[], tolerance: number): number {
  const { checked, weights, order } = tape;
  let worst = 0;
  let rise = 0;
  let lowest = 2;
  for (let i = 0; i < checked.length; i++) {
    const at = checked[i] * stride;
    const end = at + order;
    let size = Math.abs(c[at]) + Math.abs(c[at + 1]) + Math.abs(c[at + 2]);
    // A start from rest has zeros in its first terms.
    if (size === 0) {
      size = Math.abs(c[at + 3]) + Math.abs(c[at + 4]);
      lowest = 4;
    }
    const last = tail(c, end);
    const before = tail(c, end - 2);
    if (!(last > 0 && before > 0 && size > underflow && last + size < Infinity)) return irregular;
    const error = weights[i] * (last + termRatio * termRatio * before);
    if (error > worst * size) worst = error / size;
    if (last > rise * before) rise = last / before;
  }
  return reachFrom(worst, rise, lowest, order, tolerance);
}

/** From the greatest relative error at `s = 1`, the greatest ratio of last terms, and the highest power that gave a size. */
export function reachFrom(worst: number, rise: number, lowest: number, order: number, tolerance: number): number {
  // Terms shrink by at least q^(order - 3) and sizes by at most q^lowest when q < 1, and grow by at most q^order otherwise.
  const ratio = tolerance / worst;
  const reach = roughRoot(ratio, ratio < 1 ? order - 3 - lowest : order);
  return rise * reach * reach > 1 ? 1 / Math.sqrt(rise) : reach;
}

/**
 * The same from all the terms of every row, for series with zeros or without a value.
 * A series is `degenerate` if it says nothing of how far it holds, as that of `t^30` at 0.
 */
export function carefulReach(tape: Tape, c: number[], tolerance: number): { reach: number; degenerate: boolean } {
  const { order } = tape;
  let degenerate = false;
  let reach = Infinity;
  let degrees: number[] | undefined;
  for (const row of tape.checked) {
    const at = row * stride;
    let total = 0;
    for (let k = 0; k <= order; k++) total += Math.abs(c[at + k]);
    if (!(total < Infinity) || (total > 0 && total < underflow)) continue;
    const last = tail(c, at + order);
    const before = tail(c, at + order - 2);
    if (last === 0 && before === 0) {
      degrees ??= presentDegrees(tape, c);
      if (degrees[row] > order) degenerate = true;
      reach = Math.min(reach, steepReach(c, at, order));
      continue;
    }
    let own = 0;
    for (let k = 0; k <= order - 6; k++) {
      const ratio = (tolerance * Math.abs(c[at + k])) / (last + termRatio * termRatio * before);
      if (ratio > 0) own = Math.max(own, roughRoot(ratio, ratio < 1 ? order - 3 - k : order - k));
    }
    if (own === 0 || before === 0) degenerate = true;
    else reach = Math.min(reach, own, Math.sqrt(before / last));
  }
  return { reach, degenerate };
}

/** How far a polynomial can be followed before its higher terms, which may cancel, outweigh its first three. */
export function steepReach(c: number[], at: number, degree: number): number {
  let lowest = 0;
  while (lowest < degree && c[at + lowest] === 0) lowest++;
  let reach = Infinity;
  for (let k = lowest + steepDegree; k <= degree; k++) {
    let own = 0;
    for (let j = lowest; j <= lowest + 2; j++)
      own = Math.max(own, Math.abs((steepGrowth * c[at + j]) / c[at + k]) ** (1 / (k - j)) || 0);
    reach = Math.min(reach, own);
  }
  return reach;
}

/** Each row's degree, if the variables are just the polynomials found; a row that is zero has a negative one. */
function presentDegrees(tape: Tape, c: number[]): number[] {
  const degrees: number[] = [];
  tape.op.forEach((op, row) => {
    if (op <= Op.Time) {
      let degree = Math.min(tape.order, tape.degree[row]);
      while (degree >= 0 && c[row * stride + degree] === 0) degree--;
      degrees[row] = degree < 0 ? -endless * endless : degree;
    } else if (op === Op.Divide && degrees[tape.a[row]] < 0) degrees[row] = degrees[tape.a[row]];
    else degrees[row] = Math.min(endless, tape.degreeFrom(row, degrees));
  });
  return degrees;
}

const bits = new DataView(new ArrayBuffer(8));
const bitsOfOne = 0x3ff00000;

/** `x^(1/n)` to half a per cent, since the top bits of a double are nearly its logarithm. `**` costs as much as a small expansion. */
function roughRoot(x: number, n: number): number {
  bits.setFloat64(0, x, true);
  const logarithm = (bits.getInt32(4, true) - bitsOfOne) / (n * 0x100000);
  const whole = Math.floor(logarithm);
  const part = logarithm - whole;
  const power = whole >= 0 && whole < 30 ? 1 << whole : whole === -1 ? 0.5 : 2 ** whole;
  return power * (1 + part * (0.65 + 0.35 * part));
}
