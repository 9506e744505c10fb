import { boundsOf, boxAt, distance, plus, type Box, type Point } from "./geometry.ts";
import { Space } from "./space.ts";

/** The room between packed frames. */
const gaps = { usual: 28, tight: 12 };

/** The shape of the panel that is filled if no other is given. */
const usualAspect = 4;

/** Rows of each length up to this many frames are tried, beside those that the frames' area suggests. */
const mostCounted = 24;

/** Frames in rows of at most `rowWidth`. Beside a tall frame, short ones stand in columns. */
function inRows(frames: readonly Box[], rowWidth: number, gap: number): Box[] {
  const row = { top: 0, bottom: 0 };
  const column = { left: 0, right: -gap, bottom: Infinity };
  return frames.map(({ width, height }) => {
    let top = column.bottom + gap;
    if (top + height > row.bottom || column.left + width > rowWidth) {
      column.left = column.right + gap;
      if (column.left > 0 && column.left + width > rowWidth) [column.left, row.top] = [0, row.bottom + gap];
      [top, column.right] = [row.top, column.left];
    }
    column.right = Math.max(column.right, column.left + width);
    column.bottom = top + height;
    row.bottom = Math.max(row.bottom, column.bottom);
    return { x: column.left + width / 2, y: top + height / 2, width, height };
  });
}

/** The origins of the packing that can be shown largest in a panel whose width is `aspect` times its height. */
function packed(frames: readonly Box[], aspect: number, gap: number): Point[] {
  const area = frames.reduce((sum, { width, height }) => sum + (width + gap) * (height + gap), 0);
  const suggested = [1.6, 1.3, 1.15, 1, 0.85].map((factor) => factor * Math.sqrt(aspect * area));
  let sum = 0;
  const counted = frames.slice(0, mostCounted).map(({ width }) => (sum += width + gap));
  const widest = Math.max(...frames.map(({ width }) => width));
  const trials = [...suggested, widest, ...counted].map((rowWidth) => inRows(frames, rowWidth, gap));
  const sizes = trials.map(boundsOf).map(({ width, height }) => Math.max(width, aspect * height));
  const best = trials[sizes.indexOf(Math.min(...sizes))];
  return best.map(({ x, y }, i) => ({ x: Math.round(x - frames[i].x), y: Math.round(y - frames[i].y) }));
}

/** One automaton's frame in its own coordinates, with the origin that the text gives it and the one it last had. */
export interface Framed {
  readonly frame: Box;
  readonly place?: Point | undefined;
  readonly before?: Point | undefined;
}

export interface Packing {
  readonly first?: number | undefined;
  /** The width of the panel over its height. */
  readonly aspect?: number | undefined;
  readonly tight?: boolean;
}

/**
 * Where each automaton's own origin goes on the canvas. Each keeps its place unless another is in the way,
 * and `first` gives way to none. If many would have to move, those that the text does not place are packed afresh.
 */
export function arrangeFrames(
  automata: readonly Framed[],
  { first, aspect = usualAspect, tight }: Packing = {},
): Point[] {
  const gap = tight ? gaps.tight : gaps.usual;
  const rows = packed(
    automata.map(({ frame }) => frame),
    aspect,
    gap,
  );
  const space = new Space();
  const origins: Point[] = [];
  const rank = (i: number): number => (i === first ? 0 : automata[i].place ? 1 : automata[i].before ? 2 : 3);
  let displaced = 0;
  for (const i of [...automata.keys()].sort((a, b) => rank(a) - rank(b))) {
    const { frame, place, before } = automata[i];
    const wanted = boxAt(plus(frame, place ?? before ?? plus(rows[i], rows[0], -1)), frame);
    const centre = space.nearestFree(wanted, place || before ? 8 : gap - 4);
    if (before && !place && distance(centre, wanted) > 0 && ++displaced > 2) {
      return arrangeFrames(
        automata.map((each) => ({ frame: each.frame, place: each.place })),
        { aspect, tight },
      );
    }
    space.add(boxAt(centre, wanted));
    origins[i] = plus(centre, frame, -1);
  }
  return origins;
}
