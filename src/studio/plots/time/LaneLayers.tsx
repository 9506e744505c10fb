import { memo, type ReactElement, type ReactNode } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { holdsValue, placesOf } from "../chart/scale.ts";
import { NameUp, ScaleUp } from "../chart/Scales.tsx";
import { baselineOf } from "../chart/text.ts";
import { dragLevel, guardText, isMovable, nudgeLevel, numberText } from "../common/index.ts";
import { stretchOf, xOf, type TimeAxis } from "./axis.ts";
import { levelsInSight, splitAtResets, yOf, type LaneLevel } from "./lanes.ts";
import { headHeight, laneGap, levelText, mostLevels, type LabelledLane } from "./layout.ts";
import { Bands, legibleVisits, LocationNames, Sliding } from "./marks.tsx";

export interface LaneProps {
  readonly trace: Trace;
  readonly axis: TimeAxis;
  readonly lane: LabelledLane;
  readonly fontSize: number;
}

/** A level that comes and goes many times is one line, since its spans would be shorter than its dashes. */
function levelPath(axis: TimeAxis, spans: readonly LaneLevel[], y: number): string {
  const drawn = spans.length > 30 ? [{ from: spans[0].from, to: spans[spans.length - 1].to }] : spans;
  return drawn
    .map((span) => stretchOf(axis, span))
    .map(({ x, width }) => `M${x.toFixed(1)} ${y.toFixed(1)}h${width.toFixed(1)}`)
    .join("");
}

/** Pixels: the width of a measurement's dot, and of one in a crowd. */
const [dotWidth, crowdedWidth] = [6, 3];

/** Each curve's measurements. A dot is a stroke of no length with round ends, so that thousands are one short path. */
const LaneDots = memo(function LaneDots({ axis, lane }: Pick<LaneProps, "axis" | "lane">): ReactNode {
  return lane.series.map(({ name, colour, dots }) => {
    if (!dots) return null;
    const { times, values } = dots.points;
    const isCrowded = times.length * crowdedWidth > axis.right - axis.left;
    const shown = [...times.keys()].filter((i) => holdsValue(lane.range, values[i]));
    return (
      <path
        key={name}
        className={isCrowded ? "chart-dots crowded" : "chart-dots"}
        stroke={colour}
        strokeWidth={isCrowded ? crowdedWidth : dotWidth}
        d={shown.map((i) => `M${xOf(axis, times[i]).toFixed(1)} ${yOf(lane, values[i]).toFixed(1)}h0.01`).join("")}
      />
    );
  });
});

/** What lies under a lane's curves: bands, hatching, measurements, its scale and its name. */
export function LaneGround({ trace, axis, lane, fontSize }: LaneProps): ReactElement {
  const { top, bottom, series } = lane;
  const box = { ...axis, top, bottom };
  const visits = legibleVisits({ trace, axis }, lane.automaton);
  const { name: owner } = trace.model.automata[lane.automaton];
  const slides = trace.result?.sliding.filter(({ automaton = owner }) => automaton === owner) ?? [];
  return (
    <g className="chart-lane">
      {visits.length === 0 && (
        <rect className="chart-ground" x={axis.left} y={top} width={axis.right - axis.left} height={bottom - top} />
      )}
      <Bands axis={{ ...box, top: top - (lane.headed ? headHeight * fontSize : 0) }} visits={visits} />
      {lane.headed && <LocationNames {...{ trace, axis, visits, fontSize }} baseline={top - 0.4 * fontSize} />}
      <Sliding axis={box} slides={slides} />
      <ScaleUp box={box} scale={lane.range} overhang={(laneGap * fontSize) / 2} />
      <LaneDots axis={axis} lane={lane} />
      {lane.name && <NameUp box={box} text={lane.name} colour={series[0].colour} />}
    </g>
  );
}

/** What lies over them: the guards' levels, resets and step marks. */
export function LaneMarks({ axis, lane, fontSize }: LaneProps): ReactElement {
  const clamped = (value: number): string =>
    Math.max(lane.top, Math.min(lane.bottom, yOf(lane, Math.max(value, lane.range.min)))).toFixed(1);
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
          .filter((time) => holdsValue(lane.range, valueAt(time)))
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
      {lane.labels.map(({ text, left, right, top }, index) => (
        <text
          key={index}
          className="chart-level-label"
          x={(left + right) / 2}
          y={baselineOf(top, fontSize)}
          textAnchor="middle"
        >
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
  const [start, end] = placesOf(lane.range);
  const pace = { perPixel: (end - start) / (lane.bottom - lane.top), log: lane.range.log };
  return levelsInSight(lane)
    .slice(0, mostLevels)
    .map((spans, index) => {
      const [level] = spans;
      const grip = level.subject === undefined ? undefined : { trace, level, subject: level.subject, ...pace };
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
          <title>{`${levelText(trace, lane, level)}, at ${numberText(level.value, 6)}. Drag to change it.`}</title>
          <path className="chart-handle-reach" d={`${levelPath(axis, spans, y)}M${axis.right} ${y}h20`} />
          <path className="chart-handle-grip" d={`M${axis.right + 1} ${y}l6 -6h9v12h-9z`} />
        </g>
      );
    });
}
