import { boxAt, distance, plus, type Box, type Point } from "./geometry.ts";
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
  const rows = inRows(automata.map(({ frame }) => frame));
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
