import { encloses, meets, textWidth, type Box } from "../plots/chart/text.ts";

/** One line of text in a picture. `y` is its baseline. */
export interface Label {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly size: number;
  readonly anchor?: "start" | "middle" | "end";
  readonly className?: string;
  /** Room kept free at either end, as for a pill. */
  readonly padding?: number;
}

/** The first of some wordings that fits, the longest being given first. */
export function firstFitting(wordings: readonly string[], room: number, size: number): string | undefined {
  return wordings.find((text) => textWidth(text, size) <= room);
}

export function rectangleOf({ text, x, y, size, anchor = "start", padding = 0 }: Label): Box {
  const width = textWidth(text, size);
  const left = x - width * { start: 0, middle: 0.5, end: 1 }[anchor];
  const rim = padding > 0 ? 2 : 0;
  return { left: left - padding, right: left + width + padding, top: y - size - rim, bottom: y + 0.25 * size + rim };
}

/** Pixels kept free between labels that stand side by side. */
const gap = 3;

/** Hands out the room in a picture: first come, first served. */
export class LabelRoom {
  readonly #bounds: Box;
  readonly #taken: Box[] = [];

  constructor(bounds: Box) {
    this.#bounds = bounds;
  }

  /** The first of a label's possible places that is inside the picture and clear of the labels before it. */
  place(...choices: readonly Label[]): Label | undefined {
    for (const label of choices) {
      const box = rectangleOf(label);
      const spaced = { ...box, left: box.left - gap, right: box.right + gap };
      if (!encloses(this.#bounds, box) || this.#taken.some((other) => meets(spaced, other))) continue;
      this.#taken.push(box);
      return label;
    }
    return undefined;
  }
}
