import type { JumpEvent, Status } from "../../../engine/result.ts";
import type { Trace } from "../../../engine/trace/index.ts";
import { foldLoop, type LoopJump } from "../../../formats/loop.ts";

/** The rows of the Events view: a row for each jump, but a loop's cycle only once. */
export interface Listing {
  readonly count: number;
  /** The row's event, as an index into the trace's, and how many jumps the row stands for. */
  at(row: number): LoopJump;
}

/** A trace grows in place, so the listing is of its first `eventCount` jumps, with its `status` if it has ended. */
export function listingOf(trace: Trace, eventCount: number, status: Status | undefined): Listing {
  const loops = status === "loop" && eventCount > 0;
  const plain = loops ? trace.eventsBefore(trace.event(eventCount - 1).time, "left") : eventCount;
  function* lastInstant(): Generator<JumpEvent> {
    for (let index = plain; index < eventCount; index++) yield trace.event(index);
  }
  const folded = foldLoop(lastInstant()).map(({ index, count }) => ({ index: plain + index, count }));
  return { count: plain + folded.length, at: (row) => (row < plain ? { index: row, count: 1 } : folded[row - plain]) };
}
