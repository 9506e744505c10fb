import { create } from "zustand";
import { applyEdits as edited, parse } from "../../language/index.ts";
import {
  applyEdits,
  openModel,
  readPreference,
  replaceText,
  useDocument,
  useView,
  writePreference,
  type Snapshot,
} from "../state/index.ts";
import { largeText } from "../state/reading.ts";
import { toast } from "../ui/index.ts";
import { draftOf, isPending, keep, list, newDraft, otherTabs, remove, useLibrary } from "./library.ts";
import { nameOf, type Draft, type Kept } from "./stored.ts";
import { retitle, titleIn } from "./title.ts";

/** The entry in the user's list for the model on screen. An example or a link has none until it is edited. */
export const useCurrent = create<{ draft: Draft | undefined; id: string | undefined }>(() => ({
  draft: undefined,
  id: undefined,
}));

/** What a tab's history entry holds, so that reloading shows the same model. */
interface Remembered {
  readonly model?: string;
  readonly text?: string;
}

/** Keeps the address's `#` part only while it still describes what is on screen. */
function remember(state: Remembered, keepHash: boolean): void {
  try {
    history.replaceState(state, "", keepHash ? location.href : location.href.split("#", 1)[0]);
  } catch {
    // Too large for the history: a reload then shows the last model of the list.
  }
}

function holdsModel(): boolean {
  return /^#(?:src|v\d+)\b/i.test(location.hash);
}

function attach(draft: Draft): void {
  const { id } = draft.model;
  useCurrent.setState({ draft, id });
  remember({ model: id }, !holdsModel());
  writePreference("last-model", id);
}

function onScreen(): Pick<Kept, "text" | "title" | "sliders" | "choices"> {
  const { text, parsed, sliders } = useDocument.getState();
  return { text, title: titleIn(parsed), sliders, choices: useView.getState().choices };
}

/** Opens a link's model, and leaves the link in the address bar until the model is edited. */
export function openLinked(scene: Snapshot): void {
  const { href } = location;
  openModel(scene);
  history.replaceState(null, "", href);
}

/** Opens something that no link in the address describes. */
export function openOwn(scene: Snapshot): void {
  remember({}, false);
  openModel(scene);
}

export async function openKept(id: string): Promise<boolean> {
  const draft = await draftOf(id);
  if (!draft) return false;
  openOwn(draft.model);
  attach(draft);
  return true;
}

/** Has the text on screen go on as an entry of the list that holds the same, so that an edit makes no second one. */
export async function rejoin(id: string): Promise<void> {
  const draft = await draftOf(id);
  if (draft?.model.text === useDocument.getState().text && !useCurrent.getState().draft) attach(draft);
}

/** Opens a file's text and adds it to the list, unless it is there already. */
export async function openAndKeep(text: string, file: string): Promise<void> {
  openOwn({ text });
  const opened = useDocument.getState();
  const same = (await list()).find((model) => model.text === opened.text);
  if (useDocument.getState().text !== opened.text || useCurrent.getState().draft) return;
  const draft = same ? { model: same, base: same.updated } : newDraft({ ...onScreen(), file });
  attach(draft);
  keep(draft);
}

/** Shows again what this tab showed before a reload, or else, if `orLast`, the model that was last worked on. */
export async function reopen(orLast: boolean): Promise<boolean> {
  const { model, text } = (history.state ?? {}) as Remembered;
  if (typeof text === "string") {
    openOwn({ text });
    return true;
  }
  const id = model ?? (orLast ? readPreference("last-model") : undefined);
  return typeof id === "string" && openKept(id);
}

function titled(text: string, title: string): Pick<Kept, "text" | "title"> {
  return { text: edited(text, [retitle(parse(text, { budget: 0 }), title)]), title };
}

export async function rename(id: string, title: string): Promise<void> {
  if (id === useCurrent.getState().id) return void applyEdits([retitle(useDocument.getState().parsed, title)]);
  const draft = await draftOf(id);
  if (draft) keep(draft, { ...titled(draft.model.text, title), forked: false, imported: false });
}

export function duplicate(model: Kept): void {
  keep(newDraft({ ...model, ...titled(model.text, `${nameOf(model)} (copy)`), forked: false, imported: false }));
}

/** Takes a model off the list, and returns what puts it back. If it is on screen, it stays there. */
export async function discard(id: string): Promise<() => void> {
  const { model } = (await draftOf(id)) ?? {};
  const { opened } = useDocument.getState();
  const shown = id === useCurrent.getState().id;
  if (shown) useCurrent.setState({ draft: undefined, id: undefined });
  await remove(id);
  return () => {
    if (!model) return;
    const draft = { model, base: 0 };
    if (shown && opened === useDocument.getState().opened && !useCurrent.getState().draft) attach(draft);
    keep(draft);
  };
}

/** Milliseconds that sliders and views must rest before they are stored. Text is stored at once. */
const rest = 300;

/** From now on the model on screen is stored as it changes, and follows what other tabs do to it. */
export function keepAsTheyType(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  function keepSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(() => {
      const { draft } = useCurrent.getState();
      if (draft) keep(draft, onScreen());
    }, rest);
  }

  useDocument.subscribe((now, before) => {
    const { draft } = useCurrent.getState();
    if (now.opened !== before.opened) {
      useCurrent.setState({ draft: undefined, id: undefined });
      // Copying a large text would hold up the page, and one comes only from a link or a file, which are kept.
      remember(now.text.length > largeText ? {} : { text: now.text }, !holdsModel());
    } else if (now.text === before.text) {
      if (now.sliders !== before.sliders || now.parsed !== before.parsed) keepSoon();
    } else if (draft) {
      if (now.source !== "other tab") keep(draft, onScreen());
    } else if (now.source !== "lesson") {
      const first = newDraft(onScreen());
      attach(first);
      keep(first);
    }
  });
  useView.subscribe((now, before) => now.choices !== before.choices && keepSoon());

  useLibrary.subscribe(() => {
    const { draft, id } = useCurrent.getState();
    if (!draft || draft.model.id === id) return;
    attach(draft);
    toast("Another tab changed this model at the same time. Both versions are in your list, under Open.");
  });
  otherTabs.addEventListener("message", ({ data }) => data === useCurrent.getState().id && void follow());
  // A tab that was asleep has missed the messages.
  document.addEventListener("visibilitychange", () => void follow());
}

async function follow(): Promise<void> {
  const { draft } = useCurrent.getState();
  const stored = draft && (await draftOf(draft.model.id));
  if (!stored || draft !== useCurrent.getState().draft || isPending(draft) || stored.base <= draft.base) return;
  Object.assign(draft, stored);
  replaceText(stored.model.text, { source: "other tab", group: "other tab" });
}
