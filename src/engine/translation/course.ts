import { maxDegree } from "../observer.ts";

const width = maxDegree + 1;

/** Row `k` holds the k-th derivative of the polynomial being searched; `roots` likewise holds its roots. */
const derivatives = new Float64Array(width * (width + 1));
const roots = new Float64Array(width * (width + 1));

/** The polynomial whose coefficients start at `offset`, lowest power first, at `s`. */
export function valueAt(coefficients: Float64Array, offset: number, degree: number, s: number): number {
  let value = coefficients[offset + degree];
  for (let k = degree - 1; k >= 0; k--) value = value * s + coefficients[offset + k];
  return value;
}

/** Where a polynomial that passes `target` once between `low` and `high` does so: Newton's method in a bracket. */
function solve(
  coefficients: Float64Array,
  offset: number,
  degree: number,
  target: number,
  low: number,
  high: number,
  atLow: number,
  atHigh: number,
): number {
  const rising = atHigh > atLow;
  let s = low + ((high - low) * (target - atLow)) / (atHigh - atLow);
  if (!(s > low)) return low;
  if (degree === 1) return Math.min(s, high);
  for (let i = 0; i < 60; i++) {
    let value = coefficients[offset + degree];
    let slope = 0;
    for (let k = degree - 1; k >= 0; k--) {
      slope = slope * s + value;
      value = value * s + coefficients[offset + k];
    }
    if (value === target) break;
    if (value < target === rising) low = s;
    else high = s;
    const next = s - (value - target) / slope;
    // Convergence is quadratic, so the error after so small a correction is at rounding level.
    if (next >= low && next <= high && Math.abs(next - s) <= 1e-8 * s) return next;
    s = next > low && next < high ? next : (low + high) / 2;
  }
  return s;
}

/**
 * Finds where derivative number `order`, of the given degree, changes sign in (0, 1), and returns how often.
 * By Laguerre's rule it does so at most as often as the partial sums of its coefficients, which settles nearly
 * every piece in one pass. Otherwise the roots of the next derivative separate its own.
 */
function findRoots(source: Float64Array, from: number, order: number, degree: number): number {
  const row = order * width;
  let sum = 0;
  let sign = 0;
  let changes = 0;
  for (let k = 0; k <= degree; k++) {
    sum += derivatives[row + k] = (k + 1) * source[from + k + 1];
    if (sum * sign < 0) changes++;
    if (sum !== 0) sign = sum > 0 ? 1 : -1;
  }
  if (changes === 0) return 0;
  const bracketed = changes === 1 && derivatives[row] !== 0 && sum !== 0;
  const separators = bracketed ? 0 : findRoots(derivatives, row, order + 1, degree - 1);
  let count = 0;
  let low = 0;
  let atLow = derivatives[row];
  for (let i = 0; i <= separators; i++) {
    const high = i < separators ? roots[row + width + i] : 1;
    const atHigh = i < separators ? valueAt(derivatives, row, degree, high) : sum;
    if ((atLow < 0 && atHigh > 0) || (atLow > 0 && atHigh < 0)) {
      roots[row + count++] = solve(derivatives, row, degree, 0, low, high, atLow, atHigh);
    }
    if (atHigh === 0 && atLow !== 0) continue;
    low = high;
    atLow = atHigh;
  }
  return count;
}

/** A polynomial on [0, 1], cut at its turning points into stretches on which it only rises or only falls. */
export class Course {
  readonly coefficients = new Float64Array(width);
  degree = 0;
  stretches = 0;
  /** Stretch `i` runs from `places[i]` to `places[i + 1]`, and from `values[i]` to `values[i + 1]`. */
  readonly places = new Float64Array(width + 1);
  readonly values = new Float64Array(width + 1);

  /** Cuts the polynomial now in `coefficients`. */
  cut(degree: number): void {
    const { coefficients, places, values } = this;
    let end = 0;
    for (let k = degree; k >= 0; k--) end += coefficients[k];
    while (degree > 0 && coefficients[degree] === 0) degree--;
    let turns = 0;
    if (degree === 2) {
      const vertex = -coefficients[1] / (2 * coefficients[2]);
      if (vertex > 0 && vertex < 1) roots[turns++] = vertex;
    } else if (degree > 2) {
      turns = findRoots(coefficients, 0, 0, degree - 1);
    }
    values[0] = coefficients[0];
    for (let i = 0; i < turns; i++) {
      places[i + 1] = roots[i];
      values[i + 1] = valueAt(coefficients, 0, degree, roots[i]);
    }
    places[turns + 1] = 1;
    values[turns + 1] = end;
    this.degree = degree;
    this.stretches = turns + 1;
  }

  at(s: number): number {
    return valueAt(this.coefficients, 0, this.degree, s);
  }

  /** Where the stretch passes `target`. */
  placeOf(target: number, stretch: number): number {
    const { coefficients, degree, places, values } = this;
    const next = stretch + 1;
    return solve(coefficients, 0, degree, target, places[stretch], places[next], values[stretch], values[next]);
  }
}
