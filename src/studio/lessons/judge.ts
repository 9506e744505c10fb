import { evaluate, holds, type Condition, type Expression } from "../../model/index.ts";
import type { Prediction } from "./lesson.ts";
import { measure, type Observation } from "./measures.ts";

export function valueOf(expression: Expression, seen: Observation): number {
  return evaluate(expression, (name) => measure(name, seen), seen.time);
}

export function isTrue(condition: Condition, seen: Observation): boolean {
  return holds(condition, (name) => measure(name, seen), seen.time);
}

export interface Verdict {
  readonly isRight: boolean;
  /** What the run gave: the number, or the index of the first choice that holds (-1 if none does). */
  readonly actual: number;
}

/** Judges a guess, which is a number or the index of a choice, by the run alone. */
export function judge(prediction: Prediction, guess: number, seen: Observation): Verdict {
  if ("choices" in prediction) {
    const right = prediction.choices.map(({ when }) => isTrue(when, seen));
    return { isRight: right[guess], actual: right[guess] ? guess : right.indexOf(true) };
  }
  const actual = valueOf(prediction.answer, seen);
  const { amount, isRelative } = prediction.within;
  const allowed = amount * (isRelative ? Math.abs(actual) : 1) + 1e-9 * Math.abs(actual);
  return { isRight: Math.abs(guess - actual) <= allowed, actual };
}
