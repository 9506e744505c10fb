import { create } from "zustand";
import { panels } from "../frame/panels.ts";
import { askToPersist } from "../keeping/index.ts";
import { areas, readPreference, showDialog, writePreference } from "../state/index.ts";
import { download, toast } from "../ui/index.ts";
import { listDrafts, storeDraft, type LessonDraft } from "./drafts.ts";
import type { Lesson } from "./lesson.ts";
import { linkTo, sourceIn } from "./links.ts";
import { readLesson, type Reading } from "./read.ts";
import { start } from "./session.ts";
import template from "./template.lesson?raw";

interface Writing {
  /** The text in the lesson editor. */
  readonly source: string;
  /** The draft that holds it. A text from a file, a link or the template has none until it is changed. */
  readonly draft: LessonDraft | undefined;
}

export const useWriting = create<Writing>(() => ({ source: template, draft: undefined }));

const lastDraft = "last-lesson-draft";

export function typeDraft(source: string): void {
  const draft = storeDraft(source, useWriting.getState().draft);
  useWriting.setState({ source, draft });
  writePreference(lastDraft, draft.id);
  void askToPersist();
}

/** Opens the lesson editor on a text, or else on the draft that was last typed in. */
export function write(given?: string): void {
  const drafts = listDrafts();
  const last = drafts.find(({ id }) => id === readPreference(lastDraft)) ?? drafts.at(-1);
  const draft = given === undefined ? last : drafts.find(({ source }) => source === given);
  useWriting.setState({ source: draft?.source ?? given ?? template, draft });
  showDialog("write-lesson");
}

export function writeNew(): void {
  write(template);
}

export function read(source: string): Reading {
  const shown = panels.filter(({ area }) => areas.some((each) => each === area)).map(({ id }) => id);
  return readLesson(source, shown);
}

/** Starts a lesson or, if its text has faults, shows them in the editor. Returns whether it started. */
export function openSource(source: string, step?: number): boolean {
  const reading = read(source);
  if ("lesson" in reading) start(reading.lesson, step);
  else write(source);
  return "lesson" in reading;
}

export function openLink(fields: ReadonlyMap<string, string>): boolean {
  const { source, problem } = sourceIn(fields);
  const step = Number.parseInt(fields.get("step") ?? "");
  if (problem === undefined) return openSource(source, Number.isNaN(step) ? undefined : step - 1);
  if (source) write(source);
  else showDialog("lessons");
  toast(problem, { kind: "error" });
  return false;
}

export async function copyLink({ source }: Lesson): Promise<void> {
  const address = location.href.split(/[?#]/, 1)[0] + linkTo(source);
  try {
    await navigator.clipboard.writeText(address);
  } catch {
    throw new Error("The browser did not allow copying. Start the lesson, and copy its link from the address bar.");
  }
  toast("The lesson's link is copied.");
}

export function save(source: string, title = "my"): void {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["my"];
  download(`${words.join("-").slice(0, 60)}.lesson`, source);
}
