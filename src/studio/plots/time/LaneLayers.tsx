import type { ReactElement, ReactNode } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { dragLevel, fitted, guardText, isMovable, nudgeLevel, numberText, steadyText } from "../common/index.ts";
import { stretchOf, timeAt, xOf, type TimeAxis } from "./axis.ts";
import { groupLevels, splitAtResets, yOf, type LaneLevel, type PlacedLane } from "./lanes.ts";
import { levelLabels } from "./level-labels.ts";
import { Bands, legibleVisits, LocationNames, Sliding } from "./marks.tsx";

export interface LaneProps {
  readonly trace: Trace;
  readonly axis: TimeAxis;
  readonly lane: PlacedLane;
  readonly fontSize: number;
}

const mostHandles = 8;

function holds({ range }: PlacedLane, value: number): boolean {
  return value >= range.min && value <= range.max;
}

function levelsInSight(lane: PlacedLane): LaneLevel[][] {
  return groupLevels(lane.levels.filter(({ value }) => holds(lane, value)));
}

/** A level that comes and goes many times is one line, since its spans would be shorter than its dashes. */
function levelPath(axis: TimeAxis, spans: readonly LaneLevel[], y: number): string {
  const drawn = spans.length > 30 ? [{ from: spans[0].from, to: spans[spans.length - 1].to }] : spans;
  return drawn
    .map((span) => stretchOf(axis, span))
    .map(({ x, width }) => `M${x.toFixed(1)} ${y.toFixed(1)}h${width.toFixed(1)}`)
    .join("");
}

/** What lies under a lane's curves: bands, sliding and the lane's name. */
export function LaneGround({ trace, axis, lane, fontSize }: LaneProps): ReactElement {
  const { top, bottom, series } = lane;
  const visits = legibleVisits({ trace, axis }, lane.automaton);
  const { name: owner } = trace.model.automata[lane.automaton];
  const slides = trace.result?.sliding.filter(({ automaton = owner }) => automaton === owner) ?? [];
  const middle = (top + bottom) / 2;
  const name = series.length === 1 ? fitted(series[0].name, bottom - top + 10, fontSize) : "";
  const x = 1.4 * fontSize;
  return (
    <>
      {visits.length === 0 && (
        <rect className="chart-ground" x={axis.left} y={top} width={axis.right - axis.left} height={bottom - top} />
      )}
      <Bands axis={{ ...axis, top: top - (lane.headed ? 1.5 * fontSize : 0), bottom }} visits={visits} />
      {lane.headed && <LocationNames {...{ trace, axis, visits, fontSize }} baseline={top - 0.4 * fontSize} />}
      <Sliding axis={{ ...axis, top, bottom }} slides={slides} named={lane.headed || top === axis.top} />
      <text
        className="chart-name"
        fill={series[0].colour}
        textAnchor="middle"
        transform={name.length > 2 ? `translate(${x} ${middle}) rotate(-90)` : `translate(${x - 3} ${middle + 4})`}
      >
        {name}
      </text>
    </>
  );
}

/** What lies over them: the guards' levels, resets and step marks. */
export function LaneMarks({ axis, lane, fontSize }: LaneProps): ReactElement {
  const clamped = (value: number): string => Math.max(lane.top, Math.min(lane.bottom, yOf(lane, value))).toFixed(1);
  return (
    <>
      <path
        className="chart-level"
        d={levelsInSight(lane)
          .map((spans) => levelPath(axis, spans, yOf(lane, spans[0].value)))
          .join("")}
      />
      {lane.series.map(({ name, colour, curve, steps, valueAt }) => {
        const resets = splitAtResets(curve).resets.filter((reset) => !reset.some(Number.isNaN));
        const dots = [...steps]
          .filter((time) => holds(lane, valueAt(time)))
          .map(
            (time) =>
              `M${(xOf(axis, time) - 2.5).toFixed(1)} ${clamped(valueAt(time))}a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0 -5 0`,
          );
        return (
          <g key={name} stroke={colour}>
            <path
              className="chart-resets"
              d={resets
                .map(([time, before, after]) => `M${xOf(axis, time).toFixed(1)} ${clamped(before)}V${clamped(after)}`)
                .join("")}
            />
            <path className="chart-steps" d={dots.join("")} />
          </g>
        );
      })}
      {levelLabels(axis, lane, levelsInSight(lane).slice(0, mostHandles), fontSize).map(({ text, x, y }, index) => (
        <text key={index} className="chart-level-label" x={x} y={y}>
          {text}
        </text>
      ))}
    </>
  );
}

interface HandlesProps extends LaneProps {
  /** Told the value of the level in the hand, and undefined when it is let go. */
  readonly onHold: (value: number | undefined) => void;
}

/** A grip at the right of each level that can be moved. The line itself can be dragged too. */
export function LaneHandles({ trace, axis, lane, onHold }: HandlesProps): ReactNode {
  const perPixel = (lane.range.max - lane.range.min) / (lane.bottom - lane.top);
  return levelsInSight(lane)
    .slice(0, mostHandles)
    .map((spans, index) => {
      const [level] = spans;
      const grip = level.subject === undefined ? undefined : { trace, level, subject: level.subject, perPixel };
      if (!grip || !isMovable(grip)) return null;
      const y = yOf(lane, level.value);
      return (
        <g
          key={index}
          className="chart-handle"
          role="slider"
          tabIndex={0}
          aria-label={`Level of ${guardText(level.comparison)}`}
          aria-orientation="vertical"
          aria-valuenow={level.value}
          aria-valuemin={lane.range.min}
          aria-valuemax={lane.range.max}
          onKeyDown={(event) => nudgeLevel(event, grip)}
          onPointerDown={(event) => dragLevel(event, grip, onHold)}
        >
          <title>{`${guardText(level.comparison)}, at ${numberText(level.value, 6)}. Drag to change it.`}</title>
          <path className="chart-handle-reach" d={`${levelPath(axis, spans, y)}M${axis.right} ${y}h20`} />
          <path className="chart-handle-grip" d={`M${axis.right + 1} ${y}l6 -6h9v12h-9z`} />
        </g>
      );
    });
}

/** Each curve's point at the cursor, and its value where there is room to say it. */
export function LaneReadings({
  axis,
  lane,
  fontSize,
  time,
  x,
}: Omit<LaneProps, "trace"> & { time: number; x: number }): ReactNode {
  const flipped = x > axis.right - 6 * fontSize;
  const taken: number[] = [];
  return lane.series.slice(0, 12).map(({ name, colour, valueAt }) => {
    const value = valueAt(time);
    if (!holds(lane, value)) return null;
    const y = yOf(lane, value);
    // The value goes on the side that the curve leaves free.
    const climbs = valueAt(timeAt(axis, x + (flipped ? -2 : 2) * fontSize)) > value && lane.bottom - y > 1.6 * fontSize;
    const baseline = climbs || y - lane.top < 1.8 * fontSize ? y + 1.4 * fontSize : y - 7;
    const clear = taken.every((other) => Math.abs(other - baseline) > fontSize) && taken.push(baseline);
    return (
      <g key={name} fill={colour}>
        <circle className="chart-point" cx={x} cy={y} r={4.5} />
        {clear && (
          <text
            className="chart-reading"
            x={flipped ? x - 7 : x + 7}
            y={baseline}
            textAnchor={flipped ? "end" : "start"}
          >
            {steadyText(value)}
          </text>
        )}
      </g>
    );
  });
}
