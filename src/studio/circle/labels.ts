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

export interface Rectangle {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** Widths in em, a little over those of the page's font, so that an export's stand-in font fits too. */
const widths: readonly (readonly [RegExp, number])[] = [
  [/[ .,:;|'′·ijl]/u, 0.3],
  [/[()frtI/₁₂²³]/u, 0.42],
  [/[mwMW…→\u2e80-\u{10ffff}]/u, 1],
  [/[A-Z]/u, 0.72],
  [/[a-z]/u, 0.6],
];
const usualWidth = 0.66;

export function textWidth(text: string, size: number): number {
  let sum = 0;
  for (const letter of text) sum += widths.find(([letters]) => letters.test(letter))?.[1] ?? usualWidth;
  return sum * size;
}

/** The first of some wordings that fits, the longest being given first. */
export function firstFitting(wordings: readonly string[], room: number, size: number): string | undefined {
  return wordings.find((text) => textWidth(text, size) <= room);
}

export function rectangleOf({ text, x, y, size, anchor = "start", padding = 0 }: Label): Rectangle {
  const width = textWidth(text, size);
  const left = x - width * { start: 0, middle: 0.5, end: 1 }[anchor];
  const rim = padding > 0 ? 2 : 0;
  return { left: left - padding, right: left + width + padding, top: y - size - rim, bottom: y + 0.25 * size + rim };
}

/** Hands out the room in a picture: first come, first served. */
export class LabelRoom {
  readonly #bounds: Rectangle;
  readonly #taken: Rectangle[] = [];

  constructor(bounds: Rectangle) {
    this.#bounds = bounds;
  }

  /** The first of a label's possible places that is inside the picture and clear of the labels before it. */
  place(...choices: readonly Label[]): Label | undefined {
    const { left, right, top, bottom } = this.#bounds;
    for (const label of choices) {
      const box = rectangleOf(label);
      const isInside = box.left >= left && box.right <= right && box.top >= top && box.bottom <= bottom;
      const meets = (other: Rectangle): boolean =>
        box.left < other.right + 3 && other.left < box.right + 3 && box.top < other.bottom && other.top < box.bottom;
      if (!isInside || this.#taken.some(meets)) continue;
      this.#taken.push(box);
      return label;
    }
    return undefined;
  }
}
