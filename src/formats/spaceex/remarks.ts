import type { Span } from "../../model/index.ts";
import type { SpaceExRemark } from "./types.ts";

/** What an export has to say. A statement in a `for` says the same many times, which is kept once. */
export class Remarks {
  readonly #notes = new Map<string, SpaceExRemark>();
  readonly #refusals = new Map<string, SpaceExRemark>();

  get notes(): SpaceExRemark[] {
    return [...this.#notes.values()];
  }

  /** In the order of the text. */
  get refusals(): SpaceExRemark[] {
    return [...this.#refusals.values()].sort((a, b) => (a.span?.from ?? 0) - (b.span?.from ?? 0));
  }

  note(message: string, span?: Span): void {
    if (!this.#notes.has(message)) this.#notes.set(message, { message, span });
  }

  refuse(message: string, span: Span | undefined): void {
    const key = span ? `${span.from} ${span.to}` : message;
    if (!this.#refusals.has(key)) this.#refusals.set(key, { message, span });
  }
}
