import type { Interval } from "../../engine/result.ts";
import type { Side, Trace } from "../../engine/trace/index.ts";
import { formulasOfShape, type Shape } from "../../model/index.ts";
import { namesUnder } from "./moment.ts";

export interface Instant {
  readonly time: number;
  readonly side: Side;
}

/** The extremes of this many variables are searched, and the others are left to the even steps. */
const mostSearched = 6;

/** A scene may have a thousand shapes, and its model many times as many names. */
const movingNames = new WeakMap<Trace, ReadonlySet<string>>();

/** The `var`s and `let`s that some shapes read, as they are, delayed or as rates, in the order in which they first do. */
export function variablesOf(trace: Trace, shapes: readonly Shape[]): string[] {
  const moving = movingNames.get(trace) ?? new Set(trace.names);
  movingNames.set(trace, moving);
  const read = namesUnder(shapes.flatMap(formulasOfShape));
  const names = read.map(({ name, implicit }) => (implicit?.kind === "rate" ? implicit.of : name));
  return [...new Set(names)].filter((name) => moving.has(name));
}

/**
 * The instants at which to look at shapes that read `names`, in order: even steps, the extremes of those names
 * within each step, so that no spike is missed, and both sides of the jumps while those are few.
 */
export function instantsFor(trace: Trace, names: readonly string[], { from, to }: Interval, steps: number): Instant[] {
  const even = Array.from({ length: steps }, (_, i) => from + ((to - from) * i) / steps);
  const curves = names.slice(0, mostSearched).map((name) => trace.sample(name, from, to, steps).times);
  // A curve has two points at one time where its value jumps.
  const leaps = curves.flatMap((times) => [...times].filter((time, i) => time === times[i + 1]));
  const jumps = new Set([...trace.jumpTimes(from, to, steps), ...leaps]);
  const times = new Set([...even, to, ...jumps, ...curves.flatMap((each) => [...each])]);
  return [...times]
    .sort((a, b) => a - b)
    .flatMap((time): Instant[] => [
      ...(jumps.has(time) && time > from ? [{ time, side: "left" as const }] : []),
      { time, side: "right" },
    ]);
}
