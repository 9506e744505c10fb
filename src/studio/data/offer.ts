import { create } from "zustand";
import { checkSize, DataError, dataText } from "../../formats/data/index.ts";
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
