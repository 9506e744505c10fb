import { record } from "../src/library.ts";
import { firstDifference } from "./compare.ts";
import type { Problem } from "./families/family.ts";
import { Declined, observe } from "./solution.ts";

export interface Verdict {
  readonly kind: "agreed" | "declined" | "disagreed";
  /** Why it was declined, or the first difference. */
  readonly detail?: string;
}

/** The engine's tolerance of 1e-12 a step, over ten thousand steps. */
const accumulatedError = 1e-8;
/** The reference's error is estimated from one pair of runs, which can agree better than either is right. */
const safetyFactor = 10;

/** Runs the reference and then the engine. The reference has decided whether to decline before the engine starts. */
export function judge(problem: Problem, engine = record): Verdict {
  try {
    const want = problem.solve();
    const times = want.samples.map(({ time }) => time);
    const got = observe(engine(problem.text, problem.options), want.names, times);
    const difference = firstDifference(want, got, (problem.tolerance ?? accumulatedError) + safetyFactor * want.error);
    return difference ? { kind: "disagreed", detail: difference.describe() } : { kind: "agreed" };
  } catch (error) {
    if (error instanceof Declined) return { kind: "declined", detail: error.message };
    return { kind: "disagreed", detail: error instanceof Error ? error.stack : String(error) };
  }
}

/** All that is needed to look into a failure. */
export function report(family: string, seed: number, text: string, detail: string | undefined): string {
  return `${family}, seed ${seed}: ${detail}\n  npm run soak -- --family ${family} --seed ${seed} --show\n\n${text}\n`;
}
