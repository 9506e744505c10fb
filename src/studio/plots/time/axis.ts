import type { Interval } from "../../../engine/result.ts";
import type { Curve } from "../../../engine/trace/index.ts";
import { shareOf, valueAlong, type Scale } from "../chart/scale.ts";
import type { Box } from "../chart/text.ts";

/** The times along an axis. A logarithmic one starts after 0. */
export interface TimeScale extends Interval {
  readonly log?: boolean;
}

/** Where a window of time lies on screen, in pixels. */
export interface TimeAxis extends TimeScale, Box {}

export function scaleOf({ from, to, log }: TimeScale): Scale {
  return { min: from, max: to, log };
}

export function xOf(axis: TimeAxis, time: number): number {
  return axis.left + (axis.right - axis.left) * shareOf(scaleOf(axis), time);
}

export function timeAt(axis: TimeAxis, x: number): number {
  return valueAlong(scaleOf(axis), (x - axis.left) / (axis.right - axis.left));
}

/** A logarithmic axis is sampled in stretches of this many pixels, over which it is nearly even. */
const evenPixels = 12;

/** Samples a curve with the same density all along an axis. `sample` spreads its columns evenly in time. */
export function sampledAlong(
  window: TimeScale,
  pixels: number,
  sample: (from: number, to: number, pixels: number) => Curve,
): Curve {
  if (!window.log) return sample(window.from, window.to, pixels);
  const count = Math.ceil(pixels / evenPixels);
  const endOf = (i: number): number => (i === count ? window.to : valueAlong(scaleOf(window), i / count));
  const [times, values]: number[][] = [[], []];
  for (let i = 0; i < count; i++) {
    const part = sample(endOf(i), endOf(i + 1), evenPixels);
    // A time that ends one stretch and starts the next would read as a reset.
    const last = times.at(-1) ?? -Infinity;
    part.times.forEach((time, k) => time > last && times.push(time) && values.push(part.values[k]));
  }
  return { times: Float64Array.from(times), values: Float64Array.from(values) };
}

/** The part of an interval that is in the window, in pixels. */
export function stretchOf(axis: TimeAxis, { from, to }: Interval): { x: number; width: number } {
  const x = xOf(axis, Math.max(from, axis.from));
  return { x, width: xOf(axis, Math.min(to, axis.to)) - x };
}

/** One path of a box for each interval. None is thinner than `least`, so that the briefest can be seen. */
export function boxesPath(
  axis: TimeAxis,
  intervals: readonly Interval[],
  top: number,
  height: number,
  least = 0,
): string {
  return intervals
    .map((interval) => {
      const { x, width } = stretchOf(axis, interval);
      return `M${x.toFixed(1)} ${top.toFixed(1)}H${(x + Math.max(width, least)).toFixed(1)}v${height.toFixed(1)}H${x.toFixed(1)}z`;
    })
    .join("");
}

/** The intervals that meet the window, with those less than a pixel apart joined. */
export function inSight(axis: TimeAxis, intervals: readonly Interval[]): Interval[] {
  const joined: { from: number; to: number }[] = [];
  const met = intervals.filter(({ from, to }) => to >= axis.from && from <= axis.to).sort((a, b) => a.from - b.from);
  for (const { from, to } of met) {
    const last = joined.at(-1);
    if (last && (from <= last.to || xOf(axis, from) - xOf(axis, last.to) < 1)) last.to = Math.max(last.to, to);
    else joined.push({ from, to });
  }
  return joined;
}
