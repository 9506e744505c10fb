import type { Style } from "../../model/index.ts";
import type { Size } from "../ui/index.ts";
import type { Bounds, Point } from "./geometry.ts";

export interface Type {
  readonly fontSize: number;
  /** The width of a line of text, in pixels. */
  readonly widthOf: (text: string) => number;
}

/** Text broken into lines, and the room that it takes in pixels. */
export interface Block extends Size {
  readonly lines: readonly string[];
}

/** A block with its top left corner on the screen. */
export type PlacedBlock = Block & Point;

/** In multiples of the font's size: from line to line, and from a point to a label beside it. */
export const leading = 1.25;
const gap = 0.45;

/** Lines by which a label tries to step aside from those before it. */
const sidesteps = [0, 1, -1, 2, -2];
/** It minds this many of them. More could not be read anyway, and would make each picture's work quadratic. */
const mostMinded = 60;

/** Breaks text at spaces to fit a width, and within a word only if that alone is too wide. */
export function blockOf(text: string, room: number, { fontSize, widthOf }: Type): Block {
  const pieces = widthOf(text) <= room ? [text] : text.split(/(?<= )/);
  const lines = [""];
  for (const piece of pieces.flatMap((word) => (widthOf(word) > room ? Array.from(word) : word))) {
    const last = lines.length - 1;
    if (lines[last] && widthOf((lines[last] + piece).trimEnd()) > room) lines.push(piece);
    else lines[last] += piece;
  }
  const trimmed = lines.map((line) => line.trim());
  return { lines: trimmed, width: Math.max(...trimmed.map(widthOf)), height: lines.length * leading * fontSize };
}

/** Which way a label stands from its point, each coordinate -1, 0 or 1, with y up. */
export function sideOf(styles: readonly Style[]): Point {
  const way = (plus: Style, minus: Style): number => Math.sign(styles.lastIndexOf(plus) - styles.lastIndexOf(minus));
  return { x: way("right", "left"), y: way("above", "below") };
}

/** How far a block reaches from its point towards the low and the high end of each axis, with y up. */
export function reachOf({ width, height }: Size, side: Point, fontSize: number): Bounds {
  const centre = { x: side.x * (width / 2 + gap * fontSize), y: side.y * (height / 2 + gap * fontSize) };
  return {
    low: { x: width / 2 - centre.x, y: height / 2 - centre.y },
    high: { x: width / 2 + centre.x, y: height / 2 + centre.y },
  };
}

/** Puts a block beside a point of the screen: within the picture, and clear of earlier ones if there is room near. */
export function placed(
  block: Block,
  at: Point,
  side: Point,
  type: Type,
  size: Size,
  earlier: readonly PlacedBlock[],
): PlacedBlock {
  const { low, high } = reachOf(block, side, type.fontSize);
  const inside = (start: number, length: number, room: number): number => Math.max(0, Math.min(start, room - length));
  const x = inside(at.x - low.x, block.width, size.width);
  const tries = sidesteps.map((lines) => ({
    ...block,
    x,
    y: inside(at.y - high.y + lines * leading * type.fontSize, block.height, size.height),
  }));
  const minded = earlier.slice(-mostMinded);
  return tries.find((each) => !minded.some((other) => overlap(each, other))) ?? tries[0];
}

/** Blocks that only touch, to rounding, do not overlap. */
function overlap(a: PlacedBlock, b: PlacedBlock): boolean {
  const across = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  return across > 0.01 && Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > 0.01;
}
