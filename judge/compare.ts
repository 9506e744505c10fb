import type { Event, Solution } from "./solution.ts";

/** One quantity in two solutions. `size` is their relative distance, and is infinite where they differ in kind. */
export interface Difference {
  readonly time: number;
  readonly size: number;
  readonly describe: () => string;
}

/** A sample this close to an event, relative to the time, may fall on either side of it. So may one within the tolerance. */
const eventNeighbourhood = 1e-6;

/** Equal infinities and two missing values are no distance apart. */
export function distance(want: number, got: number, scale: number): number {
  if (want === got || Object.is(want, got)) return 0;
  const size = Math.abs(want - got) / scale;
  return Number.isNaN(size) ? Infinity : size;
}

function timeDistance(want: number, got: number): number {
  return distance(want, got, Math.max(1, want));
}

function eventText(event: Event | undefined): string {
  if (!event) return "none";
  const { rule, from, to, time } = event;
  return `${rule === undefined ? `${from} -> ${to}` : `rule ${rule} in ${from}`} at t = ${time}`;
}

/** Automaton by automaton, since the language leaves open how the jumps of one instant interleave. */
function* eventDifferences(want: Solution, got: Solution): Generator<Difference> {
  const until = want.eventsUntil ?? Infinity;
  for (const automaton of new Set([...want.events, ...got.events].map((event) => event.automaton))) {
    const [wanted, found] = [want, got].map(({ events }) =>
      events.filter((event) => event.automaton === automaton && event.time < until),
    );
    for (let i = 0; i < Math.max(wanted.length, found.length); i++) {
      const [a, b] = [wanted.at(i), found.at(i)];
      const size =
        a && b && a.from === b.from && a.to === b.to && a.rule === b.rule ? timeDistance(a.time, b.time) : Infinity;
      if (size === 0) continue;
      const describe = () => `event ${i} of ${automaton}: expected ${eventText(a)}, got ${eventText(b)}`;
      yield { time: Math.min(a?.time ?? Infinity, b?.time ?? Infinity), size, describe };
      if (size === Infinity) break;
    }
  }
}

/** Each variable is measured against the greatest size that it reaches, and at least 1. */
function* valueDifferences(want: Solution, got: Solution, tolerance: number): Generator<Difference> {
  const last = { time: want.time, values: want.final };
  const scales = want.names.map((_, i) =>
    Math.max(
      1,
      want.sizes?.[i] ?? 1,
      ...[...want.samples, last].map(({ values }) => Math.abs(values[i])).filter(Number.isFinite),
    ),
  );
  const pairs = want.samples
    .slice(0, got.samples.length)
    .map((sample, i) => ({ ...sample, found: got.samples[i].values }))
    .filter(({ time }) =>
      want.events.every((event) => timeDistance(event.time, time) > Math.max(eventNeighbourhood, tolerance)),
    );
  if (want.status === got.status) pairs.push({ ...last, found: got.final });
  for (const { time, values, found } of pairs) {
    for (const [i, name] of want.names.entries()) {
      const describe = () => `${name} at t = ${time}: expected ${values[i]}, got ${found[i]}`;
      yield { time, size: distance(values[i], found[i], scales[i]), describe };
    }
  }
}

function differences(want: Solution, got: Solution, tolerance = 0): Difference[] {
  const end: Difference = {
    time: Math.min(want.time, got.time),
    size: want.status === got.status ? timeDistance(want.time, got.time) : Infinity,
    describe: () =>
      `expected ${want.status} at t = ${want.time}, got ${got.status} at t = ${got.time} ${got.message ?? ""}`.trim(),
  };
  return [end, ...eventDifferences(want, got), ...valueDifferences(want, got, tolerance)];
}

export function largestDifference(want: Solution, got: Solution): Difference {
  return differences(want, got).reduce((a, b) => (b.size > a.size ? b : a));
}

/** The earliest difference above the tolerance, in status, events or values. */
export function firstDifference(want: Solution, got: Solution, tolerance: number): Difference | undefined {
  return differences(want, got, tolerance)
    .filter(({ size }) => size > tolerance)
    .sort((a, b) => a.time - b.time)[0];
}
