import type { Confirmation, Repeat } from "../engine/confirm/index.ts";
import { readMail } from "./mail.ts";

/** Milliseconds of work between looks at the mailbox: the longest that a repeat keeps a new run waiting. */
const slice = 1;
/** So that a batch sized on cheap pieces is still short when they turn costly. */
const mostPieces = 256;

/** Works through a repeat in short slices. Gives undefined as soon as it is no longer wanted. */
export async function confirmInSlices(repeat: Repeat, isWanted: () => boolean): Promise<Confirmation | undefined> {
  for (let pieces = 1, going = true; going;) {
    const start = performance.now();
    going = repeat.advance(pieces);
    pieces = performance.now() - start < slice / 2 ? Math.min(pieces * 2, mostPieces) : Math.ceil(pieces / 2);
    await readMail();
    if (!isWanted()) return undefined;
  }
  return repeat.confirmation();
}
