import { colours, shapeKinds, sides, styles, type Link, type ShapeKind, type Style } from "../model/index.ts";

/** How a shape is written. The reader, the printer and the editor's services all follow it. */
export interface ShapeForm {
  /** The words that may lead to a further pair. If there are any, a second pair is needed. */
  readonly links: readonly Link[];
  /** Whether it may go on through any number of points. */
  readonly goesOn?: boolean;
  /** The word before its one optional number. */
  readonly measure?: string;
  /** The styles that it can have, beside the colours. */
  readonly styles: readonly Style[];
  readonly example: string;
}

const stroke = ["dashed", "thick"] as const;
const body = [...stroke, "hollow", "solid"] as const;
const path = [...stroke, "filled", "hatched"] as const;

export const shapeForms: Readonly<Record<ShapeKind, ShapeForm>> = {
  circle: { links: [], measure: "radius", styles: body, example: "circle (x, y) radius 1" },
  box: { links: ["to", "by", "size"], measure: "angle", styles: body, example: "box (0, 0) to (2, 1)" },
  line: { links: ["to", "by"], goesOn: true, styles: path, example: "line (0, 0) to (x, y)" },
  arrow: { links: ["to", "by"], goesOn: true, styles: stroke, example: "arrow (x, y) by (1, 0)" },
  spring: { links: ["to", "by"], styles: stroke, example: "spring (0, 0) to (x, 0)" },
  curve: { links: [], styles: path, example: "curve (u, u^2) over u in [-1, 1]" },
  trail: { links: [], measure: "last", styles: stroke, example: "trail (x, y) last 2" },
  label: { links: [], styles: ["thick", ...sides], example: 'label "x = {x}" at (0, 1)' },
  view: { links: ["to", "by", "size"], styles: [], example: "view (0, 0) to (16, 9)" },
};

export function isShapeKind(word: string): word is ShapeKind {
  return (shapeKinds as readonly string[]).includes(word);
}

const otherSpellings = new Map<string, Style>([["gray", "grey"]]);

/** The style that a word stands for, in any of its spellings. */
export function styleNamed(word: string): Style | undefined {
  return otherSpellings.get(word) ?? styles.find((style) => style === word);
}

export function stylesFor(kind: ShapeKind): readonly Style[] {
  return kind === "view" ? [] : [...colours, ...shapeForms[kind].styles];
}
