import type { Box, Size } from "../layout/index.ts";
import { marked, nameWidth, typeset, type Formula } from "../typeset/index.ts";
import type { Line } from "./chart.ts";

/** The size of the mathematics, in pixels. */
export const mathSize = 16;
/** The band at the top of a box, which holds its name. */
export const bandHeight = 28;
/** The column kept free for the current visit's numbers. */
export const readingWidth = 84;

const lineGap = 5;
/** Added above a rule, for the line that parts it from what comes before. */
const ruleGap = 8;
const padding = { x: 14, y: 8 };

/** A typeset line; `x` and `y` are the left end of its baseline, from the centre of its box or label. */
export interface SetLine extends Line {
  readonly formula: Formula;
  readonly x: number;
  readonly y: number;
}

/** The lines of a box or label, in their places. */
export interface Passage extends Size {
  /** Written at the top of a box; empty for a label. */
  readonly name: string;
  readonly lines: readonly SetLine[];
  /** Where the column of readings starts. */
  readonly readingX: number;
}

export function texOf({ head, tex }: Line): string {
  return `\\displaystyle ${head ? marked(head.tex) : ""}${tex}`;
}

/** Lines one under another, moved down by `drop`. Beside a column of numbers they line up on the left. */
function stack(lines: readonly Line[], drop = 0): Passage {
  const formulas = lines.map((line) => typeset(texOf(line)));
  const column = lines.some((line) => line.reading) ? readingWidth : 0;
  const width = Math.ceil(mathSize * Math.max(0, ...formulas.map((formula) => formula.width))) + column;
  const gaps = lines.map(({ rule }, i) => (i > 0 && rule !== lines[i - 1].rule ? ruleGap : 0));
  const height = formulas.reduce(
    (sum, { ascent, descent }, i) => sum + gaps[i] + mathSize * (ascent + descent) + lineGap,
    -lineGap,
  );
  let top = drop - height / 2;
  const set = lines.map((line, i): SetLine => {
    const formula = formulas[i];
    const y = top + gaps[i] + mathSize * formula.ascent;
    top = y + mathSize * formula.descent + lineGap;
    return { ...line, formula, x: column ? -width / 2 : (-mathSize * formula.width) / 2, y };
  });
  return { name: "", lines: set, width, height: Math.max(0, Math.ceil(height)), readingX: width / 2 - column + 8 };
}

export function labelPassage(lines: readonly Line[]): Passage {
  const passage = stack(lines);
  return lines.length > 0 ? { ...passage, width: passage.width + 8, height: passage.height + 4 } : passage;
}

export function boxPassage(name: string, lines: readonly Line[]): Passage {
  const passage = stack(lines, bandHeight / 2);
  const width = Math.max(104, Math.max(nameWidth(name), passage.width) + 2 * padding.x);
  return { ...passage, name, width, height: lines.length > 0 ? bandHeight + passage.height + 2 * padding.y : 48 };
}

/** A box with room for its name and nothing else. */
export function namePassage(name: string): Passage {
  return { ...stack([]), name, width: Math.max(56, nameWidth(name) + 24), height: 34 };
}

/** The part of a box that each of its rules takes up, from the box's centre. */
export function ruleBands({ lines, width }: Passage): (Box & { readonly rule: number; readonly isFirst: boolean })[] {
  const rim = (lineGap + ruleGap) / 2;
  return lines.flatMap(({ rule, y, formula }, i) => {
    if (rule === undefined || rule === lines[i - 1]?.rule) return [];
    const last = lines.findLast((line) => line.rule === rule)!;
    const [top, bottom] = [y - mathSize * formula.ascent - rim, last.y + mathSize * last.formula.descent + rim];
    return { rule, isFirst: i === 0, x: 0, y: (top + bottom) / 2, width, height: bottom - top };
  });
}

/** The size of a passage's smallest mathematics; infinite if it has none. */
export function leastTypeIn({ lines }: Passage): number {
  return mathSize * Math.min(...lines.flatMap(({ formula }) => formula.glyphs.map(({ size }) => size)));
}
