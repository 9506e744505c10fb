import type { Quantity, Side, Trace } from "../../../engine/trace/index.ts";

/**
 * A value to print. One that passes through 0 within the rounding of the time, as cos(π/2) does, is 0.
 * Its size beside the rest of the curve is no guide, since a decay or a blow-up spans many powers of ten.
 */
export function shownValue(trace: Trace, quantity: Quantity, time: number, side?: Side): number {
  const value = trace.value(quantity, time, side);
  const rounding = 16 * Number.EPSILON * (time || Math.min(1, trace.end)) * Math.abs(trace.rate(quantity, time, side));
  return Math.abs(value) < rounding && rounding < Infinity ? 0 : value;
}
