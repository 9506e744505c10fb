import { pause, seek, useCursor } from "./cursor.ts";
import { useRun } from "./run.ts";

/** At 1×, a second of the model takes a second, but the whole run takes between these many seconds. */
const shortest = 6;
const longest = 25;

/** Plays from the cursor, or from the start if the cursor is at the end. */
export function play(): void {
  const end = useRun.getState().trace?.end ?? Infinity;
  useCursor.setState(({ time }) => ({ playing: true, time: time >= end ? 0 : time }));
}

export function togglePlay(): void {
  if (useCursor.getState().playing) pause();
  else play();
}

/** Moves the cursor to the neighbouring step or jump, or to an end of the trace if there is none. */
export function stepTo(target: "nextStep" | "previousStep" | "nextJump" | "previousJump"): void {
  const { trace } = useRun.getState();
  if (trace) seek(trace[target](useCursor.getState().time) ?? (target.startsWith("next") ? trace.end : 0));
}

let frame = 0;

function advance(last: number): void {
  frame = requestAnimationFrame((now) => {
    advance(now);
    const { trace, phase } = useRun.getState();
    if (!trace) return;
    const horizon = phase === "running" ? trace.settings.until : trace.end;
    const pace = horizon / Math.min(Math.max(horizon, shortest), longest);
    // A hidden tab gets no frames, and should not leap ahead when it returns.
    const seconds = Math.min(Math.max(now - last, 0), 100) / 1000;
    const { time, speed } = useCursor.getState();
    const next = Math.min(time + seconds * pace * speed, trace.end);
    useCursor.setState({ time: next, playing: next < trace.end || phase === "running" });
  });
}

useCursor.subscribe(({ playing }, before) => {
  if (playing === before.playing) return;
  cancelAnimationFrame(frame);
  if (playing) advance(performance.now());
});
