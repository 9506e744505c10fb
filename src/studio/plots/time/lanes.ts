import type { Curve, Extent, LevelSpan, Subject } from "../../../engine/trace/index.ts";

export interface Series {
  readonly name: string;
  readonly colour: string;
  readonly curve: Curve;
  readonly valueAt: (time: number) => number;
  /** The ends of steps to mark on the curve. */
  readonly steps: ArrayLike<number> & Iterable<number>;
}

/** A guard's level in a lane. With a subject, it can be dragged. */
export interface LaneLevel extends LevelSpan {
  readonly subject?: Subject;
}

/** Curves that share a vertical axis. */
export interface Lane {
  readonly series: readonly Series[];
  readonly levels: readonly LaneLevel[];
  /** The automaton whose locations are the lane's bands. */
  readonly automaton: number;
  readonly range: Extent;
}

/** A lane on screen. If it is `headed`, the names of locations stand above it. */
export interface PlacedLane extends Lane {
  readonly top: number;
  readonly bottom: number;
  readonly headed: boolean;
}

export function yOf({ top, bottom, range }: PlacedLane, value: number): number {
  return bottom - ((bottom - top) * (value - range.min)) / (range.max - range.min);
}

export function extentOf(lists: readonly ArrayLike<number>[]): Extent {
  let [min, max] = [Infinity, -Infinity];
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      if (Number.isFinite(list[i])) [min, max] = [Math.min(min, list[i]), Math.max(max, list[i])];
    }
  }
  return min <= max ? { min: Math.max(min, -1e300), max: Math.min(max, 1e300) } : { min: 0, max: 0 };
}

/** An extent with room around it. One that is flat, to rounding, is opened up around its value. */
export function padded({ min, max }: Extent, share: number): Extent {
  const size = Math.max(Math.abs(min), Math.abs(max));
  const room = max - min > 1e-13 * size ? share * (max - min) : 0.1 * size || 1;
  return { min: min - room, max: max + room };
}

/** Holds the curves, and the levels that are near enough not to flatten them. */
export function rangeFor(curves: readonly Curve[], levels: readonly LevelSpan[]): Extent {
  const { min, max } = extentOf(curves.map(({ values }) => values));
  const reach = max > min ? 2 * (max - min) : Infinity;
  const near = levels.map(({ value }) => value).filter((value) => value > min - reach && value < max + reach);
  return padded(extentOf([[min, max], near]), 0.1);
}

/** Past this many resets in sight, they are left in the curve as upright strokes. */
const mostResets = 60;

/** Lifts the pen at each jump, and lists the jumps as `[time, before, after]` to be drawn as dotted lines. */
export function splitAtResets(curve: Curve): { curve: Curve; resets: [number, number, number][] } {
  const { times, values } = curve;
  const at: number[] = [];
  for (let i = 1; i < times.length; i++) if (times[i] === times[i - 1]) at.push(i);
  if (at.length === 0 || at.length > mostResets) return { curve, resets: [] };
  const broken = (list: Float64Array): Float64Array => {
    const copy = new Float64Array(list.length + at.length).fill(NaN);
    [0, ...at].forEach((start, gaps) => copy.set(list.subarray(start, at[gaps]), start + gaps));
    return copy;
  };
  return {
    curve: { times: broken(times), values: broken(values) },
    resets: at.map((i) => [times[i], values[i - 1], values[i]]),
  };
}

/** The spans of each guard's level together, so that a level has one label and one handle. */
export function groupLevels(levels: readonly LaneLevel[]): LaneLevel[][] {
  const groups = new Map<string, LaneLevel[]>();
  for (const level of levels) {
    const key = `${level.automaton} ${level.edge} ${level.value}`;
    if (!groups.get(key)?.push(level)) groups.set(key, [level]);
  }
  return [...groups.values()];
}
