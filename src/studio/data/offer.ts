import { create } from "zustand";
import { checkSize, DataError, dataText, readSheet } from "../../formats/data/index.ts";
import { parse } from "../../language/index.ts";
import { showDialog } from "../state/index.ts";

export interface DataFile {
  readonly name: string;
  readonly text: string;
}

/** The files that wait to be used, the one in the dialog first. `turn` counts those that it has shown. */
export const useOffer = create<{ files: readonly DataFile[]; turn: number }>(() => ({ files: [], turn: 0 }));

/** Asks what is to become of each file. */
export function offer(files: readonly DataFile[]): void {
  showDialog(files.length > 0 ? "data" : undefined);
  useOffer.setState(({ turn }) => ({ files, turn: turn + 1 }));
}

export function offerNext(): void {
  offer(useOffer.getState().files.slice(1));
}

/** Reads a file that is data by its name. `read` is not called for one that is too large. */
export async function loadData({ name, size }: File, read: () => Promise<Uint8Array>): Promise<DataFile> {
  try {
    checkSize(size);
    return { name, text: dataText(await read()) };
  } catch (fault) {
    throw fault instanceof DataError ? new Error(`${name}: ${fault.message}`) : fault;
  }
}

/** A file of another name is judged by this many of its first characters. */
const head = 100_000;

/** Whether a text is no model, and is rows of numbers or, from some line on, mostly so. */
export function looksLikeData(text: string): boolean {
  const start = text.length > head ? text.slice(0, text.lastIndexOf("\n", head) + 1) : text;
  const lines = start.split(/\r\n?|\n/).filter((line) => line.trim() !== "");
  const last = lines.slice(lines.length >> 2);
  // A model's long lists are rows of numbers too, but they stand in square brackets.
  if (/=\s*\[\s*(?:#.*\s*)?[-\d[]/.test(start) || parse(start).model) return false;
  try {
    const { rows, columns } = readSheet(last.join("\n"));
    return 2 * rows.length >= last.length && 2 * columns.filter(({ kind }) => kind !== "text").length > columns.length;
  } catch (fault) {
    if (fault instanceof DataError) return false;
    throw fault;
  }
}
