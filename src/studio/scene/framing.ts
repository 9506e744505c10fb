import type { Size } from "../ui/index.ts";
import type { Bounds, Point } from "./geometry.ts";

/** Something to keep in sight: a part of the scene, and pixels around it that do not grow with the scale. */
export interface Claim {
  readonly bounds: Bounds;
  /** Pixels beyond the low and the high end of each axis. */
  readonly beyond: Bounds;
}

/** From the scene to pixels, with one scale for both axes. On the screen y points down. */
export interface Framing {
  readonly scale: number;
  readonly place: (point: Point) => Point;
}

/** Where labels alone would fill the panel, the drawing still gets this share of the scale that it could have. */
const leastShare = 0.4;
/** Halvings of the scale's interval: to a thousandth of a pixel. */
const halvings = 20;
/** Pixels from the panel at which a point is held. SVG's numbers have single precision. */
const farthest = 1e5;

/** The largest picture that keeps every claim within a size, centred in it. */
export function framingOf(claims: readonly Claim[], { width, height }: Size, margin: number): Framing {
  const [x, y] = [axisOf(claims, "x", width - 2 * margin), axisOf(claims, "y", height - 2 * margin)];
  const largest = Math.min(x.largestScale, y.largestScale);
  const scale = largest > 0 && largest < Infinity ? largest : 1;
  const [left, top] = [width / 2 - x.middleAt(scale), height / 2 + y.middleAt(scale)];
  const held = (pixels: number): number => Math.max(-farthest, Math.min(farthest, pixels));
  return {
    scale,
    place: (point) => ({ x: held(left + scale * (point.x - x.least)), y: held(top - scale * (point.y - y.least)) }),
  };
}

interface Axis {
  /** Coordinates are taken from here, so that a small scene far from the origin keeps its digits. */
  readonly least: number;
  readonly largestScale: number;
  /** The pixels from `least` to the middle of the room. */
  readonly middleAt: (scale: number) => number;
}

function axisOf(claims: readonly Claim[], axis: keyof Point, room: number): Axis {
  const least = Math.min(...claims.map(({ bounds }) => bounds.low[axis]));
  const extent = Math.max(...claims.map(({ bounds }) => bounds.high[axis])) - least;
  // Nothing is drawn, or it is wider than any number.
  if (!Number.isFinite(extent)) return { least: 0, largestScale: Infinity, middleAt: () => 0 };
  const endsAt = (scale: number): [number, number] => [
    Math.min(...claims.map(({ bounds, beyond }) => scale * (bounds.low[axis] - least) - beyond.low[axis])),
    Math.max(...claims.map(({ bounds, beyond }) => scale * (bounds.high[axis] - least) + beyond.high[axis])),
  ];
  let [fits, passes] = [(leastShare * room) / extent, room / extent];
  for (let i = 0; i < halvings && extent > 0; i++) {
    const scale = (fits + passes) / 2;
    const [low, high] = endsAt(scale);
    if (high - low <= room) fits = scale;
    else passes = scale;
  }
  function middleAt(scale: number): number {
    const [low, high] = endsAt(scale);
    // Labels that cannot fit are moved inside later; they must not push the drawing out.
    return Math.max(scale * extent - room / 2, Math.min(room / 2, (low + high) / 2));
  }
  return { least, largestScale: fits, middleAt };
}
