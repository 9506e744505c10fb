import { useMemo, type ReactElement, type RefObject } from "react";
import { overridesAt } from "../../engine/sweep/plan.ts";
import { settableNames } from "../../engine/sweep/structure.ts";
import { startValues } from "../../model/index.ts";
import { reseed } from "../controls/seed.ts";
import { showView } from "../frame/views.ts";
import { Plot, type PlotHandle } from "../plots/plotly/index.ts";
import { setSliders, useDocument, useRun } from "../state/index.ts";
import { attempt, toast } from "../ui/index.ts";
import { describeRun, distributionOf, fanOf, measuresOf, summaryOf } from "./figures.ts";
import type { SweptRun } from "./job.ts";
import type { SweepResults } from "./store.ts";

function openRun(results: SweepResults, run: SweptRun | undefined): void {
  if (!run || results.job.text !== useDocument.getState().modelText) return;
  setSliders(overridesAt(results.job.plan, run.point, results.job.set));
  if (run.seed !== undefined) reseed(run.seed);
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
  const ranText = useRun((state) => state.text);
  const drawing = useMemo(() => {
    const { model, job } = results;
    const open = ranText === job.text ? trace : undefined;
    const measure = measuresOf(model).find(({ value }) => value === shown);
    const lookup = open?.lookup ?? startValues(model);
    const { axes } = job.plan;
    const point = axes.map(({ name }) => (settableNames(open?.model ?? model).has(name) ? lookup(name) : NaN));
    const made =
      !summary || !measure || axes.length > 2
        ? fanOf(results, shown, open?.names.includes(shown) ? open.sample(shown, 0, open.end, 400) : undefined)
        : axes.length === 0
          ? distributionOf(results, measure)
          : summaryOf(results, measure, point);
    return { ...made, layout: { ...made.layout, uirevision: JSON.stringify([summary, shown, job.plan]) } };
  }, [results, shown, summary, trace, ranText]);
  return (
    <Plot
      ref={ref}
      data={drawing.data}
      layout={drawing.layout}
      label={summary ? "One value of each run of the sweep" : `The traces of ${shown} over the sweep`}
      onClick={({ points: [point] }) =>
        void attempt(() => openRun(results, drawing.runAt(point.curveNumber, point.pointNumber)))
      }
    />
  );
}
