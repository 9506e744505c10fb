import type { Command } from "../../frame/commands.ts";
import { attempt } from "../../ui/index.ts";
import { plus } from "../layout/index.ts";
import { extentOf, itemsOf, keyOf } from "../graph/index.ts";
import { currentGraph, selectItems, useDiagram } from "../store.ts";
import { move, remove } from "./actions.ts";
import { canEdit } from "./change.ts";
import { paste } from "./clipboard.ts";
import { commands, copy } from "./commands.ts";
import { arrows, panStep } from "./looking.ts";
import { panBy, reveal } from "./viewport.ts";

/** Selects the item after or before the selected one. Returns false at either end, where Tab leaves the canvas. */
function step(by: 1 | -1): boolean {
  const { selection, gathering } = useDiagram.getState();
  const items = itemsOf(currentGraph());
  const last = selection.at(-1);
  const next = items[(last ? items.findIndex((item) => keyOf(item) === keyOf(last)) : -1) + by];
  if (!next) return false;
  selectItems([...(gathering ? selection.filter((item) => keyOf(item) !== keyOf(next)) : []), next]);
  reveal(extentOf(currentGraph(), next)!);
  return true;
}

/** Handles a key on the canvas, and says whether it meant anything there. */
function onKey(event: KeyboardEvent): boolean {
  const { selection, gathering } = useDiagram.getState();
  const arrow = arrows.get(event.key);
  if (event.key === "Tab") return selection.length > 0 && step(event.shiftKey ? -1 : 1);
  if (event.key === "Enter" && selection.length === 0) return step(1);
  if (event.key === "Escape" && (selection.length > 0 || gathering)) {
    useDiagram.setState({ gathering: false });
    selectItems([]);
    return true;
  }
  if (arrow && (event.ctrlKey || event.metaKey)) {
    panBy(plus({ x: 0, y: 0 }, arrow, panStep));
    return true;
  }
  if (arrow && canEdit() && selection.some(({ kind }) => kind === "location" || kind === "automaton")) {
    // The presses that move one selection are one undo entry.
    const { spacing } = currentGraph();
    const far = event.shiftKey ? 50 : 10;
    void attempt(() => move(selection, { x: far * arrow.x * spacing.x, y: far * arrow.y * spacing.y }, selection));
    return true;
  }
  if (event.altKey) return false;
  const shortcut =
    (event.ctrlKey || event.metaKey ? "Mod+" : "") + event.key.replace(/^.$/, (key) => key.toUpperCase());
  // These come as clipboard events, which carry the text.
  if (shortcut === "Mod+C" || shortcut === "Mod+V") return false;
  const command = Object.values<Command>(commands).find(
    (each) => each.shortcuts?.includes(shortcut) && each.available?.(),
  );
  if (command) void attempt(command.run);
  return command !== undefined;
}

function onClipboard(event: ClipboardEvent): void {
  if (!(event.type === "paste" ? canEdit() : commands.copy.available())) return;
  event.preventDefault();
  void attempt(() => {
    if (event.type === "paste") return paste(event.clipboardData?.getData("text/plain").replace(/\r\n?/g, "\n") ?? "");
    event.clipboardData?.setData("text/plain", copy());
    if (event.type === "cut") remove(useDiagram.getState().selection);
  });
}

export function attachKeys(svg: SVGSVGElement, signal: AbortSignal): void {
  svg.addEventListener("keydown", (event) => useDiagram.getState().graph && onKey(event) && event.preventDefault(), {
    signal,
  });
  let byTab = false;
  addEventListener("keydown", (event) => (byTab = event.key === "Tab"), { signal, capture: true });
  addEventListener("pointerdown", () => (byTab = false), { signal, capture: true });
  svg.addEventListener(
    "focus",
    () => {
      const { graph, selection } = useDiagram.getState();
      if (byTab && graph && selection.length === 0) step(1);
    },
    { signal },
  );
  // Browsers send these to the body unless text is selected.
  for (const type of ["copy", "cut", "paste"] as const) {
    document.addEventListener(type, (event) => document.activeElement === svg && onClipboard(event), { signal });
  }
}
