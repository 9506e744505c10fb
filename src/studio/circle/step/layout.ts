import type { Size } from "../../ui/index.ts";

export interface StepLayout {
  /** Whether the words stand beside the picture rather than under it. */
  readonly beside: boolean;
  /** The picture's side in its own units, and the pixels for each of those. */
  readonly side: number;
  readonly scale: number;
}

/** The words want the first width, and give way down to the second to keep the picture at its least side. */
const wordsWidth = { wanted: 215, least: 170 };
const leastSide = 140;
/** The picture's share of the panel, beside the words and above them. */
const shares = { beside: 0.5, above: 0.45 };
/** A picture of this side has room for everything, so a larger one is magnified instead, up to a limit. */
const ampleSide = 280;
const mostMagnified = 1.6;

/** The largest picture that is wholly in the panel and leaves room for the words. One that is `alone` fills it. */
export function layOutStep({ width, height }: Size, typeScale: number, alone = false): StepLayout {
  const words = Math.max(wordsWidth.least, Math.min(wordsWidth.wanted, width / typeScale - leastSide));
  const atSide = Math.min(height, shares.beside * width, width - words * typeScale);
  const onTop = Math.min(width, shares.above * height);
  const pixels = alone ? Math.min(width, height) : Math.max(atSide, onTop);
  const scale = alone ? typeScale : Math.max(typeScale, Math.min(pixels / ampleSide, mostMagnified));
  return { beside: atSide >= onTop, side: Math.min(pixels / scale, alone ? Infinity : 1.25 * ampleSide), scale };
}
