import { bundle, loop, roomOn, sides, startArrow, type Stroke } from "./curves.ts";
import {
  boundsOf,
  boxAt,
  grown,
  leftOf,
  plus,
  pointOn,
  reach,
  samplesOf,
  tangentOn,
  type Box,
  type Curve,
  type Point,
  type Size,
} from "./geometry.ts";
import type { Layout, Route, Sketch } from "./sketch.ts";
import { Space } from "./space.ts";

/** What is on the page so far. A label never overlaps a solid, and crosses a line only if it must. */
interface Page {
  readonly solids: Space;
  readonly lines: Space;
  readonly points: Point[];
  crowded: number;
}

const labelGap = 6;
const dot = { width: 4, height: 4 };

function draw(page: Page, curve: Curve): void {
  for (const point of samplesOf(curve)) {
    page.lines.add(boxAt(point, dot));
    page.points.push(point);
  }
}

function claim(page: Page, curve: Curve, label: Box, leader?: Point): Route {
  if (label.width > 0) page.solids.add(label);
  return leader ? { curve, label, leader } : { curve, label };
}

/** Puts a label beside its curve, as near the middle as there is room; failing that, wherever there is. */
function placeLabel(page: Page, { curve, side }: Stroke, size: Size): Route {
  const beside = (t: number, towards: number, gap: number): Box => {
    const out = plus({ x: 0, y: 0 }, leftOf(tangentOn(curve, t)), towards);
    return boxAt(plus(pointOn(curve, t), out, reach(size, out) + gap), size);
  };
  const first = beside(0.5, side, labelGap);
  if (size.width === 0) return { curve, label: first };
  let crossed: Box | undefined;
  for (const gap of [labelGap, 16, 28]) {
    for (const towards of [side, -side]) {
      for (const t of [0.5, 0.4, 0.6, 0.28, 0.72]) {
        const label = beside(t, towards, gap);
        if (page.solids.hits(grown(label, 3))) continue;
        if (!page.lines.hits(label)) return claim(page, curve, label, gap > 16 ? pointOn(curve, t) : undefined);
        if (gap === labelGap) crossed ??= label;
      }
    }
  }
  page.crowded++;
  if (crossed) return claim(page, curve, crossed);
  return claim(page, curve, boxAt(page.solids.nearestFree(first, 5), size), pointOn(curve, 0.5));
}

/** The first of some sides of a box that has room, or the least crowded. */
function freestSide(
  page: Page,
  box: Box,
  label: Size,
  choices: readonly Point[],
  used: (side: Point) => number,
): Point {
  const crowding = choices.map((side) => {
    const room = roomOn(box, side, label);
    return 4 * used(side) + 2 * Number(page.solids.hits(room, box)) + Number(page.lines.hits(room));
  });
  return choices[crowding.indexOf(Math.min(...crowding))];
}

/** Draws the edges between boxes that are already placed, and finds a free place for each label. */
export function routeEdges(sketch: Sketch, boxes: readonly Box[]): Layout {
  const page: Page = { solids: new Space(boxes), lines: new Space(), points: [], crowded: 0 };
  const strokes: Stroke[] = [];
  const pairs = new Map<number, number[]>();
  sketch.arrows.forEach(({ from, to }, i) => {
    if (from === to) return;
    const key = Math.min(from, to) * boxes.length + Math.max(from, to);
    const members = pairs.get(key);
    if (members) members.push(i);
    else pairs.set(key, [i]);
  });
  for (const members of pairs.values()) {
    const arrows = members.map((i) => sketch.arrows[i]);
    const { from, to } = arrows[0];
    bundle(arrows, from, boxes[from], boxes[to], page.solids).forEach((stroke, n) => {
      strokes[members[n]] = stroke;
      draw(page, stroke.curve);
    });
  }

  const { top, right, bottom, left } = sides;
  const initial = boxes[sketch.initial];
  const startSide = freestSide(page, initial, sketch.startLabel, [left, top, bottom, right], () => 0);
  const startCurve = startArrow(initial, startSide);
  draw(page, startCurve);

  const loops = new Map<number, { side: Point; height: number }[]>();
  sketch.arrows.forEach(({ from, to, label }, i) => {
    if (from !== to) return;
    const earlier = loops.get(from) ?? [];
    const on = (side: Point): typeof earlier => earlier.filter((each) => each.side === side);
    const choices = [top, bottom, right, left].filter((side) => from !== sketch.initial || side !== startSide);
    const side = freestSide(page, boxes[from], label, choices, (each) => on(each).length);
    const height = on(side).at(-1)?.height ?? 38;
    strokes[i] = loop(boxes[from], side, on(side).length, height);
    loops.set(from, [...earlier, { side, height: height + Math.min(60, 2 * reach(label, side)) + 26 }]);
    draw(page, strokes[i].curve);
  });

  const wanted = boxAt(plus(startCurve[0], startSide, reach(sketch.startLabel, startSide) + 10), sketch.startLabel);
  const start = claim(page, startCurve, boxAt(page.solids.nearestFree(wanted, 3), wanted));
  const routes = strokes.map((stroke, i) => placeLabel(page, stroke, sketch.arrows[i].label));
  const bounds = boundsOf([...boxes, ...page.points, start.label, ...routes.map((route) => route.label)]);
  return { boxes, routes, start, bounds, crowded: page.crowded };
}
