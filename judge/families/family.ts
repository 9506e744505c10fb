import type { Options } from "../../src/library.ts";
import type { Random } from "../random.ts";
import type { Reference } from "../solution.ts";

/** A model, and the way to its right answer. */
export interface Problem {
  readonly text: string;
  /** @throws {Declined} if the answer is ill-conditioned. */
  readonly solve: () => Reference;
  /** What the engine may be off by, where the model's own conditioning allows more than usual. */
  readonly tolerance?: number;
  /** What the engine is run with, beside the text. */
  readonly options?: Options;
}

/** Makes one model of a kind from seeded random numbers. */
export type Family = (random: Random) => Problem;

/** A problem's text, under a comment with the options that it is run with. */
export function shown({ text, options }: Problem): string {
  return options ? `# Run with ${JSON.stringify(options)}\n${text}` : text;
}

type Text = string | false | readonly Text[];

function flatten(text: Text): string[] {
  return typeof text === "string" ? [text] : text ? text.flatMap(flatten) : [];
}

/** Joins nested lists of lines, leaving out each `false`. */
export function lines(...text: Text[]): string {
  return flatten(text).join("\n");
}

export function automaton(name: string, ...body: Text[]): string {
  return lines(
    `automaton ${name} {`,
    flatten(body).map((line) => `  ${line}`),
    "}",
  );
}

/** A product or sum of short decimals, without its rounding error. */
export function decimal(value: number): number {
  return Number(value.toPrecision(12));
}
