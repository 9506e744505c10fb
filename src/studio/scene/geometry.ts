export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The least and the greatest of each coordinate. */
export interface Bounds {
  readonly low: Point;
  readonly high: Point;
}

export function isFinitePoint({ x, y }: Point): boolean {
  return Number.isFinite(x) && Number.isFinite(y);
}

/** `from + share * step`. */
export function plus(from: Point, step: Point, share = 1): Point {
  return { x: from.x + share * step.x, y: from.y + share * step.y };
}

/** The bounds of the finite points, each grown by a radius, and of what is bounded already. */
export function boundsOf(points: readonly Point[], radius = 0, known?: Bounds): Bounds | undefined {
  let { x: left, y: bottom } = known?.low ?? { x: Infinity, y: Infinity };
  let { x: right, y: top } = known?.high ?? { x: -Infinity, y: -Infinity };
  for (const point of points) {
    if (!isFinitePoint(point)) continue;
    left = Math.min(left, point.x - radius);
    right = Math.max(right, point.x + radius);
    bottom = Math.min(bottom, point.y - radius);
    top = Math.max(top, point.y + radius);
  }
  return left <= right ? { low: { x: left, y: bottom }, high: { x: right, y: top } } : undefined;
}

/** The length from one point to another, the unit vector along it, and that vector turned from +x towards +y. */
export function heading(from: Point, to: Point): { length: number; along: Point; across: Point } {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const along = length > 0 ? { x: (to.x - from.x) / length, y: (to.y - from.y) / length } : { x: 1, y: 0 };
  return { length, along, across: { x: -along.y, y: along.x } };
}
