import { create } from "zustand";
import type { Lesson } from "./lesson.ts";
import type { Progress } from "./progress.ts";

export interface LessonState {
  readonly lesson: Lesson | undefined;
  /** The `#...` that opens the lesson. */
  readonly link: string;
  /** The step on show; the number of steps once the lesson is over. */
  readonly index: number;
  readonly progress: readonly Progress[];
  /** False if the browser refused to store the progress. */
  readonly isKept: boolean;
  /** The names of the model that the step on show reads. */
  readonly needed: ReadonlySet<string>;
}

export const useLesson = create<LessonState>(() => ({
  lesson: undefined,
  link: "",
  index: 0,
  progress: [],
  isKept: true,
  needed: new Set(),
}));
