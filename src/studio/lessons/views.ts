import type { Setup } from "./lesson.ts";

/** What a step gets if it names no `views`. A task may need a slider or the text, so there those come earlier. */
const usual = {
  reading: ["plots", "circle", "diagram", "sliders", "text"],
  working: ["sliders", "text", "plots", "circle", "diagram"],
};

/**
 * The views that a step gives room to, the most important first. Without `views` there is one for each area of the
 * studio, which is what a lesson that has only `show` counts on.
 */
export function viewsOf({ views, show }: Setup, isTask: boolean, areaOf: (id: string) => unknown): string[] {
  if (views) return [...new Set([...show.toReversed(), ...views])];
  const wanted = [...show.toReversed(), ...(isTask ? usual.working : usual.reading)];
  return wanted.filter((id, i) => wanted.findIndex((other) => areaOf(other) === areaOf(id)) === i);
}
