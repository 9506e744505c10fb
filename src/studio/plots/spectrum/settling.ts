import { median } from "d3";
import { extentOf } from "../chart/scale.ts";
import { peakOf, spectrumOf, type Spectrum } from "./fourier.ts";
import type { Samples } from "./samples.ts";

/** Padding fills in between the bins, as far as a transform of 65,536 points allows. */
export function spectrumFor({ values, interval }: Samples): Spectrum {
  return spectrumOf(values, interval, Math.min(8, 65_536 / values.length));
}

/** Less its mean and under a Hann window, a ramp or a decay peaks near one cycle in the window. */
const fewestCycles = 1.5;
/** A peak below this share of a trend's is no more than the trend's leakage. */
const leakage = 1e-3;
/**
 * A tone's peak is four cycles wide, and at three or more from its top is under a hundredth of it. The ripples that
 * corners give a trend's spectrum stand no more than a few times above their surroundings.
 */
const surroundings = [-6, -5, -4, -3, 3, 4, 5, 6];
const leastProminence = 5;

export interface Strongest {
  /** Undefined if nothing oscillates. */
  readonly peak: ReturnType<typeof peakOf>;
  /** A slow trend is stronger still. */
  readonly trend: boolean;
}

/** The strongest oscillation in a spectrum of samples that last `duration`. A trend has no frequency, and is passed over. */
export function strongestOf(spectrum: Spectrum, duration: number): Strongest {
  const top = peakOf(spectrum);
  if (!top || top.frequency * duration >= fewestCycles) return { peak: top, trend: false };
  // At whole numbers of cycles a trend's amplitudes only fall; between them it has side lobes.
  const binOf = (cycles: number): number => Math.round(cycles / duration / spectrum.resolution);
  const { amplitudes } = spectrum;
  let cycles = 2;
  while (amplitudes[binOf(cycles + 1)] <= amplitudes[binOf(cycles)]) cycles++;
  const peak = peakOf({ ...spectrum, amplitudes: amplitudes.slice().fill(0, 0, binOf(cycles)) });
  const around = median(surroundings, (offset) => peak && amplitudes[binOf(peak.frequency * duration + offset)]) ?? 0;
  const isTone = peak && peak.amplitude > Math.max(leakage * top.amplitude, leastProminence * around);
  return { peak: isTone ? peak : undefined, trend: true };
}

/** A steady signal keeps its highs and lows to within this share of its swing. */
const steadiness = 0.25;
/** The start-up is left out in sixteenths of the window, and may be at most half of it. */
const slots = 16;
/** Fewer cycles than this do not show that an oscillation has settled. */
const fewestSettledCycles = 3;

/**
 * How many samples to leave out as a start-up: none, unless the signal ends in a steady oscillation, begins outside
 * that oscillation's swing, and has another strongest frequency because of it.
 */
export function startUpOf(samples: Samples): number {
  const { values, interval } = samples;
  const slot = values.length / slots;
  const extentIn = (from: number, to: number): ReturnType<typeof extentOf> =>
    extentOf([values.subarray(from * slot, to * slot)]);
  const [third, last] = [extentIn(slots / 2, 0.75 * slots), extentIn(0.75 * slots, slots)];
  const slack = steadiness * (last.max - last.min);
  if (!(Math.abs(third.min - last.min) < slack && Math.abs(third.max - last.max) < slack)) return 0;
  let start = slots / 2;
  for (; start > 0; start--) {
    const { min, max } = extentIn(start - 1, start);
    if (min < last.min - slack || max > last.max + slack) break;
  }
  if (start === 0) return 0;
  const settled = values.subarray(start * slot);
  const [whole, lasting] = [values, settled].map((part) => peakOf(spectrumFor({ ...samples, values: part })));
  const duration = settled.length * interval;
  if (!whole || !lasting || lasting.frequency * duration < fewestSettledCycles) return 0;
  return Math.abs(whole.frequency - lasting.frequency) * duration > 1 ? start * slot : 0;
}
