/** A number that was written as a fraction is this near to it, after a few operations. */
const writtenError = 4 * Number.EPSILON;
/** Any number is as near to some fraction with a denominator of 1 / sqrt(writtenError), so larger ones mean nothing. */
const largestDenominator = 1e7;
/** A decimal is known by its digits, up to this many places. */
const mostPlaces = 15;

/** The denominator of the fraction that `value` was written as, or undefined. */
function denominatorOf(value: number): number | undefined {
  const fits = (denominator: number): boolean =>
    Math.abs(Math.round(value * denominator) / denominator - value) <= writtenError * Math.abs(value);
  // The convergents of its continued fraction.
  for (let rest = Math.abs(value), before = 0, last = 1; last <= largestDenominator;) {
    if (fits(last)) return last;
    rest = 1 / (rest - Math.floor(rest));
    [before, last] = [last, Math.floor(rest) * last + before];
  }
  for (let places = 1; places <= mostPlaces; places++) if (fits(10 ** places)) return 10 ** places;
  return undefined;
}

/**
 * The time `start + count * period`. Where both are fractions it is worked out in whole numbers and rounded once,
 * so times that agree on paper, such as 3 × 0.1 and 0.3, are the same number.
 */
export function ticksOf(start: number, period: number): (count: number) => number {
  const [a = NaN, b = NaN] = [start, period].map(denominatorOf);
  const denominator = a % b === 0 ? a : b % a === 0 ? b : a * b;
  const [first, step] = [start, period].map((time) => Math.round(time * denominator));
  return (count) => {
    const numerator = first + count * step;
    return Math.abs(numerator) < Number.MAX_SAFE_INTEGER ? numerator / denominator : start + count * period;
  };
}
