import type { Data, Layout } from "plotly.js";
import { numberText } from "../common/index.ts";
import { faded, plotText } from "../plotly/index.ts";
import { bandwidthOf, peakOf, powerOfTwoFrom, spectrogramOf, spectrumOf, type Spectrum } from "./fourier.ts";
import { peakHeld, type Samples } from "./samples.ts";

export interface Picture {
  readonly data: Data[];
  readonly layout: Partial<Layout>;
  readonly caption: string;
}

/** The spectrogram's colours span this many decibels below its strongest point. */
const depth = 50;

function spectrumFor({ values, interval }: Samples): Spectrum {
  return spectrumOf(values, interval, Math.min(8, 65_536 / values.length));
}

/** The top of the frequency axis: past all that matters, and at least a dozen cycles in the window. */
function topOf(spectrum: Spectrum, { values, interval }: Samples, fraction: number): number {
  return Math.min(0.5 / interval, Math.max(1.3 * bandwidthOf(spectrum, fraction), 12 / (values.length * interval)));
}

export function spectrumPicture(samples: Samples, name: string, colour: string, logarithmic: boolean): Picture {
  const spectrum = spectrumFor(samples);
  const { amplitudes, resolution } = spectrum;
  const top = topOf(spectrum, samples, logarithmic ? 1e-3 : 0.02);
  const { values, group } = peakHeld(amplitudes, Math.min(amplitudes.length, Math.ceil(top / resolution) + 1), 2000);
  const peak = peakOf(spectrum);
  const highest = Math.max(...values);
  const data: Data[] = [
    {
      type: "scatter",
      mode: "lines",
      x: values.map((_, i) => (i * group + (group - 1) / 2) * resolution),
      y: values,
      line: { color: colour, width: 2 },
      fill: "tozeroy",
      fillcolor: faded(colour, 0.14),
      hovertemplate: "%{x:.4g} Hz<br>amplitude %{y:.4g}<extra></extra>",
    },
  ];
  const layout: Partial<Layout> = {
    margin: { l: 68, r: 22, t: 30, b: 46 },
    xaxis: { title: { text: "frequency, Hz" }, range: [0, top] },
    yaxis: {
      title: { text: `amplitude of ${plotText(name)}` },
      type: logarithmic ? "log" : "linear",
      range: logarithmic ? [Math.log10(highest) - 5, Math.log10(highest) + 0.3] : [0, 1.08 * highest],
      ...(logarithmic && { dtick: 1 }),
    },
  };
  const caption = peak
    ? `Strongest at ${numberText(peak.frequency)} Hz: period ${numberText(1 / peak.frequency)}, amplitude ${numberText(peak.amplitude, 3)}`
    : "";
  return { data, layout, caption };
}

export function* spectrogramPicture(samples: Samples, from: number): Generator<void, Picture> {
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
  return {
    data: [
      { type: "heatmap", x, y, z, zmin: -depth, zmax: 0, zsmooth: "fast", colorscale: "Viridis", showscale: false },
    ],
    layout: {
      yaxis: { title: { text: "frequency, Hz" }, range: [0, y[y.length - 1]], showgrid: false, zeroline: false },
    },
    caption: `Brighter is stronger, over ${depth} dB; frames of ${numberText(length * interval, 3)} s; jumps dashed`,
  };
}
