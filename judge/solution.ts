import type { Trace } from "../src/library.ts";
import { range } from "./random.ts";

export interface Event {
  readonly time: number;
  readonly automaton: string;
  readonly from: string;
  readonly to: string;
  /** For the firing of a rule, its place among the rules of the text. */
  readonly rule?: number;
}

/** The firing of a rule at the top level of a model with no location there. */
export function plainFiring(rule: number, time: number): Event {
  return { time, automaton: "main", from: "always", to: "always", rule };
}

export interface Sample {
  readonly time: number;
  /** In the order of the solution's `names`. */
  readonly values: readonly number[];
}

/** What a run of one model gave, by the engine or by a reference. */
export interface Solution {
  readonly status: string;
  readonly message?: string;
  readonly time: number;
  readonly names: readonly string[];
  readonly samples: readonly Sample[];
  readonly final: readonly number[];
  readonly events: readonly Event[];
  /** Events from this time on are not fixed by the language: how many bounces are listed before a Zeno point. */
  readonly eventsUntil?: number;
  /** The size that each variable is measured against, if that is more than it reaches here. */
  readonly sizes?: readonly number[];
}

/** A reference's answer, with an estimate of its error, in the measure of `compare`. */
export interface Reference extends Solution {
  readonly error: number;
}

/** Thrown by a reference that cannot vouch for its answer. */
export class Declined extends Error {}

/** Enough that a fault over a fiftieth of the run is seen. */
const sampleCount = 100;
/** The golden ratio's multiples fall in step with no period. */
const golden = (Math.sqrt(5) - 1) / 2;

/** One time in each of `count` equal slots from 0 to `end`. */
export function sampleTimes(end: number, count = sampleCount): number[] {
  return range(count).map((slot) => (end * (slot + (((slot + 1) * golden) % 1))) / count);
}

/** A completed run in closed form. `valuesAt` gives the values after the jumps of an instant. */
export function closedForm(
  names: readonly string[],
  until: number,
  valuesAt: (time: number) => number[],
  events: readonly Event[],
  error: number,
): Reference {
  const samples = sampleTimes(until).map((time) => ({ time, values: valuesAt(time) }));
  return { status: "completed", time: until, names, samples, final: valuesAt(until), events, error };
}

/** The engine's trace, read at the given names and times. */
export function observe(trace: Trace, names: readonly string[], times: readonly number[]): Solution {
  const { status, message, time, final, events } = trace.result;
  return {
    status,
    message,
    time,
    names,
    events,
    final: names.map((name) => final.values[name]),
    samples: times
      .filter((at) => at <= time)
      .map((at) => ({ time: at, values: names.map((name) => trace.value(name, at)) })),
  };
}

/** The answer to a model that was spelled out, in the names of the original. One that has none there is dropped. */
export function only(reference: Reference, nameOf: (name: string) => string | undefined): Reference {
  const kept = <T>(all: readonly T[]): T[] => all.filter((_, i) => nameOf(reference.names[i]) !== undefined);
  return {
    ...reference,
    names: kept(reference.names).map((name) => nameOf(name)!),
    samples: reference.samples.map(({ time, values }) => ({ time, values: kept(values) })),
    final: kept(reference.final),
  };
}
