import { range, ticks } from "d3";
import type { Extent } from "../../../engine/trace/index.ts";
import { holdsValue, placesOf, shareOf, type Scale } from "./scale.ts";
import { lineHeight, textWidth } from "./text.ts";

export interface AxisTick {
  readonly value: number;
  readonly text: string;
}

/** All have exponents if the largest is tiny, or is `large` or more. */
function labelled(values: readonly number[], large: number, tiny = false): AxisTick[] {
  const size = Math.max(...values.map(Math.abs));
  return values.map((value) => {
    const rounded = Number(value.toPrecision(15));
    const text = rounded !== 0 && (tiny || size < 1e-3 || size >= large) ? rounded.toExponential() : String(rounded);
    return { value, text: text.replace(/e\+0$|(?<=e)\+/, "").replaceAll("-", "−") };
  });
}

/** At most `most` round values in a range. */
export function roundTicks({ min, max }: Extent, most: number, large: number): AxisTick[] {
  let values = ticks(min, max, most);
  for (let count = most - 0.5; values.length > most && count > 0; count -= 0.5) values = ticks(min, max, count);
  return labelled(values, large);
}

/** At most `most` of 1, 2 and 5 times the powers of ten, or of the powers alone. Under a decade, round values. */
export function logTicks(scale: Scale, most: number, large: number): AxisTick[] {
  const [start, end] = placesOf(scale);
  if (end - start < 1) return roundTicks(scale, most, large);
  const powers = range(Math.floor(start), Math.floor(end) + 1);
  const within = (digits: readonly number[], step: number): number[] =>
    powers
      .filter((power) => power % step === 0)
      .flatMap((power) => digits.map((digit) => Number(`${digit}e${power}`)))
      .filter((value) => holdsValue(scale, value));
  let values = within([1, 2, 5], 1);
  for (let step = 1; values.length > most && step <= powers.length; step++) values = within([1], step);
  return labelled(values.slice(0, most), large, values[0] < 1e-4);
}

/** The most ticks, up to `most`, whose labels keep apart on an axis `length` pixels long. */
function spacedTicks(
  scale: Scale,
  length: number,
  most: number,
  large: number,
  room: (tick: AxisTick) => number,
): AxisTick[] {
  for (let count = most; count > 0; count--) {
    const found = (scale.log ? logTicks : roundTicks)(scale, count, large);
    const isClear = (tick: AxisTick, i: number): boolean =>
      i === 0 ||
      length * (shareOf(scale, tick.value) - shareOf(scale, found[i - 1].value)) >=
        (room(tick) + room(found[i - 1])) / 2;
    if (found.every(isClear)) return found;
  }
  return [];
}

export function ticksAcross(scale: Scale, length: number, fontSize: number): AxisTick[] {
  const most = Math.max(3, Math.min(12, Math.floor(length / (3.5 * fontSize))));
  return spacedTicks(scale, length, most, 1e7, ({ text }) => textWidth(text, fontSize) + 1.2 * fontSize);
}

export function ticksUp(scale: Scale, length: number, fontSize: number): AxisTick[] {
  const most = Math.max(3, Math.min(8, Math.round(length / (2 * fontSize))));
  return spacedTicks(scale, length, most, 1e5, () => lineHeight * fontSize);
}
