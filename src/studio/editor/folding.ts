import { bracketsOf, listsOf } from "../../language/services/index.ts";
import type { Span } from "../../model/index.ts";
import { useDocument } from "../state/index.ts";
import { largeText } from "../state/reading.ts";
import { languageId, languages, type editor } from "./monaco.ts";

/** A list with more rows than this pushes the model out of sight. */
const mostRowsShown = 8;

interface Folded {
  readonly startLineNumber: number;
  readonly endLineNumber: number;
}

/** Monaco's command to fold waits for its next search for regions, and until then the list would flash by. */
interface FoldingController extends editor.IEditorContribution {
  saveViewState(): { collapsedRegions?: Folded[] } | undefined;
  restoreViewState(state: { collapsedRegions: Folded[] }): void;
}

/** A fold hides the lines between the two that hold its brackets. */
function foldOf(model: editor.ITextModel, { from, to }: Span): languages.FoldingRange {
  return { start: model.getPositionAt(from).lineNumber, end: model.getPositionAt(to).lineNumber - 1 };
}

const rowsOf = ({ start, end }: languages.FoldingRange): number => end - start;

export function registerFolding(): void {
  languages.registerFoldingRangeProvider(languageId, {
    provideFoldingRanges(model) {
      const { text } = useDocument.getState();
      // Finding every block of a large text after each pause would hold up typing.
      const spans = text.length > largeText ? listsOf(text) : [...bracketsOf(text)];
      return spans.map((span) => foldOf(model, span)).filter((fold) => rowsOf(fold) > 0);
    },
  });
}

/**
 * Follows the insertion of a stretch of the document. Each list that got many rows is folded, unless the cursor is in
 * it. A fold that began or ended in the text that was replaced is dropped, or it would hide whatever stands there now.
 */
export function foldLists(view: editor.IStandaloneCodeEditor, model: editor.ITextModel, inserted: Span): void {
  const changed = foldOf(model, inserted);
  const controller = view.getContribution<FoldingController>("editor.contrib.folding");
  if (!controller || rowsOf(changed) <= 0) return;
  const isLong = (span: Span): boolean => span.from < span.to && rowsOf(foldOf(model, span)) > mostRowsShown;
  const cursor = view.getPosition()?.lineNumber ?? 0;
  const added = listsOf(useDocument.getState().text)
    .filter(({ from, to }) => isLong({ from: Math.max(from, inserted.from), to: Math.min(to, inserted.to) }))
    .map((list) => foldOf(model, list))
    .filter(({ start, end }) => cursor <= start || end < cursor)
    .map(({ start, end }): Folded => ({ startLineNumber: start, endLineNumber: end }));
  const before = controller.saveViewState()?.collapsedRegions ?? [];
  const kept = before.filter((fold) => fold.endLineNumber < changed.start || fold.startLineNumber > changed.end);
  if (added.length === 0 && kept.length === before.length) return;
  // This makes Monaco forget its regions, whose lines are those from before the change.
  for (const folding of [false, true]) view.updateOptions({ folding });
  const collapsedRegions = [...kept, ...added].sort((a, b) => a.startLineNumber - b.startLineNumber);
  controller.restoreViewState({ collapsedRegions });
}
