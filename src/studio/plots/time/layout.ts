import type { Data, Layout, LayoutAxis } from "plotly.js";
import type { Interval } from "../../../engine/result.ts";
import type { Extent } from "../../../engine/trace/index.ts";
import type { Size } from "../../ui/index.ts";
import { faded, plotText } from "../plotly/index.ts";
import type { TimeAxis } from "./axis.ts";
import { extentOf, splitAtResets, type Lane, type PlacedLane } from "./lanes.ts";
import { mostTimeTicks } from "./ticks.ts";

/** A chart's time axis. Its margins are fixed, so that the layers drawn around Plotly's need no measuring. */
export function axisIn({ from, to }: Interval, { width, height }: Size, fontSize: number, top = fontSize): TimeAxis {
  const left = Math.round(5.6 * fontSize);
  return {
    from,
    to,
    left,
    right: Math.max(left + 1, width - 22),
    top: Math.round(top),
    bottom: Math.max(Math.round(top) + 1, height - Math.round(2.6 * fontSize)),
  };
}

/** Widens a lane's range until a `share` of its height is free beyond its outermost levels, for their labels. */
function withLabelRoom({ range, levels }: Lane, share: number): Extent {
  const values = levels.map(({ value }) => value).filter((value) => value >= range.min && value <= range.max);
  if (values.length === 0) return range;
  const { min, max } = extentOf([values]);
  const room = 1.15 * share * (range.max - range.min);
  return { min: Math.min(range.min, min - room), max: Math.max(range.max, max + room) };
}

/** Stacks lanes of equal height. One is headed by location names if `heads` says so of it. */
export function placeLanes(
  lanes: readonly Lane[],
  axis: TimeAxis,
  fontSize: number,
  heads: (automaton: number) => boolean,
): PlacedLane[] {
  const headed = lanes.map(({ automaton }, i) => heads(automaton) && automaton !== lanes[i - 1]?.automaton);
  const gaps = headed.map((has, i) => (has ? 1.5 * fontSize : 0) + (i > 0 ? 0.9 * fontSize : 0));
  const height = Math.max(1, (axis.bottom - axis.top - gaps.reduce((sum, gap) => sum + gap, 0)) / lanes.length);
  let bottom = axis.top;
  return lanes.map((lane, i) => {
    const top = bottom + gaps[i];
    bottom = top + height;
    return {
      ...lane,
      range: withLabelRoom(lane, Math.min(0.2, (1.4 * fontSize) / height)),
      top,
      bottom,
      headed: headed[i],
    };
  });
}

/** Plotly's part of a chart whose ground is drawn beneath it. */
export function timeLayout(axis: TimeAxis, size: Size): Partial<Layout> {
  return {
    paper_bgcolor: "rgba(0, 0, 0, 0)",
    plot_bgcolor: "rgba(0, 0, 0, 0)",
    margin: { l: axis.left, r: size.width - axis.right, t: axis.top, b: size.height - axis.bottom },
    xaxis: {
      type: "linear",
      range: [axis.from, axis.to],
      nticks: mostTimeTicks(axis),
      tickangle: 0,
      ticks: "outside",
      ticklen: 6,
      showgrid: false,
      zeroline: false,
      showline: true,
    },
  };
}

/** How many times a curve crosses its lane's height. One that does so in most columns is drawn lighter. */
function strokesOf(values: Float64Array, { min, max }: Extent): number {
  return values.reduce((sum, value, i) => sum + (Math.abs(value - values[i - 1]) || 0), 0) / (max - min);
}

/** Makes room at the left for the long labels of a lane that spans little beside its values. */
export function withLabelMargin(axis: TimeAxis, lanes: readonly Lane[], fontSize: number): TimeAxis {
  const digits = lanes.map(({ range: { min, max } }) => Math.log10(Math.max(-min, max) / (max - min)) + 3.5);
  const left = Math.round(fontSize * (2.2 + 0.62 * Math.ceil(Math.max(...digits))));
  return { ...axis, left: Math.max(axis.left, Math.min(left, Math.round(axis.right / 2))) };
}

/** The curves, for Plotly. Its axes are hidden, since `Axes` draws them. */
export function plotOf(
  lanes: readonly PlacedLane[],
  axis: TimeAxis,
  size: Size,
): { data: Data[]; layout: Partial<Layout> } {
  const suffix = (index: number): string => (index === 0 ? "" : String(index + 1));
  const share = (y: number): number => Math.max(0, Math.min(1, (axis.bottom - y) / (axis.bottom - axis.top)));
  const axes = lanes.map(({ top, bottom, range }, index) => {
    const domain = [share(bottom), share(top)];
    return [`yaxis${suffix(index)}`, { type: "linear", range: [range.min, range.max], domain, visible: false }];
  });
  const data = lanes.flatMap(({ series, range }, index) =>
    series.map(({ name, colour, curve }): Data => {
      const { times, values } = splitAtResets(curve).curve;
      const dense = series.length > 20 || strokesOf(values, range) > (axis.right - axis.left) / 4;
      const line = {
        color: dense ? faded(colour, 0.6) : colour,
        width: dense || series.length > 8 ? 1.25 : 2,
        simplify: series.length > 8,
      };
      return {
        type: "scatter",
        mode: "lines",
        name: plotText(name),
        x: times,
        y: values,
        yaxis: `y${suffix(index)}`,
        line,
      };
    }),
  );
  const xaxis: Partial<LayoutAxis> = { type: "linear", range: [axis.from, axis.to], visible: false };
  return { data, layout: { ...timeLayout(axis, size), xaxis, ...Object.fromEntries(axes) } };
}
