import { useMemo, type ReactElement, type RefObject } from "react";
import { overridesAt } from "../../engine/sweep/plan.ts";
import { startValues } from "../../model/index.ts";
import { showView } from "../frame/views.ts";
import { Plot, type PlotHandle } from "../plots/plotly/index.ts";
import { setSliders, useDocument, useRun } from "../state/index.ts";
import { toast } from "../ui/index.ts";
import { describeRun, fanOf, measuresOf, summaryOf } from "./figures.ts";
import type { SweptRun } from "./job.ts";
import type { SweepResults } from "./store.ts";

function openRun(results: SweepResults, run: SweptRun | undefined): void {
  if (!run || results.model !== useDocument.getState().model) return;
  setSliders(overridesAt(results.job.plan, run.point, results.job.set));
  const action = { label: "Show its plots", run: () => showView("plots") };
  toast(`Opened the run with ${describeRun(results, run)}.`, { action });
}

interface SweepPlotProps {
  readonly results: SweepResults;
  /** A name, or for a summary any measure. */
  readonly shown: string;
  readonly summary: boolean;
  readonly ref: RefObject<PlotHandle | null>;
}

export function SweepPlot({ results, shown, summary, ref }: SweepPlotProps): ReactElement {
  const trace = useRun((state) => (state.trace?.result ? state.trace : undefined));
  const drawing = useMemo(() => {
    const { model, job } = results;
    const open = trace?.model === model ? trace : undefined;
    const measure = measuresOf(model).find(({ value }) => value === shown);
    const lookup = open?.lookup ?? startValues(model);
    const made =
      summary && measure && job.plan.axes.length <= 2
        ? summaryOf(
            results,
            measure,
            job.plan.axes.map(({ name }) => lookup(name)),
          )
        : fanOf(results, shown, open?.names.includes(shown) ? open.sample(shown, 0, open.end, 400) : undefined);
    return { ...made, layout: { ...made.layout, uirevision: JSON.stringify([summary, shown, job.plan]) } };
  }, [results, shown, summary, trace]);
  return (
    <Plot
      ref={ref}
      data={drawing.data}
      layout={drawing.layout}
      label={summary ? "One value of each run of the sweep" : `The traces of ${shown} over the sweep`}
      onClick={({ points: [point] }) => openRun(results, drawing.runAt(point.curveNumber, point.pointNumber))}
    />
  );
}
