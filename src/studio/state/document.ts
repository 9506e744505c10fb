import { create } from "zustand";
import { parse, type Parsed } from "../../language/index.ts";
import { limits, type Overrides, type Span } from "../../model/index.ts";
import { toast } from "../ui/index.ts";
import { withText, withWanted, type Building } from "./building.ts";
import { difference, History, type Edit } from "./history.ts";

export interface Selection {
  readonly span: Span;
  /** Who selected, so that each editor can ignore its own echo: "editor", "diagram", "status"... */
  readonly source: string;
}

export interface DocumentState extends Building {
  /** The `source` of the last change to the text; "history" for undo and redo, "open" for another document. */
  readonly source: string | undefined;
  /** Counts the documents opened, so that views know when to start afresh. */
  readonly opened: number;
  readonly selection: Selection | undefined;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
}

let history = new History();

export const useDocument = create<DocumentState>(() => ({
  text: "",
  parsed: parse(""),
  broken: false,
  reading: false,
  large: false,
  model: undefined,
  modelText: "",
  source: undefined,
  opened: 0,
  selection: undefined,
  sliders: {},
  wanted: {},
  rebuilding: false,
  unbuilt: undefined,
  canUndo: false,
  canRedo: false,
}));

export interface EditOptions {
  /** Successive changes with the same group (compared by `===`) are one undo entry: a drag, a run of typing. */
  readonly group?: unknown;
  readonly source?: string;
  /** The parse of the edited text, if the caller has it already. */
  readonly parsed?: Parsed;
}

/** Changes the text. Returns false, having said why, if it would pass the limit on size. */
export function applyEdits(edits: readonly Edit[], { group, source, parsed }: EditOptions = {}): boolean {
  const { text } = useDocument.getState();
  const length = edits.reduce((sum, { from, to, insert }) => sum + insert.length - (to - from), text.length);
  if (length > limits.text) {
    toast(`A model may have at most ${limits.text.toLocaleString("en")} characters, so this change was not made.`, {
      kind: "error",
    });
    return false;
  }
  show(history.apply(text, edits, group), source, parsed);
  return true;
}

/** Changes the whole text, as an edit that can be undone. */
export function replaceText(text: string, options?: EditOptions): boolean {
  return applyEdits([difference(useDocument.getState().text, text)], options);
}

export function undo(): void {
  show(history.undo(useDocument.getState().text), "history");
}

export function redo(): void {
  show(history.redo(useDocument.getState().text), "history");
}

export function select(span: Span | undefined, source: string): void {
  useDocument.setState({ selection: span && { span, source } });
}

/** Moves a parameter's slider, or with `undefined` returns it to the text's value. */
export function setSlider(name: string, value: number | undefined): void {
  const others = Object.entries(useDocument.getState().wanted).filter(([each]) => each !== name);
  setSliders(Object.fromEntries(value === undefined ? others : [...others, [name, value]]));
}

/** Moves all the sliders. Where they decide what the model holds, it is built anew. */
export function setSliders(sliders: Overrides): void {
  useDocument.setState((before) => withWanted(before, sliders, later));
}

/** Puts another document on screen, with an empty history. Panels call `openModel` instead. */
export function loadDocument(given: string, sliders: Overrides): void {
  const text = given.replace(/\r\n?/g, "\n");
  history = new History();
  const blank = { ...useDocument.getInitialState(), sliders, wanted: sliders };
  useDocument.setState({
    ...blank,
    ...withText(blank, text, later),
    source: "open",
    opened: useDocument.getState().opened + 1,
  });
}

function show(text: string, source: string | undefined, parsed?: Parsed): void {
  const before = useDocument.getState();
  const { canUndo, canRedo } = history;
  if (text === before.text) return useDocument.setState({ canUndo, canRedo });
  useDocument.setState({ ...withText(before, text, later, parsed), source, canUndo, canRedo, selection: undefined });
}

function later(change: (now: Building) => Partial<Building>): void {
  useDocument.setState(change);
}

/** A name for files made from the model on screen: `fileName("csv", "events")` is `steering-wheel-events.csv`. */
export function fileName(extension: string, what?: string): string {
  const words = (useDocument.getState().model?.title ?? "").toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["model"];
  return `${words.join("-").slice(0, 60)}${what ? `-${what}` : ""}.${extension}`;
}
