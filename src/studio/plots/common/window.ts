import type { Interval } from "../../../engine/result.ts";

/** A window narrower than this share of its times holds too few numbers to draw. */
const finest = 1e-13;

/** Moves and shrinks a window as little as it takes to lie within the whole. */
export function within(window: Interval, whole: Interval): Interval {
  const least = Math.max(finest * Math.abs(window.to), 1e-200);
  const length = Math.max(window.to - window.from, least);
  if (!(length < whole.to - whole.from)) return whole;
  const from = Math.max(whole.from, Math.min(window.from, whole.to - length));
  return from === window.from && length > least ? window : { from, to: from + length };
}

/** Multiplies a window's length, while the time `about` keeps its place on screen. */
export function scaled({ from, to }: Interval, factor: number, about: number): Interval {
  return { from: about - (about - from) * factor, to: about + (to - about) * factor };
}

export function shifted({ from, to }: Interval, by: number): Interval {
  return { from: from + by, to: to + by };
}

export function holdsTime({ from, to }: Interval, time: number): boolean {
  return time >= from && time <= to;
}
