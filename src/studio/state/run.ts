import { create } from "zustand";
import type { Trace } from "../../engine/trace/index.ts";
import { ModelError, type Span } from "../../model/index.ts";
import { Runner } from "../../worker/index.ts";
import { messageOf } from "../ui/index.ts";
import { confirmLater, postponeConfirmation } from "./confirmation.ts";
import { useCursor } from "./cursor.ts";
import { useDocument } from "./document.ts";

export interface RunState {
  readonly phase: "idle" | "running" | "done" | "stopped" | "failed";
  /** From 0 to 1. */
  readonly progress: number;
  /** The only result: `trace.model` is what ran, `trace.result` how it ended. It grows in place as it streams. */
  readonly trace: Trace | undefined;
  /** Changes whenever the trace does, or is replaced. */
  readonly version: number;
  /** The text that the spans of `trace.model` refer to. */
  readonly text: string;
  /** The trace is of an earlier text, because the present one is broken or cannot run. */
  readonly stale: boolean;
  readonly milliseconds: number;
  /** Why the run `failed`. */
  readonly error: { readonly message: string; readonly span?: Span } | undefined;
}

export const useRun = create<RunState>(() => ({
  phase: "idle",
  progress: 0,
  trace: undefined,
  version: 0,
  text: "",
  stale: false,
  milliseconds: 0,
  error: undefined,
}));

/** The trace on screen. The component renders again as it grows. */
export function useTrace(): Trace | undefined {
  useRun((state) => state.version);
  return useRun((state) => state.trace);
}

/** A run shorter than this, in milliseconds, is never shown half done, and a moving slider lets it finish. */
const brief = 150;

const runner = new Runner();
let startedAt = 0;
let queued = false;

/** Runs the last good model with the present sliders. */
export function rerun(): void {
  const { model, modelText: text, sliders } = useDocument.getState();
  if (!model) return;
  postponeConfirmation();
  queued = false;
  startedAt = performance.now();
  useRun.setState({ phase: "running", progress: 0, error: undefined });

  function show(trace: Trace, state: Partial<RunState>): void {
    const stale = useDocument.getState().broken;
    useRun.setState(({ version }) => ({ trace, text, stale, version: version + 1, ...state }));
  }

  let drawing = false;
  function onProgress(trace: Trace): void {
    if (performance.now() - startedAt < brief) return;
    if (queued) return rerun();
    const progress = trace.end / trace.settings.until;
    if (drawing) return useRun.setState({ progress });
    show(trace, { progress });
    // The views get a fifth of the page's time at most, so that it always answers to Stop.
    drawing = true;
    const from = performance.now();
    requestAnimationFrame(() =>
      setTimeout(() => setTimeout(() => (drawing = false), 100 + 4 * (performance.now() - from))),
    );
  }

  runner.run({ model, text, options: { set: sliders }, onProgress }).then(
    (outcome) => {
      if (!outcome) return;
      const { trace, milliseconds, stopped } = outcome;
      // Stopped by force before its first chunk, a trace has nothing to read.
      if (!trace.result && !(trace.end > 0)) return useRun.setState({ phase: "stopped", stale: true });
      if (useCursor.getState().time > trace.end && !queued) useCursor.setState({ time: trace.end });
      show(trace, { phase: queued ? "running" : stopped ? "stopped" : "done", progress: 1, milliseconds });
      if (queued) rerun();
      else if (!stopped) confirmLater(runner, trace);
    },
    (error: unknown) => {
      if (queued) return rerun();
      const span = error instanceof ModelError ? error.span : undefined;
      useRun.setState({ phase: "failed", stale: true, error: { message: messageOf(error), span } });
    },
  );
}

export function stop(): void {
  queued = false;
  runner.stop();
}

useDocument.subscribe((now, before) => {
  if (now.opened !== before.opened) {
    runner.cancel();
    useRun.setState(({ version }) => ({ ...useRun.getInitialState(), version: version + 1 }));
    return rerun();
  }
  if (now.broken && !before.broken) useRun.setState({ stale: true });
  if (now.model !== before.model) return rerun();
  if (now.sliders === before.sliders) return;
  if (useRun.getState().phase === "running" && performance.now() - startedAt < brief) queued = true;
  else rerun();
});
