import { useImperativeHandle, useMemo, useRef, type ReactElement, type ReactNode, type Ref } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { figureOf, layered, useStage, type Figure, type FigureSource } from "../../figures/index.ts";
import { useSize } from "../../ui/index.ts";
import { useTypeScale } from "../common/index.ts";
import { figureOfPlot } from "../plotly/Plot.tsx";
import { Measurement, useMeasurementNotes, type Measured } from "./Measurement.tsx";
import { PaneContext } from "./pane.ts";
import "./chart.css";

interface PictureProps {
  readonly trace: Trace;
  /** What the second cursor measures besides time. Without it the picture has no second cursor. */
  readonly measured?: readonly Measured[];
  readonly ref: Ref<FigureSource>;
  /** The layers of a chart, which take their size from `usePane`. */
  readonly children: ReactNode;
}

/** Joins a chart's layers. The cursors belong in the figure only if it measures between them. */
async function figureIn(chart: HTMLElement, title: string | undefined, withCursors: boolean): Promise<Figure> {
  const layers = chart.querySelectorAll(`.plot, .chart-layer${withCursors ? "" : ":not(.chart-surface)"}`);
  const [first, ...others] = await Promise.all(
    [...layers].map(async (layer, index) =>
      layer instanceof SVGSVGElement ? figureOf(layer, index === 0 ? { title } : { clear: true }) : figureOfPlot(layer),
    ),
  );
  if (!first) throw new Error("There is no picture to export.");
  return layered(first, ...others);
}

/** Fills a panel with a chart, under the second cursor's measurement. */
export function Picture({ trace, measured, ref, children }: PictureProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(frame);
  const fontSize = 12 * useTypeScale();
  const onPaper = useStage() !== undefined;
  const notes = useMeasurementNotes(trace, onPaper ? measured : undefined);
  const pane = useMemo(() => ({ width, height, fontSize, onPaper, notes }), [width, height, fontSize, onPaper, notes]);
  useImperativeHandle(ref, () => ({
    figure: () => figureIn(frame.current!, trace.model.title, notes.length > 0),
  }));
  return (
    <div className="chart-stack" style={{ fontSize }}>
      {measured && !onPaper && <Measurement trace={trace} measured={measured} />}
      <div ref={frame} className="chart" aria-busy={width === 0}>
        {width > 0 && <PaneContext value={pane}>{children}</PaneContext>}
      </div>
    </div>
  );
}
