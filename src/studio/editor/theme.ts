import { literalColour, type Theme } from "../state/index.ts";
import { editor } from "./monaco.ts";

/** Monaco needs literal colours, so its theme is made again from the page's variables whenever they change. */
export function applyTheme(theme: Theme): void {
  // A minifier shortens #ffffff to #fff, which Monaco does not read.
  const colour = (name: string): string => literalColour(`var(--${name})`).replace(/^#(.)(.)(.)$/, "#$1$1$2$2$3$3");
  const rule = (token: string, name: string, fontStyle?: string): editor.ITokenThemeRule => ({
    token,
    foreground: colour(name),
    fontStyle,
  });
  const colours = {
    foreground: "text",
    "editor.background": "surface",
    "editor.foreground": "text",
    "editor.lineHighlightBackground": "surface-sunken",
    "editor.placeholder.foreground": "text-muted",
    "editorCursor.foreground": "accent",
    "editorLineNumber.foreground": "text-muted",
    "editorLineNumber.activeForeground": "text",
    "editorLineNumber.dimmedForeground": "text-muted",
    "editorIndentGuide.background1": "grid",
    "editorIndentGuide.activeBackground1": "border",
    "editorError.foreground": "danger",
    "editorWarning.foreground": "warning",
    "editorWidget.background": "surface-raised",
    "editorWidget.border": "border",
    "editorHoverWidget.border": "border",
    "editorSuggestWidget.selectedBackground": "accent-soft",
    "editorSuggestWidget.selectedForeground": "text",
    "editorSuggestWidget.selectedIconForeground": "text",
    "editorSuggestWidget.highlightForeground": "accent",
    "editorSuggestWidget.focusHighlightForeground": "accent",
    "menu.background": "surface-raised",
    "menu.foreground": "text",
    "menu.selectionBackground": "accent-soft",
    "menu.selectionForeground": "text",
    "textLink.foreground": "accent",
    focusBorder: "accent",
  };
  editor.defineTheme("phasor", {
    base: theme === "dark" ? "vs-dark" : "vs",
    inherit: false,
    // Variables have the colours of their curves, so the other words keep to few and quiet ones.
    rules: [
      { ...rule("", "text"), background: colour("surface") },
      rule("keyword", "accent", "bold"),
      rule("location", "text", "bold"),
      rule("comment", "text-muted", "italic"),
      rule("operator", "text-muted"),
      rule("function", "series-5"),
      rule("number", "success"),
      rule("string", "guard"),
    ],
    colors: {
      ...Object.fromEntries(Object.entries(colours).map(([key, name]) => [key, colour(name)])),
      "editor.selectionBackground": `${colour("accent")}38`,
      "editor.inactiveSelectionBackground": `${colour("accent")}1c`,
      "editor.wordHighlightBackground": `${colour("accent")}14`,
      "editor.wordHighlightStrongBackground": `${colour("accent")}14`,
      "editor.wordHighlightTextBackground": `${colour("accent")}14`,
      "editor.lineHighlightBorder": "#00000000",
      "scrollbar.shadow": "#00000000",
    },
  });
  editor.setTheme("phasor");
}
