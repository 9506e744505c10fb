import { colourOf, useDocument } from "../state/index.ts";
import { ask } from "./ask.ts";
import { editor, languageId, MarkerSeverity, rangeOf, spanOf } from "./monaco.ts";
import { useProblems } from "./problems.ts";

/** Underlines problems, and gives each variable the colour of its curve, until the returned function is called. */
export function showMarks(view: editor.IStandaloneCodeEditor, model: editor.ITextModel): () => void {
  const colours = view.createDecorationsCollection();

  function underline(): void {
    const { text, diagnostics, ending } = useProblems.getState();
    if (text !== useDocument.getState().text) return;
    const markers = [...diagnostics, ...(ending ? [ending] : [])].map(({ severity, message, span }) => {
      const { startLineNumber, startColumn, endLineNumber, endColumn } = rangeOf(model, span);
      const level = severity === "error" ? MarkerSeverity.Error : MarkerSeverity.Warning;
      return { startLineNumber, startColumn, endLineNumber, endColumn, message, severity: level };
    });
    editor.setModelMarkers(model, languageId, markers);
  }

  async function colour(): Promise<void> {
    if (useDocument.getState().reading) return;
    const visible = view.getVisibleRanges().map((range) => spanOf(model, range));
    const [from, to] = [(visible.at(0)?.from ?? 0) - 2000, (visible.at(-1)?.to ?? 0) + 2000];
    const near = await ask("quantities", { from, to });
    if (!near || model.isDisposed()) return;
    const stickiness = editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges;
    colours.set(
      near.flatMap(({ span, name }) => {
        const series = /series-\d/.exec(colourOf(name));
        return series
          ? { range: rangeOf(model, span), options: { inlineClassName: `name-${series[0]}`, stickiness } }
          : [];
      }),
    );
  }

  let frame = 0;
  function colourSoon(): void {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => void colour());
  }

  const listeners = [
    view.onDidScrollChange(colourSoon),
    view.onDidLayoutChange(colourSoon),
    model.onDidChangeContent(colourSoon),
  ];
  const stops = [
    useProblems.subscribe(underline),
    useDocument.subscribe((now, before) => before.reading && !now.reading && colourSoon()),
  ];
  underline();
  void colour();
  return () => {
    cancelAnimationFrame(frame);
    for (const stop of stops) stop();
    for (const listener of listeners) listener.dispose();
  };
}
