import { applyEdits, difference, redo, select, undo, useDocument, type Selection } from "../state/index.ts";
import { largeText } from "../state/reading.ts";
import { foldLists } from "./folding.ts";
import { editor, rangeOf, spanOf } from "./monaco.ts";

/** Milliseconds without typing after which the next key starts a new undo entry. */
const typingPause = 1500;

/** Selections made to be acted on: they take the keyboard to the text. */
const summons = new Set(["problems", "status"]);

/** Keeps the editor and the document equal, in text and in selection, until the returned function is called. */
export function mirrorDocument(view: editor.IStandaloneCodeEditor, model: editor.ITextModel): () => void {
  /** True while the editor follows the document, so that the change is not sent back. */
  let following = false;
  /** True while the document follows the editor. */
  let leading = false;
  let group = {};
  let lastKey = -Infinity;
  const marked = view.createDecorationsCollection();

  function follow(change: () => void): void {
    following = true;
    try {
      change();
    } finally {
      following = false;
    }
  }

  /** Wrapping goes through every line, and does so again at each change of width. */
  function fitOptions(): void {
    const isSmall = useDocument.getState().text.length <= largeText;
    view.updateOptions({ wordWrap: isSmall ? "on" : "off" });
  }

  function showText(reveal: boolean): void {
    const { text } = useDocument.getState();
    const edit = difference(model.getValue(editor.EndOfLinePreference.LF), text);
    if (edit.from === edit.to && edit.insert === "") return;
    follow(() => {
      if (text.length > largeText) fitOptions();
      // Monaco takes a whole text several times faster than an edit of that size.
      const isWhole = Math.max(edit.insert.length, edit.to - edit.from) > largeText;
      if (isWhole) model.setValue(text);
      else model.applyEdits([{ range: rangeOf(model, edit), text: edit.insert }]);
      fitOptions();
      const end = edit.from + edit.insert.length;
      const position = model.getPositionAt(end);
      if (reveal) view.setPosition(position);
      foldLists(view, model, isWhole ? { from: 0, to: text.length } : { from: edit.from, to: end });
      if (reveal) view.revealPositionInCenterIfOutsideViewport(position);
    });
  }

  function startAtTop(): void {
    follow(() => view.setPosition({ lineNumber: 1, column: 1 }));
    foldLists(view, model, { from: 0, to: useDocument.getState().text.length });
    view.setScrollPosition({ scrollTop: 0, scrollLeft: 0 });
  }

  function showSelection(selection: Selection | undefined): void {
    if (!selection || selection.source === "editor") return marked.clear();
    const range = rangeOf(model, selection.span);
    marked.set([{ range, options: { className: "selected-elsewhere" } }]);
    follow(() => view.setPosition(range.getStartPosition()));
    view.revealRangeInCenterIfOutsideViewport(range);
    if (summons.has(selection.source)) view.focus();
  }

  function sendChanges({ changes }: editor.IModelContentChangedEvent): void {
    if (following) return;
    // A run of keys on one line is one undo entry; a paste, a fix or a new line is its own.
    const [{ text, rangeOffset, rangeLength }] = changes;
    const isKey = view.inComposition || (changes.length === 1 && text.length <= 2 && !text.includes("\n"));
    const replaces = rangeLength > 2 && !view.inComposition;
    if (!isKey || replaces || performance.now() - lastKey > typingPause) group = {};
    const edits = changes.map((each) => ({
      from: each.rangeOffset,
      to: each.rangeOffset + each.rangeLength,
      insert: each.text,
    }));
    leading = true;
    const accepted = applyEdits(edits.reverse(), { group, source: "editor" });
    leading = false;
    lastKey = isKey || text.trim() === "" ? performance.now() : -Infinity;
    queueMicrotask(() => {
      if (!accepted) return showText(true);
      fitOptions();
      if (changes.length === 1) foldLists(view, model, { from: rangeOffset, to: rangeOffset + text.length });
    });
  }

  // Every way to undo in Monaco ends in these two methods, and the document has the only history.
  Object.assign(model, { undo, redo });
  model.setEOL(editor.EndOfLineSequence.LF);
  showText(false);
  startAtTop();
  showSelection(useDocument.getState().selection);

  const listeners = [
    model.onDidChangeContent(sendChanges),
    view.onDidChangeCursorSelection(({ selection, reason }) => {
      if (following || !view.hasTextFocus()) return;
      if (reason === editor.CursorChangeReason.Explicit) group = {};
      select(spanOf(model, selection), "editor");
    }),
  ];
  const unsubscribe = useDocument.subscribe((now, before) => {
    if (now.text !== before.text && !leading) showText(now.source === "history" || now.source === "problems");
    if (now.opened !== before.opened) startAtTop();
    if (now.selection !== before.selection) showSelection(now.selection);
  });
  return () => {
    unsubscribe();
    for (const listener of listeners) listener.dispose();
  };
}
