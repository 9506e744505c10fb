import { addScaled, factorise, stateDistance, type Vector } from "./linear.ts";

export type Field = (time: number, state: Vector) => number[];

export interface Step {
  readonly state: Vector;
  /** Estimated, relative to each value's size and at least 1. */
  readonly error: number;
}

export interface Integrator {
  /** The error estimate goes as this power of the step. */
  readonly order: number;
  /** The largest error estimate of an accepted step. */
  readonly tolerance: number;
  step(field: Field, time: number, state: Vector, size: number): Step;
}

/** Aitken-Neville extrapolation to a step of zero, of results whose error is a series in `1 / count^power`. */
export function extrapolate(counts: Vector, power: number, results: readonly Vector[]): Step {
  let column = results;
  let previous = results[0];
  for (let k = 1; k < counts.length; k++) {
    const last = column;
    previous = last[last.length - 1];
    column = last.slice(1).map((fine, i) => {
      const ratio = (counts[i + k] / counts[i]) ** power;
      return addScaled(fine, 1 / (ratio - 1), addScaled(fine, -1, last[i]));
    });
  }
  return { state: column[0], error: stateDistance(column[0], previous) };
}

const midpointCounts = [2, 4, 6, 8];

/** Gragg's midpoint rule, extrapolated to order 8. The estimate is that of order 6, so the true error is far smaller. */
export const extrapolatedMidpoint: Integrator = {
  order: 7,
  tolerance: 1e-11,
  step(field, time, state, size) {
    const rate = field(time, state);
    const results = midpointCounts.map((count) => {
      const h = size / count;
      let before = state;
      let now: Vector = addScaled(state, h, rate);
      for (let i = 1; i < count; i++) {
        const next = addScaled(before, 2 * h, field(time + i * h, now));
        before = now;
        now = next;
      }
      return now;
    });
    return extrapolate(midpointCounts, 2, results);
  },
};

const root6 = Math.sqrt(6);
const radauNodes = [(4 - root6) / 10, (4 + root6) / 10, 1];
const radauWeights = [
  [(88 - 7 * root6) / 360, (296 - 169 * root6) / 1800, (-2 + 3 * root6) / 225],
  [(296 + 169 * root6) / 1800, (88 + 7 * root6) / 360, (-2 - 3 * root6) / 225],
  [(16 - root6) / 36, (16 + root6) / 36, 1 / 9],
];
/** The square root of the rounding unit, which balances a difference quotient's two errors. */
const jacobianIncrement = 1.5e-8;
/** A Newton correction this small is a few dozen roundings. */
const newtonTolerance = 1e-14;
/** An iteration that needs more is better served by a shorter step. */
const mostNewtonSteps = 12;

/** One step of three-stage Radau IIA, by Newton's method with the Jacobian of the start. NaN if that fails. */
function radauStep(field: Field, time: number, state: Vector, size: number): Vector {
  const n = state.length;
  const rate = field(time, state);
  const columns = state.map((value, j) => {
    const increment = jacobianIncrement * Math.max(1, Math.abs(value));
    return field(time, state.with(j, value + increment)).map((moved, i) => (moved - rate[i]) / increment);
  });
  const unknowns = [...state, ...state, ...state];
  const stage = unknowns.map((_, k) => Math.floor(k / n));
  const solve = factorise(
    stage.map((p, row) => stage.map((q, k) => Number(row === k) - size * radauWeights[p][q] * columns[k % n][row % n])),
  );
  let stages: Vector = unknowns;
  for (let iteration = 0; iteration < mostNewtonSteps; iteration++) {
    const last = stages;
    const [f, g, h] = radauNodes.map((node, p) => field(time + node * size, last.slice(p * n, (p + 1) * n)));
    const residual = last.map((value, k) => {
      const weights = radauWeights[stage[k]];
      return state[k % n] - value + size * (weights[0] * f[k % n] + weights[1] * g[k % n] + weights[2] * h[k % n]);
    });
    stages = addScaled(last, 1, solve(residual));
    if (stateDistance(stages, last) < newtonTolerance) return stages.slice(2 * n);
  }
  return state.map(() => NaN);
}

/** For stiff flows: two half steps, checked against one whole step, whose error is up to 32 times theirs. */
export const radau: Integrator = {
  order: 6,
  tolerance: 1e-10,
  step(field, time, state, size) {
    const end = radauStep(field, time + size / 2, radauStep(field, time, state, size / 2), size / 2);
    return { state: end, error: stateDistance(end, radauStep(field, time, state, size)) };
  },
};
