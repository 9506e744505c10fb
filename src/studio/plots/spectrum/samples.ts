import type { Interval } from "../../../engine/result.ts";
import { extentOf } from "../chart/scale.ts";

export interface Samples {
  readonly values: Float64Array;
  readonly interval: number;
  /** The signal moves too fast for this many samples, so its high frequencies fold down onto low ones. */
  readonly aliased: boolean;
  /** It changes by no more than rounding. */
  readonly constant: boolean;
}

const counts = [4096, 16_384, 65_536];
const probes = 256;

/** Whether the signal strays from the straight line between samples. A few probes may, since a reset is a jump. */
function strays(
  signal: (time: number) => number,
  values: Float64Array,
  from: number,
  interval: number,
  height: number,
): boolean {
  let far = 0;
  for (let probe = 1; probe <= probes; probe++) {
    // Steps of the golden ratio keep the probes out of time with any period.
    const place = ((probe * 0.6180339887498949) % 1) * (values.length - 1);
    const index = Math.floor(place);
    const straight = values[index] + (place - index) * (values[index + 1] - values[index]);
    if (Math.abs(signal(from + place * interval) - straight) > 0.05 * height) far++;
  }
  return far > probes / 8;
}

/** Samples a signal evenly, and more finely until the samples follow it. */
export function* samplesOf(signal: (time: number) => number, { from, to }: Interval): Generator<void, Samples> {
  for (let attempt = 0; ; attempt++) {
    const values = new Float64Array(counts[attempt]);
    const interval = (to - from) / values.length;
    for (let i = 0; i < values.length; i++) {
      values[i] = signal(from + i * interval);
      if (i % 1024 === 0) yield;
    }
    const { min, max } = extentOf([values]);
    const rounding = 1e-12 * Math.max(Math.abs(min), Math.abs(max));
    const aliased = strays(signal, values, from, interval, Math.max(max - min, 100 * rounding));
    if (!aliased || attempt === counts.length - 1)
      return { values, interval, aliased, constant: !aliased && max - min <= rounding };
  }
}

/** The first `count` values in at most `most` groups, each by its greatest, so that no peak is lost. */
export function peakHeld(values: Float64Array, count: number, most: number): { values: number[]; group: number } {
  const group = Math.ceil(count / most);
  const held = Array.from({ length: Math.ceil(count / group) }, (_, i) =>
    Math.max(0, ...values.subarray(i * group, (i + 1) * group)),
  );
  return { values: held, group };
}
