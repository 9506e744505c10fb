/** Diagram coordinates are pixels at 100% zoom, with y pointing down. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A rectangle by its centre, as a location's `at` gives it. */
export interface Box extends Point, Size {}

/** A cubic Bézier curve: start, two controls, end. */
export type Curve = readonly [Point, Point, Point, Point];

export function plus(point: Point, step: Point, times = 1): Point {
  return { x: point.x + step.x * times, y: point.y + step.y * times };
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(b.x - a.x, b.y - a.y);
}

/** The unit vector from `a` to `b`; to the right if they coincide. */
export function heading(a: Point, b: Point): Point {
  const length = distance(a, b);
  return length > 0 ? { x: (b.x - a.x) / length, y: (b.y - a.y) / length } : { x: 1, y: 0 };
}

/** The direction to the left of travel, as seen on the screen. */
export function leftOf(direction: Point): Point {
  return { x: direction.y, y: -direction.x };
}

export function boxAt(centre: Point, size: Size): Box {
  return { x: centre.x, y: centre.y, width: size.width, height: size.height };
}

export function grown(box: Box, margin: number): Box {
  return { x: box.x, y: box.y, width: box.width + 2 * margin, height: box.height + 2 * margin };
}

export function topLeft(box: Box): Point {
  return { x: box.x - box.width / 2, y: box.y - box.height / 2 };
}

export function overlap(a: Box, b: Box): boolean {
  return 2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;
}

export function contains(box: Box, point: Point): boolean {
  return 2 * Math.abs(box.x - point.x) <= box.width && 2 * Math.abs(box.y - point.y) <= box.height;
}

/** How far a box reaches from its centre along a unit vector: its support function. */
export function reach(size: Size, direction: Point): number {
  return (Math.abs(direction.x) * size.width + Math.abs(direction.y) * size.height) / 2;
}

/** The least box around some boxes and points; a point at the origin if there are none. */
export function boundsOf(items: readonly (Point & Partial<Size>)[]): Box {
  if (items.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width = 0, height = 0 } of items) {
    left = Math.min(left, x - width / 2);
    right = Math.max(right, x + width / 2);
    top = Math.min(top, y - height / 2);
    bottom = Math.max(bottom, y + height / 2);
  }
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top };
}

/** The curve's polar form. With three equal arguments it is the curve's point; with others, the controls of its parts. */
function blossom([a, b, c, d]: Curve, r: number, s: number, t: number): Point {
  const wa = (1 - r) * (1 - s) * (1 - t);
  const wb = r * (1 - s) * (1 - t) + (1 - r) * s * (1 - t) + (1 - r) * (1 - s) * t;
  const wd = r * s * t;
  const wc = 1 - wa - wb - wd;
  return { x: wa * a.x + wb * b.x + wc * c.x + wd * d.x, y: wa * a.y + wb * b.y + wc * c.y + wd * d.y };
}

export function pointOn(curve: Curve, t: number): Point {
  return blossom(curve, t, t, t);
}

export function tangentOn(curve: Curve, t: number): Point {
  return heading(blossom(curve, t, t, 0), blossom(curve, t, t, 1));
}

export function straight(from: Point, to: Point): Curve {
  const step = plus(to, from, -1);
  return [from, plus(from, step, 1 / 3), plus(from, step, 2 / 3), to];
}

/** Points along a curve, about `spacing` apart unless it is very long. */
export function samplesOf(curve: Curve, spacing = 16): Point[] {
  const length = distance(curve[0], curve[1]) + distance(curve[1], curve[2]) + distance(curve[2], curve[3]);
  const count = Math.min(80, Math.max(4, Math.ceil(length / spacing)));
  return Array.from({ length: count + 1 }, (_, i) => pointOn(curve, i / count));
}

/** The part of a curve between the rim of the box it starts in and the rim of the box it ends in. */
export function clipped(curve: Curve, from: Box, to: Box): Curve {
  const rim = (box: Box, inside: number, outside: number): number => {
    for (let i = 0; i < 16; i++) {
      const middle = (inside + outside) / 2;
      if (contains(box, pointOn(curve, middle))) inside = middle;
      else outside = middle;
    }
    return outside;
  };
  const s = rim(from, 0, 1);
  const t = rim(to, 1, 0);
  if (s >= t) return curve;
  return [blossom(curve, s, s, s), blossom(curve, s, s, t), blossom(curve, s, t, t), blossom(curve, t, t, t)];
}
