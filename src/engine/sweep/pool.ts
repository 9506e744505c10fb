import type { RunRange } from "./plan.ts";

/** One worker: it makes a range of runs and answers with whatever its caller wants of them. */
export type Lane<Batch> = (range: RunRange) => Promise<Batch>;

/** Milliseconds that a batch should take: long beside a message, short beside a person's patience. */
const batchTime = 30;
const largestBatch = 4096;
/** Finished batches that may wait behind a slow one, which bounds the memory. */
const mostWaiting = 256;

/** Shares a range of runs among lanes, and delivers the batches in order. After an abort, it delivers no more. */
export async function runPool<Batch>(
  lanes: readonly Lane<Batch>[],
  whole: RunRange,
  deliver: (batch: Batch, range: RunRange) => void,
  signal: { readonly aborted: boolean } = { aborted: false },
): Promise<void> {
  const finished = new Map<number, { batch: Batch; range: RunRange }>();
  const sleepers: (() => void)[] = [];
  let issued = whole.from;
  let delivered = whole.from;

  async function drive(lane: Lane<Batch>): Promise<void> {
    for (let size = 1; issued < whole.to && !signal.aborted;) {
      // Batches shrink towards the end, so that the lanes finish together.
      const range = { from: issued, to: issued + Math.min(size, Math.ceil((whole.to - issued) / lanes.length)) };
      issued = range.to;
      const began = performance.now();
      finished.set(range.from, { batch: await lane(range), range });
      const fitting = Math.floor(((range.to - range.from) * batchTime) / (performance.now() - began));
      size = Math.max(1, Math.min(fitting, 8 * size, largestBatch));
      for (let next = finished.get(delivered); next && !signal.aborted; next = finished.get(delivered)) {
        finished.delete(delivered);
        delivered = next.range.to;
        deliver(next.batch, next.range);
      }
      for (const wake of sleepers.splice(0)) wake();
      while (finished.size > mostWaiting && !signal.aborted) await new Promise<void>((wake) => sleepers.push(wake));
    }
  }

  await Promise.all(lanes.map(drive));
}
