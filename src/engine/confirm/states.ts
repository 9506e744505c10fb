import type { Samples } from "./samples.ts";
import { noDigit, visible } from "./thresholds.ts";

/** A difference counts if it lasts this many samples. One that falls in a fast change shows only a shift in time. */
const lasting = 3;
/** Rounding error differs between two runs from the outset, so this many samples tell it from a small signal. */
const outset = 16;

/** The state of two runs at the same times, and the indices of the samples at which it is fair to compare them. */
export interface SamplePair {
  readonly first: Samples;
  readonly second: Samples;
  readonly indices: readonly number[];
}

export interface Parting {
  /** An index into the model's `variables` or `automata`. */
  readonly index: number;
  /** The last time before the difference shows. */
  readonly from: number;
  /** The first time at which it does. */
  readonly shows: number;
}

export interface ValueComparison {
  /** The greatest difference in any variable, as a share of its greatest size. Absent if nothing was compared. */
  readonly difference?: number;
  /** Of the variables that come to have no digit in common, the first to differ visibly. */
  readonly parting?: Parting;
}

/** One variable in both runs. */
interface Column {
  /** At each sample, the greater size of the two values, and their distance. */
  readonly sizes: readonly number[];
  readonly distances: readonly number[];
  readonly size: number;
  readonly range: number;
}

/** If the runs are known to have `parted`, their samples stop there, so any visible difference counts as its start. */
export function compareValues(
  pair: SamplePair,
  variables: number,
  resolution: number,
  parted: boolean,
): ValueComparison {
  if (variables === 0 || pair.indices.length < lasting) return {};
  const columns = Array.from({ length: variables }, (_, variable) => columnOf(pair, variable));
  const small = resolution * columns.reduce((most, { size }) => Math.max(most, size), 1);
  let difference = 0;
  let parting: Parting | undefined;
  columns.forEach((column, index) => {
    if (column.size === 0 || (column.size <= small && differsFromOutset(column))) return;
    const distances = lastingDistances(column.distances);
    const greatest = Math.max(...distances);
    difference = Math.max(difference, greatest / column.size);
    // By its range, so that an offset hides nothing; but a variable at rest has no range beyond its error.
    const height = Math.max(column.range, resolution * column.size);
    if (greatest <= (parted ? visible : noDigit) * height) return;
    const at = distances.findIndex((distance) => distance > visible * height);
    parting = earlier(parting, partingAt(pair, index, at));
  });
  return { difference, parting };
}

/** The first automaton to stay in different locations in the two runs. */
export function compareLocations(pair: SamplePair, automata: number): Parting | undefined {
  const { first, second, indices } = pair;
  let parting: Parting | undefined;
  for (let index = 0; index < automata; index++) {
    const apart = indices.map((k) => Number(first.locations[k][index] !== second.locations[k][index]));
    const at = lastingDistances(apart).indexOf(1);
    if (at >= 0) parting = earlier(parting, partingAt(pair, index, at));
  }
  return parting;
}

function columnOf({ first, second, indices }: SamplePair, variable: number): Column {
  const sizes: number[] = [];
  const distances: number[] = [];
  let [min, max] = [Infinity, -Infinity];
  for (const k of indices) {
    const one = first.values[k][variable];
    const other = second.values[k][variable];
    // Where a value is not finite the run is ending, and the statuses are compared.
    const finite = Number.isFinite(one - other);
    sizes.push(finite ? Math.max(Math.abs(one), Math.abs(other)) : 0);
    distances.push(finite ? Math.abs(one - other) : 0);
    if (finite) [min, max] = [Math.min(min, one), Math.max(max, one)];
  }
  return { sizes, distances, size: Math.max(...sizes), range: Math.max(0, max - min) };
}

/** Whether the runs differ as soon as the variable has any size, as they do if it is 0 but for the method's error. */
function differsFromOutset({ sizes, distances, size }: Column): boolean {
  const sizeable = distances.filter((_, k) => sizes[k] >= noDigit * size);
  return sizeable.slice(0, outset).some((distance) => distance > visible * size);
}

/** For each sample, the least distance among it and those that follow it closely. */
function lastingDistances(distances: readonly number[]): number[] {
  const least: number[] = [];
  for (let k = 0; k + lasting <= distances.length; k++) {
    least.push(distances[k]);
    for (let j = 1; j < lasting; j++) least[k] = Math.min(least[k], distances[k + j]);
  }
  return least;
}

function partingAt({ first: { times }, indices }: SamplePair, index: number, at: number): Parting {
  return { index, from: at > 0 ? times[indices[at - 1]] : 0, shows: times[indices[at]] };
}

function earlier(one: Parting | undefined, other: Parting): Parting {
  return one && one.from <= other.from ? one : other;
}
