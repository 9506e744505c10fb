import type { Curve, Extent, Side } from "./readings.ts";
import { Extremes, type Point, type Signal } from "./signal.ts";

/** A column of pixels with more corners than this shows only its extremes. */
const mostCorners = 3;

/** A signal over many parts of a network is drawn in fewer columns, since each point is a search in every part. */
const mostSearches = 20_000;
const fewestColumns = 100;

/** Differences below this share of a curve's height are rounding, not jumps. */
const rounding = 1e-9;

/**
 * The points that draw a signal `pixels` wide. Each column has its ends, its lowest and highest point and, while
 * they are few, both sides of each corner; so a spike is as tall at any zoom, and a reset is upright.
 */
export function pointsOf(signal: Signal, from: number, to: number, pixels: number): Point[] {
  const { corners } = signal;
  const extremes = new Extremes();
  const points: Point[] = [];
  let start = from;

  function add(time: number, side: Side): void {
    points.push({ time, side, value: signal.value(time, side) });
  }

  function drawTo(end: number, isCorner: boolean): void {
    if (end <= start) return;
    const { low, high } = signal.search(start, end, extremes.clear());
    const lowFirst = low.time < high.time || (low.time === high.time && low.side === "left");
    for (const point of lowFirst ? [low, high] : [high, low]) {
      if (point.time > start && point.time < end && Number.isFinite(point.value)) points.push({ ...point });
    }
    if (isCorner) add(end, "left");
    add(end, "right");
    start = end;
  }

  add(from, "left");
  add(from, "right");
  const columns = Math.max(1, Math.ceil(Math.min(pixels, Math.max(fewestColumns, mostSearches / signal.parts.length))));
  for (let column = 1; column <= columns; column++) {
    const end = column === columns ? to : from + ((to - from) * column) / columns;
    const first = corners.count(start, "right");
    const last = corners.count(end, "right");
    const isDense = last - first > mostCorners;
    for (let corner = first; corner < last && !isDense; corner++) drawTo(corners.times.get(corner), true);
    drawTo(end, isDense || column === columns);
  }
  return points;
}

function extentOf(points: readonly Point[]): Extent {
  let [min, max] = [Infinity, -Infinity];
  for (const { value } of points) {
    if (!Number.isFinite(value)) continue;
    min = Math.min(min, value);
    max = Math.max(max, value);
  }
  return { min, max };
}

/** Keeps two points at one time only where the value jumps. */
export function curveOf(points: readonly Point[]): Curve {
  const { min, max } = extentOf(points);
  const least = rounding * (max - min) + 8 * Number.EPSILON * Math.max(Math.abs(min), Math.abs(max));
  const kept = points.filter(({ time, value }, i) => {
    const next = points[i + 1];
    return next?.time !== time || !(Math.abs(next.value - value) <= least || Object.is(next.value, value));
  });
  return {
    times: Float64Array.from(kept.map(({ time }) => time)),
    values: Float64Array.from(kept.map(({ value }) => (Number.isFinite(value) ? value : NaN))),
  };
}
