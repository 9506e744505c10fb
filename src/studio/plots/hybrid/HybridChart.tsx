import { ticks } from "d3";
import { useCallback, type ReactElement, type ReactNode } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { colourOf, seek } from "../../state/index.ts";
import { placeKey, type KeyEntry } from "../chart/key-layout.ts";
import { Key } from "../chart/Key.tsx";
import { nearestOn } from "../chart/nearest.ts";
import { usePane } from "../chart/pane.ts";
import { PlaneSurface, type Probed } from "../chart/PlaneSurface.tsx";
import type { Pixel } from "../chart/probe.ts";
import { NameUp, ScaleUp } from "../chart/Scales.tsx";
import { lineHeight, nameWidth } from "../chart/text.ts";
import { ticksAcross } from "../chart/ticks.ts";
import { coveredBy, holdsTime, numberText, shownValue, useSliced, useTime, useWindow } from "../common/index.ts";
import { TimeScaleBelow } from "../time/TimeChart.tsx";
import { arcOf, mostJumps, type Arc, type Stretch } from "./arc.ts";
import { pathThrough, projected, projectionOf, type Projection } from "./projection.ts";
import "./hybrid.css";

interface Drawn extends Arc {
  readonly trace: Trace;
  readonly name: string;
}

/** The floor, with its lines of equal t and equal j, and the scale of j along its right edge. */
function Floor({ view }: { view: Projection }): ReactElement {
  const { fontSize } = usePane();
  const { t, j, front, depth } = view;
  const room = Math.floor(-depth[1] / (lineHeight * fontSize));
  const isClear = (counts: readonly number[]): boolean =>
    counts.length < 2 || (counts[1] - counts[0]) * room >= j.max - j.min;
  const counts = [8, 4, 2, 1].map((most) => ticks(j.min, j.max, most).filter(Number.isInteger)).find(isClear) ?? [
    j.max,
  ];
  const line = (...corners: [t: number, j: number][]): string =>
    pathThrough(corners.map((corner) => projected(view, ...corner)));
  const times = ticksAcross(t, front.right - front.left, fontSize);
  return (
    <>
      <path className="chart-ground" d={line([t.min, j.min], [t.max, j.min], [t.max, j.max], [t.min, j.max])} />
      <path
        className="chart-grid"
        d={[
          ...times.map(({ value }) => line([value, j.min], [value, j.max])),
          ...counts.map((count) => line([t.min, count], [t.max, count])),
        ].join("")}
      />
      <path className="chart-axis" d={`M${front.left} ${front.top}V${front.bottom}`} />
      {counts.map((count, index) => {
        const [x, y] = projected(view, t.max, count);
        return (
          <text key={count} className="chart-tick hybrid-count" x={x + fontSize} y={y + 0.3 * fontSize}>
            {index === counts.length - 1 ? `j = ${count}` : count}
          </text>
        );
      })}
    </>
  );
}

function pixelsOf(view: Projection, { j, curve }: Stretch): Pixel[] {
  return Array.from(curve.times, (time, i) => projected(view, time, j, curve.values[i]));
}

function Point({ drawn, view }: { drawn: Drawn; view: Projection }): ReactNode {
  const time = useTime(drawn.trace);
  const stretch = drawn.stretches.findLast((each) => holdsTime(each, time));
  if (!stretch) return null;
  const top = projected(view, time, stretch.j, valueOn(drawn, stretch, time));
  return (
    Number.isFinite(top[1]) && (
      <g className="chart-cursor">
        <path className="chart-cursor-line" d={pathThrough([projected(view, time, stretch.j), top])} />
        <circle className="chart-point" fill="var(--text)" cx={top[0]} cy={top[1]} r={5} />
      </g>
    )
  );
}

/** At the end of a stretch, the trace would give the value after the jump. */
function valueOn({ trace, name }: Drawn, { to, curve }: Stretch, time: number): number {
  if (time < to) return shownValue(trace, name, time);
  const last = curve.values[curve.values.length - 1];
  return last === trace.value(name, to, "left") ? shownValue(trace, name, to, "left") : last;
}

/** A quantity over its hybrid time domain: a curve for each count of jumps, standing on that count's stretch of time. */
export function HybridChart({ trace, name }: { trace: Trace; name: string }): ReactNode {
  const pane = usePane();
  const { width, fontSize } = pane;
  const { from, to } = coveredBy(trace, useWindow(trace));
  const drawn = useSliced(
    useCallback(
      function* (): Generator<void, Drawn> {
        return { trace, name, ...(yield* arcOf(trace, name, { from, to }, width / 2)) };
      },
      [trace, name, from, to, width],
    ),
  );
  if (!drawn) return null;
  const { stretches } = drawn;
  const colour = colourOf(drawn.name, drawn.trace.model);
  const notes: KeyEntry[] = [
    ...(drawn.cut ? [{ text: `The first ${mostJumps} jumps: zoom in time for others` }] : []),
    { mark: "curve", colour, text: `${drawn.name}(t, j)` },
    { mark: "stiff", text: "hybrid time domain" },
  ];
  const key = placeKey(notes, pane);
  const view = projectionOf(drawn, pane, key.bottom);
  const { front } = view;
  const lines = stretches.map((stretch) => pixelsOf(view, stretch));
  const floors = stretches.map((each) => [projected(view, each.from, each.j), projected(view, each.to, each.j)]);

  function pointNear(at: Pixel): { stretch: Stretch; time: number } | undefined {
    const gap: Pixel = [NaN, NaN];
    const found = nearestOn(
      lines.flatMap((line) => [...line, gap]),
      at,
    );
    if (!found) return undefined;
    const points = stretches.flatMap((stretch) => [...stretch.curve.times, NaN].map((time) => ({ stretch, time })));
    const [{ stretch, time }, next] = points.slice(found.index);
    return { stretch, time: time + (found.share && found.share * (next.time - time)) };
  }

  function probed(at: Pixel): Probed | undefined {
    const { stretch, time = NaN } = pointNear(at) ?? {};
    if (!stretch) return undefined;
    const value = valueOn(drawn!, stretch, time);
    const rows = [
      { name: "t", value: numberText(time, 6) },
      { name: "j", value: String(stretch.j) },
      { name: drawn!.name, colour, value: numberText(value, 6) },
    ];
    return { rows, point: projected(view, time, stretch.j, value) };
  }

  function onChoose(at: Pixel): void {
    const point = pointNear(at);
    if (point) seek(point.time);
  }

  const ends = lines.slice(1).flatMap((line, i) => [lines[i][lines[i].length - 1], line[0]]);
  return (
    <>
      <svg className="chart-layer" role="img" aria-label={`${drawn.name} against time and the count of jumps`}>
        <Key placed={key} fontSize={fontSize} />
        <Floor view={view} />
        <TimeScaleBelow axis={{ ...front, from: view.t.min, to: view.t.max }} />
        <ScaleUp box={{ ...front, right: front.left + 5 }} scale={view.x} overhang={0.65 * fontSize} />
        {nameWidth(drawn.name, fontSize) < front.bottom - front.top && (
          <NameUp box={front} text={drawn.name} colour={colour} />
        )}
        <g fill={colour} stroke={colour}>
          {lines.map((line, i) => (
            <path
              key={i}
              className="hybrid-wall"
              d={pathThrough([floors[i][0], ...line.filter(([, y]) => Number.isFinite(y)), floors[i][1]])}
            />
          ))}
          <path className="hybrid-domain" d={floors.map(pathThrough).join("")} />
          <path
            className="chart-resets"
            d={lines
              .slice(1)
              .map((_, i) => pathThrough(ends.slice(2 * i, 2 * i + 2)))
              .join("")}
          />
          <path className="hybrid-flow" d={lines.map(pathThrough).join("")} />
          <path className="hybrid-ends" d={ends.map((end) => pathThrough([end, end])).join("")} />
        </g>
      </svg>
      <PlaneSurface
        box={{ ...front, left: front.left - 8, top: key.bottom, right: front.right + view.depth[0] + 8 }}
        what="hybrid time"
        {...{ probed, onChoose }}
      >
        <Point drawn={drawn} view={view} />
      </PlaneSurface>
    </>
  );
}
