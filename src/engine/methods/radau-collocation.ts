import type { Field } from "./method.ts";
import { ShiftedLu } from "./radau-lu.ts";
import type { Tableau } from "./radau-tableau.ts";

/**
 * The equations `Z = h A f(x + Z)` of one Radau step, for a system of a given size.
 * In the eigenvectors of `A`, Newton's iteration falls apart into one real system and some complex ones
 * (Hairer and Wanner, Solving ODEs II, section IV.8). Arrays over stages hold one stage after another.
 */
export class Collocation {
  readonly size: number;
  /** `Z`: each stage's value less the value at the start. */
  readonly rises: Float64Array;
  /** What the last iteration added to `rises`. */
  readonly correction: Float64Array;
  /** The polynomial through the stages, laid out as in a `Proposal`. */
  readonly coefficients: Float64Array;
  /** The factors of `γ / h - J`, where γ is the real eigenvalue. */
  readonly real: ShiftedLu;
  private readonly tableau: Tableau;
  private readonly systems: readonly ShiftedLu[];
  private readonly work: Float64Array;
  private readonly point: Float64Array;
  private readonly slope: Float64Array;
  /** The polynomial of the last accepted step, from which the next one's stages are guessed. */
  private readonly previous: Float64Array;

  constructor(tableau: Tableau, size: number) {
    const { stages } = tableau;
    this.size = size;
    this.tableau = tableau;
    this.rises = new Float64Array(stages * size);
    this.correction = new Float64Array(stages * size);
    this.work = new Float64Array(stages * size);
    this.coefficients = new Float64Array((stages + 1) * size);
    this.previous = new Float64Array((stages + 1) * size);
    this.point = new Float64Array(size);
    this.slope = new Float64Array(size);
    this.systems = tableau.eigenvalues.map(() => new ShiftedLu(size));
    this.real = this.systems[0];
  }

  factor(jacobian: Float64Array, length: number, scale: Float64Array): void {
    const { eigenvalues } = this.tableau;
    for (let k = 0; k < eigenvalues.length; k++) {
      this.systems[k].factor(jacobian, eigenvalues[k][0] / length, eigenvalues[k][1] / length, scale);
    }
  }

  /** Keeps the present polynomial for `guess`. */
  accept(): void {
    this.previous.set(this.coefficients);
  }

  /** Guesses the stages by continuing the last accepted step for `ratio` times its length; 0 guesses no change. */
  guess(ratio: number): void {
    const { size, rises, previous } = this;
    const { stages, nodes } = this.tableau;
    if (ratio === 0) {
      rises.fill(0);
      return;
    }
    for (let i = 0; i < size; i++) {
      const at = i * (stages + 1);
      let end = 0;
      for (let k = stages; k > 0; k--) end += previous[at + k];
      for (let stage = 0; stage < stages; stage++) {
        const s = 1 + ratio * nodes[stage];
        let value = 0;
        for (let k = stages; k > 0; k--) value = (value + previous[at + k]) * s;
        rises[stage * size + i] = value - end;
      }
    }
  }

  /** One simplified Newton iteration. The residual is formed before the change of basis, which costs digits. */
  iterate(field: Field, time: number, x: Float64Array, length: number): void {
    const { size, rises, correction, work, point, slope, systems } = this;
    const { stages, nodes, weights, toModes, fromModes } = this.tableau;
    for (let stage = 0; stage < stages; stage++) {
      const at = stage * size;
      for (let i = 0; i < size; i++) point[i] = x[i] + rises[at + i];
      field.derivative(time + nodes[stage] * length, point, slope);
      for (let i = 0; i < size; i++) work[at + i] = slope[i];
    }
    weights.apply(size, work, correction);
    const rate = 1 / length;
    for (let at = 0; at < rises.length; at++) correction[at] -= rises[at] * rate;
    toModes.apply(size, correction, work);
    systems[0].solveReal(work, 0);
    for (let k = 1; k < systems.length; k++) systems[k].solveComplex(work, (2 * k - 1) * size);
    fromModes.apply(size, work, correction);
    for (let at = 0; at < rises.length; at++) rises[at] += correction[at];
  }

  /** Fills `coefficients` by divided differences, which lose far fewer digits than an inverted Vandermonde matrix. */
  interpolate(x: Float64Array): void {
    const { size, rises, coefficients } = this;
    const { stages, nodes } = this.tableau;
    for (let i = 0; i < size; i++) {
      const at = i * (stages + 1) + 1;
      coefficients[at - 1] = x[i];
      for (let k = 0; k < stages; k++) coefficients[at + k] = rises[k * size + i] / nodes[k];
      for (let order = 1; order < stages; order++) {
        for (let k = stages - 1; k >= order; k--) {
          coefficients[at + k] = (coefficients[at + k] - coefficients[at + k - 1]) / (nodes[k] - nodes[k - order]);
        }
      }
      for (let order = stages - 2; order >= 0; order--) {
        for (let k = order; k < stages - 1; k++) coefficients[at + k] -= nodes[order] * coefficients[at + k + 1];
      }
    }
  }

  /**
   * Estimates the polynomial's error near `s` as `(γ / h - J)^-1 (f(u) - u')`. That is the defect times about
   * the gap between nodes for a slow component, and the distance from the slow manifold for a stiff one.
   */
  errorAt(field: Field, time: number, length: number, s: number, out: Float64Array): void {
    const { size, coefficients, point, slope } = this;
    const { stages } = this.tableau;
    for (let i = 0; i < size; i++) {
      const at = i * (stages + 1);
      let value = coefficients[at + stages];
      let rate = 0;
      for (let k = stages - 1; k >= 0; k--) {
        rate = rate * s + value;
        value = value * s + coefficients[at + k];
      }
      point[i] = value;
      slope[i] = rate / length;
    }
    field.derivative(time + s * length, point, out);
    for (let i = 0; i < size; i++) out[i] -= slope[i];
    this.real.solveReal(out, 0);
  }
}
