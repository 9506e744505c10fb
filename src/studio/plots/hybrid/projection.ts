import { leftMargin, rightMargin } from "../chart/frame.ts";
import type { Pane } from "../chart/pane.ts";
import type { Pixel } from "../chart/probe.ts";
import { extentOf, padded, shareOf, type Scale } from "../chart/scale.ts";
import { textWidth, type Box } from "../chart/text.ts";
import { ticksUp } from "../chart/ticks.ts";
import type { Arc } from "./arc.ts";

/** An oblique view of (t, j, x): t runs to the right and x up, in a plane that recedes up and to the right with j. */
export interface Projection {
  /** The plane of the first j. */
  readonly front: Box;
  /** The way on screen from the first j to the last, with y downwards. */
  readonly depth: Pixel;
  readonly t: Scale;
  readonly j: Scale;
  readonly x: Scale;
}

/** The shares of a chart's width and height that j takes. */
const [depthAcross, depthUp] = [0.2, 0.42];

export function projectionOf({ stretches }: Arc, pane: Pane, top: number): Projection {
  const { width, height, fontSize } = pane;
  const [first, last] = [stretches[0], stretches[stretches.length - 1]];
  const t = last.to > first.from ? { min: first.from, max: last.to } : { min: first.from, max: first.from * 2 || 1 };
  const j = { min: first.j, max: Math.max(last.j, first.j + 1) };
  const x = padded(extentOf(stretches.map(({ curve }) => curve.values)), 0.08);
  const bottom = Math.max(top + 2, height - Math.round(2.4 * fontSize));
  const rise = depthUp * (bottom - top);
  // As tall as lets every stretch, raised by its j, stay in the picture.
  const heights = stretches.map(
    ({ j: count, curve }) =>
      (bottom - top - rise * shareOf(j, count)) / Math.max(0, shareOf(x, extentOf([curve.values]).max)),
  );
  const tall = Math.min(bottom - top, ...heights);
  const labels = ticksUp(x, tall, fontSize).map(({ text }) => text);
  const left = leftMargin(labels, pane);
  const right = Math.max(left + 2, width - rightMargin - textWidth(`j = ${j.max}`, fontSize));
  const run = depthAcross * (right - left);
  return { front: { left, right: right - run, top: bottom - tall, bottom }, depth: [run, -rise], t, j, x };
}

/** The pixel of a point. Without a value, it is that of the floor beneath it. */
export function projected(view: Projection, t: number, j: number, x = view.x.min): Pixel {
  const { left, right, top, bottom } = view.front;
  const back = shareOf(view.j, j);
  return [
    left + (right - left) * shareOf(view.t, t) + back * view.depth[0],
    bottom - (bottom - top) * shareOf(view.x, x) + back * view.depth[1],
  ];
}

/** A path through some pixels. NaN lifts the pen. */
export function pathThrough(pixels: readonly Pixel[]): string {
  const isDrawn = (pixel: Pixel | undefined): boolean => pixel !== undefined && Number.isFinite(pixel[0] + pixel[1]);
  return pixels
    .map((pixel, i) =>
      isDrawn(pixel) ? `${isDrawn(pixels[i - 1]) ? "L" : "M"}${pixel[0].toFixed(1)} ${pixel[1].toFixed(1)}` : "",
    )
    .join("");
}
