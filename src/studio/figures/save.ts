import { download } from "../ui/index.ts";
import type { Figure } from "./figure.ts";

export type FigureFormat = "svg" | "png";

/** Browsers refuse canvases much larger than this on a side, or in all. */
const maxSide = 16_000;
const maxPixels = 64e6;

export function addressOf({ svg }: Figure): string {
  return `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
}

export async function imageOf(figure: Figure): Promise<HTMLImageElement> {
  const image = new Image(figure.width, figure.height);
  image.src = addressOf(figure);
  await image.decode();
  return image;
}

/** The figure at three times its size, which is sharp on a slide or in print. */
async function pngOf(figure: Figure): Promise<Blob> {
  const { width, height } = figure;
  const scale = Math.min(3, maxSide / Math.max(width, height), Math.sqrt(maxPixels / (width * height)));
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  canvas.getContext("2d")?.drawImage(await imageOf(figure), 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}

/** Downloads a figure as `stem.svg` or `stem.png`. */
export async function saveFigure(figure: Figure, stem: string, format: FigureFormat): Promise<void> {
  download(`${stem}.${format}`, format === "png" ? await pngOf(figure) : figure.svg, "image/svg+xml");
}
