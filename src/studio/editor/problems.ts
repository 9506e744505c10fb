import { create } from "zustand";
import { positionAt, type Diagnostic } from "../../language/index.ts";
import { lint } from "../../language/services/index.ts";
import { useDocument, useRun } from "../state/index.ts";

/** Beyond this many characters, warnings and colours would hold up typing, and are left out. */
export const largeText = 1_000_000;

/** Milliseconds without typing after which a half-written line counts as a mistake. */
const typingPause = 500;

export interface Problems {
  /** The text that the spans refer to. */
  readonly text: string;
  /** Its errors or, if it has none, its warnings. */
  readonly diagnostics: readonly Diagnostic[];
  /** Why its run ended early. */
  readonly ending: Diagnostic | undefined;
}

export const useProblems = create<Problems>(() => ({ text: "", diagnostics: [], ending: undefined }));

export function diagnosticsNow(): readonly Diagnostic[] {
  const { text, parsed } = useDocument.getState();
  const known = useProblems.getState();
  if (known.text === text) return known.diagnostics;
  return parsed.model && text.length <= largeText ? lint(text, parsed) : parsed.diagnostics;
}

function endingNow(): Diagnostic | undefined {
  const { text, broken } = useDocument.getState();
  const run = useRun.getState();
  const result = run.phase === "done" && run.text === text ? run.trace?.result : undefined;
  const { message, span } = (run.phase === "failed" && !broken ? run.error : result) ?? {};
  if (!message || !span) return undefined;
  const severity = result?.status === "zeno" ? "warning" : "error";
  return { severity, message, span, fixes: [], ...positionAt(text, span.from) };
}

/** Keeps `useProblems` up to date until the returned function is called. */
export function watchProblems(): () => void {
  let timer: number | undefined;
  function update(): void {
    clearTimeout(timer);
    timer = undefined;
    useProblems.setState({ text: useDocument.getState().text, diagnostics: diagnosticsNow(), ending: endingNow() });
  }
  const stops = [
    useDocument.subscribe((now, before) => {
      if (now.text === before.text) return;
      clearTimeout(timer);
      const stillTyping = now.source === "editor" && !(before.broken && !now.broken);
      timer = window.setTimeout(update, stillTyping ? typingPause : 100);
    }),
    useRun.subscribe((now, before) => {
      if (now.phase !== before.phase && now.phase !== "running" && timer === undefined) update();
    }),
  ];
  update();
  return () => {
    clearTimeout(timer);
    for (const stop of stops) stop();
  };
}
