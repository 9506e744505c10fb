import { create } from "zustand";
import type { Verdict } from "./judge.ts";
import type { Lesson } from "./lesson.ts";
import type { Observation } from "./measures.ts";

/** What has happened in one step. The runs are kept so that the numbers in its words stay as they were. */
export interface Progress {
  /** The run of the step's setup. */
  readonly opening?: Observation;
  /** A number, or the index of a choice. */
  readonly guess?: number;
  /** The run that settled the prediction or completed the task. */
  readonly closing?: Observation;
  readonly verdict?: Verdict;
}

export interface LessonState {
  readonly lesson: Lesson | undefined;
  /** The `#...` that opens the lesson. */
  readonly link: string;
  /** The step on show; the number of steps once the lesson is over. */
  readonly index: number;
  readonly progress: readonly Progress[];
}

export const useLesson = create<LessonState>(() => ({ lesson: undefined, link: "", index: 0, progress: [] }));
