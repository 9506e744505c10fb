import type { Curve } from "../../../engine/trace/index.ts";
import { pointAt, type Measurements, type Model } from "../../../model/index.ts";
import { extentOf, placeOf } from "../chart/scale.ts";
import type { TimeScale } from "./axis.ts";

/** Measurements as a lane draws them. */
export interface Dots {
  /** Those in the window, thinned. Each is a measured point: none is a mean. */
  readonly points: Curve;
  readonly valueAt: (time: number) => number;
}

const indices = new WeakMap<Model, ReadonlyMap<string, Measurements>>();

export function measurementsOf(model: Model): ReadonlyMap<string, Measurements> {
  if (!indices.has(model)) indices.set(model, new Map(model.measurements?.map((each) => [each.name, each])));
  return indices.get(model)!;
}

/** Straight between the two measurements around a time. Before the first and after the last there is no value. */
export function measuredAt({ times, values }: Measurements, time: number): number {
  const at = pointAt(times, time);
  if (times[at] === time) return values[at];
  if (!(time > times[at] && at + 1 < times.length)) return NaN;
  return values[at] + ((values[at + 1] - values[at]) * (time - times[at])) / (times[at + 1] - times[at]);
}

/** Points are thinned to one in each cell of a grid, whose columns are about as wide as a dot, in pixels. */
const [columnWidth, rows] = [3, 100];

/** The measurements in a window `pixels` wide. The grid keeps outliers and the spread, which every nth point would not. */
export function dotsOf(measurements: Measurements, window: TimeScale, pixels: number, log: boolean): Dots {
  const { times, values } = measurements;
  let first = pointAt(times, window.from) + 1;
  while (first > 0 && times[first - 1] >= window.from) first--;
  const last = pointAt(times, window.to);
  const end = times[last] <= window.to ? last + 1 : 0;
  const heights = values.slice(first, end).map((value) => placeOf({ log }, value));
  const { min, max } = extentOf([heights]);
  const [left, right] = [placeOf(window, window.from), placeOf(window, window.to)];
  const columns = pixels / columnWidth;
  const isSparse = heights.length <= columns;
  /** The last column in which each row had a point. Values that a logarithmic axis cannot show share a further row. */
  const filled = new Int32Array(rows + 2).fill(-1);
  const kept = [...heights.keys()].filter((i) => {
    const column = Math.floor((columns * (placeOf(window, times[first + i]) - left)) / (right - left));
    const row = Number.isNaN(heights[i]) ? rows + 1 : Math.floor((rows * (heights[i] - min)) / (max - min)) || 0;
    const isNew = filled[row] !== column;
    filled[row] = column;
    return isNew || isSparse;
  });
  const pick = (list: readonly number[]): Float64Array => Float64Array.from(kept, (i) => list[first + i]);
  return { points: { times: pick(times), values: pick(values) }, valueAt: (time) => measuredAt(measurements, time) };
}
