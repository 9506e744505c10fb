import { figureOf, type Figure } from "../figures/index.ts";
import { imageOf } from "../figures/save.ts";
import type { Staged } from "../figures/staging.tsx";
import type { Cell } from "./cells.ts";

type Context = OffscreenCanvasRenderingContext2D;

/** Copies a staged view into frames of video. A layer is drawn anew only when it has changed, as few do. */
export class Camera {
  private readonly staged: Staged;
  private readonly copies = new WeakMap<Element, { markup: string; canvas: OffscreenCanvas }>();

  constructor(staged: Staged) {
    this.staged = staged;
  }

  /** Paints the view as it is now. The cell is in the frame's pixels, and has the shape of the view's sheet. */
  async paint(context: Context, cell: Cell): Promise<void> {
    const { element } = this.staged;
    const layers = [
      ...element.querySelectorAll<SVGSVGElement | HTMLCanvasElement>("svg:not(svg svg, .lucide), canvas"),
    ];
    // A view of one layer has its own way to make a figure, such as the diagram's for its mathematics.
    if (layers.length === 1 && layers[0] instanceof SVGSVGElement) {
      context.drawImage(await this.copyOf(layers[0], cell, () => this.staged.figure()), cell.x, cell.y);
      return;
    }
    const sheet = element.getBoundingClientRect();
    const scale = cell.width / sheet.width;
    for (const layer of layers) {
      const { x, y, width, height } = layer.getBoundingClientRect();
      if (width * scale < 1 || height * scale < 1) continue;
      const size = { width: Math.round(width * scale), height: Math.round(height * scale) };
      const image =
        layer instanceof HTMLCanvasElement
          ? layer
          : await this.copyOf(layer, size, () => figureOf(layer, { clear: true }));
      const [left, top] = [cell.x + (x - sheet.x) * scale, cell.y + (y - sheet.y) * scale].map(Math.round);
      context.drawImage(image, left, top, size.width, size.height);
    }
  }

  /** A layer's figure in the middle of some room, as large as fits. */
  private async copyOf(
    layer: Element,
    { width, height }: Pick<Cell, "width" | "height">,
    makeFigure: () => Figure | Promise<Figure>,
  ): Promise<OffscreenCanvas> {
    const [markup, known] = [layer.outerHTML, this.copies.get(layer)];
    if (known?.markup === markup) return known.canvas;
    const figure = await makeFigure();
    const canvas = known?.canvas ?? new OffscreenCanvas(width, height);
    const context = canvas.getContext("2d")!;
    const scale = Math.min(width / figure.width, height / figure.height);
    const [wide, high] = [scale * figure.width, scale * figure.height];
    context.clearRect(0, 0, width, height);
    context.drawImage(await imageOf(figure), (width - wide) / 2, (height - high) / 2, wide, high);
    this.copies.set(layer, { markup, canvas });
    return canvas;
  }
}
