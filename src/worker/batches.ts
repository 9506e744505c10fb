/**
 * Returns a function that advances `work` by one batch of pieces, and says whether there is more to do. A piece costs
 * from a microsecond to many milliseconds, so batches are sized by the clock: one that took less than `milliseconds`
 * is doubled, and any other halved. `mostPieces` keeps a batch sized on cheap pieces short when they turn costly.
 */
export function inBatches(
  work: { advance(pieces: number): boolean },
  milliseconds: number,
  mostPieces: number,
): () => boolean {
  let pieces = 1;
  return () => {
    const start = performance.now();
    const going = work.advance(pieces);
    pieces = performance.now() - start < milliseconds ? Math.min(pieces * 2, mostPieces) : Math.ceil(pieces / 2);
    return going;
  };
}
