import { newId } from "../keeping/stored.ts";
import { preferencesUnder, readPreference, writePreference } from "../state/preferences.ts";

/** A lesson that the user is writing. */
export interface LessonDraft {
  /** The name of its preference. */
  readonly id: string;
  readonly source: string;
}

/** Every id starts so, and the first release's one draft has just this id. */
const prefix = "lesson-draft";

/** Drafts that the browser would not store stay here for as long as the page is open. */
const unstored = new Map<string, string>();

export function listDrafts(): LessonDraft[] {
  const all = new Map([...preferencesUnder(prefix), ...unstored]);
  return [...all].map(([id, source]) => ({ id, source })).sort((a, b) => a.id.localeCompare(b.id));
}

export function isStored({ id }: LessonDraft): boolean {
  return !unstored.has(id);
}

/**
 * Stores a text in place of the draft that it was typed into. It becomes a new draft if there is none, or if another
 * tab has changed that one, so no text but its own earlier version is ever written over.
 */
export function storeDraft(source: string, before?: LessonDraft): LessonDraft {
  const isOwn = before && (unstored.get(before.id) ?? readPreference(before.id)) === before.source;
  // With the time first, ids sort from the oldest draft to the newest.
  const id = isOwn ? before.id : `${prefix} ${Date.now().toString(36)}-${newId()}`;
  if (writePreference(id, source)) unstored.delete(id);
  else unstored.set(id, source);
  return { id, source };
}

export function deleteDraft({ id }: LessonDraft): void {
  unstored.delete(id);
  writePreference(id, undefined);
}

/** Stores a text as a draft, unless one has that text. */
export function addDraft(source: string): "added" | "present" | "no room" {
  if (listDrafts().some((draft) => draft.source === source)) return "present";
  return isStored(storeDraft(source)) ? "added" : "no room";
}

/** The title in a lesson's text, even a faulty one. */
export function titleOf(source: string): string {
  return /^title:[ \t]*["']?(.{0,80}?)["']?[ \t]*$/m.exec(source)?.[1] || "Untitled lesson";
}
