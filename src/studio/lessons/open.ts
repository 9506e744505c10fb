import { create } from "zustand";
import { panels } from "../frame/panels.ts";
import { areas, readPreference, showDialog, writePreference } from "../state/index.ts";
import { download, toast } from "../ui/index.ts";
import type { Lesson } from "./lesson.ts";
import { linkTo, sourceIn } from "./links.ts";
import { readLesson, type Reading } from "./read.ts";
import { start } from "./session.ts";
import template from "./template.lesson?raw";

const draftKey = "lesson-draft";

/** The text in the lesson editor. */
export const useDraft = create<string>(() => readPreference(draftKey) ?? template);

/** Only what the user types is stored, so a stranger's faulty lesson cannot replace their draft. */
export function typeDraft(source: string): boolean {
  useDraft.setState(source, true);
  return writePreference(draftKey, source);
}

/** Opens the lesson editor, on the user's own draft unless a text is given. */
export function write(source?: string): void {
  useDraft.setState(source ?? readPreference(draftKey) ?? template, true);
  showDialog("write-lesson");
}

export function read(source: string): Reading {
  const shown = panels.filter(({ area }) => areas.some((each) => each === area)).map(({ id }) => id);
  return readLesson(source, shown);
}

/** Starts a lesson or, if its text has faults, shows them in the editor. Returns whether it started. */
export function openSource(source: string, step = 0): boolean {
  const reading = read(source);
  if ("lesson" in reading) start(reading.lesson, step);
  else write(source);
  return "lesson" in reading;
}

export function openLink(fields: ReadonlyMap<string, string>): boolean {
  const { source, problem } = sourceIn(fields);
  if (problem === undefined) return openSource(source, Number.parseInt(fields.get("step") ?? "1") - 1 || 0);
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
