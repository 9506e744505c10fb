import { useCallback, useMemo, useRef, type ReactElement } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { FigureMenu, type FigureSource } from "../../figures/index.ts";
import { choice } from "../../state/index.ts";
import { Empty, Panel } from "../../ui/index.ts";
import { videoItem } from "../../video/subject.ts";
import type { KeyEntry } from "../chart/key-layout.ts";
import { MeasureButton, type Measured } from "../chart/Measurement.tsx";
import { Picture } from "../chart/Picture.tsx";
import { pinnedEntry, usePinned } from "../chart/pinned.ts";
import { OptionsMenu, PinButton, useTickItem } from "../chart/tools.tsx";
import { dataItems, Picker, shownValue, subjectsOf, traced, type ViewProps } from "../common/index.ts";
import { driversOf } from "../common/equations.ts";
import { ownerOf, ruleOf } from "../common/rules.ts";
import { sampledAlong, type TimeScale } from "./axis.ts";
import { rangeFor, type Lane, type Series } from "./lanes.ts";
import { dotsOf, measuredAt, measurementsOf } from "./measurements.ts";
import { mostCurves, namesToPlot, plottableOf, plotted } from "./plotted.ts";
import { logTime } from "./scale.ts";
import { stepMarks, stepsMarked } from "./steps.ts";
import { TimeChart, type Sampled } from "./TimeChart.tsx";
import { useZoomItems, ZoomButtons } from "./tools.tsx";

const together = choice("overlay", false);
const logValues = choice("log", false);

/** More curves than this share one axis. */
const mostLanes = 6;

interface Drawing {
  readonly trace: Trace;
  readonly pinned: Trace | undefined;
  readonly marked: boolean;
  readonly log: boolean;
  /** All of the time axis, which measurements fill even where the run has not come. */
  readonly axis: TimeScale;
}

const noCurve = { times: new Float64Array(), values: new Float64Array() };

function isSimulated({ model }: Trace, name: string): boolean {
  return subjectsOf(model).has(name);
}

function ghostOf(pinned: Trace | undefined, name: string, window: TimeScale, pixels: number): Series["ghost"] {
  if (!pinned?.names.includes(name) || pinned.end <= window.from) return undefined;
  const covered = { ...window, to: Math.min(window.to, pinned.end) };
  return {
    curve: sampledAlong(covered, pixels, (...stretch) => pinned.sample(name, ...stretch)),
    valueAt: (time) => (time <= pinned.end ? shownValue(pinned, name, time) : NaN),
  };
}

function* laneOf(drawing: Drawing, names: readonly string[], window: TimeScale, pixels: number): Generator<void, Lane> {
  const { trace, pinned, marked, log, axis } = drawing;
  const isMany = names.length > 12;
  const columns = isMany ? pixels / 2 : pixels;
  const series: Series[] = [];
  for (const name of names) {
    yield;
    const measurements = measurementsOf(trace.model).get(name);
    const dots = measurements && dotsOf(measurements, axis, columns, log);
    const simulated = isSimulated(trace, name) && {
      curve: sampledAlong(window, columns, (...stretch) => trace.sample(name, ...stretch)),
      steps: marked && !isMany ? stepMarks(trace, window, pixels, name) : [],
      ghost: ghostOf(pinned, name, window, columns),
    };
    series.push({ ...variableMeasured(trace, name), dots, ...(simulated || { curve: noCurve, steps: [] }) });
  }
  const levels = names
    .slice(0, mostLanes)
    .filter((name) => isSimulated(trace, name))
    .flatMap((subject) => trace.levels(subject, window.from, window.to, 100).map((level) => ({ ...level, subject })));
  const watcher = trace.model.automata.length > 1 ? (trace.vector(names[0], 0)?.visit.automaton ?? 0) : 0;
  // A rule has no locations to show, so they are those of what drives the variable.
  const driver = ruleOf(trace.model, watcher) && driversOf(trace.model, names[0]).at(0);
  const automaton = driver ?? ownerOf(trace.model, watcher);
  const curves = series.flatMap(({ curve, ghost, dots }) => [curve, ghost?.curve ?? noCurve, dots?.points ?? noCurve]);
  return { series, levels, automaton, range: rangeFor(curves, levels, log) };
}

function variableMeasured(trace: Trace, name: string): Measured {
  const measurements = isSimulated(trace, name) ? undefined : measurementsOf(trace.model).get(name);
  return {
    name,
    colour: plottableOf(trace.model).get(name)!.colour!,
    valueAt: (time) => (measurements ? measuredAt(measurements, time) : shownValue(trace, name, time)),
  };
}

/** Says what a logarithmic axis cannot show. */
function logNotes(lanes: readonly Lane[]): KeyEntry[] {
  return lanes.flatMap(({ series, range }) => {
    if (!range.log)
      return { text: `${series.length > 1 ? "no value is" : `${series[0].name} is never`} above 0: linear axis` };
    return series.some(
      ({ curve, dots }) => curve.values.some((value) => value < 0) || dots?.points.values.some((value) => value < 0),
    )
      ? { text: "values below 0 are left out" }
      : [];
  });
}

function PlotsPanel({ trace }: ViewProps): ReactElement {
  const picture = useRef<FigureSource>(null);
  const chosen = plotted.use();
  const names = useMemo(() => namesToPlot(trace, chosen), [trace, chosen]);
  const measured = useMemo(() => names.map((name) => variableMeasured(trace, name)), [trace, names]);
  const pinned = usePinned();
  const [marked, log] = [stepsMarked.use(), logValues.use()];
  const overlaid = (together.use() && names.length > 1) || names.length > mostLanes;
  const sample = useCallback(
    function* (window: TimeScale, pixels: number, axis: TimeScale): Generator<void, Sampled> {
      const lanes: Lane[] = [];
      for (const group of overlaid ? [names] : names.map((name) => [name])) {
        lanes.push(yield* laneOf({ trace, pinned, marked, log, axis }, group, window, pixels));
      }
      const notes = [...(pinned ? [pinnedEntry(pinned, trace)] : []), ...(log ? logNotes(lanes) : [])];
      return { lanes, notes };
    },
    [trace, pinned, names, overlaid, marked, log],
  );
  const options = [
    useTickItem("Mark the steps", stepsMarked),
    {
      ...useTickItem("Curves on one axis", together),
      checked: overlaid,
      disabled: names.length < 2 || names.length > mostLanes,
    },
    useTickItem("Logarithmic values", logValues),
    useTickItem("Logarithmic time", logTime),
    ...useZoomItems(trace),
  ];
  const toolbar = (
    <>
      <Picker
        label="Variables to plot"
        options={() => plottableOf(trace.model).values()}
        chosen={names.map((name) => plottableOf(trace.model).get(name)!)}
        most={mostCurves}
        onChange={plotted.set}
      />
      <ZoomButtons trace={trace} />
      <MeasureButton trace={trace} />
      <PinButton />
      <OptionsMenu what="the plots" items={options} />
      <FigureMenu
        what="the plots"
        name="plots"
        panel="plots"
        source={picture}
        more={[videoItem("plots"), ...dataItems]}
      />
    </>
  );
  return (
    <Panel toolbar={toolbar}>
      {names.length > 0 ? (
        <Picture ref={picture} trace={trace} measured={measured}>
          <TimeChart trace={trace} sample={sample} label={`${names.slice(0, 10).join(", ")} against time`} />
        </Picture>
      ) : (
        <Empty>
          {plottableOf(trace.model).size > 0
            ? "Choose the variables to plot above."
            : "This model has no variables to plot."}
        </Empty>
      )}
    </Panel>
  );
}

export default traced(PlotsPanel);
