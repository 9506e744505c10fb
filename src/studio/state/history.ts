import type { Span } from "../../model/index.ts";

/** Replaces a stretch of text. The edits of one change do not overlap, and all refer to the text before it. */
export interface Edit extends Span {
  readonly insert: string;
}

/** A change and its inverse. */
interface Change {
  readonly forward: readonly Edit[];
  readonly backward: readonly Edit[];
}

/** What one undo takes back: changes in the order in which they were made. */
type Entry = readonly Change[];

/** Applies edits, and returns the new text with the edits that would bring the old one back. */
export function change(text: string, edits: readonly Edit[]): { text: string; backward: Edit[] } {
  const backward: Edit[] = [];
  let result = "";
  let done = 0;
  for (const { from, to, insert } of edits.toSorted((a, b) => a.from - b.from || a.to - b.to)) {
    if (from < done || to < from || to > text.length) throw new RangeError("These edits do not fit the text.");
    result += text.slice(done, from);
    backward.push({ from: result.length, to: result.length + insert.length, insert: text.slice(from, to) });
    result += insert;
    done = to;
  }
  return { text: result + text.slice(done), backward };
}

/** The one edit that turns `before` into `after`, leaving their common start and end alone. */
export function difference(before: string, after: string): Edit {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let end = 0;
  while (end < shorter - start && before[before.length - 1 - end] === after[after.length - 1 - end]) end++;
  return { from: start, to: before.length - end, insert: after.slice(start, after.length - end) };
}

/** The undo history that the text editor and the diagram share. */
export class History {
  #done: Change[][] = [];
  #undone: Change[][] = [];
  #group: unknown;

  get canUndo(): boolean {
    return this.#done.length > 0;
  }

  get canRedo(): boolean {
    return this.#undone.length > 0;
  }

  /** Returns the edited text. A change joins the entry before it if both have the same `group`. */
  apply(text: string, edits: readonly Edit[], group?: unknown): string {
    const after = change(text, edits);
    if (after.text === text) return text;
    const made = { forward: edits, backward: after.backward };
    if (group !== undefined && group === this.#group) this.#done.at(-1)!.push(made);
    else this.#done.push([made]);
    this.#group = group;
    this.#undone = [];
    return after.text;
  }

  undo(text: string): string {
    return this.#move(this.#done, this.#undone).reduceRight((now, each) => change(now, each.backward).text, text);
  }

  redo(text: string): string {
    return this.#move(this.#undone, this.#done).reduce((now, each) => change(now, each.forward).text, text);
  }

  #move(from: Change[][], to: Change[][]): Entry {
    const entry = from.pop();
    if (entry) to.push(entry);
    this.#group = undefined;
    return entry ?? [];
  }
}
