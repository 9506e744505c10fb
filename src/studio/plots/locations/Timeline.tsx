import type { ReactElement } from "react";
import type { Trace, Visit } from "../../../engine/trace/index.ts";
import { seriesColour } from "../../state/index.ts";
import { leftMargin } from "../chart/frame.ts";
import type { HoverRow } from "../chart/HoverCard.tsx";
import { placeKey, type KeyEntry } from "../chart/key-layout.ts";
import { Key } from "../chart/Key.tsx";
import { usePane } from "../chart/pane.ts";
import { lineHeight, textWidth } from "../chart/text.ts";
import { numberText } from "../common/index.ts";
import { faded } from "../plotly/index.ts";
import type { TimeAxis } from "../time/axis.ts";
import { axisIn } from "../time/layout.ts";
import { Bands, locationName, LocationNames, namedStays, Sliding } from "../time/marks.tsx";
import { runNotes } from "../time/notes.ts";
import { useTimeScale } from "../time/scale.ts";
import { Sensitive, useSensitiveFrom } from "../time/Sensitive.tsx";
import { Surface } from "../time/Surface.tsx";
import { TimeScaleBelow } from "../time/TimeChart.tsx";
import "./locations.css";

/** Visits drawn in all the rows together. */
const mostVisits = 12_000;
/** The names of automata may take this share of the width. A longer one stands above its row. */
const namesShare = 0.3;
/** In font sizes: a row is no taller than this. */
const tallestRow = 5;

interface RowProps {
  readonly trace: Trace;
  readonly automaton: number;
  readonly visits: readonly Visit[];
  /** The row's own box. */
  readonly axis: TimeAxis;
  readonly name: "beside" | "above" | undefined;
}

function Row({ trace, automaton, visits, axis, name: place }: RowProps): ReactElement {
  const { fontSize } = usePane();
  const { name } = trace.model.automata[automaton];
  const { top, bottom } = axis;
  const baseline = (top + bottom) / 2 + 0.35 * fontSize;
  const roomy = bottom - top > 1.2 * fontSize;
  return (
    <g className={roomy ? "timeline-row" : "timeline-row thin"}>
      <Bands axis={axis} visits={visits} colour={seriesColour} />
      <Sliding
        axis={axis}
        slides={trace.result?.sliding.filter((slide) => (slide.automaton ?? "main") === name) ?? []}
      />
      {roomy && <LocationNames {...{ trace, axis, visits, baseline, fontSize }} />}
      {place === "beside" && (
        <text className="chart-tick" x={axis.left - 8} y={baseline} textAnchor="end">
          {name}
        </text>
      )}
      {place === "above" && (
        <text className="chart-tick" x={axis.left} y={top - 0.3 * fontSize}>
          {name}
        </text>
      )}
    </g>
  );
}

/**
 * The colour of each location, if every row has the same ones, as instances of a template do. Otherwise, those of the
 * locations that no stay is wide enough to name.
 */
function locationNotes(trace: Trace, axis: TimeAxis, visits: readonly Visit[][], fontSize: number): KeyEntry[] {
  const { automata } = trace.model;
  const lists = visits.map(([{ automaton }]) => automata[automaton].locations.map(({ name }) => name));
  const entryOf = (text: string, location: number): KeyEntry => ({
    mark: "band",
    colour: faded(seriesColour(location), 0.4),
    text,
  });
  if (lists.length > 1 && lists.every((list) => list.join() === lists[0].join())) return lists[0].map(entryOf);
  return visits.flatMap((row, index) => {
    const named = new Set(namedStays({ trace, axis }, row, fontSize).map(({ location }) => location));
    const others = new Set(
      row.filter(({ from, to, location }) => to > from && !named.has(location)).map((visit) => visit.location),
    );
    const owner = lists.length > 1 ? `${automata[row[0].automaton].name}.` : "";
    return [...others].map((location) => entryOf(owner + lists[index][location], location));
  });
}

/** The visit of the row under the pointer, with its times; without a pointer, each row's location. */
function visitRows(trace: Trace, rows: readonly number[], time: number, pointed: number | undefined): HoverRow[] {
  const rowOf = (automaton: number): HoverRow => ({
    name: trace.model.automata.length > 1 ? trace.model.automata[automaton].name : "location",
    value: locationName(trace, trace.visit(automaton, time)),
  });
  if (pointed === undefined) return rows.map(rowOf);
  const { from, to } = trace.visit(pointed, time);
  const times = Object.entries({ from, to, for: to - from });
  return [rowOf(pointed), ...times.map(([name, value]) => ({ name, value: numberText(value, 7) }))];
}

/** A row for each of some automata, with a band for each visit. */
export function Timeline({ trace, rows }: { trace: Trace; rows: readonly number[] }): ReactElement {
  const pane = usePane();
  const { width, fontSize } = pane;
  const window = useTimeScale(trace);
  const sensitiveFrom = useSensitiveFrom(trace);
  const longest = Math.max(...rows.map((index) => textWidth(trace.model.automata[index].name, fontSize))) + 12;
  const isBeside = longest <= namesShare * width;
  const left = isBeside ? Math.max(leftMargin([], pane), Math.round(longest)) : 2 * fontSize;
  const most = Math.ceil(Math.min(width - left, mostVisits / rows.length));
  const visits = rows.map((automaton) => trace.visits(automaton, window.from, window.to, most));
  const notes = [
    ...pane.notes,
    ...runNotes(trace, window, sensitiveFrom),
    ...locationNotes(
      trace,
      axisIn(window, pane, 0, left),
      visits.filter((row) => row.length > 0),
      fontSize,
    ),
  ];
  const key = placeKey(notes, pane);
  const whole = axisIn(window, pane, key.bottom, left);
  const pitch = Math.min(tallestRow * fontSize, (whole.bottom - whole.top) / rows.length);
  const axis = { ...whole, bottom: whole.top + pitch * rows.length };
  const line = lineHeight * fontSize;
  const isAbove = !isBeside && pitch > 1.5 * line;
  const boxOf = (row: number): TimeAxis => ({
    ...axis,
    top: Math.round(axis.top + row * pitch + (isAbove ? line : 0)),
    bottom: Math.round(axis.top + (row + 1) * pitch - (pitch > 8 ? 0.12 * pitch : 0)),
  });
  const placeOf = (row: number): RowProps["name"] =>
    isAbove ? "above" : isBeside && row % Math.ceil(line / pitch) === 0 ? "beside" : undefined;
  return (
    <>
      <svg className="chart-layer" role="img" aria-label="The location of each automaton against time">
        <Key placed={key} fontSize={fontSize} />
        {rows.map((automaton, row) => (
          <Row key={automaton} {...{ trace, automaton }} visits={visits[row]} axis={boxOf(row)} name={placeOf(row)} />
        ))}
        <Sensitive trace={trace} axis={axis} />
        <TimeScaleBelow axis={axis} />
      </svg>
      <Surface
        trace={trace}
        axis={axis}
        valuesAt={(time, y) =>
          visitRows(trace, rows, time, y === undefined ? y : rows[Math.floor((y - axis.top) / pitch)])
        }
      />
    </>
  );
}
