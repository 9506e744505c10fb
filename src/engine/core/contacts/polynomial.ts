/** Polynomials are runs of an array, lowest power first: `c[at + k]` is the coefficient of `s^k`. */

/** Bisection alone pins a root down in 53 rounds, and Newton's steps come between. */
const mostRounds = 100;

export function valueAt(c: readonly number[], at: number, degree: number, s: number): number {
  let value = c[at + degree];
  for (let k = degree - 1; k >= 0; k--) value = value * s + c[at + k];
  return value;
}

/** A bound on how far the polynomial moves from its first value over `[0, s]`. */
export function spreadOver(c: readonly number[], at: number, degree: number, s: number): number {
  // Two interleaved sums, of the odd and of the even powers, halve the chain of dependent operations.
  const square = s * s;
  let odd = 0;
  let even = 0;
  let k = degree;
  if (k & 1) odd = Math.abs(c[at + k--]);
  for (; k > 0; k -= 2) {
    even = even * square + Math.abs(c[at + k]);
    odd = odd * square + Math.abs(c[at + k - 1]);
  }
  return (odd + even * s) * s;
}

/** The root in `[0, width]` of a polynomial that falls there from `f[0] > 0` to `end <= 0`: Newton, kept in a bracket. */
export function fallingRoot(f: readonly number[], degree: number, width: number, end: number): number {
  let low = 0;
  let high = width;
  let s = (width * f[0]) / (f[0] - end);
  for (let i = 0; i < mostRounds; i++) {
    let value = f[degree];
    let slope = 0;
    for (let k = degree - 1; k >= 0; k--) {
      slope = slope * s + value;
      value = value * s + f[k];
    }
    if (value === 0) break;
    if (value > 0) low = s;
    else high = s;
    const next = s - value / slope;
    if (Math.abs(next - s) <= 4 * Number.EPSILON * s) return next;
    s = next > low && next < high ? next : 0.5 * (low + high);
  }
  return s;
}

/** The power `k >= 1` whose term is the first to grow to `size`, or 0 if there is none. */
export function dominantPower(c: readonly number[], at: number, degree: number, size: number): number {
  let dominant = 0;
  let least = Infinity;
  for (let k = 1; k <= degree; k++) {
    const radius = (size / Math.abs(c[at + k])) ** (1 / k);
    if (radius < least) [dominant, least] = [k, radius];
  }
  return dominant;
}

/**
 * Where a polynomial is first seen further from zero than `band(s)`, up to `end`, with the sign of its value there;
 * 0 if nowhere. The band only widens. It is sampled from where its terms could first take it there, at doubling distances.
 */
export function exitOf(
  c: readonly number[],
  at: number,
  degree: number,
  band: (s: number) => number,
  end: number,
): number {
  let width = band(0);
  if (Math.abs(c[at]) + spreadOver(c, at, degree, end) <= width) return 0;
  let s = end;
  for (let k = 1; k <= degree; k++) s = Math.min(s, (width / Math.abs(c[at + k])) ** (1 / k) || Infinity);
  for (s = s > 0 ? s : Number.MIN_VALUE; ; s = Math.min(2 * s, end)) {
    const value = valueAt(c, at, degree, s);
    if (Math.abs(value) > width && Math.abs(value) > (width = band(s))) return Math.sign(value) * s;
    if (s >= end) return 0;
  }
}
