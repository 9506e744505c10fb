import { addDraft, listDrafts } from "../lessons/drafts.ts";
import { allCourses, mergeCourse } from "../lessons/courses.ts";
import { notify, showDialog } from "../state/index.ts";
import { counted, download, messageOf, toast } from "../ui/index.ts";
import { backupLimits, missingFrom, readBackup, writeBackup } from "./backup-file.ts";
import { adopt, list, useLibrary } from "./library.ts";

function summary(models: number, drafts: number, lessons: number): string {
  const parts = [
    models > 0 && counted(models, "model"),
    drafts > 0 && counted(drafts, "lesson draft"),
    lessons > 0 && `your progress in ${counted(lessons, "lesson")}`,
  ];
  return new Intl.ListFormat("en-GB").format(parts.filter((part) => part !== false));
}

/** Saves the user's models, lesson drafts and progress as one file. */
export async function exportAll(): Promise<void> {
  const models = await list();
  const lessonDrafts = listDrafts().map(({ source }) => source);
  const lessonProgress = allCourses();
  const what = summary(models.length, lessonDrafts.length, Object.keys(lessonProgress).length);
  if (!what) return toast("There is nothing to export yet.");
  const file = new Blob([writeBackup({ models, lessonDrafts, lessonProgress })], { type: "application/json" });
  if (file.size > backupLimits.bytes) {
    throw new Error("Your work is too large for one file. Save the largest models as .ha files, and delete them here.");
  }
  download(`phasor-studio-${new Date().toISOString().slice(0, 10)}.json`, file);
  toast(`Exported ${what}.`);
}

/** Adds what a backup holds and this browser lacks. It changes nothing that is here. */
export async function importAll(name: string, text: string): Promise<void> {
  let reading: ReturnType<typeof readBackup>;
  try {
    reading = readBackup(text);
  } catch (error) {
    throw new Error(`${name} could not be imported. ${messageOf(error)}`, { cause: error });
  }
  const { backup, faults } = reading;
  const own = await list();
  const models = missingFrom(own, backup.models);
  await adopt(models, own);
  const drafts = backup.lessonDrafts.map(addDraft);
  const lessons = Object.entries(backup.lessonProgress).map(([key, course]) => mergeCourse(key, course));

  const added = (outcomes: readonly string[]): number => outcomes.filter((each) => each === "added").length;
  const what = summary(models.length, added(drafts), added(lessons));
  const message = what
    ? `Imported ${what}. Nothing was overwritten.`
    : `${name} holds nothing that is not here already.`;
  const { problem, unsaved } = useLibrary.getState();
  if ([...drafts, ...lessons].includes("no room") || (problem && unsaved > 0)) {
    faults.push("This browser could not store all of it, so keep the file.");
  }
  if (faults.length > 0) {
    const partly = `${name} could not be imported whole.${what && ` ${message}`}`;
    return notify({ topic: "document", kind: "warning", message: partly, details: faults });
  }
  showDialog("open");
  toast(message);
}
