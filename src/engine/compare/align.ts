/**
 * Pairs the times at which a run took one edge with those of the reference. Returns, for each of `wanted`, an
 * index into `taken` or -1. Times are compared after the lag of the last pair, so a run that drifts slowly keeps
 * its pairs, while one that skips a crossing loses only that one.
 */
export function align(wanted: readonly number[], taken: readonly number[]): Int32Array {
  const pairs = new Int32Array(wanted.length).fill(-1);
  let lag = 0;
  const gap = (i: number, j: number): number =>
    i < wanted.length && j < taken.length ? Math.abs(taken[j] - lag - wanted[i]) : Infinity;
  for (let i = 0, j = 0; i < wanted.length && j < taken.length;) {
    const here = gap(i, j);
    // If the next two also suit each other better, this pair is merely off.
    const rival = Math.min(here, gap(i + 1, j + 1));
    if (gap(i + 1, j) < rival) i++;
    else if (gap(i, j + 1) < rival) j++;
    else {
      lag = taken[j] - wanted[i];
      pairs[i++] = j++;
    }
  }
  return pairs;
}
