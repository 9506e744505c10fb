let pen: CanvasRenderingContext2D | undefined;

/** The extent of some text in a CSS font. */
export function measure(text: string, font: string): TextMetrics {
  pen ??= document.createElement("canvas").getContext("2d")!;
  if (pen.font !== font) pen.font = font;
  return pen.measureText(text);
}

export const nameSize = 14;
const nameFont = `600 ${nameSize}px "Inter Variable", system-ui, sans-serif`;

/** The width of a location's or automaton's name. */
export function nameWidth(name: string): number {
  return Math.ceil(measure(name, nameFont).width);
}

const mathFonts = ["Main", "AMS", "Size1", "Size2", "Size3", "Size4"].map((face) => `1em KaTeX_${face}`);

/** Settles when text can be measured. A font that cannot be fetched is replaced by the browser, in both uses alike. */
export async function loadFonts(): Promise<void> {
  const fonts = [nameFont, ...mathFonts, "italic 1em KaTeX_Math", "italic 1em KaTeX_Main"];
  await Promise.allSettled(fonts.map((font) => document.fonts.load(font)));
}
