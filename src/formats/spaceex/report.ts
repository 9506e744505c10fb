import { Lines } from "../../language/index.ts";
import { listOf } from "../../language/spelling.ts";
import type { SpaceExNote, SpaceExPlace } from "./types.ts";

export type FileKind = SpaceExPlace["file"];

/** A fault after which the rest of a formula or file cannot be read. */
export class Unreadable extends Error {
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

/** Says things about places in one file, given as offsets into its text. */
export class Report {
  readonly #file: FileKind;
  readonly #lines: Lines;
  // A component that is bound many times raises each remark many times.
  readonly #notes = new Map<string, SpaceExNote>();

  constructor(file: FileKind, text: string) {
    this.#file = file;
    this.#lines = new Lines(text);
  }

  get notes(): SpaceExNote[] {
    return [...this.#notes.values()].sort((a, b) => a.line - b.line || a.column - b.column);
  }

  place(offset: number): SpaceExPlace {
    return { file: this.#file, ...this.#lines.positionAt(offset) };
  }

  note(offset: number, message: string): void {
    this.#add("note", offset, message);
  }

  error(offset: number, message: string): void {
    this.#add("error", offset, message);
  }

  #add(severity: SpaceExNote["severity"], offset: number, message: string): void {
    this.#notes.set(`${offset} ${message}`, { severity, message: plainLine(message), ...this.place(offset) });
  }

  /** Records an `Unreadable` from `read` as an error, so that the next formula is still looked at. */
  attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (fault) {
      if (!(fault instanceof Unreadable)) throw fault;
      this.error(fault.offset, fault.message);
      return undefined;
    }
  }
}

export function listed(names: readonly string[]): string {
  return listOf(names, "and");
}

/** Text from a file, made safe to stand in one line of a terminal, a comment or XML. */
export function plainLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\uFFFE\uFFFF]/gu, " ");
}
