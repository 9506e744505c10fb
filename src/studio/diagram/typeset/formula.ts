/** Characters in one font on one baseline. Lengths in a formula are in em, from the left end of its baseline. */
export interface Glyphs {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly size: number;
  readonly family: string;
  readonly italic: boolean;
  /** Part of the variable that the line is about, which is drawn in that variable's colour. */
  readonly marked: boolean;
}

/** A fraction's bar, or with a path a stretched sign such as a root, cut off at the rectangle. */
export interface Shape {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly path?: { readonly d: string; readonly viewBox: string; readonly aspect: string };
}

/** Typeset mathematics as plain SVG can draw it. */
export interface Formula {
  readonly width: number;
  readonly ascent: number;
  readonly descent: number;
  readonly glyphs: readonly Glyphs[];
  readonly shapes: readonly Shape[];
}

/** The fonts for letters that KaTeX's own lack, such as Cyrillic. */
export const otherLetters = '"Times New Roman", serif';

/** Wraps TeX so that its glyphs come out `marked`. */
export function marked(tex: string): string {
  return `\\textcolor{red}{${tex}}`;
}
