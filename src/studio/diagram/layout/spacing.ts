import type { Box, Point } from "./geometry.ts";
import { clearance, placeBoxes } from "./place.ts";
import { routeEdges } from "./route.ts";
import type { Sketch } from "./sketch.ts";

/** The shortest arrow that still shows its shaft, and the room at the ends of a label. */
const shortestArrow = 40;
const besideLabel = 20;

/** Closer than this, a pixel of dragging would be many units of the text's places. */
const closest = 0.15;

/** In a larger graph only the locations that share an edge are compared; `placeBoxes` parts any others. */
const mostPaired = 60;

/** Labels of different edges can still be in each other's way. These looser spacings are then tried in turn. */
const loosenings: readonly Point[] = [
  { x: 1, y: 1 },
  { x: 1, y: 1.2 },
  { x: 1, y: 1.45 },
  { x: 1.2, y: 1.45 },
  { x: 1.45, y: 1.8 },
];

/** Boxes at some places, with the distances between those multiplied by `spacing`. */
export function spacedBoxes(places: readonly Point[], sketch: Sketch, spacing: Point): Box[] {
  const position = (i: number): Point => ({ x: places[i].x * spacing.x, y: places[i].y * spacing.y });
  return placeBoxes({ ...sketch, boxes: sketch.boxes.map((box, i) => ({ ...box, position: position(i) })) });
}

/** For each pair of boxes, the factor on x that would part them, and the factor on y that would. */
function needsOf(places: readonly Point[], { boxes, arrows }: Sketch): Point[] {
  const need = (a: number, b: number, across: number, down: number): Point => ({
    x: ((boxes[a].width + boxes[b].width) / 2 + across) / Math.abs(places[a].x - places[b].x),
    y: ((boxes[a].height + boxes[b].height) / 2 + down) / Math.abs(places[a].y - places[b].y),
  });
  const room = (length: number): number => Math.max(shortestArrow, length + besideLabel);
  const joined = arrows.flatMap(({ from, to, label }) =>
    from === to ? [] : need(from, to, room(label.width), room(label.height)),
  );
  if (boxes.length > mostPaired) return joined;
  const apart = clearance + 2;
  return [...joined, ...boxes.flatMap((_, a) => boxes.slice(0, a).map((__, b) => need(a, b, apart, apart)))];
}

/**
 * The factors, at most 1, by which the distances in some graphs can be shortened across and down while their boxes
 * and labels keep their room. One pair of factors serves all, so every arrangement keeps its shape.
 */
export function leastSpacing(graphs: readonly { places: readonly Point[]; sketch: Sketch }[]): Point {
  // Pairs that can be parted one way only come first, and what they ask may do for the rest.
  const needs = graphs.flatMap(({ places, sketch }) => needsOf(places, sketch));
  needs.sort((a, b) => Math.max(b.x, b.y) - Math.max(a.x, a.y) || 0);
  const spacing = { x: 0, y: 0 };
  for (const { x, y } of needs) {
    if (x <= spacing.x || y <= spacing.y) continue;
    if (x - spacing.x < y - spacing.y) spacing.x = x;
    else spacing.y = y;
  }
  // A direction that nothing asks for follows the other.
  const least = { x: spacing.x || spacing.y || 1, y: spacing.y || spacing.x || 1 };
  const bounded = (factor: number): number => Math.max(closest, Math.min(1, factor));
  let [best, fewest] = [least, Infinity];
  for (const { x, y } of loosenings) {
    const trial = { x: bounded(least.x * x), y: bounded(least.y * y) };
    const crowded = graphs
      .filter(({ sketch }) => sketch.arrows.some(({ label }) => label.width > 0))
      .reduce((sum, { places, sketch }) => sum + routeEdges(sketch, spacedBoxes(places, sketch, trial)).crowded, 0);
    if (crowded < fewest) [best, fewest] = [trial, crowded];
    if (fewest === 0) break;
  }
  return best;
}
