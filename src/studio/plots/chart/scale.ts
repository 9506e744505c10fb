import type { Extent } from "../../../engine/trace/index.ts";

/** The values along an axis. On a logarithmic one both ends are positive. */
export interface Scale extends Extent {
  readonly log?: boolean;
}

/** The coordinate in which an axis is evenly divided. A logarithmic axis has no place for zero or less. */
export function placeOf({ log }: Pick<Scale, "log">, value: number): number {
  return !log ? value : value > 0 ? Math.log10(value) : NaN;
}

/** How far along a scale a value lies: 0 at its least and 1 at its greatest. */
export function shareOf(scale: Scale, value: number): number {
  const start = placeOf(scale, scale.min);
  return (placeOf(scale, value) - start) / (placeOf(scale, scale.max) - start);
}

/** The inverse of `shareOf`. */
export function valueAlong(scale: Scale, share: number): number {
  const [start, end] = placesOf(scale);
  const place = start + share * (end - start);
  return scale.log ? 10 ** place : place;
}

export function placesOf(scale: Scale): [start: number, end: number] {
  return [placeOf(scale, scale.min), placeOf(scale, scale.max)];
}

/** The part of a scale between two shares of it, which may lie beyond its ends. */
export function partOf(scale: Scale, from: number, to: number): Scale {
  return { ...scale, min: valueAlong(scale, from), max: valueAlong(scale, to) };
}

export function holdsValue({ min, max }: Extent, value: number): boolean {
  return value >= min && value <= max;
}

/** Axes end here, so that their lengths are finite. */
const largest = 1e300;

export function extentOf(lists: readonly ArrayLike<number>[]): Extent {
  let [min, max] = [Infinity, -Infinity];
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      if (Number.isFinite(list[i])) [min, max] = [Math.min(min, list[i]), Math.max(max, list[i])];
    }
  }
  return min <= max ? { min: Math.max(min, -largest), max: Math.min(max, largest) } : { min: 0, max: 0 };
}

/** The least scale that holds some others of its kind. */
export function unionOf(scales: readonly Scale[]): Scale {
  return { ...scales[0], ...extentOf(scales.map(({ min, max }) => [min, max])) };
}

/** A scale with room around it. One that is flat, to rounding, is opened up around its value. */
export function padded(scale: Scale, share: number): Scale {
  const { min, max, log } = scale;
  const size = Math.max(Math.abs(min), Math.abs(max));
  const isFlat = !(max - min > 1e-13 * size);
  if (log) {
    const wider = isFlat ? { min: min / 2, max: 2 * max } : partOf(scale, -share, 1 + share);
    return { log, min: Math.max(wider.min, Number.MIN_VALUE), max: Math.min(wider.max, Number.MAX_VALUE) };
  }
  const room = isFlat ? 0.1 * size || 1 : share * (max - min);
  return { min: min - room, max: max + room };
}

/**
 * The scale of some values; a linear one if none is positive. A curve that touches zero has a few samples of the size
 * of rounding, so a logarithmic scale reaches at most a quarter of its length below its lowest fiftieth.
 */
export function scaleOver(lists: readonly ArrayLike<number>[], log: boolean): Scale {
  const all = log ? lists.flatMap((list) => Array.from(list)) : [];
  const positive = Float64Array.from(all.filter((value) => value > 0 && value < Infinity)).sort();
  if (positive.length === 0) return extentOf(lists);
  const bulk = { log, min: positive[Math.floor(positive.length / 50)], max: positive[positive.length - 1] };
  return { ...bulk, min: Math.max(positive[0], valueAlong(bulk, -0.25)) };
}
