import { readPreference, writePreference, type Theme } from "../state/index.ts";
import { remSize, type Size } from "../ui/index.ts";

/** The room that a view is to be drawn in, in pixels, and its colours. */
export interface Sheet extends Size {
  readonly theme: Theme;
}

/** What the user chooses for exported figures. */
export interface FigureStyle extends Sheet {
  /** The size of labels, in the figure's pixels. */
  readonly textSize: number;
}

/** Light, since most figures go onto white paper or slides; and 16 to 9, the shape of a slide. */
export const usualStyle: FigureStyle = { width: 960, height: 540, theme: "light", textSize: 14 };

/** Below the least no view has room for its labels, and a PNG of the most still fits a browser's canvas. */
export const sideLimits = { least: 240, most: 2600 } as const;

export const textSizes: readonly number[] = [12, 14, 18, 24];

export const themes = [
  { value: "light", label: "Light" },
  { value: "dark", label: "Dark" },
] as const;

/** The size of labels on the page, at a root font size of 16 pixels. */
const labelSize = 12;

export function isSide(value: unknown): value is number {
  return typeof value === "number" && Number.isInteger(value) && value >= sideLimits.least && value <= sideLimits.most;
}

/** The style that was last chosen in this browser. */
export function rememberedStyle(): FigureStyle {
  const [width, height, theme, textSize] = readPreference("figure")?.split(" ") ?? [];
  const isSound = isSide(Number(width)) && isSide(Number(height)) && textSizes.includes(Number(textSize));
  if (!isSound) return usualStyle;
  return {
    width: Number(width),
    height: Number(height),
    theme: theme === "dark" ? "dark" : "light",
    textSize: Number(textSize),
  };
}

export function rememberStyle({ width, height, theme, textSize }: FigureStyle): void {
  writePreference("figure", `${width} ${height} ${theme} ${textSize}`);
}

/** The sheet on which the page's labels, whether presenting or not, have the chosen size once it is enlarged. */
export function sheetFor({ width, height, theme, textSize }: FigureStyle): Sheet {
  const onPage = (labelSize * remSize()) / 16;
  return { width: Math.round((width * onPage) / textSize), height: Math.round((height * onPage) / textSize), theme };
}
