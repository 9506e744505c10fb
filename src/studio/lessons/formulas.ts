import { namesIn } from "../../model/index.ts";
import { formatNumber } from "../ui/numbers.ts";
import { valueOf } from "./judge.ts";
import type { Step } from "./lesson.ts";
import type { Observation } from "./measures.ts";
import type { Numbers } from "./progress.ts";
import type { Prose } from "./prose.ts";

/** Whole numbers are counts, and keep all their digits. */
export function readable(value: number): string {
  return Number.isSafeInteger(value) ? String(value) : formatNumber(value, 4);
}

/** The `{numbers}` in all of a step's words. */
function bracesOf({ say, exercise, explain }: Step): Extract<Prose[number], { kind: "number" }>[] {
  const choices = exercise && "choices" in exercise ? exercise.choices.map(({ text }) => text) : [];
  const hint = exercise?.kind === "task" ? exercise.hint : undefined;
  const all = [say, exercise?.question, ...choices, hint, explain].flatMap((prose) => prose ?? []);
  return all.filter((each) => each.kind === "number");
}

/** What a run makes of the numbers in a step's words. They are kept, so that the words stay as they were read. */
export function numbersOf(step: Step, seen: Observation): Numbers {
  return Object.fromEntries(bracesOf(step).map(({ text, value }) => [text, readable(valueOf(value, seen))]));
}

/** The words in the names that a step shows, sets or measures: `final.starts` needs `starts`. */
export function namesNeeded(step: Step): Set<string> {
  const { setup, exercise } = step;
  const formulas = [
    ...bracesOf(step).map(({ value }) => value),
    ...(exercise?.kind === "task" ? [exercise.check] : []),
    ...(exercise && "answer" in exercise ? [exercise.answer] : []),
    ...(exercise && "choices" in exercise ? exercise.choices.map(({ when }) => when) : []),
  ];
  const setups = exercise?.kind === "prediction" ? [setup, exercise.reveal] : [setup];
  const names = [
    ...formulas.flatMap((formula) => namesIn(formula)),
    ...setups.flatMap(({ sliders, plot = [], circle = [] }) => Object.keys(sliders).concat(plot, circle)),
  ];
  return new Set(names.flatMap((name) => name.split(".")));
}
