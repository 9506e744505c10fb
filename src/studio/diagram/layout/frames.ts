import { boundsOf, boxAt, distance, plus, type Box, type Point } from "./geometry.ts";
import { Space } from "./space.ts";

const gap = 28;

/** The shape of the panel that the packing is to fill. */
const aspect = 4;

/** Frames in rows of at most `rowWidth`. Beside a tall frame, short ones stand in columns. */
function inRows(frames: readonly Box[], rowWidth: number): Box[] {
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

/** The origins of the packing that can be shown largest. */
function packed(frames: readonly Box[]): Point[] {
  const area = frames.reduce((sum, { width, height }) => sum + (width + gap) * (height + gap), 0);
  const trials = [1.6, 1.3, 1.15, 1, 0.85].map((factor) => inRows(frames, factor * Math.sqrt(aspect * area)));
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

/**
 * Where each automaton's own origin goes on the canvas. Each keeps its place unless another is in the way,
 * and `first` gives way to none. If many would have to move, those that the text does not place are packed afresh.
 */
export function arrangeFrames(automata: readonly Framed[], first = -1): Point[] {
  const rows = packed(automata.map(({ frame }) => frame));
  const space = new Space();
  const origins: Point[] = [];
  const rank = (i: number): number => (i === first ? 0 : automata[i].place ? 1 : automata[i].before ? 2 : 3);
  let displaced = 0;
  for (const i of [...automata.keys()].sort((a, b) => rank(a) - rank(b))) {
    const { frame, place, before } = automata[i];
    const wanted = boxAt(plus(frame, place ?? before ?? plus(rows[i], rows[0], -1)), frame);
    const centre = space.nearestFree(wanted, place || before ? 8 : gap - 4);
    if (before && !place && distance(centre, wanted) > 0 && ++displaced > 2) {
      return arrangeFrames(automata.map((each) => ({ frame: each.frame, place: each.place })));
    }
    space.add(boxAt(centre, wanted));
    origins[i] = plus(centre, frame, -1);
  }
  return origins;
}
