import type { Trace } from "../../engine/trace/index.ts";
import type { Shape } from "../../model/index.ts";
import type { Point } from "./geometry.ts";
import { momentOf } from "./moment.ts";
import { firstPointOf } from "./pose.ts";
import { instantsFor } from "./times.ts";

export interface TimedPoint extends Point {
  readonly time: number;
}

/** A trail over the whole run is sampled once, finely. One that keeps a stretch is sampled for each picture. */
const stepsOfRun = 600;
const stepsOfStretch = 48;

function* sampled(
  trace: Trace,
  shape: Shape,
  names: readonly string[],
  from: number,
  to: number,
  steps: number,
): Generator<TimedPoint> {
  for (const { time, side } of instantsFor(trace, names, { from, to }, steps)) {
    yield { ...firstPointOf(shape, momentOf(trace, time, side)), time };
  }
}

export function wholeTrail(trace: Trace, shape: Shape, names: readonly string[]): Iterable<TimedPoint> {
  return sampled(trace, shape, names, 0, trace.end, stepsOfRun);
}

export function recentTrail(
  trace: Trace,
  shape: Shape,
  names: readonly string[],
  time: number,
  last: number,
): TimedPoint[] {
  return last > 0 ? [...sampled(trace, shape, names, Math.max(0, time - last), time, stepsOfStretch)] : [];
}

/** Breaks the line at each jump, with a point that is no number: a reset moves the point, but not along any path. */
export function brokenAtJumps(points: readonly TimedPoint[]): Point[] {
  return points.flatMap((point, i) => (point.time === points[i - 1]?.time ? [{ x: NaN, y: NaN }, point] : point));
}
