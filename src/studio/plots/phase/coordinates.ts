import type { Side, Trace } from "../../../engine/trace/index.ts";

/** The two coordinates of a plane. Each is the name of a `var` or `let`, or with a prime after it, its rate. */
export type Pair = readonly [string, string];

export function variableOf(coordinate: string): string {
  return coordinate.replace(/'$/, "");
}

export function coordinateAt(trace: Trace, coordinate: string, time: number, side?: Side): number {
  return coordinate.endsWith("'")
    ? trace.rate(coordinate.slice(0, -1), time, side)
    : trace.value(coordinate, time, side);
}

export function coordinatesOf({ names }: Trace): string[] {
  return [...names, ...names.map((name) => `${name}'`)];
}
