import type { Expression, Lookup, Model } from "../../../model/index.ts";
import { pointAt, type Frame } from "../chart/frame.ts";
import { placesOf, type Scale } from "../chart/scale.ts";
import { equationsIn, evaluatorOf } from "../common/equations.ts";
import type { Pair } from "./coordinates.ts";

/** The rates of a plane's two variables at a point of it. */
export type Field = (x: number, y: number) => readonly number[];

export function isVariable({ variables }: Model, coordinate: string): boolean {
  return variables.some(({ name }) => name === coordinate);
}

const zero: Expression = { kind: "number", value: 0 };

/**
 * The flow in some locations, while the time, the other variables and delayed values are held. There is none unless both coordinates
 * are free there: a rate, a `let` or an updated variable cannot take any value that it likes.
 */
export function fieldOf(
  model: Model,
  locationOf: (automaton: number) => number,
  pair: Pair,
  held: Lookup,
  time: number,
): Field | undefined {
  const equations = equationsIn(model, locationOf);
  if (pair.some((name) => !isVariable(model, name) || equations.meaningOf(name))) return undefined;
  const rates = evaluatorOf(
    equations,
    pair.map((name) => equations.flowOf(name) ?? zero),
  );
  const others = new Map<string, number>();
  const other: Lookup = (name) => others.get(name) ?? others.set(name, held(name)).get(name)!;
  return (x, y) => rates((name) => (name === pair[0] ? x : name === pair[1] ? y : other(name)), time);
}

/** An arrow on screen: its middle, and the way from its tail to its head. */
export interface Arrow {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
}

/** The shortest and the longest arrow, as shares of the space between them. A slow flow must still show its way. */
const [shortest, longest] = [0.25, 0.7];

/** Pixels for each unit of a value, at that value. */
function slopeOf(scale: Scale, length: number, value: number): number {
  const [start, end] = placesOf(scale);
  return length / (end - start) / (scale.log ? value * Math.LN10 : 1);
}

/** Arrows along the flow as it is seen on screen, about `spacing` pixels apart. The faster are the longer. */
export function arrowsOf(field: Field, frame: Frame, spacing: number): Arrow[] {
  const [width, height] = [frame.right - frame.left, frame.bottom - frame.top];
  const [columns, rows] = [width, height].map((length) => Math.max(1, Math.floor(length / spacing)));
  const moving = Array.from({ length: columns * rows }, (_, i) => {
    const x = frame.left + (width * ((i % columns) + 0.5)) / columns;
    const y = frame.top + (height * (Math.floor(i / columns) + 0.5)) / rows;
    const point = pointAt(frame, x, y);
    const [across, up] = field(...point);
    const [dx, dy] = [across * slopeOf(frame.x, width, point[0]), -up * slopeOf(frame.y, height, point[1])];
    return { x, y, dx, dy, speed: Math.hypot(dx, dy) };
  }).filter(({ speed }) => speed > 0 && speed < Infinity);
  const fastest = Math.max(...moving.map(({ speed }) => speed));
  return moving.map(({ x, y, dx, dy, speed }) => {
    const length = spacing * (shortest + (longest - shortest) * Math.sqrt(speed / fastest));
    return { x, y, dx: length * (dx / speed), dy: length * (dy / speed) };
  });
}
