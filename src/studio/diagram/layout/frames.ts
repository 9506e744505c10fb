import { boxAt, grown, plus, type Box, type Point } from "./geometry.ts";
import { Space } from "./space.ts";

const gap = 28;

/** Rows of frames in reading order, in a block about twice as wide as it is tall. */
function inRows(frames: readonly Box[]): Point[] {
  const area = frames.reduce((sum, { width, height }) => sum + (width + gap) * (height + gap), 0);
  const rowWidth = Math.sqrt(2.6 * area);
  let [x, y, rowHeight] = [0, 0, 0];
  return frames.map((frame) => {
    if (x > 0 && x + frame.width / 2 > rowWidth) [x, y, rowHeight] = [0, y + rowHeight + gap, 0];
    const origin = { x: Math.round(x + frame.width / 2 - frame.x), y: Math.round(y + frame.height / 2 - frame.y) };
    x += frame.width + gap;
    rowHeight = Math.max(rowHeight, frame.height);
    return origin;
  });
}

/**
 * Where each automaton's own origin goes on the canvas, given its frame in its own coordinates.
 * One that has a place from before keeps it unless another is in the way; `first` gives way to none.
 */
export function arrangeFrames(frames: readonly Box[], before: readonly (Point | undefined)[], first = 0): Point[] {
  const packed = inRows(frames);
  if (before.every((origin) => !origin)) return packed;
  const space = new Space();
  const origins: Point[] = [];
  const rank = (i: number): number => (!before[i] ? 2 : i === first ? 0 : 1);
  for (const i of [...frames.keys()].sort((a, b) => rank(a) - rank(b))) {
    const wanted = boxAt(plus(frames[i], before[i] ?? packed[i]), frames[i]);
    const centre = space.nearestFree(wanted, before[i] ? 4 : gap - 8);
    space.add(grown(boxAt(centre, wanted), 4));
    origins[i] = plus(centre, frames[i], -1);
  }
  return origins;
}
