import { holdersOf, occurrencesOf } from "../../language/services/index.ts";
import { colourOf, useDocument } from "../state/index.ts";
import { editor, languageId, MarkerSeverity, rangeOf, spanOf } from "./monaco.ts";
import { largeText, useProblems } from "./problems.ts";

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

  function colour(): void {
    const { text, parsed } = useDocument.getState();
    const visible = view.getVisibleRanges().map((range) => spanOf(model, range));
    const [from, to] = [(visible.at(0)?.from ?? 0) - 2000, (visible.at(-1)?.to ?? 0) + 2000];
    const near =
      text.length > largeText
        ? []
        : occurrencesOf(text, parsed.syntax).filter(({ span }) => span.to > from && span.from < to);
    colours.set(
      near.flatMap((occurrence) => {
        const { kind, name } = occurrence.named;
        // In a template with several instances, a variable has several colours.
        const holders = kind === "var" || kind === "let" ? holdersOf(occurrence, parsed.syntax) : [];
        const series = holders.length === 1 && /series-\d/.exec(colourOf(holders[0] ? `${holders[0]}.${name}` : name));
        if (!series) return [];
        const stickiness = editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges;
        return {
          range: rangeOf(model, occurrence.span),
          options: { inlineClassName: `name-${series[0]}`, stickiness },
        };
      }),
    );
  }

  let frame = 0;
  function colourSoon(): void {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(colour);
  }

  const listeners = [
    view.onDidScrollChange(colourSoon),
    view.onDidLayoutChange(colourSoon),
    model.onDidChangeContent(colourSoon),
  ];
  const unsubscribe = useProblems.subscribe(underline);
  underline();
  colour();
  return () => {
    cancelAnimationFrame(frame);
    unsubscribe();
    for (const listener of listeners) listener.dispose();
  };
}
