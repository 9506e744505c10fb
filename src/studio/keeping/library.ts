import { create } from "zustand";
import { preferencesUnder, writePreference } from "../state/index.ts";
import { erase, read, readAll, write } from "./database.ts";
import { askToPersist } from "./persistence.ts";
import { isKept, newId, type Draft, type Kept } from "./stored.ts";

export interface LibraryState {
  /** Changes whenever the list may have. */
  readonly version: number;
  /** How many models have changes that are not stored yet. */
  readonly unsaved: number;
  readonly problem: "full" | "unavailable" | undefined;
}

export const useLibrary = create<LibraryState>(() => ({ version: 0, unsaved: 0, problem: undefined }));

const writer = newId();
/** Drafts stay here until they are stored, so the list still works in a browser that stores nothing. */
const pending = new Set<Draft>();
let flushing: Promise<void> | undefined;
let stashed = false;

/** Carries the id of each model that a tab has written or erased. */
export const otherTabs = new BroadcastChannel("phasor-studio");
otherTabs.addEventListener("message", () => changed());

function changed(state?: Partial<LibraryState>): void {
  useLibrary.setState(({ version }) => ({ version: version + 1, unsaved: pending.size, ...state }));
}

export function newDraft(model: Pick<Kept, "text"> & Partial<Kept>): Draft {
  return {
    base: 0,
    model: { sliders: {}, choices: {}, ...model, format: 1, id: newId(), updated: Date.now(), writer },
  };
}

/** Changes a draft and stores it. */
export function keep(draft: Draft, changes: Partial<Kept> = {}): void {
  const { model } = draft;
  const retyped = changes.text !== undefined && changes.text !== model.text;
  draft.model = { ...model, ...changes, ...(retyped && { writer, updated: Math.max(Date.now(), model.updated + 1) }) };
  pending.add(draft);
  changed();
  void flush();
}

/** Adds models from elsewhere to the list. One whose id is taken gets another, so it replaces nothing. */
export function adopt(models: readonly Omit<Kept, "format" | "writer">[], own: readonly Kept[]): Promise<void> {
  const taken = new Set(own.map(({ id }) => id));
  for (const model of models) {
    const imported = taken.has(model.id);
    const id = imported || !model.id ? newId() : model.id;
    taken.add(id);
    // With a writer of its own, it does not even replace what this page stores under that id meanwhile.
    pending.add({ base: 0, model: { ...model, format: 1, id, imported, writer: newId() } });
  }
  return flush();
}

export function isPending(draft: Draft): boolean {
  return pending.has(draft);
}

/** Resolves when everything is stored, or cannot be. */
export function flush(): Promise<void> {
  flushing ??= writePending().finally(() => (flushing = undefined));
  return flushing;
}

async function writePending(): Promise<void> {
  let problem: LibraryState["problem"];
  // A set's iterator also visits what is added meanwhile.
  for (const draft of pending) {
    try {
      while (pending.has(draft)) await writeOnce(draft);
    } catch (error) {
      problem = error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "unavailable";
    }
  }
  if (stashed) stash();
  changed({ problem });
}

async function writeOnce(draft: Draft): Promise<void> {
  const { model, base } = draft;
  const verdict = await write({ model, base });
  if (verdict === "fork") return void Object.assign(draft, newDraft({ ...draft.model, forked: true }));
  if (verdict === "write") {
    draft.base = model.updated;
    otherTabs.postMessage(model.id);
    void askToPersist();
  }
  if (draft.model === model) pending.delete(draft);
}

/** A closing page cannot wait for the database, so it leaves its drafts where writing takes no time. */
export function stash(): boolean {
  stashed = pending.size > 0;
  return writePreference(`unsaved-${writer}`, stashed ? JSON.stringify([...pending]) : undefined);
}

/** Takes over the drafts that closed pages left behind. */
export function recover(): void {
  for (const [name, value] of preferencesUnder("unsaved-")) {
    try {
      const drafts = JSON.parse(value) as Draft[];
      if (!drafts.every(({ model }) => isKept(model))) continue;
      for (const draft of drafts) {
        const twin = pendingWith(draft.model.id);
        if (twin?.model.text !== draft.model.text)
          pending.add(twin ? newDraft({ ...draft.model, forked: true }) : draft);
      }
      writePreference(name, undefined);
    } catch {
      // Not written by this version, so it is left for one that can read it.
    }
  }
  if (pending.size === 0) return;
  stash();
  void flush();
}

function pendingWith(id: string): Draft | undefined {
  return [...pending].find(({ model }) => model.id === id);
}

/** The newest version of a model that this page can reach. */
export async function draftOf(id: string): Promise<Draft | undefined> {
  const draft = pendingWith(id);
  if (draft) return draft;
  const model = await read(id).catch(() => undefined);
  return model && { model, base: model.updated };
}

/** The user's models, the latest first. */
export async function list(): Promise<Kept[]> {
  const drafts = [...pending];
  const stored = await readAll().catch(() => {
    useLibrary.setState({ problem: "unavailable" });
    return [];
  });
  const all = [...stored, ...drafts.map(({ model }) => model)];
  return [...new Map(all.map((model) => [model.id, model])).values()].sort((a, b) => b.updated - a.updated);
}

export async function remove(id: string): Promise<void> {
  const draft = pendingWith(id);
  if (draft) pending.delete(draft);
  await flushing;
  if (useLibrary.getState().problem !== "unavailable") await erase(id);
  otherTabs.postMessage(id);
  // There may be room now for what did not fit.
  await flush();
}
