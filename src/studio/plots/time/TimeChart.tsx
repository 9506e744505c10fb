import { useCallback, useMemo, useState, type ReactElement, type ReactNode } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { counted } from "../../ui/index.ts";
import type { HoverRow } from "../chart/HoverCard.tsx";
import type { KeyEntry } from "../chart/key-layout.ts";
import { Key } from "../chart/Key.tsx";
import { usePane } from "../chart/pane.ts";
import type { Scale } from "../chart/scale.ts";
import { ScaleAcross } from "../chart/Scales.tsx";
import { coveredBy, heldText, holdsTime, numberText, useSliced } from "../common/index.ts";
import { Plot } from "../plotly/index.ts";
import { scaleOf, type TimeAxis, type TimeScale } from "./axis.ts";
import { plotOf } from "./curves.ts";
import { LaneGround, LaneHandles, LaneMarks } from "./LaneLayers.tsx";
import { yOf, type Lane } from "./lanes.ts";
import { axisIn, chartOf } from "./layout.ts";
import { JumpMarks, jumpsOf, legibleVisits, locationName, Stiff } from "./marks.tsx";
import { runNotes, stiffNotes } from "./notes.ts";
import { LanePoints, LaneReadings } from "./Readings.tsx";
import { useTimeScale } from "./scale.ts";
import { Sensitive, useSensitiveFrom } from "./Sensitive.tsx";
import { Surface } from "./Surface.tsx";

export interface Sampled {
  /** At least one. */
  readonly lanes: readonly Lane[];
  readonly notes: readonly KeyEntry[];
}

export interface TimeChartProps {
  readonly trace: Trace;
  readonly label: string;
  /** `window` is the part of the axis that the run has covered. Keep it in `useCallback`: a new function redraws. */
  readonly sample: (window: TimeScale, pixels: number, axis: TimeScale) => Generator<void, Sampled>;
}

/** While a level is dragged its lane keeps its range, or the level would run from the pointer. */
interface Held {
  readonly lane: number;
  readonly range: Scale;
  readonly value: number;
}

/** Each curve's value, its pinned run's and its measurement, then the location of each lane's automaton. */
function valuesAt(trace: Trace, lanes: readonly Lane[], time: number): HoverRow[] {
  const { model, result } = trace;
  const values = lanes
    .flatMap(({ series }) => series)
    .flatMap(({ name, colour, curve, valueAt, ghost, dots }): HoverRow[] => {
      const row = { name, colour, value: numberText(valueAt(time), 6) };
      if (dots && curve.times.length === 0) return Number.isNaN(valueAt(time)) ? [] : [row];
      const others = Object.entries({ pinned: ghost?.valueAt(time) ?? NaN, measured: dots?.valueAt(time) ?? NaN })
        .filter(([, value]) => !Number.isNaN(value))
        .map(([what, value]) => ({ name: `${name}, ${what}`, value: numberText(value, 6) }));
      return [row, ...others];
    });
  const locations = [...new Set(lanes.map(({ automaton }) => automaton))]
    .filter((automaton) => !model.automata[automaton].locations[0].implicit)
    .map((automaton) => ({
      name: model.automata.length > 1 ? model.automata[automaton].name : "location",
      value: locationName(trace, trace.visit(automaton, time)),
    }));
  const slide = result?.sliding.find((each) => holdsTime(each, time));
  return [...values, ...locations, ...(slide ? [{ name: "state", value: heldText(slide, model) }] : [])];
}

function crowdNotes(trace: Trace, axis: TimeAxis): KeyEntry[] {
  const { automata } = trace.model;
  const crowded = automata.length === 1 && !automata[0].locations[0].implicit && !legibleVisits({ trace, axis }, 0)[0];
  return crowded ? [{ text: `${counted(jumpsOf({ trace, axis }, 0), "jump")}: zoom in to see the locations` }] : [];
}

/** Lanes of curves on one time axis. Plotly draws the curves, between a ground and marks of plain SVG. */
export function TimeChart({ trace, label, sample }: TimeChartProps): ReactNode {
  const pane = usePane();
  const { width, fontSize } = pane;
  const { from, to, log } = useTimeScale(trace);
  const { to: end } = coveredBy(trace, { from, to });
  const sensitiveFrom = useSensitiveFrom(trace);
  const [held, setHeld] = useState<Held>();
  const { lane: heldLane, range: heldRange } = held ?? {};

  const sampled = useSliced(
    useCallback(
      function* () {
        const window = { from, to, log };
        return { trace, window, ...(yield* sample({ from, to: end, log }, width, window)) };
      },
      [trace, sample, from, to, end, log, width],
    ),
  );

  const chart = useMemo(() => {
    if (!sampled) return undefined;
    const { trace: shown, window } = sampled;
    const notes = [
      ...pane.notes,
      ...sampled.notes,
      ...runNotes(shown, window, sensitiveFrom),
      ...stiffNotes(shown, window),
      ...crowdNotes(shown, axisIn(window, pane, 0)),
    ];
    const laidOut = chartOf(shown, sampled.lanes, window, pane, notes);
    const lanes = laidOut.lanes.map((lane, index) =>
      index === heldLane && heldRange ? { ...lane, range: heldRange, labels: [] } : lane,
    );
    return { ...laidOut, trace: shown, lanes, ...plotOf(lanes, laidOut.axis, pane) };
  }, [sampled, pane, sensitiveFrom, heldLane, heldRange]);

  if (!chart) return null;
  const { axis, lanes } = chart;
  const each = { trace: chart.trace, axis, fontSize };
  const pointsAt = (time: number, x: number): ReactNode =>
    lanes.map((lane, index) => <LanePoints key={index} {...{ axis, lane, fontSize, time, x }} />);
  return (
    <>
      <svg className="chart-layer" aria-hidden>
        {lanes.map((lane, index) => (
          <LaneGround key={index} lane={lane} {...each} />
        ))}
        <TimeScaleBelow axis={axis} />
        <Key placed={chart.key} fontSize={fontSize} />
      </svg>
      <Plot still linesOnly data={chart.data} layout={chart.layout} label={label} />
      <svg className="chart-layer" aria-hidden>
        <Stiff {...each} />
        <JumpMarks {...each} />
        {lanes.map((lane, index) => (
          <LaneMarks key={index} lane={lane} {...each} />
        ))}
        <Sensitive {...each} axis={{ ...axis, top: lanes[0].top }} />
      </svg>
      <Surface
        trace={trace}
        axis={axis}
        valuesAt={(time) => valuesAt(chart.trace, lanes, time)}
        pointsAt={pointsAt}
        atCursor={(time, x) => (
          <>
            {pointsAt(time, x)}
            {!held && lanes.map((lane, index) => <LaneReadings key={index} {...{ axis, lane, fontSize, time, x }} />)}
          </>
        )}
      >
        {lanes.map((lane, index) => (
          <LaneHandles
            key={index}
            lane={lane}
            {...each}
            onHold={(value) => setHeld(value === undefined ? value : { lane: index, range: lane.range, value })}
          />
        ))}
        {held && lanes[held.lane] && (
          <g className="chart-held" transform={`translate(0 ${yOf(lanes[held.lane], held.value)})`}>
            <path d={`M${axis.left} 0H${axis.right}`} />
            <text className="chart-level-label" x={axis.right - 4} y={-5} textAnchor="end">
              {numberText(held.value)}
            </text>
          </g>
        )}
      </Surface>
    </>
  );
}

/** The scale of time under a chart, and its name. */
export function TimeScaleBelow({ axis }: { axis: TimeAxis }): ReactElement {
  const { fontSize } = usePane();
  return (
    <>
      <ScaleAcross box={axis} scale={scaleOf(axis)} />
      <text className="chart-time" x={0.8 * fontSize} y={axis.bottom + 8 + fontSize}>
        t
      </text>
    </>
  );
}
