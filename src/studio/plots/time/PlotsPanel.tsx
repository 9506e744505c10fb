import { useCallback, useMemo, useRef, type ReactElement } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { FigureMenu, type FigureSource } from "../../figures/index.ts";
import { choice, colourOf, isStrings } from "../../state/index.ts";
import { Empty, Panel } from "../../ui/index.ts";
import { videoItem } from "../../video/subject.ts";
import type { KeyEntry } from "../chart/key-layout.ts";
import { MeasureButton, type Measured } from "../chart/Measurement.tsx";
import { Picture } from "../chart/Picture.tsx";
import { pinnedEntry, usePinned } from "../chart/pinned.ts";
import { OptionsMenu, PinButton, useTickItem } from "../chart/tools.tsx";
import { dataItems, Picker, shownValue, subjectsOf, traced, variableOptions, type ViewProps } from "../common/index.ts";
import { sampledAlong, type TimeScale } from "./axis.ts";
import { rangeFor, type Lane, type Series } from "./lanes.ts";
import { logTime } from "./scale.ts";
import { stepMarks, stepsMarked } from "./steps.ts";
import { TimeChart, type Sampled } from "./TimeChart.tsx";
import { useZoomItems, ZoomButtons } from "./tools.tsx";

const plotted = choice<string[] | null>("plot", null, isStrings);
const together = choice("overlay", false);
const logValues = choice("log", false);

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

interface Drawing {
  readonly trace: Trace;
  readonly pinned: Trace | undefined;
  readonly marked: boolean;
  readonly log: boolean;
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
  const { trace, pinned, marked, log } = drawing;
  const isMany = names.length > 12;
  const columns = isMany ? pixels / 2 : pixels;
  const series: Series[] = [];
  for (const name of names) {
    yield;
    series.push({
      ...variableMeasured(trace, name),
      curve: sampledAlong(window, columns, (...stretch) => trace.sample(name, ...stretch)),
      steps: marked && !isMany ? stepMarks(trace, window, pixels, name) : [],
      ghost: ghostOf(pinned, name, window, columns),
    });
  }
  const levels = names
    .slice(0, mostLanes)
    .flatMap((subject) => trace.levels(subject, window.from, window.to, 100).map((level) => ({ ...level, subject })));
  const automaton = trace.model.automata.length > 1 ? (trace.vector(names[0], 0)?.visit.automaton ?? 0) : 0;
  const curves = series.flatMap(({ curve, ghost }) => (ghost ? [curve, ghost.curve] : [curve]));
  return { series, levels, automaton, range: rangeFor(curves, levels, log) };
}

function variableMeasured(trace: Trace, name: string): Measured {
  return { name, colour: colourOf(name, trace.model), valueAt: (time) => shownValue(trace, name, time) };
}

/** Says what a logarithmic axis cannot show. */
function logNotes(lanes: readonly Lane[]): KeyEntry[] {
  return lanes.flatMap(({ series, range }) => {
    if (!range.log)
      return { text: `${series.length > 1 ? "no value is" : `${series[0].name} is never`} above 0: linear axis` };
    return series.some(({ curve }) => curve.values.some((value) => value < 0))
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
    function* (window: TimeScale, pixels: number): Generator<void, Sampled> {
      const lanes: Lane[] = [];
      for (const group of overlaid ? [names] : names.map((name) => [name])) {
        lanes.push(yield* laneOf({ trace, pinned, marked, log }, group, window, pixels));
      }
      return { lanes, notes: [...(pinned ? [pinnedEntry(pinned, trace)] : []), ...(log ? logNotes(lanes) : [])] };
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
        options={() => variableOptions(trace.model)}
        chosen={names.map((name) => subjectsOf(trace.model).get(name)!)}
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
          {trace.names.length > 0 ? "Choose the variables to plot above." : "This model has no variables to plot."}
        </Empty>
      )}
    </Panel>
  );
}

export default traced(PlotsPanel);
