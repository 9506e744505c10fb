import type { Atom } from "./atoms.ts";

export const QuestionKind = {
  /** Which branch does the switch on `atom` take? The answer is a sign, `unknownSign` or `sliding`. */
  Branch: 0,
  /** What is the value of the exponent `node`, if it is a whole number? Otherwise `fractionalExponent`. */
  Exponent: 1,
  /** `slot` must hold a whole number near the value of `node`. The answer is always 0. */
  Centre: 2,
  /** `slot` must hold the index of a point whose window holds the argument of `node`, an `Op.Knot`. The answer is always 0. */
  Knot: 3,
  /** `slot` must hold the value of `node`, an `Op.Entry`. The answer is always 0. */
  Entry: 4,
} as const;

/** Marks a power whose exponent is not a whole number. */
export const fractionalExponent = 1 << 20;

/** Something that must be known of the state to select a mode. What is asked next may depend on the answer. */
export interface Question {
  readonly kind: number;
  readonly atom: Atom | undefined;
  /** For a branch, the margin as it stands in the part's graph: `factor * atom` in this mode. */
  readonly node: number;
  readonly factor: number;
  readonly slot: number;
}

export interface Answers {
  answer(question: Question): number;
}
