import { create } from "zustand";
import type { Syntax } from "../../language/index.ts";
import type { Model } from "../../model/index.ts";
import { afterRedraw, select, useDocument, useView } from "../state/index.ts";
import { allFormulas, collapsedIn, fold, folding } from "./choices.ts";
import { shownInstances } from "./instances.ts";
import type { Box, Curve, Point } from "./layout/index.ts";
import {
  aspectOf,
  extentOf,
  fitsLegibly,
  itemsWithin,
  membersOf,
  readableGraph,
  graphOf,
  spanOf,
  type Item,
  type Room,
  type Graph,
} from "./graph/index.ts";

/** An open editing card. */
export interface Editing {
  readonly item: Item;
  /** The undo entry of the gesture that has just made the item, which the card's changes join. */
  readonly fresh?: object;
  /** Starts on the name rather than on the mathematics. */
  readonly onName?: boolean;
  /** Starts on the rules. */
  readonly onRules?: boolean;
  /** The card to open when this one is done. */
  readonly next?: Item;
}

/** What the pointer is in the middle of. */
export type Drag =
  | { readonly kind: "move"; readonly items: readonly Item[]; readonly by: Point }
  | { readonly kind: "marquee"; readonly box: Box }
  /** `target` is where the edge would end: on a location, or on a new one. */
  | { readonly kind: "wire"; readonly curve: Curve; readonly target: Box | undefined; readonly isNew: boolean };

export interface DiagramState {
  /** The last good model, laid out. */
  readonly graph: Graph | undefined;
  /** The same with what is typed in the open card, while that is sound. */
  readonly preview: Graph | undefined;
  readonly drag: Drag | undefined;
  readonly selection: readonly Item[];
  /** Each tap or Tab adds to the selection, as a click with Shift does. */
  readonly gathering: boolean;
  readonly editing: Editing | undefined;
  /** How many times the graph has been laid out afresh. The view of it starts again each time. */
  readonly layouts: number;
}

export const useDiagram = create<DiagramState>(() => ({
  graph: undefined,
  preview: undefined,
  drag: undefined,
  selection: [],
  gathering: false,
  editing: undefined,
  layouts: 0,
}));

/** Opens or collapses some automata, or all. */
export function setCollapsed(collapsed: boolean, names?: readonly string[]): void {
  fold(currentGraph(), collapsed, names);
}

/** The panel that the graph is laid out for; undefined until it has been measured. */
let room: Room | undefined;

/** Lays the graph out for a panel, unless the user has it `inHand`, as when they have zoomed in on a part of it. */
export function setRoom(measured: Room, inHand: boolean): void {
  const isPresentingChanged = measured.leastText !== room?.leastText;
  room = measured;
  const { editing, drag } = useDiagram.getState();
  if (!editing && !drag && (isPresentingChanged || !inHand)) refresh(true);
}

/** Set while the graph is behind the text that is being typed. */
let cancelRefresh: (() => void) | undefined;

export function currentGraph(): Graph {
  if (cancelRefresh) catchUp();
  return useDiagram.getState().graph!;
}

/** Lays out a model. Unless `afresh`, it keeps its detail, and its automata stay where they are on screen. */
export function layOut(model: Model, syntax: Syntax, afresh = false): Graph {
  const { graph, selection } = useDiagram.getState();
  const isCollapsed = collapsedIn(model);
  const origins = new Map<string, Point>([["main", { x: 0, y: 0 }]]);
  const renamed = new Map<string, boolean>();
  const ids = membersOf(model).map(({ id }) => id);
  const present = new Set(ids);
  graph?.groups.forEach(({ id, origin, collapsed }, i) => {
    // One whose name is being retyped is still the same automaton.
    const isRenamed = !afresh && !present.has(id) && ids.length === graph.groups.length;
    if (isRenamed) renamed.set(ids[i], collapsed);
    origins.set(isRenamed ? ids[i] : id, origin);
  });
  const options = { isCollapsed: (id: string) => renamed.get(id) ?? isCollapsed(id), instances: shownInstances.get() };
  if (afresh || !graph) {
    const wishes = { formulas: allFormulas.diagram.get(), folds: folding.get() !== null };
    return room ? readableGraph(model, syntax, options, room, wishes) : graphOf(model, syntax, options);
  }
  const { detail, spacing } = graph;
  return graphOf(model, syntax, {
    ...options,
    origins,
    first: selection[0]?.group,
    detail,
    spacing,
    aspect: room && aspectOf(room),
  });
}

/**
 * While the diagram is drawn on, it never changes its detail under the hand. After a change from elsewhere it takes
 * the detail that now fits.
 */
function outgrown(graph: Graph): boolean {
  if (!room || useDocument.getState().source === "diagram" || allFormulas.diagram.get()) return false;
  return graph.detail.tight || !fitsLegibly(graph, room);
}

/** Selects in the diagram, and shows the last of the items in the text. */
export function selectItems(selection: readonly Item[]): void {
  useDiagram.setState({ selection });
  const last = selection.at(-1);
  if (!useDocument.getState().broken) select(last && spanOf(currentGraph(), last), "diagram");
}

/** The tree of the last good model. */
let syntax: Syntax = { statements: [], comments: [] };

export function refresh(afresh: boolean): void {
  cancelRefresh?.();
  cancelRefresh = undefined;
  const { model, parsed, broken } = useDocument.getState();
  if (!broken) syntax = parsed.syntax;
  const kept = model && layOut(model, syntax, afresh);
  const graph = kept && !afresh && outgrown(kept) ? layOut(model, syntax, true) : kept;
  useDiagram.setState(({ selection, layouts, graph: before }) => ({
    graph,
    layouts: layouts + Number(afresh || graph?.detail !== before?.detail),
    preview: undefined,
    drag: undefined,
    selection: selection.filter((item) => graph && extentOf(graph, item)),
  }));
}

function followSelection(): void {
  const { selection, broken } = useDocument.getState();
  const { graph, editing } = useDiagram.getState();
  if (!selection || selection.source === "diagram" || !graph || broken || editing) return;
  useDiagram.setState({ selection: itemsWithin(graph, selection.span) });
}

function catchUp(): void {
  refresh(false);
  followSelection();
}

/** Keeps the diagram in step with the document until the returned function is called. */
export function followDocument(): () => void {
  useDiagram.setState(useDiagram.getInitialState());
  refresh(true);
  const stopDocument = useDocument.subscribe((now, before) => {
    // A large model arrives some time after it is opened.
    const isAnother = now.opened !== before.opened || (!before.model && now.model !== undefined);
    // Items go by their indices, which a change from elsewhere may have given to others.
    if (isAnother || (now.text !== before.text && now.source !== "diagram")) {
      useDiagram.setState({ selection: [], editing: undefined, preview: undefined, drag: undefined });
    }
    if (!isAnother && now.model !== before.model && now.source === "editor") {
      syntax = now.parsed.syntax;
      cancelRefresh ??= afterRedraw(catchUp);
    } else if (isAnother || now.model !== before.model) refresh(isAnother);
    if (now.selection !== before.selection && !cancelRefresh) followSelection();
  });
  const wishesNow = (): string => JSON.stringify([folding.get(), allFormulas.diagram.get()]);
  let wishes = wishesNow();
  let instances = shownInstances.get();
  const stopView = useView.subscribe(() => {
    const isWished = wishes !== wishesNow();
    if (!isWished && instances === shownInstances.get()) return;
    [wishes, instances] = [wishesNow(), shownInstances.get()];
    refresh(isWished);
  });
  return () => {
    stopDocument();
    stopView();
    cancelRefresh?.();
    cancelRefresh = room = undefined;
    useDiagram.setState(useDiagram.getInitialState());
  };
}
