import type { Interval } from "../../../engine/result.ts";
import type { Trace } from "../../../engine/trace/index.ts";
import { choice, useCursor, useRun } from "../../state/index.ts";
import { holdsTime, shifted, within } from "./window.ts";

/** The stretch of time that all views show; null for the whole run. */
export const zoom = choice<readonly [number, number] | null>(
  "zoom",
  null,
  (value) => Array.isArray(value) && value.length === 2 && value.every(Number.isFinite) && value[0] < value[1],
);

/** A run in progress is drawn on its whole horizon, so that the axis holds still. */
function wholeOf(trace: Trace): Interval {
  const running = useRun.getState().phase === "running" && !trace.result;
  return { from: 0, to: (running ? trace.settings.until : trace.end) || 1 };
}

export function windowOf(trace: Trace, range = zoom.get()): Interval {
  const whole = wholeOf(trace);
  return range ? within({ from: range[0], to: range[1] }, whole) : whole;
}

export function useWindow(trace: Trace): Interval {
  return windowOf(trace, zoom.use());
}

/** The part of a window that a run in progress has reached. */
export function coveredBy(trace: Trace, { from, to }: Interval): Interval {
  return { from, to: Math.max(from, Math.min(to, trace.end)) };
}

export function setWindow(trace: Trace, wanted: Interval): void {
  const whole = wholeOf(trace);
  const window = within(wanted, whole);
  zoom.set(window === whole ? null : [window.from, window.to]);
}

/** The cursor's time, which can pass the end of a trace that has just become shorter. */
export function useTime(trace: Trace): number {
  return Math.min(
    useCursor((state) => state.time),
    trace.end,
  );
}

/** Playback turns the window's page at most this often, in milliseconds, or a deep zoom would redraw on each frame. */
const pageTime = 250;
let turnedAt = 0;

// A zoomed window follows the cursor, but for one that a newly opened link has just placed.
useCursor.subscribe(({ time, playing }, before) => {
  const { trace } = useRun.getState();
  if (!trace || !zoom.get() || (time === before.time && playing === before.playing)) return;
  const window = windowOf(trace);
  if (holdsTime(window, time) || (playing && performance.now() - turnedAt < pageTime)) return;
  turnedAt = performance.now();
  setWindow(trace, shifted(window, time - window.from - (playing ? 0.05 : 0.5) * (window.to - window.from)));
});
