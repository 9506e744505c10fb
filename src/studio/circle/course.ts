import type { Curve, Enlargement } from "../../engine/trace/index.ts";

/** R at a time of a visit. With no enlargement it is `range` throughout. */
export function rangeAt(enlargements: readonly Enlargement[], range: number, time: number): number {
  return enlargements.find((each) => each.time > time)?.from ?? enlargements.at(-1)?.to ?? range;
}

export function normalise(value: number, entry: number, range: number): number {
  return Math.max(-1, Math.min(1, (value - entry) / (range || Infinity)));
}

/** A curve without the samples at its ends that belong to the visits before and after, across a reset. */
function inner({ times, values }: Curve): Curve {
  const first = times[0] === times[1] ? 1 : 0;
  const end = times.length - (times.at(-1) === times.at(-2) ? 1 : 0);
  return { times: times.subarray(first, end), values: values.subarray(first, end) };
}

/**
 * xn(t) from samples of x(t), each scaled by the R of its own time. So it never leaves [-1, 1], and falls back
 * towards 0 wherever R grows.
 */
export function normalisedCurve(
  samples: Curve,
  { entry, range }: { readonly entry: number; readonly range: number },
  enlargements: readonly Enlargement[],
  valueAt: (time: number) => number,
): Curve {
  const { times, values } = inner(samples);
  const points: (readonly [time: number, normalised: number])[] = [];
  let next = enlargements.findIndex(({ time }) => time > times[0]);
  let now = rangeAt(enlargements, range, times[0]);
  times.forEach((time, index) => {
    for (; enlargements[next]?.time <= time; next++) {
      const { time: at, from, to } = enlargements[next];
      points.push([at, normalise(valueAt(at), entry, from)], [at, normalise(valueAt(at), entry, to)]);
      now = to;
    }
    points.push([time, normalise(values[index], entry, now)]);
  });
  return { times: Float64Array.from(points, ([time]) => time), values: Float64Array.from(points, ([, xn]) => xn) };
}
