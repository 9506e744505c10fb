import type { Condition, Expression, Overrides, Settings } from "../../model/index.ts";
import type { Prose } from "./prose.ts";

/** How the studio stands, with the earlier steps' changes already folded in. */
export interface Setup {
  /** The model, with `settings` written into it. */
  readonly text: string;
  readonly sliders: Overrides;
  /** Ids of the only views to give room to, the most important first. */
  readonly views?: readonly string[];
  /** Ids of views to bring forward, the last in front. */
  readonly show: readonly string[];
  /** The `var` or `let` on the circle; without one, the guards' vectors. */
  readonly circle?: string;
  /** The circle's; the paper's unless it is given, since that is what the measures use. */
  readonly normalisation?: "paper" | "fitted";
  /** The rows of One step to scroll to. */
  readonly rows?: "arcs" | "requests" | "halvings";
  /** The names to plot; without any, the studio's choice. */
  readonly plot?: readonly string[];
  /** Whether the plots mark the steps. */
  readonly marks?: boolean;
  readonly time: number;
}

/** The settings of `simulate`, by their names in the text. */
export const settingNames: ReadonlyMap<string, keyof Settings> = new Map([
  ["until", "until"],
  ["method", "method"],
  ["angle", "angle"],
  ["tolerance", "tolerance"],
  ["max_step", "maxStep"],
  ["seed", "seed"],
  ["ties", "ties"],
  ["edges", "edges"],
]);

export interface Choice {
  readonly text: Prose;
  /** It is right if this holds of the run. */
  readonly when: Condition;
}

/** A question that is answered first, and then settled by running `reveal`. */
export type Prediction = { readonly kind: "prediction"; readonly question: Prose; readonly reveal: Setup } & (
  { readonly choices: readonly Choice[] } | { readonly answer: Expression; readonly within: Allowance }
);

/** How far a number may be from the right one: in its own units, or as a share of it. */
export interface Allowance {
  readonly amount: number;
  readonly isRelative: boolean;
}

/** Something to do in the studio, which is done once `check` holds of the run. */
export interface Task {
  readonly kind: "task";
  readonly question: Prose;
  readonly check: Condition;
  readonly hint?: Prose;
}

export interface Step {
  readonly setup: Setup;
  readonly say?: Prose;
  readonly exercise?: Prediction | Task;
  /** Shown once the exercise is settled. */
  readonly explain?: Prose;
}

export interface Lesson {
  readonly title: string;
  readonly summary: string;
  readonly steps: readonly Step[];
  /** The file's text, for sharing and saving. */
  readonly source: string;
}

/** Far above any real lesson; past them a file is refused before it can keep the page busy. */
export const lessonLimits = { characters: 200_000, steps: 100, choices: 8, reread: 1_000_000 } as const;
