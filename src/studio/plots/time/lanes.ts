import type { Curve, LevelSpan, Subject } from "../../../engine/trace/index.ts";
import { extentOf, holdsValue, padded, placeOf, scaleOver, shareOf, type Scale } from "../chart/scale.ts";
import type { Dots } from "./measurements.ts";

export interface Series {
  readonly name: string;
  readonly colour: string;
  readonly curve: Curve;
  readonly valueAt: (time: number) => number;
  /** The ends of steps to mark on the curve. */
  readonly steps: ArrayLike<number> & Iterable<number>;
  /** The same quantity in the pinned run. */
  readonly ghost?: Pick<Series, "curve" | "valueAt">;
  /** Its measurements. If they are of no variable, the curve is empty. */
  readonly dots?: Dots;
}

/** A guard's level in a lane. With a subject, it can be dragged. */
export interface LaneLevel extends LevelSpan {
  readonly subject?: Subject;
}

/** Curves that share a vertical axis. */
export interface Lane {
  readonly series: readonly Series[];
  readonly levels: readonly LaneLevel[];
  /** The one of the model's own automata whose locations are the lane's bands. */
  readonly automaton: number;
  readonly range: Scale;
}

/** A lane on screen. If it is `headed`, the names of locations stand above it. */
export interface PlacedLane extends Lane {
  readonly top: number;
  readonly bottom: number;
  readonly headed: boolean;
}

export function yOf({ top, bottom, range }: PlacedLane, value: number): number {
  return bottom - (bottom - top) * shareOf(range, value);
}

/** Holds the curves, and the levels that are near enough not to flatten them. */
export function rangeFor(curves: readonly Curve[], levels: readonly LevelSpan[], log = false): Scale {
  const own = scaleOver(
    curves.map(({ values }) => values),
    log,
  );
  const isNear = (value: number): boolean =>
    own.max > own.min ? Math.abs(shareOf(own, value) - 0.5) < 2.5 : Number.isFinite(placeOf(own, value));
  const near = levels.map(({ value }) => value).filter(isNear);
  return padded({ ...own, ...extentOf([[own.min, own.max], near]) }, 0.1);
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

/** The spans of each guard's level in sight together, so that a level has one label and one handle. */
export function levelsInSight({ levels, range }: Lane): LaneLevel[][] {
  const groups = new Map<string, LaneLevel[]>();
  for (const level of levels.filter(({ value }) => holdsValue(range, value))) {
    const key = `${level.automaton} ${level.edge} ${level.value}`;
    if (!groups.get(key)?.push(level)) groups.set(key, [level]);
  }
  return [...groups.values()];
}
