import type { Size } from "../ui/index.ts";
import type { Disc } from "./geometry.ts";

/** The places of one dial's parts: a heading, the circle with the curve of xn(t) at its right, and the numbers. */
export interface DialLayout extends Size {
  /** Small dials put their numbers on one line and leave out the lesser labels. */
  readonly compact: boolean;
  /** Spare room above the heading and below the numbers, which stay near the circle. */
  readonly inset: number;
  readonly disc: Disc;
  readonly curve: { readonly left: number; readonly right: number };
}

export interface Grid {
  readonly columns: number;
  readonly rows: number;
  /** Pixels for each unit of the drawing. */
  readonly scale: number;
  readonly dial: DialLayout;
}

export const margin = 16;

/** A dial of this size has room for everything, so a larger one is magnified instead. */
const ample = { width: 460, height: 370 };
const least = { width: 205, height: 184 };

export function layOutDial(width: number, height: number): DialLayout {
  const compact = height < 270 || width < 330;
  const [above, below] = compact ? [44, 52] : [76, 88];
  const left = compact ? margin : margin + 10;
  const radius = Math.max(20, Math.min((height - above - below) / 2, 0.295 * (width - 2 * left) + (compact ? 0 : 2)));
  return {
    width,
    height,
    compact,
    inset: Math.max(0, (height - above - below) / 2 - radius - (compact ? 8 : 24)),
    disc: { x: left + radius, y: (above + height - below) / 2, radius },
    curve: { left: left + 2 * radius + (compact ? 12 : 30), right: width - margin },
  };
}

/** The grid that makes `count` circles largest. It is taller than `size` if they would be too small to read. */
export function layOutGrid(size: Size, count: number, typeScale: number): Grid {
  let best: Grid | undefined;
  let bestScore = -Infinity;
  for (let columns = 1; columns <= count; columns++) {
    const rows = Math.ceil(count / columns);
    const width = size.width / columns;
    if (columns > 1 && width < least.width * typeScale) break;
    const height = Math.max(size.height / rows, least.height * typeScale);
    const scale = Math.max(typeScale, Math.min(width / ample.width, height / ample.height, 1.8));
    const dial = layOutDial(width / scale, height / scale);
    const inSight = Math.min(1, size.height / (rows * height));
    const score = dial.disc.radius * scale * inSight;
    if (score > bestScore) [best, bestScore] = [{ columns, rows, scale, dial }, score];
  }
  return best!;
}
