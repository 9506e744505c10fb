import { create } from "zustand";
import { parse, type Parsed } from "../../language/index.ts";
import { limits, type Model, type Overrides, type Span } from "../../model/index.ts";
import { toast } from "../ui/index.ts";
import { difference, History, type Edit } from "./history.ts";
import { largeText, outlineOf, parseLater, wantOnly } from "./reading.ts";

export interface Selection {
  readonly span: Span;
  /** Who selected, so that each editor can ignore its own echo: "editor", "diagram", "status"... */
  readonly source: string;
}

export interface DocumentState {
  /** The only document. Its line ends are always `\n`. */
  readonly text: string;
  readonly parsed: Parsed;
  /** True while `model` is not that of `text`, which has errors or is being read. */
  readonly broken: boolean;
  /** True while a worker parses a large text. Until it has, `parsed` holds the title alone, and no errors. */
  readonly reading: boolean;
  /** The last good model of this document, and the text that its spans refer to. */
  readonly model: Model | undefined;
  readonly modelText: string;
  /** The `source` of the last change to the text; "history" for undo and redo, "open" for another document. */
  readonly source: string | undefined;
  /** Counts the documents opened, so that views know when to start afresh. */
  readonly opened: number;
  readonly selection: Selection | undefined;
  /** Slider values, by full name. They replace the text's values without changing it. */
  readonly sliders: Overrides;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
}

let history = new History();

export const useDocument = create<DocumentState>(() => ({
  text: "",
  parsed: parse(""),
  broken: false,
  reading: false,
  model: undefined,
  modelText: "",
  source: undefined,
  opened: 0,
  selection: undefined,
  sliders: {},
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
  const others = Object.entries(useDocument.getState().sliders).filter(([each]) => each !== name);
  setSliders(Object.fromEntries(value === undefined ? others : [...others, [name, value]]));
}

export function setSliders(sliders: Overrides): void {
  useDocument.setState({ sliders });
}

/** Puts another document on screen, with an empty history. Panels call `openModel` instead. */
export function loadDocument(given: string, sliders: Overrides): void {
  const text = given.replace(/\r\n?/g, "\n");
  history = new History();
  const blank = { ...useDocument.getInitialState(), sliders };
  useDocument.setState({ ...blank, ...read(blank, text), source: "open", opened: useDocument.getState().opened + 1 });
}

function show(text: string, source: string | undefined, parsed?: Parsed): void {
  const before = useDocument.getState();
  const { canUndo, canRedo } = history;
  if (text === before.text) return useDocument.setState({ canUndo, canRedo });
  useDocument.setState({ ...read(before, text, parsed), source, canUndo, canRedo, selection: undefined });
}

/** What a new text changes at once. The rest follows for a large one, when the worker has parsed it. */
function read(before: DocumentState, text: string, parsed?: Parsed): Partial<DocumentState> {
  wantOnly(text);
  if (parsed || text.length <= largeText) return withParse(before, text, parsed ?? parse(text));
  parseLater((late) => useDocument.setState((now) => withParse(now, text, late)));
  return { text, parsed: outlineOf(text), broken: true, reading: true };
}

function withParse(before: DocumentState, text: string, parsed: Parsed): Partial<DocumentState> {
  const { model } = parsed;
  const good = model && { model, modelText: text, sliders: slidersKept(before, model, text) };
  return { text, parsed, broken: !model, reading: false, ...good };
}

/** The text of the value of each name that a slider can set. */
function valuesAsTyped(model: Model, text: string): Map<string, string> {
  const settable = [...model.parameters, ...model.variables];
  return new Map(
    settable.map(({ name, value }) => [name, value.span ? text.slice(value.span.from, value.span.to) : ""]),
  );
}

/** Drops the sliders whose names are gone, and those whose values were just retyped: the newer wish wins. */
function slidersKept(before: DocumentState, model: Model, text: string): Overrides {
  const { sliders } = before;
  const entries = Object.entries(sliders);
  if (entries.length === 0) return sliders;
  const names = valuesAsTyped(model, text);
  const old = before.model ? valuesAsTyped(before.model, before.modelText) : names;
  const kept = entries.filter(([name]) => names.has(name) && names.get(name) === old.get(name));
  return kept.length === entries.length ? sliders : Object.fromEntries(kept);
}

/** A name for files made from the model on screen: `fileName("csv", "events")` is `steering-wheel-events.csv`. */
export function fileName(extension: string, what?: string): string {
  const words = (useDocument.getState().model?.title ?? "").toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["model"];
  return `${words.join("-").slice(0, 60)}${what ? `-${what}` : ""}.${extension}`;
}
