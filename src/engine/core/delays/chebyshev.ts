import { delayDegree as n } from "../../thresholds.ts";

const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

/** Where a function is sampled in [-1, 1], from left to right. The ends are among them, so fits join exactly. */
export const nodes = range(n + 1).map((j) => -Math.cos((Math.PI * j) / n));
/** Where the error of the interpolant peaks. */
export const peaks = range(n).map((j) => -Math.cos((Math.PI * (j + 0.5)) / n));

const halvedAtEnds = (i: number): number => (i === 0 || i === n ? 0.5 : 1);
/** The discrete cosine transform: row `k` gives the coefficient of `T_k`. */
const transform = range(n + 1).map((k) =>
  range(n + 1).map((j) => (2 / n) * halvedAtEnds(k) * halvedAtEnds(j) * Math.cos((Math.PI * k * (n - j)) / n)),
);
/** The powers in each `T_k`, by `T_k = 2 s T_(k-1) - T_(k-2)`. */
const powers: number[][] = [[1], [0, 1]];
for (let k = 2; k <= n; k++)
  powers[k] = range(k + 1).map((j) => 2 * (powers[k - 1][j - 1] ?? 0) - (powers[k - 2][j] ?? 0));

/** The polynomial through values at the `nodes`, lowest power first. Last terms no larger than `noise` are left out. */
export function interpolate(values: readonly number[], noise: number): number[] {
  const result = values.map(() => 0);
  let begun = false;
  for (let k = n; k >= 0; k--) {
    let term = 0;
    // Measured from the first value, a small change on a large offset keeps its digits.
    for (let j = 1; j <= n; j++) term += transform[k][j] * (values[j] - values[0]);
    begun ||= !(Math.abs(term) <= noise);
    if (begun) for (let j = k % 2; j <= k; j += 2) result[j] += term * powers[k][j];
  }
  result[0] += values[0];
  return result;
}

/**
 * The most that each Taylor term can be, anywhere in [-1, 1], for a polynomial that stays within `size` there.
 * By Markov's inequality they are those of `T_degree` at 1. Each power of `s` counts `rate`.
 */
export function markovBounds(degree: number, size: number, rate: number): number[] {
  const bounds = [size];
  for (let k = 0; k < degree; k++) bounds.push((bounds[k] * rate * (degree ** 2 - k ** 2)) / ((2 * k + 1) * (k + 1)));
  return bounds;
}
