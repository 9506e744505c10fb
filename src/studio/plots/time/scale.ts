import type { Interval } from "../../../engine/result.ts";
import type { Trace } from "../../../engine/trace/index.ts";
import { choice } from "../../state/index.ts";
import { setWindow, useWindow, windowOf } from "../common/index.ts";
import { timeAt, type TimeAxis, type TimeScale } from "./axis.ts";

export const logTime = choice("log-t", false);

/** A logarithmic axis of a whole run spans from three to twelve powers of ten. */
const [longestStart, shortestStart] = [1e-3, 1e-12];

/** Where a logarithmic axis starts in place of 0: at the power of ten below the first step and the first jump. */
function logStart(trace: Trace, to: number): number {
  const first = Math.min(trace.nextStep(0) ?? to, trace.nextJump(0) ?? to, longestStart * to);
  return Number(`1e${Math.floor(Math.log10(Math.max(first, shortestStart * to)))}`);
}

export function timeScaleOf(trace: Trace, log: boolean, { from, to }: Interval = windowOf(trace)): TimeScale {
  return { from: log && from === 0 ? logStart(trace, to) : from, to, log };
}

export function useTimeScale(trace: Trace): TimeScale {
  return timeScaleOf(trace, logTime.use(), useWindow(trace));
}

/** Makes the window what lies between two columns of an axis, which may be beyond its ends. */
export function showColumns(trace: Trace, axis: TimeAxis, left: number, right: number): void {
  const [from, to] = [timeAt(axis, left), timeAt(axis, right)];
  if (!axis.log) return setWindow(trace, { from, to });
  // At the end of the run the window keeps its ratio, as a linear one keeps its length.
  const end = Math.min(to, windowOf(trace, null).to);
  const start = (from * end) / to;
  const isWhole = end < to && start <= logStart(trace, end);
  if (start > 0) setWindow(trace, { from: isWhole ? 0 : start, to: end });
}
