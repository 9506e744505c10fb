import type { Comparison } from "../../model/index.ts";

/** The smooth system that holds between two jumps or kinks. Vectors hold the `size` flowing variables only. */
export interface Field {
  readonly size: number;
  /** Writes `x'` at `(time, x)`; NaN outside the flows' domain. */
  derivative(time: number, x: Float64Array, out: Float64Array): void;
  /** Writes `out[i * size + j] = d x'_i / d x_j`, from the expression graph. */
  jacobian(time: number, x: Float64Array, out: Float64Array): void;
  /** Writes a bound on the rounding error of each `x'_i`. */
  rounding(time: number, x: Float64Array, out: Float64Array): void;
  /** The index of a variable in these vectors, by its full name, or -1 if it does not flow here. */
  indexOf(variable: string): number;
  /** `left - right` of a comparison at `(time, x)`, and its rate of change along the flow. */
  margin(comparison: Comparison, time: number, x: Float64Array): { value: number; rate: number };
}

/** A proposed piece: `x_i(time + s * length) = sum over k of coefficients[i * (degree + 1) + k] * s^k`, s in [0, 1]. */
export interface Proposal {
  /** Above 0 and at most the `limit` asked for; 0 if no step can be taken from here. */
  readonly length: number;
  readonly degree: number;
  readonly coefficients: Float64Array;
}

/**
 * Proposes the next piece of trajectory. The loop searches it for guards, and may use only its beginning.
 * One stepper serves one part for one run.
 */
export interface Stepper {
  /**
   * `fresh` is false only when this call continues from the very end of the last proposal in the same field,
   * so that what was computed there may be reused. The proposal may be overwritten by the next call.
   */
  propose(field: Field, time: number, x: Float64Array, limit: number, fresh: boolean): Proposal;
}
