/** Runs that differ by this share of a quantity's range have no digit in common: the model is too sensitive. */
export const noDigit = 0.1;

/** A difference of this share of a plot's height can be seen, so that is where a sensitive run stops being trusted. */
export const visible = 0.01;

/**
 * The relative difference between two runs that the method alone can explain. An error ε in a value moves the time
 * of a touch by √ε, and a first-order method that allows ε in each step gathers about √ε in all. The factor leaves
 * room for the constants in both.
 */
export function resolutionOf(tolerance: number): number {
  return 10 * Math.sqrt(tolerance);
}

/** The digits that a relative difference leaves in common. Luck beyond the tolerance is not claimed. */
export function digitsOf(difference: number, tolerance: number): number {
  const mostDigits = 15; // What a double holds.
  const slack = 1e-9; // So that rounding in the logarithm does not make 1e-12 into 11 digits.
  return Math.max(0, Math.min(mostDigits, Math.floor(slack - Math.log10(Math.max(difference, tolerance)))));
}
