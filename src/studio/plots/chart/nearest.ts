import type { Pixel } from "./probe.ts";

/** A pointer this many pixels from a curve means the curve. */
export const reach = 10;

/**
 * The place on a line that is nearest to a pixel, if it is within reach: a `share` of the way from point `index` to
 * the next. NaN lifts the pen.
 */
export function nearestOn(points: readonly Pixel[], [x, y]: Pixel): { index: number; share: number } | undefined {
  let [found, least]: [{ index: number; share: number } | undefined, number] = [undefined, reach];
  points.forEach(([fromX, fromY], index) => {
    const [toX, toY] = points[index + 1] ?? [NaN, NaN];
    const [dx, dy] = [toX - fromX || 0, toY - fromY || 0];
    const share = Math.max(0, Math.min(1, ((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy))) || 0;
    const distance = Math.hypot(fromX + share * dx - x, fromY + share * dy - y);
    if (distance < least) [found, least] = [{ index, share }, distance];
  });
  return found;
}
