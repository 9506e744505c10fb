import { useCallback, useMemo, useRef, type ReactElement } from "react";
import type { Interval } from "../../../engine/result.ts";
import type { Curve, Extent, Subject, Trace } from "../../../engine/trace/index.ts";
import {
  normalisationChoice,
  normalisationNames,
  normalisationOf,
  sampleIn,
  vectorIn,
  type Normalisation,
} from "../../circle/normalisation.ts";
import { NormalisationMenu } from "../../circle/NormalisationMenu.tsx";
import { FigureMenu, type FigureSource } from "../../figures/index.ts";
import { choice, seriesColour } from "../../state/index.ts";
import { Empty, Panel } from "../../ui/index.ts";
import { videoItem } from "../../video/subject.ts";
import { MeasureButton, type Measured } from "../chart/Measurement.tsx";
import { Picture } from "../chart/Picture.tsx";
import { extentOf, padded } from "../chart/scale.ts";
import { OptionsMenu, useTickItem } from "../chart/tools.tsx";
import { Picker, subjectsOf, traced, vectorColour, type SubjectOption, type ViewProps } from "../common/index.ts";
import { ownerOf, ruleOf } from "../common/rules.ts";
import { sampledAlong, type TimeScale } from "./axis.ts";
import { rangeFor, type Lane, type LaneLevel } from "./lanes.ts";
import { logTime } from "./scale.ts";
import { stepMarks, stepsMarked } from "./steps.ts";
import { TimeChart, type Sampled } from "./TimeChart.tsx";
import { useZoomItems } from "./tools.tsx";

const chosenKey = choice("angle", "");

/** The chosen vector; left to itself, the one that the first jump was found with. */
function optionToShow(trace: Trace, key: string): SubjectOption | undefined {
  const options = subjectsOf(trace.model);
  if (options.has(key)) return options.get(key);
  const watched = trace.vectors(0).at(0);
  // A vector of an implicit name, such as `elapsed`, is offered as its guard.
  const subjects: unknown[] = [watched?.subject, watched?.guards.at(0)?.comparison];
  return [...options.values()].find(({ subject }) => subjects.includes(subject)) ?? options.values().next().value;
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

/** A vector of a run, in one normalisation. */
interface Turning {
  readonly trace: Trace;
  readonly option: SubjectOption;
  readonly normalisation: Normalisation;
}

/** The guards' angles during each visit of an automaton, as they are at its end. */
function guardAngles(
  { trace, option, normalisation }: Turning,
  automaton: number,
  { from, to }: Interval,
): LaneLevel[] {
  // A rule that stands in a location starts afresh on each entry to it, as well as at each firing.
  const host = ruleOf(trace.model, automaton)?.location === undefined ? [] : [ownerOf(trace.model, automaton)];
  const visits = [automaton, ...host].flatMap((each) => trace.visits(each, from, to, 60));
  const ends = new Set(visits.filter((visit) => visit.to > visit.from).map((visit) => visit.to));
  return [...ends]
    .sort((a, b) => a - b)
    .flatMap((end) => {
      const vector = vectorIn(trace, normalisation, option.subject, end, "left");
      if (!vector) return [];
      const { visit } = vector;
      const since = (normalisation === "paper" ? trace.enlargements(vector).at(-1)?.time : undefined) ?? visit.from;
      const guards = since > to ? [] : vector.guards.filter(({ angles }) => Number.isFinite(angles[0]));
      return guards.map((guard) => ({ ...guard, from: since, to: end, value: guard.angles[0] }));
    });
}

function colourOfVector(trace: Trace, subject: Subject): string {
  const sample = trace.vector(subject, 0);
  return sample ? vectorColour(sample, trace.model) : seriesColour(trace.names.length);
}

const readings = [
  { reading: "angle", name: "θ", unit: "rad" },
  { reading: "velocity", name: "θ′", unit: "rad/s" },
] as const;

function measuredOf({ trace, option: { subject }, normalisation }: Turning): Measured[] {
  return readings.map(({ reading, name }) => ({
    name,
    colour: colourOfVector(trace, subject),
    valueAt: (time) => vectorIn(trace, normalisation, subject, time)?.[reading] ?? NaN,
  }));
}

function* sampledOf(turning: Turning, window: TimeScale, pixels: number, marked: boolean): Generator<void, Sampled> {
  const { trace, option, normalisation } = turning;
  const first = trace.vector(option.subject, 0);
  const automaton = first?.visit.automaton ?? parseInt(option.key);
  const owner = ownerOf(trace.model, automaton);
  const steps = marked ? stepMarks(trace, window, pixels, first?.quantity) : [];
  const lanes: Lane[] = [];
  for (const [index, measured] of measuredOf(turning).entries()) {
    yield;
    const { reading, name, unit } = readings[index];
    const curve = sampledAlong(window, pixels / 2, (...stretch) =>
      sampleIn(trace, normalisation, option.subject, reading, ...stretch),
    );
    const levels = reading === "angle" ? guardAngles(turning, automaton, window) : [];
    const range = reading === "angle" ? rangeFor([curve], levels) : rangeWithoutPoles(curve);
    lanes.push({ series: [{ ...measured, name: `${name}, ${unit}`, curve, steps }], levels, automaton: owner, range });
  }
  return { lanes, notes: [{ text: `${normalisationNames[normalisation]} normalisation of ${option.label}` }] };
}

function Angles({ trace, option }: ViewProps & { option: SubjectOption }): ReactElement {
  const picture = useRef<FigureSource>(null);
  const marked = stepsMarked.use();
  const normalisation = normalisationOf(trace, option.subject, normalisationChoice.use());
  const turning = useMemo(() => ({ trace, option, normalisation }), [trace, option, normalisation]);
  const measured = useMemo(() => measuredOf(turning), [turning]);
  const sample = useCallback(
    (window: TimeScale, pixels: number) => sampledOf(turning, window, pixels, marked),
    [turning, marked],
  );
  const options = [
    useTickItem("Mark the steps", stepsMarked),
    useTickItem("Logarithmic time", logTime),
    ...useZoomItems(trace),
  ];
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
      <NormalisationMenu />
      <MeasureButton trace={trace} />
      <OptionsMenu what="the angle plots" items={options} />
      <FigureMenu what="the angle plots" name="angle" panel="angle" source={picture} more={[videoItem("angle")]} />
    </>
  );
  return (
    <Panel toolbar={toolbar}>
      <Picture ref={picture} trace={trace} measured={measured}>
        <TimeChart
          trace={trace}
          sample={sample}
          label={`The angle and angular frequency of ${option.label} against time`}
        />
      </Picture>
    </Panel>
  );
}

function AnglePanel({ trace }: ViewProps): ReactElement {
  const option = optionToShow(trace, chosenKey.use());
  if (option) return <Angles trace={trace} option={option} />;
  return (
    <Panel>
      <Empty>This model has no variable or guard to turn.</Empty>
    </Panel>
  );
}

export default traced(AnglePanel);
