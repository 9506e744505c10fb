import type { Interval } from "../../../engine/result.ts";
import type { Quantity, Trace } from "../../../engine/trace/index.ts";
import { choice } from "../../state/index.ts";

export const stepsMarked = choice("steps", false);

/** More marks than one to a pixel say nothing more. */
export function stepMarks(trace: Trace, { from, to }: Interval, pixels: number, of?: Quantity): Float64Array {
  return trace.stepTimes(from, to, Math.ceil(pixels), of);
}
