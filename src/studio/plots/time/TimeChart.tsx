import { useCallback, useImperativeHandle, useMemo, useRef, useState, type ReactElement, type Ref } from "react";
import type { Interval } from "../../../engine/result.ts";
import type { Extent, Trace } from "../../../engine/trace/index.ts";
import { figureOf, layered } from "../../figures/index.ts";
import { counted, useSize } from "../../ui/index.ts";
import { coveredBy, numberText, shortened, useSliced, useTypeScale, useWindow } from "../common/index.ts";
import { Plot, type PlotHandle } from "../plotly/index.ts";
import { Axes } from "./Axes.tsx";
import type { TimeAxis } from "./axis.ts";
import { LaneGround, LaneHandles, LaneMarks, LaneReadings } from "./LaneLayers.tsx";
import { yOf, type Lane, type Series } from "./lanes.ts";
import { axisIn, placeLanes, plotOf, withLabelMargin } from "./layout.ts";
import { jumpCount, JumpMarks, Stiff } from "./marks.tsx";
import { Sensitive } from "./Sensitive.tsx";
import { Surface } from "./Surface.tsx";

export interface TimeChartProps {
  readonly trace: Trace;
  readonly label: string;
  /** Samples the lanes, at least one. Keep it in `useCallback`: a new function redraws. */
  readonly lanesFor: (window: Interval, pixels: number) => Generator<void, readonly Lane[]>;
  /** Whether a lane's curves are named in a row at the top. */
  readonly legend?: boolean;
  readonly ref?: Ref<PlotHandle>;
}

/** While a level is dragged its lane keeps its range, or the level would run from the pointer. */
interface Held {
  readonly lane: number;
  readonly range: Extent;
  readonly value: number;
}

/** Lanes of curves on one time axis. Plotly draws the curves, between a ground and marks of plain SVG. */
export function TimeChart({ trace, label, lanesFor, legend = false, ref }: TimeChartProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const ground = useRef<SVGSVGElement>(null);
  const marks = useRef<SVGSVGElement>(null);
  const plot = useRef<PlotHandle>(null);
  const size = useSize(frame);
  const fontSize = 12 * useTypeScale();
  const { from, to } = useWindow(trace);
  const { to: end } = coveredBy(trace, { from, to });
  const [held, setHeld] = useState<Held>();
  const { lane: heldLane, range: heldRange } = held ?? {};

  const sampled = useSliced(
    useCallback(
      function* () {
        if (size.width === 0) return undefined;
        const axis = axisIn({ from, to }, size, fontSize, (legend ? 2.2 : 0.8) * fontSize);
        const lanes = yield* lanesFor({ from, to: end }, axis.right - axis.left);
        return { trace, size, lanes, axis: withLabelMargin(axis, lanes, fontSize) };
      },
      [trace, lanesFor, from, to, end, size, fontSize, legend],
    ),
  );

  const chart = useMemo(() => {
    if (!sampled) return undefined;
    const { axis } = sampled;
    const lanes = placeLanes(
      sampled.lanes,
      axis,
      fontSize,
      (automaton) => !sampled.trace.model.automata[automaton].locations[0].implicit,
    ).map((lane, index) => (index === heldLane && heldRange ? { ...lane, range: heldRange } : lane));
    return { ...sampled, lanes, ...plotOf(lanes, axis, sampled.size) };
  }, [sampled, fontSize, heldLane, heldRange]);

  useImperativeHandle(ref, () => ({
    figure: async () =>
      layered(
        figureOf(ground.current!, { title: trace.model.title }),
        await plot.current!.figure(),
        figureOf(marks.current!, { clear: true }),
      ),
  }));

  if (!chart) return <div ref={frame} className="chart" />;
  const { axis, lanes } = chart;
  const each = { trace: chart.trace, axis, fontSize };
  const jumps = jumpCount(chart.trace, axis);
  const crowded = lanes[0].headed && trace.model.automata.length === 1 && jumps > (axis.right - axis.left) / 4;
  return (
    <div ref={frame} className="chart" style={{ fontSize }}>
      <svg ref={ground} className="chart-layer" aria-hidden>
        {lanes.map((lane, index) => (
          <LaneGround key={index} lane={lane} {...each} />
        ))}
        <Axes axis={axis} lanes={lanes} fontSize={fontSize} />
        {legend && <Legend series={lanes[0].series} axis={axis} fontSize={fontSize} />}
        {crowded && (
          <text className="chart-caption" x={axis.right} y={lanes[0].top - 5} textAnchor="end">
            {counted(jumps, "jump")}: zoom in to see the locations
          </text>
        )}
        <TimeName axis={axis} fontSize={fontSize} />
      </svg>
      <Plot ref={plot} still linesOnly data={chart.data} layout={chart.layout} label={label} />
      <svg ref={marks} className="chart-layer" aria-hidden>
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
        atCursor={(time, x) =>
          lanes.map((lane, index) => <LaneReadings key={index} {...{ axis, lane, fontSize, time, x }} />)
        }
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
    </div>
  );
}

export function TimeName({ axis, fontSize }: { axis: TimeAxis; fontSize: number }): ReactElement {
  return (
    <text className="chart-time" x={0.8 * fontSize} y={axis.bottom + 8 + fontSize}>
      t
    </text>
  );
}

function Legend({
  series,
  axis,
  fontSize,
}: {
  series: readonly Series[];
  axis: TimeAxis;
  fontSize: number;
}): ReactElement {
  const room = (axis.right - axis.left) / (0.6 * fontSize) - 8;
  const fitting = series.filter(
    (_, i) => series.slice(0, i + 1).reduce((sum, { name }) => sum + Math.min(name.length, 20) + 4, 0) < room,
  );
  return (
    <text className="chart-name" x={axis.left} y={1.5 * fontSize}>
      {fitting.map(({ name, colour }, index) => (
        <tspan key={name} fill={colour} dx={index && fontSize}>
          ― {shortened(name, 20)}
        </tspan>
      ))}
      {fitting.length < series.length && (
        <tspan className="chart-caption" dx={fontSize}>
          +{series.length - fitting.length} more
        </tspan>
      )}
    </text>
  );
}
