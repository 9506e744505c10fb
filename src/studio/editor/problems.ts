import { create } from "zustand";
import { positionAt, type Diagnostic } from "../../language/index.ts";
import { useLesson } from "../lessons/state.ts";
import { useDocument, useRun } from "../state/index.ts";
import { ask } from "./ask.ts";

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

let linted: { text: string; warnings: Promise<readonly Diagnostic[] | undefined> } | undefined;

/** The problems of the present text. There is no answer while it is being read, or if it changes meanwhile. */
export async function diagnosticsNow(): Promise<readonly Diagnostic[] | undefined> {
  const { text, parsed, reading } = useDocument.getState();
  if (reading) return undefined;
  if (!parsed.model) return parsed.diagnostics;
  const { needed } = useLesson.getState();
  // A name that the lesson reads is in use, so it is not offered for removal.
  const isNeeded = ({ span, fixes }: Diagnostic): boolean =>
    needed.has(text.slice(span.from, span.to)) &&
    fixes.some(({ edits }) => edits.some(({ from, to, insert }) => !insert && from <= span.from && span.to <= to));
  if (linted?.text !== text) linted = { text, warnings: ask("warnings") };
  const warnings = await linted.warnings;
  if (!warnings) linted = undefined;
  return text === useDocument.getState().text ? warnings?.filter((warning) => !isNeeded(warning)) : undefined;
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
    void diagnosticsNow().then((diagnostics) => {
      if (diagnostics) useProblems.setState({ text: useDocument.getState().text, diagnostics, ending: endingNow() });
    });
  }
  const stops = [
    useDocument.subscribe((now, before) => {
      if (now.parsed === before.parsed) return;
      if (now.reading && now.opened !== before.opened) useProblems.setState(useProblems.getInitialState());
      clearTimeout(timer);
      const stillTyping = now.source === "editor" && !(before.broken && !now.broken);
      timer = window.setTimeout(update, stillTyping ? typingPause : 100);
    }),
    useLesson.subscribe((now, before) => now.needed !== before.needed && update()),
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
