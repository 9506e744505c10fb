import { maxIndex, minIndex } from "d3";
import type { Data } from "plotly.js";
import type { HoverRow } from "../chart/HoverCard.tsx";
import type { KeyEntry } from "../chart/key-layout.ts";
import { placeOf, placesOf, valueAlong, type Scale } from "../chart/scale.ts";
import { numberText } from "../common/index.ts";
import { faded } from "../plotly/index.ts";
import { bandwidthOf, powerOfTwoFrom, spectrogramOf, type Spectrum } from "./fourier.ts";
import { peakHeld, type Samples } from "./samples.ts";
import { spectrumFor, strongestOf, type Strongest } from "./settling.ts";

export interface SpectrumPicture {
  readonly data: Data[];
  readonly x: Scale;
  readonly y: Scale;
  readonly notes: readonly KeyEntry[];
  /** The strongest bin between two frequencies. */
  readonly strongestIn: (from: number, to: number) => { frequency: number; amplitude: number };
}

/** The top of the frequency axis: past all that matters, and at least a dozen cycles in the window. */
function topOf(spectrum: Spectrum, { values, interval }: Samples, fraction: number): number {
  return Math.min(0.5 / interval, Math.max(1.3 * bandwidthOf(spectrum, fraction), 12 / (values.length * interval)));
}

function captionOf({ peak, trend }: Strongest): string {
  if (!peak) return "A slow trend, and no oscillation";
  const { frequency, amplitude } = peak;
  return `${trend ? "Apart from a slow trend, strongest" : "Strongest"} at ${numberText(frequency)} Hz: period ${numberText(1 / frequency)}, amplitude ${numberText(amplitude, 3)}`;
}

/** A logarithmic axis of amplitude spans this many powers of ten, and the curve has at most this many points. */
const decades = 5;
const mostPoints = 2000;

export function spectrumPicture(samples: Samples, colour: string, log: { x: boolean; y: boolean }): SpectrumPicture {
  const spectrum = spectrumFor(samples);
  const { amplitudes, resolution } = spectrum;
  const duration = samples.values.length * samples.interval;
  const strongest = strongestOf(spectrum, duration);
  const wanted = Math.max(topOf(spectrum, samples, log.y ? 1e-3 : 0.02), 1.3 * (strongest.peak?.frequency ?? 0));
  const x = { min: log.x ? 0.5 / duration : 0, max: Math.min(wanted, 0.5 / samples.interval), log: log.x };
  const binOf = (frequency: number): number =>
    Math.min(amplitudes.length - 1, Math.max(0, Math.round(frequency / resolution)));
  const strongestIn: SpectrumPicture["strongestIn"] = (from, to) => {
    let best = binOf(from);
    for (let bin = best; bin <= binOf(to); bin++) if (amplitudes[bin] > amplitudes[best]) best = bin;
    return { frequency: best * resolution, amplitude: amplitudes[best] };
  };
  const edgeOf = (index: number): number => valueAlong(x, index / mostPoints);
  const points = Array.from({ length: mostPoints }, (_, i) => strongestIn(edgeOf(i), edgeOf(i + 1))).filter(
    ({ frequency }, i, all) => frequency !== all[i - 1]?.frequency,
  );
  const highest = Math.max(...points.map(({ amplitude }) => amplitude));
  const y = log.y ? { min: highest / 10 ** decades, max: 2 * highest, log: true } : { min: 0, max: 1.08 * highest };
  const places = points.map(({ frequency }) => placeOf(x, frequency));
  const heights = points.map(({ amplitude }) => placeOf(y, Math.max(amplitude, y.min)));
  const [floor] = placesOf(y);
  const data: Data[] = [
    {
      type: "scatter",
      mode: "none",
      x: [places[0], ...places, places[places.length - 1]],
      y: [floor, ...heights, floor],
      fill: "toself",
      fillcolor: faded(colour, 0.14),
    },
    { type: "scatter", mode: "lines", x: places, y: heights, line: { color: colour, width: 2 } },
  ];
  return { data, x, y, strongestIn, notes: [{ text: captionOf(strongest) }] };
}

export interface SpectrogramPicture {
  readonly data: Data[];
  readonly y: Scale;
  readonly notes: readonly KeyEntry[];
  /** The level at a time and a frequency; without a frequency, at the strongest. */
  readonly valuesAt: (time: number, frequency: number | undefined) => HoverRow[];
}

/** The spectrogram's colours span this many decibels below its strongest point. */
const depth = 50;

export function* spectrogramPicture(samples: Samples, from: number): Generator<void, SpectrogramPicture> {
  const { values, interval } = samples;
  const top = topOf(spectrumFor(samples), samples, 0.02);
  yield;
  // With n cycles of the top frequency in the window, about √n frames resolve time and frequency equally well.
  const slots = Math.max(4, Math.min(64, Math.sqrt(top * values.length * interval) / 2));
  const length = powerOfTwoFrom(values.length / slots / Math.SQRT2);
  // Padding fills in rows, so that a narrow band is not drawn in blocks.
  const padding = Math.max(2, Math.min(16_384 / length, 80 / (top * length * interval)));
  const { times, frames, resolution } = yield* spectrogramOf(values, interval, length, 160, padding);
  const count = Math.min(frames[0].length, Math.max(24, Math.ceil(top / resolution) + 1));
  const columns = frames.map((frame) => peakHeld(frame, count, 128));
  const strongest = Math.max(...columns.map((column) => Math.max(...column.values)));
  const [{ group, values: firstColumn }] = columns;
  const z = firstColumn.map((_, row) =>
    columns.map((column) => Math.max(-depth, 20 * Math.log10(column.values[row] / strongest) || 0)),
  );
  const y = firstColumn.map((_, row) => (row * group + (group - 1) / 2) * resolution);
  const x = Array.from(times, (time) => from + time);
  function valuesAt(time: number, frequency: number | undefined): HoverRow[] {
    const column = minIndex(x, (middle) => Math.abs(middle - time));
    const row =
      frequency === undefined
        ? maxIndex(z, (levels) => levels[column])
        : minIndex(y, (middle) => Math.abs(middle - frequency));
    return [
      { name: "frequency", value: `${numberText(y[row], 3)} Hz` },
      { name: "level", value: `${z[row][column] > -depth ? "" : "≤ "}${numberText(Math.round(z[row][column]))} dB` },
    ];
  }
  return {
    data: [
      { type: "heatmap", x, y, z, zmin: -depth, zmax: 0, zsmooth: "fast", colorscale: "Viridis", showscale: false },
    ],
    y: { min: 0, max: y[y.length - 1] },
    notes: [
      { text: `Brighter is stronger, over ${depth} dB` },
      { text: `frames of ${numberText(length * interval, 3)} s` },
    ],
    valuesAt,
  };
}
