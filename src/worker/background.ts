import type { Confirmation, Repeat } from "../engine/confirm/index.ts";
import { inBatches } from "./batches.ts";
import { readMail } from "./mail.ts";

/** Milliseconds of work between looks at the mailbox: the longest that a repeat keeps a new run waiting. */
const slice = 1;
const mostPieces = 256;

/** Works through a repeat in short slices. Gives undefined as soon as it is no longer wanted. */
export async function confirmInSlices(repeat: Repeat, isWanted: () => boolean): Promise<Confirmation | undefined> {
  const advance = inBatches(repeat, slice / 2, mostPieces);
  for (let going = true; going;) {
    going = advance();
    await readMail();
    if (!isWanted()) return undefined;
  }
  return repeat.confirmation();
}
