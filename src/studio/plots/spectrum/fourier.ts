import FFT from "fft.js";

/** One-sided: a sinusoid of amplitude A at a bin's frequency has the value A there. */
export interface Spectrum {
  /** The distance between bins, in cycles per unit of time. Bin k is at `k * resolution`. */
  readonly resolution: number;
  readonly amplitudes: Float64Array;
}

export interface Spectrogram {
  readonly resolution: number;
  /** The middle of each frame, from the first sample. */
  readonly times: Float64Array;
  /** The amplitudes of each frame. */
  readonly frames: readonly Float64Array[];
}

/**
 * Returns a function that gives the amplitudes of `length` samples, less their mean, under a Hann window.
 * They are padded with zeros to `size`, a power of two, which fills in between the bins.
 */
function analyser(length: number, size: number): (samples: Float64Array) => Float64Array {
  const fft = new FFT(size);
  const window = new Float64Array(length).map((_, i) => Math.sin((Math.PI * i) / length) ** 2);
  const weight = length / 2;
  const input = new Float64Array(size);
  const output = new Float64Array(2 * size);
  return (samples) => {
    const base = samples.find(Number.isFinite) ?? 0;
    let [sum, known] = [0, 0];
    for (let i = 0; i < length; i++) {
      if (!Number.isFinite(samples[i])) continue;
      sum += window[i] * (samples[i] - base);
      known += window[i];
    }
    const mean = base + (sum / known || 0);
    // Where a quantity has no value, it counts as being at its mean.
    for (let i = 0; i < length; i++) input[i] = Number.isFinite(samples[i]) ? window[i] * (samples[i] - mean) : 0;
    fft.realTransform(output, input);
    const amplitudes = new Float64Array(size / 2);
    for (let k = 0; k < size / 2; k++) amplitudes[k] = (2 * Math.hypot(output[2 * k], output[2 * k + 1])) / weight;
    return amplitudes;
  };
}

export function powerOfTwoFrom(least: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(least, 4)));
}

/** The spectrum of samples that are `interval` apart, with `padding` bins for each independent one. */
export function spectrumOf(samples: Float64Array, interval: number, padding = 1): Spectrum {
  const size = powerOfTwoFrom(samples.length * padding);
  return { resolution: 1 / (size * interval), amplitudes: analyser(samples.length, size)(samples) };
}

/**
 * The spectra of `count` frames of an even `length` of samples, centred on equal slots of the time.
 * Those at the ends reach past the samples. It yields between frames.
 */
export function* spectrogramOf(
  samples: Float64Array,
  interval: number,
  length: number,
  count: number,
  padding = 2,
): Generator<void, Spectrogram> {
  const size = powerOfTwoFrom(padding * length);
  const analyse = analyser(length, size);
  const extended = new Float64Array(samples.length + length).fill(NaN);
  extended.set(samples, length / 2);
  const middles = new Float64Array(count).map((_, i) => Math.round(((i + 0.5) * (samples.length - 1)) / count));
  const frames: Float64Array[] = [];
  for (const middle of middles) {
    frames.push(analyse(extended.subarray(middle, middle + length)));
    yield;
  }
  return { resolution: 1 / (size * interval), times: middles.map((middle) => middle * interval), frames };
}

/** The strongest sinusoid. Near its top, a Hann peak's logarithm is a parabola, whose vertex lies between bins. */
export function peakOf({ amplitudes, resolution }: Spectrum): { frequency: number; amplitude: number } | undefined {
  let best = 1;
  for (let k = 2; k < amplitudes.length - 1; k++) if (amplitudes[k] > amplitudes[best]) best = k;
  if (!(amplitudes[best] > 0)) return undefined;
  const [before, top, after] = [best - 1, best, best + 1].map((k) => Math.log(amplitudes[k]));
  const vertex = (before - after) / (2 * (before - 2 * top + after));
  if (!(Math.abs(vertex) <= 0.5)) return { frequency: best * resolution, amplitude: amplitudes[best] };
  return { frequency: (best + vertex) * resolution, amplitude: Math.exp(top - ((before - after) * vertex) / 4) };
}

/** The frequency above which nothing reaches `fraction` of the strongest amplitude. */
export function bandwidthOf({ amplitudes, resolution }: Spectrum, fraction: number): number {
  const floor = fraction * amplitudes.reduce((most, each) => Math.max(most, each), 0);
  return resolution * (amplitudes.findLastIndex((each) => each > floor) + 1);
}
