import { useCallback, useRef, type ReactElement } from "react";
import type { Interval } from "../../../engine/result.ts";
import type { Curve, Extent, Subject, Trace } from "../../../engine/trace/index.ts";
import { FigureMenu } from "../../figures/index.ts";
import { choice, seriesColour } from "../../state/index.ts";
import { Empty, Panel, Toggle } from "../../ui/index.ts";
import { Picker, subjectsOf, traced, vectorColour, type SubjectOption, type ViewProps } from "../common/index.ts";
import type { PlotHandle } from "../plotly/index.ts";
import { extentOf, padded, rangeFor, type Lane, type LaneLevel } from "./lanes.ts";
import { stepMarks, stepsMarked } from "./steps.ts";
import { ZoomButtons } from "./Surface.tsx";
import { TimeChart } from "./TimeChart.tsx";

const chosenKey = choice("angle", "");

/** The chosen vector; left to itself, the one that the first jump was found with. */
function optionToShow(trace: Trace, key: string): SubjectOption | undefined {
  const options = subjectsOf(trace.model);
  if (options.has(key)) return options.get(key);
  const watched = trace.vectors(0).at(0)?.subject;
  return [...options.values()].find(({ subject }) => subject === watched) ?? options.values().next().value;
}

/** θ' has a pole wherever the vector meets ±π/2, so the axis leaves out the few samples that are far beyond the rest. */
function rangeWithoutPoles({ values }: Curve): Extent {
  const sorted = values.filter(Number.isFinite).sort();
  const whole = extentOf([sorted]);
  const cut = Math.floor(sorted.length / 50);
  const { min, max } = extentOf([sorted.subarray(cut, sorted.length - cut), [0]]);
  const reach = max - min || Infinity;
  return padded({ min: Math.max(whole.min, min - reach), max: Math.min(whole.max, max + reach) }, 0.1);
}

/** The guards' angles during each visit of an automaton, as they are at its end. */
function guardAngles(trace: Trace, subject: Subject, automaton: number, { from, to }: Interval): LaneLevel[] {
  return trace.visits(automaton, from, to, 60).flatMap((visit) => {
    const vector = visit.to > visit.from ? trace.vector(subject, visit.to, "left") : undefined;
    if (!vector) return [];
    const since = trace.enlargements(vector).at(-1)?.time ?? visit.from;
    return since > to
      ? []
      : vector.guards.map((guard) => ({ ...guard, from: since, to: visit.to, value: guard.angles[0] }));
  });
}

function* lanesOf(
  trace: Trace,
  subject: Subject,
  key: string,
  window: Interval,
  pixels: number,
  marked: boolean,
): Generator<void, Lane[]> {
  const { model, names } = trace;
  const sample = trace.vector(subject, 0);
  const automaton = sample?.visit.automaton ?? parseInt(key);
  const colour = sample ? vectorColour(sample, model) : seriesColour(names.length);
  const steps = marked ? stepMarks(trace, window, pixels, sample?.quantity) : [];
  const lanes: Lane[] = [];
  for (const reading of ["angle", "velocity"] as const) {
    yield;
    const curve = trace.sampleVector(subject, reading, window.from, window.to, pixels / 2);
    const valueAt = (time: number): number => trace.vector(subject, time)?.[reading] ?? NaN;
    const levels = reading === "angle" ? guardAngles(trace, subject, automaton, window) : [];
    const range = reading === "angle" ? rangeFor([curve], levels) : rangeWithoutPoles(curve);
    lanes.push({
      series: [{ name: reading === "angle" ? "θ, rad" : "θ′, rad/s", colour, curve, valueAt, steps }],
      levels,
      automaton,
      range,
    });
  }
  return lanes;
}

function AnglePanel({ trace }: ViewProps): ReactElement {
  const plot = useRef<PlotHandle>(null);
  const option = optionToShow(trace, chosenKey.use());
  const marked = stepsMarked.use();
  const lanesFor = useCallback(
    (window: Interval, pixels: number) => lanesOf(trace, option!.subject, option!.key, window, pixels, marked),
    [trace, option, marked],
  );
  if (!option) {
    return (
      <Panel>
        <Empty>This model has no variable or guard to turn.</Empty>
      </Panel>
    );
  }
  const toolbar = (
    <>
      <Picker
        label="Vector to plot"
        prefix="θ of"
        options={() => subjectsOf(trace.model).values()}
        chosen={[option]}
        most={1}
        onChange={(keys) => chosenKey.set(keys?.[0] ?? "")}
      />
      <Toggle label="Steps" checked={marked} onChange={stepsMarked.set} />
      <ZoomButtons trace={trace} />
      <FigureMenu what="the angle plots" name="angle" source={plot} />
    </>
  );
  return (
    <Panel toolbar={toolbar}>
      <TimeChart
        ref={plot}
        trace={trace}
        lanesFor={lanesFor}
        label={`The angle and angular frequency of ${option.label} against time`}
      />
    </Panel>
  );
}

export default traced(AnglePanel);
