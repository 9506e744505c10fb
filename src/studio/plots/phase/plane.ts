import { namesIn, type Model } from "../../../model/index.ts";
import { partOf, placesOf, type Scale } from "../chart/scale.ts";
import type { Box } from "../chart/text.ts";
import type { Pair } from "./coordinates.ts";

export interface Scales {
  readonly x: Scale;
  readonly y: Scale;
}

function lengthOf(scale: Scale): number {
  const [start, end] = placesOf(scale);
  return end - start;
}

/** The names that the flows of a variable read, but for the plane's own two. */
function inputsOfFlows({ flows, automata }: Model, variable: string, pair: Pair): string {
  const all = [...flows, ...automata.flatMap((each) => [each, ...each.locations].flatMap((scope) => scope.flows))];
  const names = all.filter((flow) => flow.variable === variable).flatMap(({ value }) => namesIn(value));
  return [...new Set(names)]
    .filter((name) => !pair.includes(name))
    .sort()
    .join();
}

/** The greatest ratio of sizes at which two axes count as alike: any two, and two whose flows read the same names. */
const [alikeRatio, twinRatio] = [2, 20];

/**
 * Whether two quantities seem to be of one kind, as the x and y of a place are. Models have no units, so this goes by
 * the sizes of their paths and by their flows.
 */
export function areAlike(model: Model, pair: Pair, { x, y }: Scales): boolean {
  if (x.log || y.log) return false;
  const [first, second] = pair.map((name) => inputsOfFlows(model, name, pair));
  const ratio = Math.max(lengthOf(x) / lengthOf(y), lengthOf(y) / lengthOf(x));
  return ratio <= (first !== "" && first === second ? twinRatio : alikeRatio);
}

/** Widens one scale about its middle, until a unit is as long across a box as it is up. */
export function equalised({ x, y }: Scales, { left, right, top, bottom }: Box): Scales {
  const ratio = lengthOf(x) / (right - left) / (lengthOf(y) / (bottom - top));
  const widened = (scale: Scale, factor: number): Scale => partOf(scale, (1 - factor) / 2, (1 + factor) / 2);
  return ratio > 1 ? { x, y: widened(y, ratio) } : { x: widened(x, 1 / ratio), y };
}

/** A scale narrower than this share of its values holds too few numbers to draw. */
const finest = 1e-12;

export function isDrawable({ min, max, log }: Scale): boolean {
  const size = Math.max(Math.abs(min), Math.abs(max));
  return max - min > Math.max(finest * size, 1e-300) && max - min < Infinity && (!log || min > 0);
}
