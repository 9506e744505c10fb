import {
  boxAt,
  clipped,
  distance,
  grown,
  heading,
  leftOf,
  plus,
  reach,
  samplesOf,
  straight,
  type Box,
  type Curve,
  type Point,
  type Size,
} from "./geometry.ts";
import type { Sketch } from "./sketch.ts";
import type { Space } from "./space.ts";

/** A curve and the side of it where its label belongs: 1 is to the left of travel, -1 to the right. */
export interface Stroke {
  readonly curve: Curve;
  readonly side: number;
}

const laneGap = 40;
const detours = [0, 40, -40, 80, -80, 130, -130, 190, -190, 260, -260];
const wake = { width: 20, height: 20 };

/** The curve between two boxes whose middle lies `bend` to the left of the line between their centres. */
export function bow(from: Box, to: Box, bend: number, lane = 0): Curve {
  const along = heading(from, to);
  const left = leftOf(along);
  // Lanes start a little apart too, so that their arrowheads do not meet.
  const room = Math.min(from.width, from.height, to.width, to.height) / 4;
  const shift = room * Math.tanh(lane / 60);
  const [a, b] = [plus(from, left, shift), plus(to, left, shift)];
  // The middle of a cubic is 3/4 of the way to its controls. Wide detours are squarer, to clear the nearest boxes.
  const lift = ((bend + lane - shift) * 4) / 3;
  const run = distance(a, b) / (3 + Math.abs(bend) / 40);
  const curve: Curve = [a, plus(plus(a, along, run), left, lift), plus(plus(b, along, -run), left, lift), b];
  return clipped(curve, from, grown(to, 1.5));
}

/** Offsets for parallel edges, from left to right, with room for each inner one's label on its outer side. */
function lanes(thickness: readonly number[]): number[] {
  const half = thickness.length / 2;
  const offsets = [0];
  for (let i = 1; i < thickness.length; i++) {
    const between = i < half ? thickness[i] : i - 1 >= half ? thickness[i - 1] : 0;
    offsets.push(offsets[i - 1] - Math.max(laneGap, between + 22));
  }
  const centre = (offsets[Math.floor(half - 0.5)] + offsets[Math.floor(half)]) / 2;
  return offsets.map((offset) => offset - centre);
}

/** The edges between locations `first` and `second`, in either direction: side by side, and around other boxes. */
export function bundle(arrows: Sketch["arrows"], first: number, a: Box, b: Box, boxes: Space): Stroke[] {
  const across = leftOf(heading(a, b));
  const order = [...arrows.keys()].sort((i, j) => Number(arrows[j].from === first) - Number(arrows[i].from === first));
  const offsets = lanes(order.map((i) => 2 * reach(arrows[i].label, across)));
  let best: Stroke[] = [];
  let fewest = Infinity;
  for (const detour of detours) {
    const strokes: Stroke[] = [];
    let hits = Math.abs(detour) / 100;
    order.forEach((index, n) => {
      const sign = arrows[index].from === first ? 1 : -1;
      const curve = sign > 0 ? bow(a, b, detour, offsets[n]) : bow(b, a, -detour, -offsets[n]);
      // A lone edge has its label outside its bend, or else above it.
      const side = Math.sign(offsets[n] || (arrows.length > 1 ? 1 : detour || -across.y || across.x));
      strokes[index] = { curve, side: side * sign };
      for (const point of samplesOf(curve, 24)) if (boxes.hits(boxAt(point, wake), a, b)) hits += 3;
    });
    if (hits < fewest) [best, fewest] = [strokes, hits];
    if (fewest < 3) break;
  }
  return best;
}

export const sides = {
  top: { x: 0, y: -1 },
  right: { x: 1, y: 0 },
  bottom: { x: 0, y: 1 },
  left: { x: -1, y: 0 },
} as const;

/** The box that a loop or start arrow on one side, with its label, would take up. */
export function roomOn(box: Box, out: Point, label: Size): Box {
  const depth = 44 + 2 * reach(label, out);
  const size = out.x
    ? { width: depth, height: Math.max(44, label.height) }
    : { width: Math.max(44, label.width), height: depth };
  return boxAt(plus(box, out, reach(box, out) + 4 + depth / 2), size);
}

/** A clockwise self-loop on one side of a box, rising `height` from it, around `level` smaller ones. */
export function loop(box: Box, out: Point, level = 0, height = 38): Stroke {
  const along = leftOf(out);
  const foot = plus(box, out, reach(box, out));
  const widest = Math.max(14, reach(box, along) - 8);
  const spread = widest - (widest - 14) * 0.7 ** level;
  const [a, b] = [plus(foot, along, spread), plus(plus(foot, along, -spread), out, 1.5)];
  const flare = 24 + level * 40;
  const lift = (height * 4) / 3;
  return { curve: [a, plus(plus(a, out, lift), along, flare), plus(plus(b, out, lift), along, -flare), b], side: 1 };
}

export function startArrow(box: Box, out: Point): Curve {
  const foot = plus(box, out, reach(box, out) + 1.5);
  return straight(plus(foot, out, 34), foot);
}
