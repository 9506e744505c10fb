import { Declined, sampleTimes, type Reference, type Sample, type Solution } from "../solution.ts";
import { disturbance, withErrorEstimate } from "./accuracy.ts";
import { solveSwitches } from "./complementarity.ts";
import { extrapolate } from "./integrators.ts";
import { addScaled, dot, type Matrix, type Vector } from "./linear.ts";

/** `constant + ramp * t + amplitude * sin(frequency * t)`. */
export interface Forcing {
  readonly constant?: number;
  readonly ramp?: number;
  readonly amplitude?: number;
  readonly frequency?: number;
}

/** Adds `-gains * sign(normal · x - level)` to the rates. */
export interface Relay {
  readonly normal: Vector;
  readonly level: number;
  readonly gains: Vector;
}

/** `x' = matrix * x + forcing(t)`, plus the relays. */
export interface RelaySystem {
  readonly names: readonly string[];
  readonly start: Vector;
  readonly matrix: Matrix;
  readonly forcing: readonly Forcing[];
  readonly relays: readonly Relay[];
  readonly until: number;
}

/** Five rows extrapolate to order 5, and magnify rounding errors less than a hundred times. */
const eulerCounts = [1, 2, 3, 4, 5];
/** For the estimate of order 4. The result of order 5 is about a hundred times better. */
const stepTolerance = 1e-9;
/** The step across a change of limits, which errs by its own length. A shorter one would find the switches from rounding errors. */
const shortestStep = 1e-8;
/** Short enough that a switch cannot leave its limit and return unseen, other than by grazing. */
const longestStep = 0.05;
/** The disturbed run's steps are longer by this factor, which shares no multiple with 1. */
const otherSteps = Math.SQRT2;
/** No family's model needs a tenth of these. */
const mostSteps = 50_000;

function forceAt({ constant = 0, ramp = 0, amplitude = 0, frequency = 0 }: Forcing, time: number): number {
  return constant + ramp * time + amplitude * Math.sin(frequency * time);
}

/**
 * Moreau's time stepping: Euler's method, with the switches taken from the end of the step. No surface is located and
 * no sliding flow is formed. While the same switches stay at the same limits the error is a series in the step, and
 * is extrapolated away. Otherwise the step is halved.
 */
function run(system: RelaySystem, disturbed: boolean): Solution {
  const { names, matrix, forcing, relays, until } = system;
  const coupling = relays.map(({ normal }) => relays.map(({ gains }) => dot(normal, gains)));
  const [shortest, longest] = [shortestStep, longestStep].map((size) => (disturbed ? size * otherSteps : size));

  function euler(time: number, state: Vector, size: number, guess: Vector): { state: Vector; limits: Vector } {
    const rates = matrix.map((row, i) => dot(row, state) + forceAt(forcing[i], time));
    const free = relays.map(({ normal, level }) => (dot(normal, state) - level) / size + dot(normal, rates));
    const { values, limits } = solveSwitches(coupling, free, guess);
    const total = relays.reduce((sum, { gains }, i) => addScaled(sum, -values[i], gains), rates);
    return { state: addScaled(state, size, total), limits };
  }

  /** Undefined if the limits change within the step or just after it, or if the step is too inexact. */
  function smoothStep(time: number, start: Vector, size: number, limits: Vector): Vector | undefined {
    const isSame = (other: Vector): boolean => other.every((limit, i) => limit === limits[i]);
    const results: Vector[] = [];
    for (const count of eulerCounts) {
      let state = start;
      for (let i = 0; i < count; i++) {
        const next = euler(time + (i * size) / count, state, size / count, limits);
        if (!isSame(next.limits)) return undefined;
        state = next.state;
      }
      results.push(state);
    }
    const { state, error } = extrapolate(eulerCounts, 1, results);
    return error < stepTolerance && isSame(euler(time + size, state, shortest, limits).limits) ? state : undefined;
  }

  const samples: Sample[] = [];
  let state: Vector = system.start.map((value, i) => (disturbed ? value * (1 + disturbance * Math.cos(i)) : value));
  let limits: Vector = relays.map(() => 0);
  let [time, size, steps] = [0, shortest, 0];
  for (const stop of [...sampleTimes(until), until]) {
    while (time < stop) {
      if (steps++ > mostSteps) throw new Declined(`no progress at t = ${time}`);
      const step = Math.min(size, stop - time);
      const next = step > shortest ? smoothStep(time, state, step, limits) : state;
      if (!next) {
        size = Math.max(shortest, step / 2);
        continue;
      }
      if (step > shortest) state = next;
      else ({ state, limits } = euler(time, state, step, limits));
      time = step === stop - time ? stop : time + step;
      size = Math.min(longest, 2 * size);
    }
    if (stop < until) samples.push({ time, values: state });
  }
  // Which jumps of a relay written with locations are events depends on how it is written, so none is compared.
  return { status: "completed", time, names, samples, final: state, events: [], eventsUntil: 0 };
}

/** Solves a system whose matrix of `normal · gains` has positive principal minors, so that its solution is unique. */
export function solveRelays(system: RelaySystem): Reference {
  const reference = withErrorEstimate((disturbed) => run(system, disturbed));
  return { ...reference, error: Math.max(reference.error, shortestStep) };
}
