import { heading, isFinitePoint, plus, type Point } from "./geometry.ts";

// SVG path data. Points are in pixels with y down, and sizes are multiples of `unit`, which grows with the type.

/** The most that a spring, an arrow's head, a dot or hatching reaches beyond the shape's points. */
export const reach = 9;
export const dotRadius = 4.5;

const head = { length: 11, halfWidth: 4.5 };
const coil = { turns: 7, halfWidth: 8, lead: 0.12 };
const hatch = { length: 7, pitch: 9, most: 2000 };

const pair = ({ x, y }: Point): string => `${x.toFixed(2)} ${y.toFixed(2)}`;

/** A line through points. One that is no number breaks it. */
export function through(points: readonly Point[]): string {
  const commands = points.map((point, i) => {
    if (!isFinitePoint(point)) return "";
    return (i > 0 && isFinitePoint(points[i - 1]) ? "L" : "M") + pair(point);
  });
  return commands.join("");
}

/** An arrow's line, which stops inside its head, and the head. A short arrow has a small head, so it fades to nothing. */
export function arrowOf(points: readonly Point[], unit: number): { shaft: string; head: string } {
  const tip = points.at(-1)!;
  const { length, along, across } = heading(points.at(-2)!, tip);
  if (length === 0) return { shaft: points.length > 2 ? through(points) : "", head: "" };
  const size = Math.min(unit, length / head.length);
  const base = plus(tip, along, -head.length * size);
  const barbs = [1, -1].map((side) => plus(base, across, side * head.halfWidth * size));
  return { shaft: through([...points.slice(0, -1), base]), head: `${through([tip, ...barbs])}Z` };
}

/** A zigzag with a straight lead at each end. It keeps its turns, so it is seen to stretch. */
export function springOf(from: Point, to: Point, unit: number): string {
  const { length, along, across } = heading(from, to);
  const [start, coiled] = [coil.lead * length, (1 - 2 * coil.lead) * length];
  const corners = Array.from({ length: 2 * coil.turns }, (_, i) => {
    const onAxis = plus(from, along, start + (coiled * (i + 0.5)) / (2 * coil.turns));
    return plus(onAxis, across, (i % 2 === 0 ? -1 : 1) * coil.halfWidth * unit);
  });
  return through([from, plus(from, along, start), ...corners, plus(to, along, -start), to]);
}

/** Slanted strokes at even distances along a line, on the right hand of one who follows it. */
export function hatchingOf(points: readonly Point[], unit: number): string {
  const strokes: string[] = [];
  let next = hatch.length * unit;
  points.slice(1).forEach((to, i) => {
    const { length, along, across } = heading(points[i], to);
    if (!Number.isFinite(length)) return;
    for (; next <= length && strokes.length < hatch.most; next += hatch.pitch * unit) {
      const foot = plus(points[i], along, next);
      strokes.push(through([foot, plus(foot, plus(across, along, -1), hatch.length * unit)]));
    }
    next -= length;
  });
  return strokes.join("");
}
