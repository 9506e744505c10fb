import type { Overrides } from "../../model/index.ts";
import type { Choices } from "../state/index.ts";

/** A model in the user's list. Browsers keep these for years: add fields freely, and change none. */
export interface Kept {
  readonly format: 1;
  readonly id: string;
  readonly text: string;
  /** The text's title, so that listing models parses none. */
  readonly title?: string;
  /** The file that it was opened from. */
  readonly file?: string;
  /** Made because two tabs changed one model at once. */
  readonly forked?: boolean;
  /** Imported beside another version of itself. */
  readonly imported?: boolean;
  readonly sliders: Overrides;
  readonly choices: Choices;
  /** When the text last changed, in milliseconds since 1970. It rises with each change, so it names the version. */
  readonly updated: number;
  /** The page that made that change. */
  readonly writer: string;
}

/** A model as one page has it, and the `updated` of the stored version that it started from (0 for none). */
export interface Draft {
  model: Kept;
  base: number;
}

export function isKept(value: unknown): value is Kept {
  const { format, id, text, updated } = (value ?? {}) as Partial<Kept>;
  return format === 1 && typeof id === "string" && typeof text === "string" && typeof updated === "number";
}

export function nameOf({ title, file }: Pick<Kept, "title" | "file">): string {
  return title || file || "Untitled model";
}

/** `crypto.randomUUID` is missing on pages served without TLS. */
export function newId(): string {
  return crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
}

/** What to do with a draft, given what is stored under its id. Nobody's text is ever written over. */
export function verdictOn({ model, base }: Draft, stored: unknown): "write" | "skip" | "fork" {
  const retyped = model.updated !== base;
  if (stored === undefined) return retyped ? "write" : "skip";
  if (!isKept(stored)) return retyped ? "fork" : "skip";
  if (stored.updated === base || stored.text === model.text) return "write";
  if (!retyped) return "skip";
  if (stored.writer === model.writer) return stored.updated < model.updated ? "write" : "skip";
  return "fork";
}
