import { bracketsOf, listsOf } from "../../language/services/index.ts";
import type { Span } from "../../model/index.ts";
import { useDocument } from "../state/index.ts";
import { largeText } from "../state/reading.ts";
import { languageId, languages, type editor } from "./monaco.ts";

/** A list with more rows than this pushes the model out of sight. */
const mostRowsShown = 8;
/** So does one with more characters than this, since its rows wrap at about 45. */
const mostCharactersShown = 600;
/** The start of a list that was made from a file. Nobody wrote it to be read, so it is folded however short it is. */
const fromFile = /^\[\s*# [\d,]+ points? from /;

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
  const { text } = useDocument.getState();
  function gotMuch(list: Span): boolean {
    const [from, to] = [Math.max(list.from, inserted.from), Math.min(list.to, inserted.to)];
    const rows = from < to ? rowsOf(foldOf(model, { from, to })) : 0;
    const isLong = rows > mostRowsShown || to - from > mostCharactersShown;
    return rows > 0 && (isLong || fromFile.test(text.slice(list.from, list.from + 40)));
  }
  const cursor = view.getPosition()?.lineNumber ?? 0;
  const added = listsOf(text)
    .filter(gotMuch)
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
