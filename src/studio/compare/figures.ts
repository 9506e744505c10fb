import type { Data, Layout, Shape } from "plotly.js";
import type { Fault } from "../../engine/compare/index.ts";
import type { Trace } from "../../engine/trace/index.ts";
import type { Interval } from "../../engine/result.ts";
import { methods } from "../../model/index.ts";
import { faded, plotText } from "../plots/plotly/index.ts";
import { seriesColour } from "../state/index.ts";
import { nameOf } from "./contenders.ts";
import { headline, type Subject } from "./faults.ts";
import type { Entry } from "./useComparison.ts";

export interface Figure {
  readonly data: Data[];
  readonly layout: Partial<Layout>;
}

export interface Overlay {
  readonly reference: Trace;
  readonly entries: readonly Entry[];
  readonly subject: Subject;
  readonly window: Interval;
  /** The fault that is zoomed to. Only its run is drawn then. */
  readonly focus?: { readonly run: number; readonly fault: Fault };
}

export const margin = { l: 56, r: 16, t: 10, b: 26, autoexpand: false };
/** Shapes tell the runs apart where colours cannot. */
export const symbols = ["circle", "square", "diamond", "triangle-up"] as const;
const pixels = 700;
/** Closer marks would only thicken the curve. */
const mostMarks = 150;

/** The runs over the reference, with their steps and faults. A fault's `customdata` is `[run, index]`. */
export function overlayFigure({ reference, entries, subject, window, focus }: Overlay): Figure {
  const { quantity, level } = subject;
  const { from, to } = window;
  function curve(trace: Trace, name: string, color: string, width: number): Data {
    const { times, values } = trace.sample(quantity, from, to, pixels);
    const hovertemplate = `${plotText(name)}<br>t = %{x:.6~g}: %{y:.6~g}<extra></extra>`;
    return { x: times, y: values, name: plotText(name), mode: "lines", line: { color, width }, hovertemplate };
  }

  const curves = [curve(reference, "reference", faded("var(--text-muted)", 0.28), 8)];
  const marks: Data[] = [];
  entries.forEach(({ trace, contender, events }, run) => {
    if (focus && focus.run !== run) return;
    const color = seriesColour(run);
    curves.push(curve(trace, nameOf(contender), color, 1.6));
    const steps = trace.stepTimes(from, to, 2 * mostMarks, quantity);
    if (steps.length <= mostMarks) {
      const y = steps.map((time) => trace.value(quantity, time, "left"));
      const marker = { color, size: focus ? 9 : 6, symbol: symbols[run % symbols.length] };
      curves.push({ x: steps, y, mode: "markers", marker, hoverinfo: "skip", showlegend: false });
    }
    const { faults } = events;
    marks.push({
      x: faults.map(({ time }) => time),
      y: faults.map(({ kind, time }) => (kind === "extra" ? trace : reference).value(quantity, time, "left")),
      text: faults.map((fault) => `${plotText(nameOf(contender))}<br>${plotText(headline(trace.model, fault))}`),
      customdata: faults.map((_, index) => [run, index]),
      mode: "markers",
      showlegend: false,
      cliponaxis: true,
      hovertemplate: "%{text}<extra></extra>",
      marker: {
        symbol: faults.map(({ kind }) => (kind === "missed" ? "x" : "circle-open")),
        size: faults.map(({ inherited }) => (inherited ? 9 : 12)),
        color,
        opacity: 1,
        line: { color: "var(--surface)", width: faults.map(({ kind }) => (kind === "missed" ? 1 : 2.5)) },
      },
    });
  });

  const shapes: Partial<Shape>[] = [];
  function shade({ from: x0, to: x1 }: Interval, fillcolor: string): void {
    shapes.push({ type: "rect", x0, x1, yref: "paper", y0: 0, y1: 1, fillcolor, line: { width: 0 }, layer: "below" });
  }
  if (focus) shade(focus.fault.step, faded(seriesColour(focus.run), 0.1));
  if (subject.overlooked) shade(subject.overlooked, faded("var(--danger)", 0.3));
  if (level !== undefined) {
    const line = { color: "var(--guard)", width: 1.5, dash: "dash" } as const;
    shapes.push({ type: "line", xref: "paper", x0: 0, x1: 1, y0: level, y1: level, line });
  }
  return {
    data: [...curves, ...marks],
    layout: {
      margin,
      shapes,
      hovermode: "closest",
      xaxis: { range: [from, to], zeroline: false },
      yaxis: { title: { text: plotText(subject.label) }, fixedrange: true, zeroline: false },
    },
  };
}

const mostNines = 12;

/** Correlation against steps, on a scale of nines. A line joins the runs of one method. */
export function accuracyFigure(entries: readonly Entry[], correlations: readonly number[]): Figure {
  const points = entries
    .map(({ contender, trace }, run) => ({
      run,
      contender,
      steps: Math.max(1, trace.stepCount),
      nines: Math.min(mostNines, -Math.log10(1 - correlations[run])),
    }))
    .sort((a, b) => a.steps - b.steps);
  const data = methods.map((method): Data => {
    const own = points.filter(({ contender }) => contender.method === method);
    return {
      x: own.map(({ steps }) => steps),
      y: own.map(({ nines }) => nines),
      text: own.map((_, index) => (index === 0 ? method : "")),
      hovertext: own.map(({ contender }) => plotText(nameOf(contender))),
      hovertemplate: "%{hovertext}<br>%{x:,} steps<extra></extra>",
      mode: "text+lines+markers",
      textposition: "top center",
      showlegend: false,
      line: { color: "var(--border-strong)", width: 1 },
      marker: {
        size: 11,
        opacity: 1,
        color: own.map(({ run }) => seriesColour(run)),
        symbol: own.map(({ run }) => symbols[run % symbols.length]),
      },
    };
  });
  const tickvals = [0, 3, 6, 9, mostNines];
  const ticktext = ["0", "0.999", "1 − 1e-6", "1 − 1e-9", "1"];
  const decades = points.map(({ steps }) => Math.log10(steps));
  const range = [Math.min(1, ...decades) - 0.3, Math.max(2, ...decades) + 0.3];
  return {
    data,
    layout: {
      margin: { ...margin, l: 80, b: 42 },
      xaxis: { type: "log", dtick: 1, range, title: { text: "steps" }, tickformat: "," },
      yaxis: { title: { text: "correlation" }, tickvals, ticktext, range: [-1, mostNines + 2.5], fixedrange: true },
    },
  };
}
