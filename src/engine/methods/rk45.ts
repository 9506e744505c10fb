import type { Field, Proposal, Stepper } from "./method.ts";

// The pair of Dormand and Prince (1980). The last row of `stageWeights` is the fifth-order solution.
const nodes = [0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1];
const stageWeights = [
  [],
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];
const errorWeights = [-71 / 57600, 0, 71 / 16695, -71 / 1920, 17253 / 339200, -22 / 525, 1 / 40];
// The coefficient of s^4 in Shampine's interpolant (1986). Values and slopes at both ends fix the other four.
const quarticWeights = [
  -12715105075 / 11282082432,
  0,
  87487479700 / 32700410799,
  -10690763975 / 1880347072,
  701980252875 / 199316789632,
  -1453857185 / 822651844,
  69997945 / 29380423,
];

const degree = 4;
const last = nodes.length - 1;
const safety = 0.9;
const leastFactor = 0.2;
const greatestFactor = 10;

/**
 * Dormand-Prince 5(4), with the first step, step control and dense output of SciPy's RK45.
 * It knows nothing of guards. The tolerance is both relative and absolute.
 */
export class Rk45 implements Stepper {
  private readonly absolute: number;
  private readonly relative: number;
  private readonly proposal = { length: 0, degree, coefficients: new Float64Array(0) };
  private slopes: Float64Array[] = [];
  private end = new Float64Array(0);
  private step = 0;

  constructor(tolerance: number) {
    this.absolute = tolerance;
    this.relative = Math.max(tolerance, 100 * Number.EPSILON);
  }

  propose(field: Field, time: number, x: Float64Array, limit: number, fresh: boolean): Proposal {
    if (fresh) this.restart(field, time, x);
    else this.slopes[0].set(this.slopes[last]);

    const shortest = Math.max(10 * Number.EPSILON * Math.abs(time), 1e-300);
    let length = Math.min(Math.max(this.step, shortest), limit);
    let growth = greatestFactor;
    for (;;) {
      const error = this.attempt(field, time, x, length);
      const factor = safety * error ** -0.2;
      if (error < 1) {
        this.step = length * Math.min(growth, factor);
        return this.interpolate(x, length);
      }
      // A stage outside the flows' domain makes the factor NaN, which shortens the step most.
      length *= factor > leastFactor ? factor : leastFactor;
      growth = 1;
      if (length < shortest) return { ...this.proposal, length: 0 };
    }
  }

  /** Chooses the first step as Hairer, Nørsett and Wanner do (Solving ODEs I, section II.4). */
  private restart(field: Field, time: number, x: Float64Array): void {
    const { size } = field;
    if (this.slopes[0]?.length !== size) {
      this.slopes = nodes.map(() => new Float64Array(size));
      this.end = new Float64Array(size);
      this.proposal.coefficients = new Float64Array(size * (degree + 1));
    }
    const [slope, nextSlope] = this.slopes;
    field.derivative(time, x, slope);
    if (size === 0) {
      this.step = Infinity;
      return;
    }
    const norm = (entry: (i: number) => number): number => {
      let sum = 0;
      for (let i = 0; i < size; i++) sum += (entry(i) / (this.absolute + this.relative * Math.abs(x[i]))) ** 2;
      return Math.sqrt(sum / size);
    };
    const value = norm((i) => x[i]);
    const speed = norm((i) => slope[i]);
    const trial = value >= 1e-5 && speed >= 1e-5 ? (0.01 * value) / speed : 1e-6;
    for (let i = 0; i < size; i++) this.end[i] = x[i] + trial * slope[i];
    field.derivative(time + trial, this.end, nextSlope);
    const change = Math.max(speed, norm((i) => nextSlope[i] - slope[i]) / trial || 0);
    this.step = Math.min(100 * trial, change > 1e-15 ? (0.01 / change) ** 0.2 : Math.max(1e-6, trial * 1e-3));
  }

  /** Takes one step into `end`, and returns the root mean square of its errors, in tolerances. */
  private attempt(field: Field, time: number, x: Float64Array, length: number): number {
    const { end } = this;
    for (let stage = 1; stage <= last; stage++) {
      for (let i = 0; i < end.length; i++) end[i] = x[i] + length * this.combine(stageWeights[stage], i);
      field.derivative(time + nodes[stage] * length, end, this.slopes[stage]);
    }
    let sum = 0;
    for (let i = 0; i < end.length; i++) {
      const scale = this.absolute + this.relative * Math.max(Math.abs(x[i]), Math.abs(end[i]));
      sum += ((length * this.combine(errorWeights, i)) / scale) ** 2;
    }
    return Math.sqrt(sum / Math.max(1, end.length));
  }

  private interpolate(x: Float64Array, length: number): Proposal {
    const { proposal, slopes } = this;
    const { coefficients } = proposal;
    for (let i = 0, at = 0; i < this.end.length; i++, at += degree + 1) {
      const rise = length * this.combine(stageWeights[last], i);
      const first = length * slopes[0][i];
      const final = length * slopes[last][i];
      const quartic = length * this.combine(quarticWeights, i);
      coefficients[at] = x[i];
      coefficients[at + 1] = first;
      coefficients[at + 2] = 3 * rise - 2 * first - final + quartic;
      coefficients[at + 3] = first + final - 2 * rise - 2 * quartic;
      coefficients[at + 4] = quartic;
    }
    proposal.length = length;
    return proposal;
  }

  private combine(weights: readonly number[], variable: number): number {
    let sum = 0;
    for (let stage = 0; stage < weights.length; stage++) sum += weights[stage] * this.slopes[stage][variable];
    return sum;
  }
}
