import { positionAt } from "../../language/index.ts";
import { limits } from "../../model/index.ts";
import { lessonLimits } from "../lessons/lesson.ts";
import { courseFrom, type Course } from "../lessons/progress.ts";
import { isFiniteNumber, isOverrides, isRecord } from "./json.ts";
import type { Kept } from "./stored.ts";

export type BackedUp = Omit<Kept, "format" | "writer" | "forked" | "imported">;

/** All of a user's work. People keep these files for years: add fields freely, and change none. */
export interface Backup {
  readonly models: readonly BackedUp[];
  /** The text of each. */
  readonly lessonDrafts: readonly string[];
  /** By the lesson's key. */
  readonly lessonProgress: Readonly<Record<string, Course>>;
}

const mark = "phasor-studio-backup";

/** Twenty models of the greatest size, and far more entries than anyone makes. */
export const backupLimits = { bytes: 200_000_000, entries: 10_000 } as const;

/** The latest time that a `Date` can hold. */
const latest = 8.64e15;
/** The same limit holds for a lesson's key and a model's id, which the studio makes far shorter. */
const longestKey = 100;

/** Lines that people and chat programs put around JSON: comments and fences. */
const notJson = /^(?:```|\/\/|#).*/gm;

export function writeBackup({ models, ...lessons }: Backup): string {
  const plain = models.map(({ id, title, file, updated, sliders, choices, text }) => {
    return { id, title, file, updated, sliders, choices, text };
  });
  const json = JSON.stringify({ [mark]: 1, models: plain, ...lessons }, undefined, 2);
  // In ASCII, the file reads the same whatever encoding an editor or a mail program saves it in.
  return `${json.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)}\n`;
}

/** Whether a file's text, or its start, is that of a backup. A tool may have sorted the keys. */
export function isBackup(text: string): boolean {
  return (
    text.replace(notJson, "").trimStart().startsWith("{") && new RegExp(`"(?:${mark}|lessonDrafts)"\\s*:`).test(text)
  );
}

function parseJson(text: string): unknown {
  // Every line keeps its number.
  const json = text.replace(notJson, "");
  try {
    return JSON.parse(json);
  } catch (error) {
    // Each browser words its message differently, and Safari gives no place.
    const [, offset, line] = /position (\d+)|line (\d+)/.exec(String(error)) ?? [];
    const found = offset ? positionAt(json, Number(offset)).line : line;
    throw new Error(
      `It was cut short or changed, and is not valid JSON${found ? ` near line ${found}` : ""}. Export it again.`,
    );
  }
}

/** The model, or what is wrong with it. */
function modelFrom(value: unknown, onBadSliders: () => void): BackedUp | string {
  const { id, text, title, file, updated, sliders = {}, choices = {} } = isRecord(value) ? value : ({} as never);
  if (typeof text !== "string") return 'it has no "text"';
  if (text.length > limits.text) return `it has more than ${limits.text.toLocaleString("en")} characters`;
  if (!isOverrides(sliders)) onBadSliders();
  return {
    id: typeof id === "string" && id.length <= longestKey ? id : "",
    text: text.replace(/\r\n?/g, "\n"),
    title: typeof title === "string" ? title : undefined,
    file: typeof file === "string" ? file : undefined,
    updated: isFiniteNumber(updated) && updated > 0 && updated < latest / 2 ? updated : Date.now(),
    sliders: isOverrides(sliders) ? sliders : {},
    choices: isRecord(choices) ? choices : {},
  };
}

/** Reads all that is sound in a backup, and says what is not. Throws if the whole of it cannot be read. */
export function readBackup(text: string): { backup: Backup; faults: string[] } {
  const whole = parseJson(text);
  const version = isRecord(whole) ? Number(whole[mark]) : NaN;
  if (!isRecord(whole) || !(version >= 1)) throw new Error(`It lacks the line "${mark}": 1.`);
  if (version !== 1) throw new Error("It was made by a newer version of Phasor Studio. Reload the page to update.");

  const faults: string[] = [];
  const damaged = text.indexOf("\uFFFD");
  if (damaged >= 0) faults.push(`Line ${positionAt(text, damaged).line} has letters that are not UTF-8. Check them.`);
  const leaveOut = (what: string, why: string): [] => (faults.push(`${what} was left out: ${why}.`), []);
  function listed<Entry>(name: string, entries: Entry[] | false): Entry[] {
    if (!entries) return leaveOut(`"${name}"`, "it is not in the form that Export all writes");
    if (entries.length <= backupLimits.entries) return entries;
    throw new Error(
      `"${name}" has more than ${backupLimits.entries.toLocaleString("en")} entries, which is the limit.`,
    );
  }

  const { models = [], lessonDrafts = [], lessonProgress = {} } = whole;
  const backup = {
    models: listed<unknown>("models", Array.isArray(models) && models).flatMap((each, i) => {
      const model = modelFrom(each, () => faults.push(`Model ${i + 1} was given no sliders: they must be numbers.`));
      return typeof model === "string" ? leaveOut(`Model ${i + 1}`, model) : model;
    }),
    lessonDrafts: listed<unknown>("lessonDrafts", Array.isArray(lessonDrafts) && lessonDrafts).flatMap((each, i) =>
      typeof each === "string" && each.length <= limits.text
        ? each
        : leaveOut(`Lesson draft ${i + 1}`, "it is no text"),
    ),
    lessonProgress: Object.fromEntries(
      listed("lessonProgress", isRecord(lessonProgress) && Object.entries(lessonProgress)).flatMap(([key, each], i) => {
        const course = key.length <= longestKey ? courseFrom(each) : undefined;
        const why = `it needs a list of at most ${lessonLimits.steps} "steps"`;
        return course ? [[key, course] as const] : leaveOut(`The progress in lesson ${i + 1}`, why);
      }),
    ),
  };
  return { backup, faults };
}

/** The models of a backup that a list lacks. It has one if it has that text, with the same id or sliders and views. */
export function missingFrom(list: readonly BackedUp[], models: readonly BackedUp[]): BackedUp[] {
  const byText = new Map<string, BackedUp[]>();
  const note = (model: BackedUp): unknown => byText.set(model.text, [...(byText.get(model.text) ?? []), model]);
  const view = ({ sliders, choices }: BackedUp): string => JSON.stringify([sliders, choices]);
  list.forEach(note);
  return models.filter((model) => {
    const isThere = byText.get(model.text)?.some((each) => each.id === model.id || view(each) === view(model));
    if (!isThere) note(model);
    return !isThere;
  });
}
