import { useTheme, useView } from "../state/index.ts";
import { registerFolding } from "./folding.ts";
import { tuneKeys } from "./keys.ts";
import { registerLanguage } from "./language.ts";
import { showMarks } from "./marks.ts";
import { mirrorDocument } from "./mirror.ts";
import { editor, languageId } from "./monaco.ts";
import { watchProblems } from "./problems.ts";
import { applyTheme } from "./theme.ts";

registerLanguage();
registerFolding();
// Monaco measures its font once, perhaps before the font has loaded.
document.fonts.addEventListener("loadingdone", () => editor.remeasureFonts());

const options: editor.IStandaloneEditorConstructionOptions = {
  ariaLabel: "Model text. Press Escape, then Tab, to leave.",
  placeholder: "Type a model, such as  var x = 1; x' = -x",
  automaticLayout: true,
  fixedOverflowWidgets: true,
  minimap: { enabled: false },
  wordWrap: "on",
  // By default a line may also break inside 0.5 or 1e+5.
  wordWrapBreakAfterCharacters: " \t,;)]}",
  wordWrapBreakBeforeCharacters: "([{",
  wrappingIndent: "same",
  scrollBeyondLastLine: false,
  padding: { top: 8, bottom: 8 },
  lineNumbersMinChars: 3,
  lineDecorationsWidth: 0,
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  scrollbar: { verticalScrollbarSize: 8, useShadows: false, alwaysConsumeMouseWheel: false },
  renderLineHighlightOnlyWhenFocus: true,
  stickyScroll: { enabled: false },
  tabSize: 2,
  detectIndentation: false,
  trimAutoWhitespace: false,
  wordBasedSuggestions: "off",
  suggest: { filterGraceful: false, showWords: false },
  unusualLineTerminators: "off",
  // A textarea works with every screen reader and on-screen keyboard.
  editContext: false,
};

function fontOptions(): editor.IEditorOptions {
  const style = getComputedStyle(document.documentElement);
  const fontSize = Math.round(parseFloat(style.fontSize) * 0.8125);
  return { fontFamily: style.getPropertyValue("--font-mono"), fontSize, lineHeight: Math.round(fontSize * 1.54) };
}

export interface TextEditor {
  /** Runs one of Monaco's commands at the cursor. */
  run(command: string): void;
  dispose(): void;
}

/** Puts an editor of the document into an element. */
export function createEditor(element: HTMLElement): TextEditor {
  applyTheme(useTheme.getState());
  const model = editor.createModel("", languageId);
  const view = editor.create(element, { ...options, ...fontOptions(), model });

  tuneKeys(view, model);
  // The list of problems takes its room from the text, and must not cover the line being typed.
  view.onDidLayoutChange(() => {
    const position = view.getPosition();
    if (position && view.hasTextFocus()) view.revealPosition(position, editor.ScrollType.Immediate);
  });

  const stops = [
    mirrorDocument(view, model),
    watchProblems(),
    showMarks(view, model),
    useTheme.subscribe(applyTheme),
    useView.subscribe((now, before) => {
      if (now.presenting !== before.presenting) requestAnimationFrame(() => view.updateOptions(fontOptions()));
    }),
  ];
  return {
    run(command) {
      view.focus();
      view.trigger("menu", command, undefined);
    },
    dispose() {
      for (const stop of stops) stop();
      view.dispose();
      model.dispose();
    },
  };
}
