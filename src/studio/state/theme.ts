import { create } from "zustand";
import { readPreference, writePreference } from "./preferences.ts";

export type Theme = "light" | "dark";

const system = matchMedia("(prefers-color-scheme: dark)");

function preferred(): Theme {
  const stored = readPreference("theme");
  if (stored === "light" || stored === "dark") return stored;
  return system.matches ? "dark" : "light";
}

/** The theme in force. When it changes, the page's CSS variables already have. */
export const useTheme = create<Theme>(preferred);

/** Shows a theme without remembering it. */
export function showTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useTheme.setState(theme, true);
}

/** Choosing the system's own theme goes back to following the system. */
export function chooseTheme(theme: Theme): void {
  writePreference("theme", (theme === "dark") === system.matches ? undefined : theme);
  showTheme(theme);
}

showTheme(preferred());
system.addEventListener("change", () => showTheme(preferred()));
