import type { Interval } from "../../../engine/result.ts";

/** Where a window of time lies on screen, in pixels. */
export interface TimeAxis extends Interval {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export function xOf({ from, to, left, right }: TimeAxis, time: number): number {
  return left + ((right - left) * (time - from)) / (to - from);
}

export function timeAt({ from, to, left, right }: TimeAxis, x: number): number {
  return from + ((to - from) * (x - left)) / (right - left);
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
  const pixel = (axis.to - axis.from) / (axis.right - axis.left);
  const joined: { from: number; to: number }[] = [];
  const met = intervals.filter(({ from, to }) => to >= axis.from && from <= axis.to).sort((a, b) => a.from - b.from);
  for (const { from, to } of met) {
    const last = joined.at(-1);
    if (last && from - last.to < pixel) last.to = Math.max(last.to, to);
    else joined.push({ from, to });
  }
  return joined;
}
