import { ticks } from "d3";
import type { Extent } from "../../../engine/trace/index.ts";
import type { TimeAxis } from "./axis.ts";

export interface AxisTick {
  readonly value: number;
  readonly text: string;
}

/** At most `most` round values in a range. All have exponents if the largest is tiny, or is `large` or more. */
export function roundTicks({ min, max }: Extent, most: number, large: number): AxisTick[] {
  let values = ticks(min, max, most);
  for (let count = most - 0.5; values.length > most && count > 0; count -= 0.5) values = ticks(min, max, count);
  const size = Math.max(...values.map(Math.abs));
  return values.map((value) => {
    const rounded = Number(value.toPrecision(15));
    const text = rounded !== 0 && (size < 1e-3 || size >= large) ? rounded.toExponential() : String(rounded);
    return { value, text: text.replace("e+", "e").replaceAll("-", "−") };
  });
}

/** Deep in a zoom, and for very short or long times, the labels are long, so there are fewer. */
export function mostTimeTicks({ from, to, left, right }: TimeAxis): number {
  const length = to - from;
  const digits = Math.max(Math.log10(Math.abs(to) / length) + 3, Math.min(6, Math.abs(Math.log10(length)) + 2));
  return Math.max(3, Math.min(12, Math.floor((right - left) / (14 * digits))));
}
