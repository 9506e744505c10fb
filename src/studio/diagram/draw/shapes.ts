import { pathRound } from "d3";
import { heading, leftOf, plus, tangentOn, type Box, type Curve, type Point } from "../layout/index.ts";

export function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}

export function shift({ x, y }: Point): string {
  return `translate(${rounded(x)} ${rounded(y)})`;
}

/** The attributes of a `rect`. */
export function rectOf({ x, y, width, height }: Box): Box {
  return { x: rounded(x - width / 2), y: rounded(y - height / 2), width: rounded(width), height: rounded(height) };
}

const headLength = 11;

function endDirection(curve: Curve): Point {
  return heading(plus(curve[3], plus(tangentOn(curve, 1), tangentOn(curve, 0.9)), -1), curve[3]);
}

/** The shaft, which stops inside the head so that the tip is sharp. */
export function shaftPath(curve: Curve): string {
  const [a, b, c, d] = curve;
  const end = plus(d, endDirection(curve), -headLength / 2);
  const path = pathRound(1);
  path.moveTo(a.x, a.y);
  path.bezierCurveTo(b.x, b.y, c.x, c.y, end.x, end.y);
  return path.toString();
}

export function headPath(curve: Curve): string {
  const along = endDirection(curve);
  const base = plus(curve[3], along, -headLength);
  const corners = [curve[3], plus(base, leftOf(along), 4.5), plus(base, along, 2.5), plus(base, leftOf(along), -4.5)];
  return `M${corners.map(({ x, y }) => `${rounded(x)},${rounded(y)}`).join("L")}Z`;
}

/** The top of a rounded box, down to `depth`. */
export function bandPath(width: number, height: number, depth: number, radius: number): string {
  const [x, y] = [-width / 2, -height / 2];
  const path = pathRound(1);
  path.moveTo(x, y + depth);
  path.arcTo(x, y, 0, y, radius);
  path.arcTo(-x, y, -x, y + depth, radius);
  path.lineTo(-x, y + depth);
  path.closePath();
  return path.toString();
}

/** A line from a point on a curve to the nearest point of its label. */
export function leaderOf(label: Box, from: Point): [Point, Point] {
  const nearest = (value: number, centre: number, size: number): number =>
    Math.max(centre - size / 2, Math.min(centre + size / 2, value));
  return [from, { x: nearest(from.x, label.x, label.width), y: nearest(from.y, label.y, label.height) }];
}
