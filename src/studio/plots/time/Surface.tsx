import { useRef, useState, type KeyboardEvent, type ReactElement, type ReactNode } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { seek } from "../../state/index.ts";
import { HoverCard, spokenText, type Hovered, type HoverRow } from "../chart/HoverCard.tsx";
import { secondCursor, useSecondTime } from "../chart/Measurement.tsx";
import { holdsTime, timeText, useTime } from "../common/index.ts";
import { timeAt, xOf, type TimeAxis } from "./axis.ts";
import { snapped, useGestures } from "./gestures.ts";

interface SurfaceProps {
  readonly trace: Trace;
  readonly axis: TimeAxis;
  /** Draws what moves with the cursor. */
  readonly atCursor?: (time: number, x: number) => ReactNode;
  /** Marks the curves at another time: the pointer's, or the second cursor's. */
  readonly pointsAt?: (time: number, x: number) => ReactNode;
  /** The values at a time, for a pointer at the height `y` or for the keyboard. */
  readonly valuesAt: (time: number, y?: number) => readonly HoverRow[];
  readonly children?: ReactNode;
}

function hoveredAt({ axis, valuesAt }: SurfaceProps, time: number, y?: number): Hovered {
  // Enough digits to tell the time from that of the next pixel, and two more.
  const span = axis.log ? Math.min(time, axis.to - axis.from) : axis.to - axis.from;
  return { rows: [{ name: "t", value: timeText(time, span / 1000) }, ...valuesAt(time, y)] };
}

/** The layer over any chart of time. It takes the pointer and draws the cursors, so playback redraws nothing else. */
export function Surface(props: SurfaceProps): ReactElement {
  const { trace, axis, atCursor, pointsAt, children } = props;
  const surface = useRef<SVGSVGElement>(null);
  const { handlers, selection, hover } = useGestures(surface, trace, axis);
  const [focused, setFocused] = useState<"first" | "second">();
  const time = useTime(trace);
  const second = useSecondTime(trace);
  const { left, right, top, bottom } = axis;
  const told = hover ? snapped(trace, axis, hover[0]) : focused && { first: time, second }[focused];
  const toldX = told === undefined || !holdsTime(axis, told) ? undefined : xOf(axis, told);
  const focus = (which: typeof focused) => (has: boolean) => setFocused(has ? which : undefined);
  return (
    <>
      <svg ref={surface} className="chart-layer chart-surface" {...handlers}>
        <g data-export="skip">
          <rect className="chart-area" x={left} y={top} width={right - left} height={bottom - top} />
          <rect className="chart-pan" x={left} y={bottom} width={right - left} height={40} />
          {selection && (
            <rect
              className="chart-selection"
              x={selection[0]}
              y={top}
              width={selection[1] - selection[0]}
              height={bottom - top}
            />
          )}
          {children}
        </g>
        {hover && toldX !== undefined && (
          <g className="chart-hover">
            <path d={`M${toldX} ${top}V${bottom}`} />
            {pointsAt?.(told!, toldX)}
          </g>
        )}
        {second !== undefined && (
          <Cursor {...props} which="second" time={second} draw={pointsAt} onFocus={focus("second")} />
        )}
        <Cursor {...props} which="first" time={time} draw={atCursor} onFocus={focus("first")} />
      </svg>
      {toldX !== undefined && <HoverCard x={toldX} y={hover?.[1] ?? top} {...hoveredAt(props, told!, hover?.[1])} />}
    </>
  );
}

interface CursorProps extends SurfaceProps {
  readonly which: "first" | "second";
  readonly time: number;
  readonly draw: SurfaceProps["atCursor"];
  readonly onFocus: (has: boolean) => void;
}

/** The share of the window by which each key moves a cursor. */
const keyShares = new Map([
  ["ArrowLeft", -0.01],
  ["ArrowRight", 0.01],
  ["PageDown", -0.1],
  ["PageUp", 0.1],
  ["Home", -1],
  ["End", 1],
]);

/** A cursor's line, and its head, which the keyboard can take. One beyond the window has its head at the edge. */
function Cursor(props: CursorProps): ReactElement {
  const { trace, axis, which, time, draw, onFocus } = props;
  const [hasFocus, setHasFocus] = useState(false);
  const isFirst = which === "first";
  const inSight = holdsTime(axis, time);
  const x = xOf(axis, Math.max(axis.from, Math.min(time, axis.to)));

  function onKeyDown(event: KeyboardEvent): void {
    const share = keyShares.get(event.key);
    if (share === undefined || !hasFocus || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const stepped = Math.max(axis.from, Math.min(timeAt(axis, x + share * (axis.right - axis.left)), axis.to));
    const jump = share > 0 ? (trace.nextJump(time) ?? trace.end) : (trace.previousJump(time) ?? 0);
    (isFirst ? seek : secondCursor.set)(Math.min(event.shiftKey ? jump : stepped, trace.end));
  }

  function focus(has: boolean): void {
    setHasFocus(has);
    onFocus(has);
  }

  return (
    <g className={`${isFirst ? "chart-cursor" : "chart-second"}${inSight ? "" : " beyond"}`}>
      {inSight && <path className="chart-cursor-line" d={`M${x} ${axis.top}V${axis.bottom}`} />}
      {inSight && draw?.(time, x)}
      <g
        className="chart-cursor-grip"
        role="slider"
        tabIndex={0}
        aria-label={isFirst ? "Cursor" : "Second cursor"}
        aria-valuenow={time}
        aria-valuemin={0}
        aria-valuemax={trace.end}
        aria-valuetext={hasFocus ? spokenText(hoveredAt(props, time)) : undefined}
        onKeyDown={onKeyDown}
        // After a drag the keys are still the transport's; only a cursor reached with Tab takes them.
        onFocus={({ currentTarget }) => focus(currentTarget.matches(":focus-visible"))}
        onBlur={() => focus(false)}
      >
        {!isFirst && (
          <path
            className="chart-cursor-reach"
            data-export="skip"
            d={`M${x} ${inSight ? axis.top : axis.bottom - 8}V${axis.bottom + 12}`}
          />
        )}
        <path className="chart-cursor-head" d={`M${x} ${axis.bottom - 2}l5.5 9h-11z`} />
      </g>
    </g>
  );
}
