import type { Side, Trace } from "../../../engine/trace/index.ts";
import { shownValue } from "../common/value.ts";

/** The two coordinates of a plane. Each is the name of a `var` or `let`, or with a prime after it, its rate. */
export type Pair = readonly [string, string];

/** The coordinates of a path: a plane's, and a height, which may be the time `t`. */
export type Triple = readonly [string, string, string];

export function variableOf(coordinate: string): string {
  return coordinate.replace(/'$/, "");
}

export function coordinateAt(trace: Trace, coordinate: string, time: number, side?: Side): number {
  if (coordinate === "t") return time;
  return coordinate.endsWith("'")
    ? trace.rate(coordinate.slice(0, -1), time, side)
    : trace.value(coordinate, time, side);
}

/** A coordinate's value to print. */
export function shownCoordinate(trace: Trace, coordinate: string, time: number): number {
  return trace.names.includes(coordinate) ? shownValue(trace, coordinate, time) : coordinateAt(trace, coordinate, time);
}

export function coordinatesOf({ names }: Trace): string[] {
  return [...names, ...names.map((name) => `${name}'`)];
}
