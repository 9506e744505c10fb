import type { Overrides } from "../../model/index.ts";
import { isFiniteNumber, isOverrides, isRecord } from "../keeping/json.ts";
import type { Verdict } from "./judge.ts";
import { lessonLimits } from "./lesson.ts";

/** The numbers in a step's words as they are shown, by the text between their braces. */
export type Numbers = Readonly<Record<string, string>>;

/** What a learner has changed in a step's setup. */
export interface Work {
  readonly text?: string;
  /** The id of that text's entry in the user's list of models. */
  readonly model?: string;
  readonly sliders?: Overrides;
  readonly time?: number;
}

/** What has happened in one step. Browsers and backups keep these for years: add fields freely, and change none. */
export interface Progress {
  /** From the run of the step's setup. */
  readonly opening?: Numbers;
  /** A number, or the index of a choice. */
  readonly guess?: number;
  /** From the run that settled the prediction or completed the task. */
  readonly closing?: Numbers;
  readonly verdict?: Verdict;
  readonly work?: Work;
}

/** A learner's way through one lesson. */
export interface Course {
  /** The step that they were last at; the number of steps once they have finished. */
  readonly index: number;
  readonly steps: readonly Progress[];
  /** They have once settled every exercise. */
  readonly completed: boolean;
}

/** Whether the learner has done more in a step than look at it. */
export function isBegun({ guess, closing, work }: Progress): boolean {
  return guess !== undefined || closing !== undefined || work !== undefined;
}

function numbersFrom(value: unknown): Numbers | undefined {
  return isRecord(value) && Object.values(value).every((each) => typeof each === "string")
    ? (value as Numbers)
    : undefined;
}

function workFrom({ text, model, sliders, time }: Record<string, unknown>): Work {
  return {
    text: typeof text === "string" && text.length <= lessonLimits.characters ? text : undefined,
    model: typeof model === "string" ? model : undefined,
    sliders: isOverrides(sliders) ? sliders : undefined,
    time: isFiniteNumber(time) && time >= 0 ? time : undefined,
  };
}

function progressFrom(value: unknown): Progress {
  if (!isRecord(value)) return {};
  const { opening, guess, closing, verdict, work } = value;
  return {
    opening: numbersFrom(opening),
    guess: isFiniteNumber(guess) ? guess : undefined,
    closing: numbersFrom(closing),
    // JSON has no NaN, which is what a run gives for a measure that it lacks.
    verdict: isRecord(verdict)
      ? { isRight: verdict.isRight === true, actual: isFiniteNumber(verdict.actual) ? verdict.actual : NaN }
      : undefined,
    work: isRecord(work) ? workFrom(work) : undefined,
  };
}

/** What is sound in a stored or imported course. */
export function courseFrom(value: unknown): Course | undefined {
  if (!isRecord(value) || !Array.isArray(value.steps) || value.steps.length > lessonLimits.steps) return undefined;
  const index = isFiniteNumber(value.index) ? Math.max(0, Math.floor(value.index)) : 0;
  return { index, steps: value.steps.map(progressFrom), completed: value.completed === true };
}

/** Fills the steps that the learner has not begun from another course, and changes none that they have. */
export function merged(own: Course, other: Course): Course {
  const steps = Array.from({ length: Math.max(own.steps.length, other.steps.length) }, (_, i) => {
    const [mine, theirs] = [own.steps.at(i) ?? {}, other.steps.at(i) ?? {}];
    return !isBegun(mine) && isBegun(theirs) ? theirs : mine;
  });
  const index = own.steps.some(isBegun) ? own.index : Math.max(own.index, other.index);
  return { index, steps, completed: own.completed || other.completed };
}
