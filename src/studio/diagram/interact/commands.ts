import {
  ClipboardPaste,
  Copy,
  CopyPlus,
  FoldVertical,
  Group as GroupIcon,
  LogIn,
  MoveRight,
  Network,
  Pencil,
  SquareDashed,
  SquarePlus,
  Trash2,
  UnfoldVertical,
  Variable,
  Zap,
} from "lucide-react";
import { flushSync } from "react-dom";
import type { Command } from "../../frame/commands.ts";
import { allFormulas } from "../choices.ts";
import { stepInstance } from "../instances.ts";
import { itemsOf, type Group, type Item, type Graph } from "../graph/index.ts";
import { currentGraph, refresh, selectItems, setCollapsed, useDiagram } from "../store.ts";
import * as actions from "./actions.ts";
import { canEdit } from "./change.ts";
import { paste, selectionAsText } from "./clipboard.ts";
import { viewCommands } from "./looking.ts";
import { viewport } from "./viewport.ts";

const selection = (): readonly Item[] => useDiagram.getState().selection;
const hasGraph = (): boolean => useDiagram.getState().graph !== undefined;
const isFramed = (): boolean => useDiagram.getState().graph?.framed === true;
const hasCopy = (): boolean => canEdit() && selection().some(({ kind }) => kind === "location" || kind === "automaton");

/** The selected locations that are in the text. */
function locations(): Item[] {
  return actions
    .selected("location")
    .filter(({ group }) => !currentGraph().groups[group].automaton.locations[0].implicit);
}

/** The selected automaton if it has instances to choose from, or else the first that has. */
function chooser(): Group | undefined {
  const groups = useDiagram.getState().graph?.groups ?? [];
  return [groups[selection()[0]?.group], ...groups].find((group) => group?.instances.length > 1);
}

/** The graph as the panel now wants it. Its view is then set by the caller, and not started again. */
function repacked(): Graph {
  flushSync(() => refresh(true));
  return currentGraph();
}

/** What the menu's Paste adds: reading the system's clipboard from a menu would need the user's permission. */
let copied = "";

export function copy(): string {
  copied = selectionAsText() || copied;
  return copied;
}

export const commands = {
  addLocation: {
    label: "Add location",
    icon: SquarePlus,
    shortcuts: ["N"],
    available: canEdit,
    run: actions.addLocationNearby,
  },
  addEdge: {
    label: "Add edge",
    icon: MoveRight,
    shortcuts: ["E"],
    available: () => canEdit() && locations().length > 0,
    run() {
      const [from, ...others] = locations();
      const count = currentGraph().groups[from.group].automaton.locations.length;
      actions.addEdge(from, others.find(({ group }) => group === from.group)?.index ?? (from.index + 1) % count);
    },
  },
  addAutomaton: {
    label: "Add automaton",
    icon: GroupIcon,
    shortcuts: ["A"],
    available: canEdit,
    run: actions.addAutomaton,
  },
  edit: {
    label: "Edit",
    icon: Pencil,
    shortcuts: ["Enter"],
    available: () => canEdit() && selection().length === 1,
    run: () => actions.edit({ item: selection()[0] }),
  },
  rename: {
    label: "Rename",
    shortcuts: ["F2"],
    available: () => canEdit() && selection().length === 1,
    run: () => actions.edit({ item: selection()[0], onName: true }),
  },
  setInitial: {
    label: "Make initial",
    icon: LogIn,
    shortcuts: ["I"],
    available() {
      const [first, second] = canEdit() ? locations() : [];
      return first !== undefined && !second && currentGraph().groups[first.group].automaton.initial !== first.index;
    },
    run: () => actions.setInitial(locations()[0]),
  },
  values: {
    label: "Initial values",
    icon: Variable,
    shortcuts: ["V"],
    available: canEdit,
    run: () => actions.edit({ item: { kind: "start", group: selection()[0]?.group ?? 0, index: 0 } }),
  },
  rules: {
    label: "Rules",
    icon: Zap,
    shortcuts: ["R"],
    available: canEdit,
    run() {
      const item: Item = locations().at(-1) ?? { kind: "rules", group: selection()[0]?.group ?? 0, index: 0 };
      actions.edit({ item, onRules: true });
    },
  },
  previousInstance: {
    label: "Show the instance before",
    shortcuts: ["["],
    available: () => chooser() !== undefined,
    run: () => stepInstance(currentGraph().model, chooser()!, -1),
  },
  nextInstance: {
    label: "Show the next instance",
    shortcuts: ["]"],
    available: () => chooser() !== undefined,
    run: () => stepInstance(currentGraph().model, chooser()!, 1),
  },
  remove: {
    label: "Delete",
    icon: Trash2,
    shortcuts: ["Delete", "Backspace"],
    available: () => canEdit() && selection().some(({ kind }) => kind !== "start"),
    run: () => actions.remove(selection()),
  },
  copy: {
    label: "Copy",
    icon: Copy,
    shortcuts: ["Mod+C"],
    available: hasCopy,
    // The menu's own Paste works even where the system's clipboard is refused.
    async run() {
      const text = copy();
      await navigator.clipboard?.writeText(text).catch(() => undefined);
    },
  },
  paste: {
    label: "Paste",
    icon: ClipboardPaste,
    shortcuts: ["Mod+V"],
    available: () => canEdit() && copied !== "",
    run: () => paste(copied),
  },
  duplicate: {
    label: "Duplicate",
    icon: CopyPlus,
    shortcuts: ["Mod+D"],
    available: hasCopy,
    run: () => paste(selectionAsText()),
  },
  selectAll: {
    label: "Select all",
    icon: SquareDashed,
    shortcuts: ["Mod+A"],
    available: hasGraph,
    run: () => selectItems(itemsOf(currentGraph()).filter(({ kind }) => kind !== "start")),
  },
  gather: {
    label: "Select several",
    shortcuts: ["M"],
    available: hasGraph,
    run: () => useDiagram.setState(({ gathering }) => ({ gathering: !gathering })),
  },
  fold: {
    label: "Collapse or open",
    icon: FoldVertical,
    shortcuts: ["C"],
    available: () => isFramed() && selection().length > 0,
    run: () => actions.toggleCollapsed(selection()[0].group),
  },
  collapseAll: { label: "Collapse all", icon: FoldVertical, available: isFramed, run: () => setCollapsed(true) },
  openAll: { label: "Open all", icon: UnfoldVertical, available: isFramed, run: () => setCollapsed(false) },
  arrange: {
    label: "Lay out automatically",
    icon: Network,
    shortcuts: ["L"],
    available: canEdit,
    run: actions.arrange,
  },
  ...viewCommands(viewport, allFormulas.diagram, () => useDiagram.getState().graph, repacked),
} satisfies Record<string, Command>;
