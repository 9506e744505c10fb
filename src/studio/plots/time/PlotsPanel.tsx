import { Layers } from "lucide-react";
import { useCallback, useMemo, useRef, type ReactElement } from "react";
import type { Interval } from "../../../engine/result.ts";
import type { Trace } from "../../../engine/trace/index.ts";
import { FigureMenu } from "../../figures/index.ts";
import { choice, colourOf, isStrings } from "../../state/index.ts";
import { Empty, IconButton, Panel, Toggle } from "../../ui/index.ts";
import { dataItems, Picker, shownValue, subjectsOf, traced, variableOptions, type ViewProps } from "../common/index.ts";
import type { PlotHandle } from "../plotly/index.ts";
import { rangeFor, type Lane, type Series } from "./lanes.ts";
import { stepMarks, stepsMarked } from "./steps.ts";
import { ZoomButtons } from "./Surface.tsx";
import { TimeChart } from "./TimeChart.tsx";

const plotted = choice<string[] | null>("plot", null, isStrings);
const together = choice("overlay", false);

const mostCurves = 100;
/** More curves than this share one axis. */
const mostLanes = 6;

/** The chosen names that the model still has; left to itself, all of a few, or the first three of many. */
function namesToPlot({ names }: Trace, chosen: readonly string[] | null): readonly string[] {
  const known = new Set(names);
  const kept = [...new Set(chosen)].filter((name) => known.has(name)).slice(0, mostCurves);
  if (kept.length > 0 || chosen?.length === 0) return kept;
  return names.length <= 4 ? names : names.slice(0, 3);
}

function* laneOf(
  trace: Trace,
  names: readonly string[],
  window: Interval,
  pixels: number,
  marked: boolean,
): Generator<void, Lane> {
  const { from, to } = window;
  const series: Series[] = [];
  for (const name of names) {
    yield;
    series.push({
      name,
      colour: colourOf(name, trace.model),
      curve: trace.sample(name, from, to, names.length > 12 ? pixels / 2 : pixels),
      valueAt: (time: number) => shownValue(trace, name, time),
      steps: marked && names.length <= 12 ? stepMarks(trace, window, pixels, name) : [],
    });
  }
  const levels = names
    .slice(0, mostLanes)
    .flatMap((subject) => trace.levels(subject, from, to, 100).map((level) => ({ ...level, subject })));
  const automaton = trace.model.automata.length > 1 ? (trace.vector(names[0], 0)?.visit.automaton ?? 0) : 0;
  return {
    series,
    levels,
    automaton,
    range: rangeFor(
      series.map(({ curve }) => curve),
      levels,
    ),
  };
}

function PlotsPanel({ trace }: ViewProps): ReactElement {
  const plot = useRef<PlotHandle>(null);
  const chosen = plotted.use();
  const names = useMemo(() => namesToPlot(trace, chosen), [trace, chosen]);
  const marked = stepsMarked.use();
  const overlaid = (together.use() && names.length > 1) || names.length > mostLanes;
  const lanesFor = useCallback(
    function* (window: Interval, pixels: number) {
      const lanes: Lane[] = [];
      for (const group of overlaid ? [names] : names.map((name) => [name])) {
        lanes.push(yield* laneOf(trace, group, window, pixels, marked));
      }
      return lanes;
    },
    [trace, names, overlaid, marked],
  );
  const toolbar = (
    <>
      <Picker
        label="Variables to plot"
        options={() => variableOptions(trace.model)}
        chosen={names.map((name) => subjectsOf(trace.model).get(name)!)}
        most={mostCurves}
        onChange={plotted.set}
      />
      <Toggle label="Steps" checked={marked} onChange={stepsMarked.set} />
      <IconButton
        icon={Layers}
        label="Draw the curves on one axis"
        aria-pressed={overlaid}
        disabled={names.length < 2 || names.length > mostLanes}
        onClick={() => together.set(!overlaid)}
      />
      <ZoomButtons trace={trace} />
      <FigureMenu what="the plots" name="plots" source={plot} more={dataItems} />
    </>
  );
  return (
    <Panel toolbar={toolbar}>
      {names.length > 0 ? (
        <TimeChart
          ref={plot}
          trace={trace}
          lanesFor={lanesFor}
          legend={overlaid}
          label={`${names.slice(0, 10).join(", ")} against time`}
        />
      ) : (
        <Empty>
          {trace.names.length > 0 ? "Choose the variables to plot above." : "This model has no variables to plot."}
        </Empty>
      )}
    </Panel>
  );
}

export default traced(PlotsPanel);
