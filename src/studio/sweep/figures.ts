import { interpolateRgbBasis, mean } from "d3";
import type { Data, Layout } from "plotly.js";
import { gridValue, type SweepAxis } from "../../engine/sweep/plan.ts";
import type { Curve } from "../../engine/trace/index.ts";
import { valueNames } from "../../formats/tables.ts";
import type { Model } from "../../model/index.ts";
import { plotText } from "../plots/plotly/index.ts";
import { formatNumber } from "../ui/index.ts";
import type { SweptRun } from "./job.ts";
import type { SweepResults } from "./store.ts";

export interface Drawing {
  readonly data: Data[];
  readonly layout: Partial<Layout>;
  /** The run under a click, from Plotly's trace and point numbers. */
  runAt(trace: number, point: number | number[]): SweptRun | undefined;
}

/** One number for each run. */
export interface Measure {
  readonly value: string;
  readonly label: string;
  of(run: SweptRun): number | undefined;
}

/** The `#` keeps the two that are not names apart from any name. */
export function measuresOf(model: Model): Measure[] {
  return [
    ...valueNames(model).map((name, at) => ({
      value: name,
      label: `final ${name}`,
      of: (run: SweptRun) => run.final[run.names ? run.names.indexOf(name) : at],
    })),
    { value: "#events", label: "event count", of: (run) => run.eventCount },
    { value: "#first", label: "first event time", of: (run) => run.firstEvent },
  ];
}

const variableNames = new WeakMap<Model, ReadonlySet<string>>();

export function axisLabel(model: Model, { name }: Pick<SweepAxis, "name">): string {
  const names = variableNames.get(model) ?? new Set(model.variables.map((each) => each.name));
  variableNames.set(model, names);
  return names.has(name) ? `${name}(0)` : name;
}

/** Enough to tell a thousandth of the range, however narrow it is. */
function digitsFor({ from, to }: SweepAxis): number {
  const narrowness = Math.max(Math.abs(from), Math.abs(to)) / Math.abs(to - from) || 1;
  return Math.min(15, 4 + Math.max(0, Math.floor(Math.log10(narrowness))));
}

export function describeRun({ model, job }: SweepResults, { point, seed }: SweptRun): string {
  const values = job.plan.axes
    .slice(0, 4)
    .map((axis, at) => `${axisLabel(model, axis)} = ${formatNumber(point[at], digitsFor(axis))}`);
  return [...values, ...(point.length > 4 ? ["…"] : []), ...(seed === undefined ? [] : [`seed ${seed}`])].join(", ");
}

/** The middle of viridis: its ends vanish against one theme's background or the other's. */
const stops = ["#5a4fb0", "#2f7bb0", "#1f9e89", "#6cc24a", "#e0b400"];
const shade = interpolateRgbBasis(stops);
const colorscale = Array.from({ length: 11 }, (_, at): [number, string] => [at / 10, shade(at / 10)]);

const titled = (text: string): { title: { text: string } } => ({ title: { text: plotText(text) } });
const colourBar = (text: string): object => ({
  title: { text: plotText(text), side: "right" },
  thickness: 10,
  outlinewidth: 0,
});
const ending = ({ status }: SweptRun): string => (status === "completed" ? "" : ` (${status})`);
const symbolOf = ({ status }: SweptRun): string => (status === "completed" ? "circle" : "x");
const frame: Partial<Layout> = { hovermode: "closest", margin: { l: 56, r: 16, t: 12, b: 44 } };

/** The traces of `name`, coloured by the first axis if there is one, under the run that is open. */
export function fanOf(results: SweepResults, name: string, open: Curve | undefined): Drawing {
  const { model, job } = results;
  const axis = job.plan.axes.at(0);
  const [least, most] = axis ? [Math.min(axis.from, axis.to), Math.max(axis.from, axis.to)] : [0, 0];
  const column = job.drawn.indexOf(name);
  const runs = results.runs.filter(({ curves }) => curves?.[column]);
  const data = runs.map((run): Data => {
    const { times, values } = run.curves![column]!;
    const line = { color: axis ? shade((run.point[0] - least) / (most - least) || 0) : stops[1], width: 1.2 };
    const text = plotText(describeRun(results, run) + ending(run));
    return { x: times, y: values, mode: "lines", line, opacity: 0.8, text, hoverinfo: "text" };
  });
  if (axis) {
    const scale = { color: [least], cmin: least, cmax: most, colorscale, colorbar: colourBar(axisLabel(model, axis)) };
    data.push({ x: [null], y: [null], mode: "markers", marker: scale, hoverinfo: "skip" });
  }
  if (open) {
    data.push({
      x: open.times,
      y: open.values,
      mode: "lines",
      line: { color: "var(--text)", width: 2.2 },
      hoverinfo: "skip",
    });
  }
  return { data, layout: { ...frame, xaxis: titled("t"), yaxis: titled(name) }, runAt: (trace) => runs[trace] };
}

/** An SVG plot slows down beyond this many markers. A sample's first runs are a fair sample themselves. */
export const mostMarkers = 5000;

function valueOf(measure: Measure, run: SweptRun): number | null {
  const value = measure.of(run);
  return value !== undefined && Number.isFinite(value) ? value : null;
}

/** For each point, its first run and the mean of `measure` over those of its seeds that have one. */
function meansOf({ job, runs }: SweepResults, measure: Measure): { runs: SweptRun[]; values: (number | null)[] } {
  const { seeds = 1 } = job.plan;
  const firsts = runs.filter(({ index }) => index % seeds === 0);
  const values = firsts.map(
    ({ index }) => mean(runs.slice(index, index + seeds), (run) => valueOf(measure, run)) ?? null,
  );
  return { runs: firsts, values };
}

/** A marker for each of some runs, which says what it is and opens it. */
function markersOf(results: SweepResults, runs: readonly SweptRun[], measure: Measure): Data {
  const text = runs.map((run) =>
    [describeRun(results, run) + ending(run), `${measure.label} = ${formatNumber(measure.of(run) ?? NaN)}`]
      .map(plotText)
      .join("<br>"),
  );
  return {
    mode: "markers",
    marker: { color: "var(--accent)", size: 6, symbol: runs.map(symbolOf) },
    text,
    hoverinfo: "text",
  };
}

/** The empirical distribution function of `measure` over the seeds. */
export function distributionOf(results: SweepResults, measure: Measure): Drawing {
  const runs = results.runs
    .slice(0, mostMarkers)
    .filter((run) => valueOf(measure, run) !== null)
    .sort((a, b) => measure.of(a)! - measure.of(b)!);
  const steps = { x: runs.map((run) => valueOf(measure, run)), y: runs.map((_, at) => (at + 1) / runs.length) };
  const line = { color: "var(--accent)", shape: "hv" } as const;
  return {
    data: [{ ...markersOf(results, runs, measure), ...steps, mode: "lines+markers", line } as Data],
    layout: { ...frame, xaxis: titled(measure.label), yaxis: { ...titled("share up to it"), range: [0, 1.05] } },
    runAt: (_, point) => runs[Number(point)],
  };
}

/** Each run over one axis, about the curve of the means. */
function spreadOf(results: SweepResults, measure: Measure): Omit<Drawing, "layout"> {
  const every = Math.ceil(results.runs.length / mostMarkers);
  const runs = results.runs.filter(({ index }) => index % every === 0);
  const means = meansOf(results, measure);
  const order = means.runs.map((_, at) => at).sort((a, b) => means.runs[a].point[0] - means.runs[b].point[0]);
  const cloud = { x: runs.map(({ point }) => point[0]), y: runs.map((run) => valueOf(measure, run)), opacity: 0.5 };
  const curve = { x: order.map((at) => means.runs[at].point[0]), y: order.map((at) => means.values[at]) };
  return {
    data: [
      { ...markersOf(results, runs, measure), ...cloud } as Data,
      { ...curve, mode: "lines", line: { color: "var(--text)", width: 2 }, hoverinfo: "skip" },
    ],
    runAt: (_, point) => runs[Number(point)],
  };
}

/** A curve of `measure` over one axis, or its map over two. `open` is the point of the run that is open. */
export function summaryOf(results: SweepResults, measure: Measure, open: readonly number[]): Drawing {
  const { model, job } = results;
  const { axes, sample, seeds = 1 } = job.plan;
  const label = seeds > 1 && axes.length > 1 ? `mean ${measure.label}` : measure.label;
  const [across, up] = axes.map((axis) => axisLabel(model, axis));
  const heat = axes.length > 1 && !sample;
  const means = meansOf(results, measure);
  const runs = sample ? means.runs.slice(0, mostMarkers) : means.runs;
  const values = means.values.slice(0, runs.length);
  const text = runs.map(ending);
  const [x, y, z] = ["x", "y", heat ? "z" : "marker.color"].map((key) => `%{${key}:.6~g}`);
  const lines =
    up === undefined
      ? [
          [across, x],
          [measure.label, y],
        ]
      : [
          [across, x],
          [up, y],
          [label, z],
        ];
  const hovertemplate = `${lines.map(([name, value]) => `${plotText(name)} = ${value}`).join("<br>")}%{text}<extra></extra>`;
  const layout = { ...frame, xaxis: titled(across), yaxis: titled(up ?? measure.label) };
  const coordinates = (axis: number): number[] => runs.map(({ point }) => point[axis]);
  const early = runs.map(symbolOf);

  if (up === undefined) {
    const mode = sample ? "markers" : runs.length > 500 ? "lines" : "lines+markers";
    const marker = { color: "var(--accent)", size: 6, symbol: early };
    const line = { color: "var(--text-muted)", width: 1, dash: "dot" } as const;
    const marked: Partial<Layout> = {
      ...layout,
      shapes: [{ type: "line", x0: open[0], x1: open[0], yref: "paper", y0: 0, y1: 1, line }],
    };
    if (seeds > 1) return { ...spreadOf(results, measure), layout: marked };
    return {
      data: [{ x: coordinates(0), y: values, mode, marker, line: { color: "var(--accent)" }, text, hovertemplate }],
      layout: marked,
      runAt: (_, point) => runs[Number(point)],
    };
  }

  const ring = { symbol: "circle-open", size: 13, color: "var(--text)", line: { width: 2.5 } };
  const here: Data = { x: [open[0]], y: [open[1]], mode: "markers", marker: ring, hoverinfo: "skip" };
  const colours = { colorscale, colorbar: colourBar(label) };
  if (!heat) {
    const marker = { ...colours, color: values, size: 8, symbol: early };
    const cloud = { x: coordinates(0), y: coordinates(1), mode: "markers", marker, text, hovertemplate };
    return { data: [cloud as Data, here], layout, runAt: (_, point) => runs[Number(point)] };
  }
  const [xs, ys] = axes.map((axis) => Array.from({ length: axis.points }, (_, step) => gridValue(axis, step)));
  const indexAt = (row: number, column: number): number => column * ys.length + row;
  const grid = <T>(cells: readonly T[], missing: T): T[][] =>
    ys.map((_, row) => xs.map((_x, column) => cells[indexAt(row, column)] ?? missing));
  const map = { type: "heatmap", x: xs, y: ys, z: grid(values, null), text: grid(text, ""), hovertemplate, ...colours };
  return {
    data: [map as unknown as Data, here],
    layout,
    runAt: (_, point) => (Array.isArray(point) ? runs[indexAt(point[0], point[1])] : undefined),
  };
}
