import type { Quantity, Trace } from "../trace/index.ts";

const gridPoints = 10_001;

/**
 * The paper's measure of accuracy: the correlation coefficient of a quantity in a run and in the reference,
 * on a uniform grid over the reference's time. A run that ended early keeps its last value.
 */
export function correlation(run: Trace, reference: Trace, quantity: Quantity): number {
  const [a, b] = [run, reference].map((trace) => trace.sampleUniform(quantity, 0, reference.end, gridPoints));
  return pearson(a, b);
}

/** Over the points where both are finite. Equal series give 1; otherwise a constant one gives NaN. */
export function pearson(first: Float64Array, second: Float64Array): number {
  const finite = (_: number, i: number): boolean => Number.isFinite(first[i]) && Number.isFinite(second[i]);
  const [a, b] = [first.filter(finite), second.filter(finite)];
  if (a.length === 0) return NaN;
  if (a.every((value, i) => value === b[i])) return 1;
  const [u, v] = [unit(a), unit(b)];
  // For unit vectors u·v = 1 - |u - v|² / 2, which keeps its digits near 1.
  return 1 - u.reduce((sum, value, i) => sum + (value - v[i]) ** 2, 0) / 2;
}

/** The deviations from the mean, scaled to length 1. */
function unit(values: Float64Array): Float64Array {
  const reach = values.reduce((most, value) => Math.max(most, Math.abs(value - values[0])), 0);
  const scaled = values.map((value) => (value - values[0]) / reach);
  const mean = scaled.reduce((sum, value) => sum + value, 0) / values.length;
  const length = Math.sqrt(scaled.reduce((sum, value) => sum + (value - mean) ** 2, 0));
  return scaled.map((value) => (value - mean) / length);
}
