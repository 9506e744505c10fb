import { ticks } from "d3";
import { useRef, type ReactElement, type ReactNode } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { FigureMenu } from "../../figures/index.ts";
import { choice, isStrings, seriesColour } from "../../state/index.ts";
import { Empty, Panel, useSize } from "../../ui/index.ts";
import {
  dataItems,
  fitted,
  numberText,
  Picker,
  timeText,
  traced,
  useTypeScale,
  useWindow,
  type ViewProps,
} from "../common/index.ts";
import { stretchOf, xOf, type TimeAxis } from "../time/axis.ts";
import { axisIn } from "../time/layout.ts";
import { Bands, legibleVisits, LocationNames, Sliding } from "../time/marks.tsx";
import { Sensitive } from "../time/Sensitive.tsx";
import { Surface, ZoomButtons } from "../time/Surface.tsx";
import "./locations.css";

const chosenNames = choice<string[] | null>("rows", null, isStrings);

const mostRows = 200;
/** Visits drawn in all the rows together. */
const mostVisits = 12_000;

interface RowProps {
  readonly trace: Trace;
  readonly automaton: number;
  /** The row's own box. */
  readonly axis: TimeAxis;
  readonly most: number;
  readonly named: boolean;
  readonly fontSize: number;
}

function Row({ trace, automaton, axis, most, named, fontSize }: RowProps): ReactElement {
  const { name } = trace.model.automata[automaton];
  const { top, bottom } = axis;
  const visits = trace.visits(automaton, axis.from, axis.to, most);
  const baseline = (top + bottom) / 2 + 0.35 * fontSize;
  const roomy = bottom - top > 1.2 * fontSize;
  return (
    <g className={roomy ? "timeline-row" : "timeline-row thin"}>
      <Bands axis={axis} visits={visits} colour={seriesColour} />
      <Sliding
        axis={axis}
        slides={trace.result?.sliding.filter((slide) => (slide.automaton ?? "main") === name) ?? []}
        named={bottom - top > 3.4 * fontSize}
      />
      {roomy && <LocationNames {...{ trace, axis, visits, baseline, fontSize }} />}
      {named && (
        <text className="chart-tick" x={axis.left - 8} y={baseline} textAnchor="end">
          {fitted(name, axis.left - 10, fontSize)}
        </text>
      )}
    </g>
  );
}

/** Names each visit under the pointer, since a brief one has no room for a label. */
function Tooltips({ trace, automaton, axis }: Pick<RowProps, "trace" | "automaton" | "axis">): ReactNode {
  const { locations } = trace.model.automata[automaton];
  return legibleVisits({ trace, axis }, automaton).map((visit) => (
    <rect
      key={visit.index}
      className="chart-area"
      {...stretchOf(axis, visit)}
      y={axis.top}
      height={axis.bottom - axis.top}
    >
      <title>{`${locations[visit.location].name}, from t = ${numberText(visit.from, 7)} to ${numberText(visit.to, 7)}`}</title>
    </rect>
  ));
}

function Scale({ axis, fontSize }: { axis: TimeAxis; fontSize: number }): ReactElement {
  const { from, to, left, right, bottom } = axis;
  const times = ticks(from, to, Math.max(2, (right - left) / (fontSize * (timeText(to, to - from).length + 4))));
  return (
    <>
      <path
        className="timeline-scale"
        d={`M${left} ${bottom}H${right}${times.map((time) => `M${xOf(axis, time)} ${bottom}v6`).join("")}`}
      />
      {times.map((time) => (
        <text key={time} className="chart-tick" x={xOf(axis, time)} y={bottom + 8 + fontSize} textAnchor="middle">
          {timeText(time, (to - from) / 10)}
        </text>
      ))}
    </>
  );
}

/** The colour of each location, if every row has the same ones, as instances of a template do. */
function Key({
  trace,
  rows,
  x,
  width,
  fontSize,
}: {
  trace: Trace;
  rows: readonly number[];
  x: number;
  width: number;
  fontSize: number;
}): ReactElement {
  const lists = rows.map((automaton) => trace.model.automata[automaton].locations.map(({ name }) => name));
  const [names] = lists;
  if (names.length > 8 || lists.some((list) => list.join() !== names.join())) return <></>;
  return (
    <text className="chart-tick" x={x} y={1.6 * fontSize}>
      {names.map((name, location) => (
        <tspan key={name} dx={location && fontSize}>
          <tspan fill={seriesColour(location)} fillOpacity={0.6}>
            ■
          </tspan>{" "}
          {fitted(name, width / names.length - 2 * fontSize, fontSize)}
        </tspan>
      ))}
    </text>
  );
}

function LocationsPanel({ trace }: ViewProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const picture = useRef<SVGSVGElement>(null);
  const size = useSize(frame);
  const fontSize = 12 * useTypeScale();
  const window = useWindow(trace);
  const chosen = chosenNames.use();
  const { automata } = trace.model;
  const offered = [...automata.keys()].filter((index) => !automata[index].locations[0].implicit);
  const kept = offered.filter((index) => chosen?.includes(automata[index].name));
  const rows = (kept.length > 0 || chosen?.length === 0 ? kept : offered).slice(0, mostRows);
  const optionOf = (index: number): { key: string; label: string } => ({
    key: automata[index].name,
    label: automata[index].name,
  });

  const whole = axisIn(window, size, fontSize, 2.6 * fontSize);
  const pitch = Math.min(5 * fontSize, (whole.bottom - whole.top) / rows.length);
  const longest = rows.reduce((most, index) => Math.max(most, automata[index].name.length), 0);
  const left = Math.max(whole.left, Math.min(size.width / 4, 0.6 * fontSize * longest + 16));
  const axis = { ...whole, left, right: Math.max(left + 1, whole.right), bottom: whole.top + pitch * rows.length };
  const gap = pitch > 8 ? 0.15 * pitch : 0;
  const boxOf = (row: number): TimeAxis => ({
    ...axis,
    top: Math.round(axis.top + row * pitch),
    bottom: Math.round(axis.top + (row + 1) * pitch - gap),
  });
  const most = Math.ceil(Math.min(axis.right - axis.left, mostVisits / rows.length));

  const toolbar = (
    <>
      {offered.length > 1 && (
        <Picker
          label="Automata to show"
          options={() => offered.map(optionOf)}
          chosen={rows.map(optionOf)}
          most={mostRows}
          onChange={chosenNames.set}
        />
      )}
      <ZoomButtons trace={trace} />
      <FigureMenu what="the timeline" name="locations" source={picture} more={dataItems.slice(1)} />
    </>
  );
  return (
    <Panel toolbar={toolbar}>
      <div ref={frame} className="chart" style={{ fontSize }}>
        {rows.length === 0 && <Empty>Choose the automata to show above.</Empty>}
        {rows.length > 0 && size.width > 0 && (
          <>
            <svg
              ref={picture}
              className="chart-layer"
              role="img"
              aria-label="The location of each automaton against time"
            >
              <Key {...{ trace, rows, fontSize }} x={left} width={axis.right - left} />
              {rows.map((automaton, row) => (
                <Row
                  key={automaton}
                  {...{ trace, automaton, most, fontSize }}
                  axis={boxOf(row)}
                  named={row % Math.ceil((1.2 * fontSize) / pitch) === 0}
                />
              ))}
              <Sensitive {...{ trace, axis, fontSize }} />
              <Scale axis={axis} fontSize={fontSize} />
            </svg>
            <Surface trace={trace} axis={axis}>
              {rows.length <= 20 &&
                rows.map((automaton, row) => (
                  <Tooltips key={automaton} trace={trace} automaton={automaton} axis={boxOf(row)} />
                ))}
            </Surface>
          </>
        )}
      </div>
    </Panel>
  );
}

export default traced(LocationsPanel);
