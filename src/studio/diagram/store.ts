import { create } from "zustand";
import type { Syntax } from "../../language/index.ts";
import type { Model } from "../../model/index.ts";
import { afterRedraw, choice, isStrings, select, useDocument, useView } from "../state/index.ts";
import type { Box, Curve, Point } from "./layout/index.ts";
import { extentOf, itemsWithin, sceneOf, spanOf, type Item, type Scene, type SceneOptions } from "./scene/index.ts";

/** An open editing card. */
export interface Editing {
  readonly item: Item;
  /** The undo entry of the gesture that has just made the item, which the card's changes join. */
  readonly fresh?: object;
  /** Starts on the name rather than on the mathematics. */
  readonly onName?: boolean;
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
  readonly scene: Scene | undefined;
  /** The same with what is typed in the open card, while that is sound. */
  readonly preview: Scene | undefined;
  readonly drag: Drag | undefined;
  readonly selection: readonly Item[];
  /** Each tap or Tab adds to the selection, as a click with Shift does. */
  readonly gathering: boolean;
  readonly editing: Editing | undefined;
  /** What is written on the graph, if not the hybrid automaton. */
  readonly chart: SceneOptions["chart"];
}

export const useDiagram = create<DiagramState>(() => ({
  scene: undefined,
  preview: undefined,
  drag: undefined,
  selection: [],
  gathering: false,
  editing: undefined,
  chart: undefined,
}));

/** "+" and the only automata that are open, or "-" and the only ones that are collapsed. */
const folding = choice<string[] | null>("fold", null, isStrings);
const mostOpenAtFirst = 4;

/** A small network starts open. A larger one shows one instance of each template, if those are few. */
function foldingOf({ automata }: Model): string[] {
  const chosen = folding.get();
  if (chosen || automata.length <= mostOpenAtFirst) return chosen ?? ["-"];
  const firsts = new Map(automata.toReversed().map(({ name, template }) => [template ?? name, name]));
  return ["+", ...(firsts.size <= mostOpenAtFirst ? firsts.values() : [])];
}

/** Opens or collapses some automata, or all. */
export function setCollapsed(collapsed: boolean, names?: readonly string[]): void {
  if (!names) return folding.set([collapsed ? "+" : "-"]);
  const [sign, ...listed] = foldingOf(currentScene().model);
  const others = listed.filter((name) => !names.includes(name));
  folding.set([sign, ...others, ...(collapsed === (sign === "-") ? names : [])]);
}

/** Lets an automaton stay open or collapsed under a new name. */
export function renameFold(old: string, name: string): void {
  const chosen = folding.get();
  if (chosen?.includes(old)) folding.set(chosen.map((each) => (each === old ? name : each)));
}

/** Set while the scene is behind the text that is being typed. */
let cancelRefresh: (() => void) | undefined;

export function currentScene(): Scene {
  if (cancelRefresh) catchUp();
  return useDiagram.getState().scene!;
}

/** Lays out a model. Unless `afresh`, its automata stay where they are on screen. */
export function layOut(model: Model, syntax: Syntax, afresh = false): Scene {
  const { scene, chart, selection } = useDiagram.getState();
  const [sign, ...names] = foldingOf(model);
  const listed = new Set(names);
  const origins = new Map<string, Point>([["main", { x: 0, y: 0 }]]);
  const renamed = new Map<string, boolean>();
  const present = new Set(model.automata.map(({ name }) => name));
  scene?.groups.forEach(({ automaton, origin, collapsed }, i) => {
    // One whose name is being retyped is still the same automaton.
    const isRenamed = !afresh && !present.has(automaton.name) && model.automata.length === scene.model.automata.length;
    if (isRenamed) renamed.set(model.automata[i].name, collapsed);
    origins.set(isRenamed ? model.automata[i].name : automaton.name, origin);
  });
  return sceneOf(model, syntax, {
    chart,
    isCollapsed: (name) => renamed.get(name) ?? listed.has(name) === (sign === "-"),
    origins: afresh ? undefined : origins,
    first: afresh ? undefined : selection[0]?.group,
  });
}

/** Selects in the diagram, and shows the last of the items in the text. */
export function selectItems(selection: readonly Item[]): void {
  useDiagram.setState({ selection });
  const last = selection.at(-1);
  if (!useDocument.getState().broken) select(last && spanOf(currentScene(), last), "diagram");
}

/** The tree of the last good model. */
let syntax: Syntax = { statements: [], comments: [] };

export function refresh(afresh: boolean): void {
  cancelRefresh?.();
  cancelRefresh = undefined;
  const { model, parsed, broken } = useDocument.getState();
  if (!broken) syntax = parsed.syntax;
  const scene = model && layOut(model, syntax, afresh);
  useDiagram.setState(({ selection }) => ({
    scene,
    preview: undefined,
    drag: undefined,
    selection: selection.filter((item) => scene && extentOf(scene, item)),
  }));
}

function followSelection(): void {
  const { selection, broken } = useDocument.getState();
  const { scene, editing } = useDiagram.getState();
  if (!selection || selection.source === "diagram" || !scene || broken || editing) return;
  useDiagram.setState({ selection: itemsWithin(scene, selection.span) });
}

function catchUp(): void {
  refresh(false);
  followSelection();
}

/** Keeps the diagram in step with the document until the returned function is called. */
export function followDocument(chart: SceneOptions["chart"]): () => void {
  useDiagram.setState({ ...useDiagram.getInitialState(), chart });
  refresh(true);
  const stopDocument = useDocument.subscribe((now, before) => {
    const isAnother = now.opened !== before.opened;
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
  let folds = folding.get();
  const stopView = useView.subscribe(() => {
    if (folds === folding.get()) return;
    folds = folding.get();
    refresh(true);
  });
  return () => {
    stopDocument();
    stopView();
    cancelRefresh?.();
    cancelRefresh = undefined;
    useDiagram.setState(useDiagram.getInitialState());
  };
}
