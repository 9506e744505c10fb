import type { Interval } from "../../engine/result.ts";
import type { Curve } from "../../engine/trace/index.ts";

/** A curve with more turning points than this would be a smear at the size of a dial. */
const mostTurns = 24;

function turnsOf({ values }: Curve): number {
  const size = values.reduce((most, value) => Math.max(most, Math.abs(value - values[0]) || 0), 0);
  let turns = 0;
  let direction = 0;
  let extreme = values[0];
  for (const value of values) {
    const change = value - extreme;
    if (change * direction > 0) extreme = value;
    else if (Math.abs(change) > 0.05 * size) [turns, direction, extreme] = [turns + 1, Math.sign(change), value];
  }
  return turns;
}

/** Into how many equal pages to cut a time, so that each page of the curve can be read. */
export function pageCount(sample: (from: number, to: number) => Curve, { from, to }: Interval): number {
  let pages = 1;
  while (pages < 1e6 && turnsOf(sample(from, from + (to - from) / pages)) > mostTurns) pages *= 4;
  return pages;
}

export function pageAt({ from, to }: Interval, pages: number, time: number): Interval {
  if (pages === 1) return { from, to };
  const length = (to - from) / pages;
  const index = Math.max(0, Math.min(pages - 1, Math.floor((time - from) / length)));
  return { from: from + index * length, to: Math.min(to, from + (index + 1) * length) };
}

export function curvePath(
  { times, values }: Curve,
  xOf: (time: number) => number,
  yOf: (value: number) => number,
): string {
  let path = "";
  let down = false;
  times.forEach((time, index) => {
    const y = yOf(values[index]);
    // Far outside the picture, a coordinate only has to stay small enough for the renderer.
    if (Number.isFinite(y))
      path += `${down ? "L" : "M"}${xOf(time).toFixed(1)} ${Math.max(-1e5, Math.min(1e5, y)).toFixed(1)}`;
    down = Number.isFinite(y);
  });
  return path;
}
