import { choice } from "../../state/index.ts";
import type { Pair } from "./coordinates.ts";
import { isDrawable, type Scales } from "./plane.ts";

export const fieldShown = choice("field", true);
/** Null leaves it to the view, which makes the scales equal where the axes are alike. */
export const equalScales = choice<boolean | null>("equal", null, (value) => typeof value === "boolean");
export const logAcross = choice("log-x", false);
export const logUp = choice("log-y", false);

/** The plane's two names, and the least and greatest value that it is zoomed to along each. */
export const planeZoom = choice<readonly [string, number, number, number, number] | null>(
  "xy-zoom",
  null,
  (value) => Array.isArray(value) && value.length === 5 && value.slice(1).every(Number.isFinite),
);

/** The zoom, if it is of this plane and its kind of axes can show it. */
export function zoomOf(chosen: ReturnType<typeof planeZoom.get>, pair: Pair, fitted: Scales): Scales | undefined {
  if (!chosen || chosen[0] !== pair.join()) return undefined;
  const [, left, right, bottom, top] = chosen;
  const [x, y] = [
    { ...fitted.x, min: left, max: right },
    { ...fitted.y, min: bottom, max: top },
  ];
  return isDrawable(x) && isDrawable(y) ? { x, y } : undefined;
}

export function zoomTo(pair: Pair, { x, y }: Scales): void {
  if (isDrawable(x) && isDrawable(y)) planeZoom.set([pair.join(), x.min, x.max, y.min, y.max]);
}
