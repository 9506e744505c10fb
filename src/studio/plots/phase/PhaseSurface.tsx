import { useMemo, type PointerEvent as ReactPointerEvent, type ReactElement, type ReactNode } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { seek } from "../../state/index.ts";
import { attempt } from "../../ui/index.ts";
import { holdsPixel, pixelOf, pointAt, type Frame } from "../chart/frame.ts";
import { useSecondTime } from "../chart/Measurement.tsx";
import { nearestOn, reach } from "../chart/nearest.ts";
import { PlaneSurface, type Probed } from "../chart/PlaneSurface.tsx";
import { pixelIn, type Pixel } from "../chart/probe.ts";
import type { Box } from "../chart/text.ts";
import { numberText, useTime } from "../common/index.ts";
import { roundest } from "../common/roundest.ts";
import { coordinateMeasured, type Drawn } from "./axes.tsx";
import { zoomTo } from "./choices.ts";
import { coordinateAt, type Pair } from "./coordinates.ts";
import { isVariable } from "./field.ts";
import type { Line } from "./path.ts";
import { startAt, startFrom } from "./start.ts";

interface PhaseSurfaceProps {
  readonly drawn: Drawn;
  readonly frame: Frame;
  /** Asks that the plane should stay as it is; `rigid` while the start is dragged. */
  readonly onSteady: (rigid: boolean) => void;
}

function pixelAt(trace: Trace, pair: Pair, frame: Frame, time: number): Pixel {
  return pixelOf(frame, coordinateAt(trace, pair[0], time), coordinateAt(trace, pair[1], time));
}

/** Returns a function that gives the time at which a line passes a pixel, if it does. */
function useTimeNear(line: Line | undefined, frame: Frame): (at: Pixel) => number | undefined {
  const pixels = useMemo(() => line?.x.map((x, i) => pixelOf(frame, x, line.y[i])) ?? [], [line, frame]);
  return (at) => {
    const { index = -1, share = 0 } = nearestOn(pixels, at) ?? {};
    return line && index >= 0 ? line.t[index] + (share && share * (line.t[index + 1] - line.t[index])) : undefined;
  };
}

/** The state at each cursor, drawn over the plot so that playback does not redraw it. */
function Points({ drawn: { trace, pair }, frame }: Omit<PhaseSurfaceProps, "onSteady">): ReactNode {
  return [useSecondTime(trace), useTime(trace)].map((time, index) => {
    const [cx, cy] = time === undefined ? [NaN, NaN] : pixelAt(trace, pair, frame, time);
    const fill = index === 0 ? "var(--accent)" : "var(--text)";
    return holdsPixel(frame, cx, cy) && <circle key={index} className="chart-point" {...{ cx, cy, fill }} r={6} />;
  });
}

/** A ring at the start of the run, which can be dragged. */
function StartRing({ drawn: { trace, pair }, frame, onSteady }: PhaseSurfaceProps): ReactNode {
  const [cx, cy] = pixelOf(frame, coordinateAt(trace, pair[0], 0, "left"), coordinateAt(trace, pair[1], 0, "left"));
  function onPointerDown(start: ReactPointerEvent<SVGGElement>): void {
    if (start.button !== 0) return;
    start.stopPropagation();
    const surface = start.currentTarget.ownerSVGElement!;
    const listening = new AbortController();
    const group = {};
    let moved = false;
    function move(event: PointerEvent): void {
      if (event.pointerId !== start.pointerId) return;
      if (!moved && Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) <= 2) return;
      if (!moved) onSteady(true);
      moved = true;
      const at = pixelIn(surface, event);
      if (holdsPixel(frame, ...at)) void attempt(() => startFrom(startAt(trace.model, pair, frame, at), group));
    }
    function end(): void {
      listening.abort();
      if (moved) onSteady(false);
      else seek(0);
    }
    addEventListener("pointermove", move, listening);
    addEventListener("pointerup", end, listening);
    addEventListener("pointercancel", end, listening);
  }
  if (!holdsPixel(frame, cx, cy) || !pair.some((name) => isVariable(trace.model, name))) return null;
  return (
    <g className="chart-start" data-export="skip" onPointerDown={onPointerDown}>
      <title>The start. Drag it to change the initial values.</title>
      <circle cx={cx} cy={cy} r={1.5 * reach} />
      <circle cx={cx} cy={cy} r={9} />
    </g>
  );
}

/** A click on the path moves the cursor there, and one anywhere else starts the run from there. */
export function PhaseSurface(props: PhaseSurfaceProps): ReactElement {
  const { drawn, frame, onSteady } = props;
  const { trace, pair, ghost } = drawn;
  const timeNear = useTimeNear(drawn.flow, frame);
  const ghostTimeNear = useTimeNear(ghost?.flow, frame);

  function onPath(run: Trace, time: number, hint: string): Probed {
    const rows = pair.map((name) => {
      const { colour, valueAt } = coordinateMeasured(run, name);
      return { name, colour, value: numberText(valueAt(time), 6) };
    });
    return { rows: [{ name: "t", value: numberText(time, 6) }, ...rows], hint, point: pixelAt(run, pair, frame, time) };
  }

  function probed(at: Pixel): Probed {
    const time = timeNear(at);
    if (time !== undefined) return onPath(trace, time, "Click to move the cursor");
    const ghostTime = ghostTimeNear(at);
    if (ghost && ghostTime !== undefined) return onPath(ghost.trace, ghostTime, "The pinned run");
    const [before, after] = [-0.5, 0.5].map((half) => pointAt(frame, at[0] + half, at[1] + half));
    const rows = pair.map((name, axis) => ({
      name,
      colour: coordinateMeasured(trace, name).colour,
      value: numberText(roundest(before[axis], after[axis]), 15),
    }));
    const start = startAt(trace.model, pair, frame, at);
    if (start.length === 0) return { rows };
    return { rows, hint: start.length === 2 ? "Click to start here" : `Click to start from this ${start[0][0]}` };
  }

  function onChoose(at: Pixel): void {
    const time = timeNear(at);
    if (time !== undefined) return seek(time);
    const start = startAt(trace.model, pair, frame, at);
    if (start.length === 0) return;
    onSteady(false);
    void attempt(() => startFrom(start));
  }

  function onZoom({ left, right, top, bottom }: Box): void {
    const [low, high] = [pointAt(frame, left, bottom), pointAt(frame, right, top)];
    zoomTo(pair, { x: { ...frame.x, min: low[0], max: high[0] }, y: { ...frame.y, min: low[1], max: high[1] } });
  }

  return (
    <PlaneSurface box={frame} what="the phase plane" {...{ probed, onChoose, onZoom }}>
      <Points drawn={drawn} frame={frame} />
      <StartRing {...props} />
    </PlaneSurface>
  );
}
