import { KeyCode, type editor } from "./monaco.ts";

/** A word shorter than this is more likely a whole name, perhaps declared further on, than the start of a longer one. */
const shortestPrefix = 3;

/** Beyond this line, reading all that is above would hold up typing. */
const mostLinesRead = 2000;

interface Tokenized {
  readonly tokenization?: { forceTokenization(line: number): void };
}

export function tuneKeys(view: editor.IStandaloneCodeEditor, model: editor.ITextModel): void {
  // Tab indents, so the keyboard needs a way out: after Escape it moves the focus, until the next other key.
  view.onKeyDown(({ keyCode }) => {
    if (keyCode === KeyCode.Tab || keyCode === KeyCode.Shift) return;
    view.updateOptions({ tabFocusMode: keyCode === KeyCode.Escape });
  });
  view.onDidBlurEditorText(() => view.updateOptions({ tabFocusMode: false }));

  // Monaco outdents a closing brace only if it has read the lines above, which it otherwise does when the page is idle.
  view.onKeyDown(({ browserEvent }) => {
    const line = view.getPosition()?.lineNumber ?? Infinity;
    if (browserEvent.key === "}" && line <= mostLinesRead) (model as Tokenized).tokenization?.forceTokenization(line);
  });

  // Enter after `v' = a` starts a new line rather than writing abs, unless the list was asked for or moved in.
  const letEnterAccept = (yes: boolean): void => view.updateOptions({ acceptSuggestionOnEnter: yes ? "smart" : "off" });
  view.onDidChangeCursorPosition(({ position }) => {
    letEnterAccept(model.getWordUntilPosition(position).word.length >= shortestPrefix);
  });
  view.onKeyDown(({ keyCode, ctrlKey }) => {
    const browses = keyCode === KeyCode.DownArrow || keyCode === KeyCode.UpArrow;
    if (browses || (ctrlKey && keyCode === KeyCode.Space)) letEnterAccept(true);
  });
}
