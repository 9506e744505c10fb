/** Lines of text stand this many font sizes apart, which is a little more than a line's own height. */
export const lineHeight = 1.3;

/** Widths in font sizes: Inter's at a medium weight, rounded up, so that a label also fits in Arial. */
const widths: readonly (readonly [RegExp, number])[] = [
  [/[ijlI.,:;'′|! ·]/, 0.3],
  [/[frt()[\]/₁₂²³]/, 0.41],
  [/[mwMW…→―]|[\u2e80-\uffff]/, 0.96],
  [/[A-Z]/, 0.73],
  [/[a-z]/, 0.6],
];
const otherWidth = 0.67;

const known = new Map<string, number>();

function widthOf(character: string): number {
  if (!known.has(character))
    known.set(character, widths.find(([pattern]) => pattern.test(character))?.[1] ?? otherWidth);
  return known.get(character)!;
}

/** An estimate, so that a chart can be laid out before it is drawn, and whether or not its font has arrived. */
export function textWidth(text: string, fontSize: number): number {
  let width = 0;
  for (const character of text) width += widthOf(character);
  return width * fontSize;
}

/** The names of axes are bold, and so a little wider than other text. */
export function nameWidth(text: string, fontSize: number): number {
  return 1.05 * textWidth(text, fontSize);
}

/** Breaks a text at spaces into lines of at most `width`. A longer word, such as a number, is never broken. */
export function wrapped(text: string, width: number, fontSize: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, fontSize) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/** A rectangle in pixels, with y downwards. */
export interface Box {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export function meets(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

export function encloses(outer: Box, inner: Box): boolean {
  return (
    inner.left >= outer.left && inner.right <= outer.right && inner.top >= outer.top && inner.bottom <= outer.bottom
  );
}

/** The baseline of a line of text whose box starts at `top`. */
export function baselineOf(top: number, fontSize: number): number {
  return top + fontSize;
}
