import type { LucideIcon } from "lucide-react";
import { attempt, type MenuAction } from "../ui/index.ts";

export interface Command {
  readonly label: string;
  readonly icon?: LucideIcon;
  /** Such as "Space", "Shift+ArrowRight" or "Mod+S", where Mod is Ctrl, or ⌘ on a Mac. The first is the one shown. */
  readonly shortcuts?: readonly string[];
  /** Its shortcut works even while the user is typing in a box. */
  readonly whileTyping?: boolean;
  readonly available?: () => boolean;
  readonly run: () => unknown;
}

const mac = /Mac|iPhone|iPad/.test(navigator.userAgent);

export function shortcutText(shortcut: string): string {
  const arrows = shortcut.replace("ArrowLeft", "←").replace("ArrowRight", "→").replace("Escape", "Esc");
  return arrows.replace("Mod+", mac ? "⌘" : "Ctrl+");
}

export function menuItem({ label, icon, shortcuts, available, run }: Command): MenuAction {
  return { label, icon, run, hint: shortcuts && shortcutText(shortcuts[0]), disabled: available?.() === false };
}

/** What makes an `IconButton` perform a command. */
export function buttonProps(command: Command): { icon: LucideIcon; label: string; title: string; onClick: () => void } {
  const { icon, label, shortcuts, run } = command;
  const title = shortcuts ? `${label} (${shortcutText(shortcuts[0])})` : label;
  return { icon: icon!, label, title, onClick: () => void attempt(run) };
}

function shortcutOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const name = key === " " ? "Space" : key.length === 1 ? key.toUpperCase() : key;
  // Which signs need Shift depends on the keyboard.
  const shifted = shiftKey && /^[A-Z]/.test(name);
  return `${ctrlKey || metaKey ? "Mod+" : ""}${altKey ? "Alt+" : ""}${shifted ? "Shift+" : ""}${name}`;
}

/** Whether the focused element has its own use for the key. */
function claims(target: Element, shortcut: string): boolean {
  if (target.closest("textarea, input:not([type=range], [type=checkbox]), [contenteditable], .monaco-editor"))
    return true;
  if (shortcut.startsWith("Mod+")) return false;
  if (target.closest("select, [role=menu]")) return true;
  if (shortcut === "Space") return target.matches("button:not([role=tab]), summary, [role=button], [type=checkbox]");
  return /^(Arrow|Home|End|Page)/.test(shortcut) && target.matches("[type=range]:not(.scrubber), [role=separator]");
}

/** Gives commands their keys, unless a panel has used the key and called `preventDefault`. */
export function listenForShortcuts(commands: readonly Command[]): void {
  addEventListener("keydown", (event) => {
    if (event.defaultPrevented || event.isComposing || !event.key || document.querySelector("dialog[open]")) return;
    const shortcut = shortcutOf(event);
    if (shortcut === "Escape" && document.querySelector(":popover-open")) return;
    const claimed = event.target instanceof Element && claims(event.target, shortcut);
    const command = commands.find(
      (each) => each.shortcuts?.includes(shortcut) && (each.whileTyping || !claimed) && each.available?.() !== false,
    );
    if (!command) return;
    event.preventDefault();
    void attempt(command.run);
  });
}
