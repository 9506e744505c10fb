import type { Integrator } from "./integrators.ts";
import type { Vector } from "./linear.ts";
import type { Mode } from "./mode.ts";
import { firstChange } from "./root.ts";

/** After a jump or kink nothing is known of the margins' rates, so steps start this small. */
export const firstStep = 1e-4;
/** From one step to the next the size changes by at most this factor. */
const mostGrowth = 8;
/** Steps aim this far below the size that the error estimate allows, so that few are refused. */
const caution = 0.8;
/**
 * A step is at most this multiple of the time in which a margin would reach zero at its present rate. Above 1 it
 * brackets a crossing. Below 2 it cannot pass the bottom of a parabola, and so cannot pass a pair of crossings.
 */
const approach = 1.5;
/** The approach to a zero shortens no step below this. A dip of shorter duration is about 1e-14 deep. */
const leastApproach = 1e-7;

/** A zero is never passed by more than this, which is a hundredth of what the engine is allowed. */
const coarsestResolution = 1e-10;

/**
 * How exactly to locate a zero: to four units in the last place of the time. The sign of a slow margin flickers for
 * longer than that, so the resolution doubles with each zero that follows straight on another.
 */
export function resolutionAt(time: number, closeZeros: number): number {
  return Math.min(coarsestResolution, 4 * Number.EPSILON * Math.max(1, time) * 2 ** closeZeros);
}

export interface Advance {
  readonly size: number;
  readonly state: Vector;
  /** A margin has just changed its sign. */
  readonly atZero: boolean;
  readonly nextSize: number;
}

/** One accepted step of at most `size`, which ends within about `resolution` past the first zero of any margin. */
export function advance(
  mode: Mode,
  integrator: Integrator,
  time: number,
  start: Vector,
  size: number,
  resolution: number,
): Advance {
  const { state, error } = integrator.step(mode.field, time, start, size);
  const allowed = caution * (integrator.tolerance / error) ** (1 / integrator.order);
  let nextSize = size * Math.min(mostGrowth, Math.max(1 / mostGrowth, allowed || 0));
  if (!(error <= integrator.tolerance)) return advance(mode, integrator, time, start, nextSize, resolution);

  const known = new Map([
    [0, start],
    [size, state],
  ]);
  const stateAt = (at: number): Vector => {
    if (!known.has(at)) known.set(at, integrator.step(mode.field, time, start, at).state);
    return known.get(at)!;
  };
  const marginsAt = (at: number): Vector => mode.margins(time + at, stateAt(at));

  const before = marginsAt(0);
  let [end, after, atZero] = [size, marginsAt(size), false];
  for (const [i, margin] of before.entries()) {
    if (Math.sign(margin) !== Math.sign(after[i])) {
      end = firstChange((at) => marginsAt(at)[i], end, resolution);
      [after, atZero] = [marginsAt(end), true];
    } else {
      const timeToZero = (end * after[i]) / (margin - after[i]);
      if (timeToZero > 0) nextSize = Math.min(nextSize, Math.max(leastApproach, approach * timeToZero));
    }
  }
  return { size: end, state: stateAt(end), atZero, nextSize: atZero ? firstStep : nextSize };
}
