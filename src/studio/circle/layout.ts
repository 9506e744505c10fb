import type { Size } from "../ui/index.ts";
import type { Disc } from "./geometry.ts";
import type { Box } from "../plots/chart/text.ts";

/** The places of one dial's parts: two lines of heading, the circle with the curve of xn(t) at its right, and the numbers. */
export interface DialLayout extends Size {
  /** Small dials have less room around the circle, and so fewer labels. */
  readonly compact: boolean;
  readonly margin: number;
  /** The baselines of the heading. */
  readonly heading: readonly [number, number];
  /** The room of the circle, the curve and their labels. */
  readonly picture: Box;
  /** The room of the numbers: a row under the picture or, in a low dial, a column beside it. */
  readonly numbers: Box & { readonly beside: boolean };
  readonly disc: Disc;
  readonly curve: { readonly left: number; readonly right: number };
}

export interface Grid {
  readonly columns: number;
  /** Those that the panel has no room for are scrolled to, a whole row at a time. */
  readonly rows: number;
  /** Pixels for each unit of the drawing. */
  readonly scale: number;
  readonly dial: DialLayout;
}

/** A dial of this size has room for everything, so a larger one is magnified instead. */
const ample = { width: 460, height: 370 };
const mostMagnified = 1.8;
/** A panel is not divided into dials smaller than this. */
const least = { width: 205, height: 160 };
/** Left to itself, the circle adds a dial only if each keeps this radius. */
const goodRadius = 48;
/** The column of numbers holds a name and "moving away". */
const columnWidth = 128;
/** The circle's share of the picture's width. The rest is the curve's. */
const circleShare = 0.6;

function arranged(width: number, height: number, beside: boolean): DialLayout {
  const compact = height < (beside ? 230 : 280) || width < (beside ? 460 : 330);
  const { margin, head, above, below, row, gap } = compact
    ? { margin: 10, head: 40, above: 12, below: 8, row: 36, gap: 12 }
    : { margin: 16, head: 50, above: 26, below: 34, row: 50, gap: 30 };
  const left = margin + (beside ? columnWidth : 0);
  const indent = compact ? 6 : 10;
  const tall = height - head - above - below - (beside ? 0 : row);
  const radius = Math.max(4, Math.min(tall / 2, (circleShare * (width - margin - left - indent - gap)) / 2));
  // Spare height goes above the heading and below the numbers, which stay near the circle.
  const spare = Math.max(0, tall / 2 - radius);
  const inset = Math.max(0, spare - 16);
  const bottom = height - inset - (beside ? 0 : row);
  const disc = { x: left + indent + radius, y: head + above + spare + radius, radius };
  return {
    width,
    height,
    compact,
    margin,
    heading: [inset + head - (compact ? 22 : 25), inset + head - 5],
    picture: { left: beside ? left : 2, right: width - 2, top: inset + head, bottom },
    numbers: beside
      ? { beside, left: margin, right: left, top: inset + head + 2, bottom: bottom - 4 }
      : { beside, left: margin, right: width - margin, top: bottom, bottom: bottom + row },
    disc,
    curve: { left: disc.x + radius + gap, right: width - margin },
  };
}

/** The arrangement with the larger circle. */
export function layOutDial(width: number, height: number): DialLayout {
  const [under, beside] = [false, true].map((each) => arranged(width, height, each));
  return beside.disc.radius > 1.1 * under.disc.radius ? beside : under;
}

/** The grid that has the most of `count` dials in sight, each of them whole, and among those the largest circles. */
export function layOutGrid(size: Size, count: number, typeScale: number): Grid {
  let best: Grid | undefined;
  let bestScore = -Infinity;
  for (let columns = 1; columns <= count; columns++) {
    const rows = Math.ceil(count / columns);
    const width = size.width / columns;
    if (columns > 1 && width < least.width * typeScale) break;
    const rowsInSight = Math.max(1, Math.min(rows, Math.floor(size.height / (least.height * typeScale))));
    const height = size.height / rowsInSight;
    const scale = Math.max(typeScale, Math.min(width / ample.width, height / ample.height, mostMagnified));
    const dial = layOutDial(width / scale, height / scale);
    const score = Math.min(count, columns * rowsInSight) + (dial.disc.radius * scale) / size.height;
    if (score > bestScore) [best, bestScore] = [{ columns, rows, scale, dial }, score];
  }
  return best!;
}

/** A panel with this many square units has room for four dials rather than two. */
const largeArea = 400_000;

/** How many vectors to show when the user has chosen none. */
export function roomIn(size: Size, typeScale: number): number {
  for (let count = (size.width * size.height) / typeScale ** 2 > largeArea ? 4 : 2; count > 1; count--) {
    const { rows, scale, dial } = layOutGrid(size, count, typeScale);
    if (rows * dial.height * scale < size.height + 1 && dial.disc.radius >= goodRadius) return count;
  }
  return 1;
}
