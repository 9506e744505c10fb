import type { Field, Proposal, Stepper } from "./method.ts";
import { Collocation } from "./radau-collocation.ts";
import { spectralRadius } from "./radau-radius.ts";
import { ErrorScale } from "./radau-scale.ts";
import { radauTableau, type Tableau } from "./radau-tableau.ts";

const tightest = 2e-14;
const loosest = 1e-3;
/** At the least `sharpness`, only the floor of rounding is left. */
const sharpest = Number.EPSILON;
const safety = 0.85;
const greatestGrowth = 6;
const mostIterations = 10;
/** What Newton's iteration may leave, in tolerances. It adds up over steps, unlike the error between nodes. */
const newtonTolerance = 0.01;
/** Failures of one step after which variables that grow from nothing are let go, and after which it is given up. */
const lenientAfter = 12;
const mostFailures = 80;
/** From this many variables up, factoring costs more than a few extra steps. */
const large = 20;

/**
 * Radau IIA collocation, for stiff flows. The tolerance holds for the polynomial over the whole step,
 * on which guards are searched, and is relative to each variable's own size.
 */
export class Radau implements Stepper {
  /** The share of the tolerance that is allowed. */
  sharpness = 0.5;
  /** For the last proposal: each variable's error, the share of an older error that outlives it, and the fastest response. */
  readonly estimate = { errors: new Float64Array(0), damping: new Float64Array(0), responseTime: 0.5 };
  private readonly tolerance: number;
  private readonly tableau: Tableau;
  private readonly proposal: { length: number; degree: number; coefficients: Float64Array };
  private equations: Collocation;
  private scale: ErrorScale;
  private jacobian = new Float64Array(0);
  private error = new Float64Array(0);
  private radiusWork = new Float64Array(0);
  private radius = 0;
  /** The length to try next; 0 if there is no guess. */
  private step = 0;
  /** The length for which the matrices are factored; 0 if they are not. */
  private factored = 0;
  /** The length and error of the step that this one continues; a length of 0 if there is none. */
  private lastLength = 0;
  private lastError = 0;
  /** How much each Newton iteration of the last attempt shrank the correction. */
  private contraction = 0;

  constructor(tolerance: number) {
    this.tolerance = Math.min(Math.max(tolerance, tightest), loosest);
    this.sharpness = 1;
    this.tableau = radauTableau(tolerance < 1e-7 ? 7 : 5);
    this.equations = new Collocation(this.tableau, 0);
    this.scale = new ErrorScale(this.tolerance, 0);
    this.proposal = { length: 0, degree: this.tableau.stages, coefficients: this.equations.coefficients };
  }

  /** An estimate of the fastest rate, per unit of time, in the last Jacobian. */
  get spectralRadius(): number {
    if (this.radius < 0) this.radius = spectralRadius(this.jacobian, this.equations.size, this.radiusWork);
    return this.radius;
  }

  /** By variable, whether to follow it however far it decays. */
  get followed(): Uint8Array {
    return this.scale.followed;
  }

  /** Sets the length that the next proposal tries first. */
  start(step: number): void {
    this.step = step;
  }

  propose(field: Field, time: number, x: Float64Array, limit: number, fresh: boolean): Proposal {
    if (fresh) this.restart(field.size);
    const { equations, scale, proposal } = this;
    scale.tolerance = Math.max(sharpest, this.sharpness * this.tolerance);
    let current = fresh || this.contraction > (field.size < large ? 1e-4 : 0.03);
    if (current) this.linearise(field, time, x, limit);
    scale.begin(field, time, x);

    const wanted = this.step > 0 ? this.step : Math.min(limit, 1 / this.spectralRadius) || 1e-6 * limit;
    let length = Math.min(wanted, limit);
    for (let failures = 0; failures < mostFailures && length > 1e-300; failures++) {
      const lenient = failures >= lenientAfter;
      if (!this.solve(field, time, x, length, failures < 2, lenient)) {
        // The edge of the flows' domain is closer than time can resolve.
        if (time + length * 0.1 === time && equations.rises.some(Number.isNaN)) break;
        if (current) length *= failures < 3 ? 0.5 : 0.2;
        else this.linearise(field, time, x, limit);
        current = true;
        continue;
      }
      equations.interpolate(x);
      const error = this.estimateError(field, time, length);
      if (error <= 1) {
        const next = this.nextLength(length, error, failures > 0);
        this.step = failures === 0 && length < wanted ? Math.max(wanted, next) : next;
        this.lastLength = proposal.length = length;
        this.lastError = error;
        equations.accept();
        this.measure(length);
        return proposal;
      }
      // An error that outlives two cuts is a transient far shorter than the step, and does not follow the order.
      length *= failures < 2 && error < Infinity ? Math.max(0.1, this.idealFactor(error)) : 0.2;
    }
    this.step = this.lastLength = proposal.length = 0;
    return proposal;
  }

  private restart(size: number): void {
    if (size !== this.equations.size) {
      this.equations = new Collocation(this.tableau, size);
      this.scale = new ErrorScale(this.tolerance, size);
      this.jacobian = new Float64Array(size * size);
      this.error = new Float64Array(size);
      this.estimate.errors = new Float64Array(size);
      this.estimate.damping = new Float64Array(size);
      this.radiusWork = new Float64Array(2 * size);
      this.proposal.coefficients = this.equations.coefficients;
    }
    this.scale.reset();
    this.lastLength = 0;
  }

  private linearise(field: Field, time: number, x: Float64Array, limit: number): void {
    const { jacobian, scale } = this;
    field.jacobian(time, x, jacobian);
    // An infinite slope, as of sqrt at 0, would freeze its variable. The iteration needs only an approximation.
    for (let at = 0; at < jacobian.length; at++) if (!Number.isFinite(jacobian[at])) jacobian[at] = 0;
    if (scale.looksAhead) scale.lookAhead(field, time, x, jacobian, limit, this.equations.real);
    this.factored = 0;
    this.radius = -1;
  }

  /** Finds the stages, and tells whether the iteration converged. */
  private solve(
    field: Field,
    time: number,
    x: Float64Array,
    length: number,
    guess: boolean,
    lenient: boolean,
  ): boolean {
    const { equations, scale } = this;
    if (length !== this.factored) equations.factor(this.jacobian, length, scale.allowed);
    this.factored = length;
    scale.measureNoise(this.jacobian, this.tableau.eigenvalues[0][0] / length, equations.real);
    equations.guess(guess && length < 2 * greatestGrowth * this.lastLength ? length / this.lastLength : 0);

    this.contraction = 0;
    let before = Infinity;
    for (let iteration = 0; iteration < mostIterations; iteration++) {
      equations.iterate(field, time, x, length);
      scale.cover(x, equations.rises, lenient);
      const change = scale.norm(equations.correction);
      if (!(change < Infinity)) return false;
      if (change <= newtonTolerance) return true;
      if (iteration > 0) {
        const rate = change / before;
        // Corrections that stop shrinking within the tolerance are rounding errors.
        if (rate > 0.5 && change < 0.5) return true;
        this.contraction = rate;
        if (rate * change <= newtonTolerance * (1 - rate)) return true;
        if (iteration > 1 && change * rate ** (mostIterations - iteration) > newtonTolerance) return false;
      }
      before = change;
    }
    return false;
  }

  /** The start shows a transient that the step passes over; the probe shows the error between nodes. */
  private estimateError(field: Field, time: number, length: number): number {
    const { equations, scale, error } = this;
    equations.errorAt(field, time, length, 0, error);
    const atStart = scale.normAboveNoise(error);
    equations.errorAt(field, time, length, this.tableau.probe, error);
    return Math.max(0.5 * atStart, scale.normAboveNoise(error));
  }

  /** An accepted step is within what was allowed, and its estimate says by how much. Newton's remainder comes on top. */
  private measure(length: number): void {
    const { errors, damping } = this.estimate;
    const { size } = this.equations;
    for (let i = 0; i < size; i++) {
      const allowed = this.scale.allowed[i];
      errors[i] =
        Math.abs(this.error[i]) + (allowed < Infinity ? Math.max(this.lastError, newtonTolerance) * allowed : 0);
      damping[i] = 1 / (1 + length * Math.max(0, -this.jacobian[i * size + i]));
    }
    this.estimate.responseTime = 1 / this.spectralRadius;
  }

  private idealFactor(error: number): number {
    return safety * Math.max(error, 1e-10) ** (-1 / (this.tableau.stages + 1));
  }

  private nextLength(length: number, error: number, failed: boolean): number {
    let factor = this.idealFactor(error);
    if (this.lastLength > 0 && error > 0.05) {
      // Gustafsson's controller: where steps have been shrinking, expect that to go on.
      const trend = (length / this.lastLength) * (factor / this.idealFactor(Math.max(this.lastError, 0.01)));
      factor *= Math.min(1, Math.max(trend, 0.3));
    }
    // An error near the floor of rounding says nothing of the step, and must not hold it back.
    if (error < 0.1) factor = Math.max(factor, 1.25);
    factor = Math.min(factor, failed ? 1 : greatestGrowth);
    const keepsFactors = this.equations.size < large ? factor >= 1 && factor < 1.1 : factor > 0.95 && factor < 1.6;
    if (keepsFactors) return length;
    return length * (factor < 1 && this.equations.size >= large ? 0.8 * factor : factor);
  }
}
