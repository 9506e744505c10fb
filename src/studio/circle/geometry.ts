/** A circle on screen. Angles go anticlockwise from the positive horizontal axis, while y on screen goes down. */
export interface Disc {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The point at an angle, `beyond` pixels outside the rim. */
export function pointAt({ x, y, radius }: Disc, angle: number, beyond = 0): Point {
  return { x: x + (radius + beyond) * Math.cos(angle), y: y - (radius + beyond) * Math.sin(angle) };
}

/** The place on screen of a normalised value, `sin θ`. */
export function heightOf({ y, radius }: Disc, normalised: number): number {
  return y - radius * normalised;
}

export function pair({ x, y }: Point): string {
  return `${x.toFixed(2)} ${y.toFixed(2)}`;
}

/** The path of a signed turn from an angle. It is drawn in halves, since one SVG arc cannot go all the way round. */
export function arcPath(disc: Disc, from: number, turn: number, beyond = 0): string {
  const radius = (disc.radius + beyond).toFixed(2);
  const arcTo = (angle: number): string =>
    `A${radius} ${radius} 0 0 ${turn > 0 ? 0 : 1} ${pair(pointAt(disc, angle, beyond))}`;
  return `M${pair(pointAt(disc, from, beyond))}${arcTo(from + turn / 2)}${arcTo(from + turn)}`;
}

export function sectorPath(disc: Disc, from: number, turn: number): string {
  return `${arcPath(disc, from, turn)}L${pair(disc)}Z`;
}

/** A short stroke across the rim. */
export function tickPath(disc: Disc, angle: number, inside: number, outside: number): string {
  return `M${pair(pointAt(disc, angle, -inside))}L${pair(pointAt(disc, angle, outside))}`;
}

/** An arrowhead whose point is at `tip`, heading at an angle. */
export function arrowPath(tip: Point, heading: number, length: number): string {
  const around = { ...tip, radius: length };
  const corners = [
    pointAt(around, heading + 2.75),
    pointAt(around, heading + Math.PI, -0.22 * length),
    pointAt(around, heading - 2.75),
  ];
  return `M${[tip, ...corners].map(pair).join("L")}Z`;
}
