import type { Layout } from "plotly.js";
import { placesOf, shareOf, valueAlong, type Scale } from "./scale.ts";
import type { Pane } from "./pane.ts";
import { lineHeight, textWidth, type Box } from "./text.ts";
import { ticksUp } from "./ticks.ts";

/** A box on screen with a scale along each side. */
export interface Frame extends Box {
  readonly x: Scale;
  readonly y: Scale;
}

export function pixelOf({ left, right, top, bottom, x, y }: Frame, across: number, up: number): [number, number] {
  return [left + (right - left) * shareOf(x, across), bottom - (bottom - top) * shareOf(y, up)];
}

export function pointAt({ left, right, top, bottom, x, y }: Frame, column: number, row: number): [number, number] {
  return [valueAlong(x, (column - left) / (right - left)), valueAlong(y, (bottom - row) / (bottom - top))];
}

export function holdsPixel({ left, right, top, bottom }: Box, x: number, y: number): boolean {
  return x >= left && x <= right && y >= top && y <= bottom;
}

/** Pixels at the right of every chart, for the last label of its scale and the grips of levels. */
export const rightMargin = 22;

/** The margin at the left that holds an axis's name and these labels. It is the same for all short labels. */
export function leftMargin(labels: readonly string[], { width, fontSize }: Pick<Pane, "width" | "fontSize">): number {
  const usual = width < 36 * fontSize ? 4.2 : 5.6;
  const widest = Math.max(0, ...labels.map((label) => textWidth(label, fontSize)));
  return Math.round(Math.max(usual * fontSize, 2.1 * fontSize + widest + 5));
}

/** The box of a chart that has a named scale at the left and another below, and a key down to `top`. */
export function boxIn(pane: Pane, top: number, y: Scale): Box {
  const { width, height, fontSize } = pane;
  const bottom = Math.max(top + 1, Math.round(height - 8 - 2.1 * lineHeight * fontSize));
  const labels = ticksUp(y, bottom - top, fontSize).map(({ text }) => text);
  const left = leftMargin(labels, pane);
  return { left, right: Math.max(left + 1, Math.round(width) - rightMargin), top, bottom };
}

/** Plotly's part of a chart whose ground and scales are drawn beneath it. Its data are places, not values. */
export function clearLayout(
  { left, right, top, bottom, x, y }: Frame,
  { width, height }: Pick<Pane, "width" | "height">,
): Partial<Layout> {
  return {
    paper_bgcolor: "rgba(0, 0, 0, 0)",
    plot_bgcolor: "rgba(0, 0, 0, 0)",
    margin: { l: left, r: width - right, t: top, b: height - bottom },
    minreducedwidth: 2,
    minreducedheight: 2,
    xaxis: { type: "linear", range: placesOf(x), visible: false },
    yaxis: { type: "linear", range: placesOf(y), visible: false },
  } as Partial<Layout>;
}
