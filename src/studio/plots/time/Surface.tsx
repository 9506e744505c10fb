import { Scan, ZoomIn, ZoomOut } from "lucide-react";
import { useRef, type ReactElement, type ReactNode } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { useCursor } from "../../state/index.ts";
import { IconButton } from "../../ui/index.ts";
import { holdsTime, setWindow, useTime, windowOf, zoom } from "../common/index.ts";
import { xOf, type TimeAxis } from "./axis.ts";
import { useGestures } from "./gestures.ts";
import "./chart.css";

interface SurfaceProps {
  readonly trace: Trace;
  readonly axis: TimeAxis;
  /** Draws what moves with the cursor. */
  readonly atCursor?: (time: number, x: number) => ReactNode;
  readonly children?: ReactNode;
}

/** The layer over any chart of time. It takes the pointer and draws the cursor, so playback redraws nothing else. */
export function Surface({ trace, axis, atCursor, children }: SurfaceProps): ReactElement {
  const surface = useRef<SVGSVGElement>(null);
  const { handlers, selection } = useGestures(surface, trace, axis);
  const { left, right, top, bottom } = axis;
  return (
    <svg ref={surface} className="chart-layer chart-surface" {...handlers}>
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
      <Cursor trace={trace} axis={axis} atCursor={atCursor} />
    </svg>
  );
}

function Cursor({ trace, axis, atCursor }: SurfaceProps): ReactNode {
  const time = useTime(trace);
  if (!holdsTime(axis, time)) return null;
  const x = xOf(axis, time);
  return (
    <g className="chart-cursor">
      <path className="chart-cursor-line" d={`M${x} ${axis.top}V${axis.bottom}`} />
      <path className="chart-cursor-head" d={`M${x} ${axis.bottom - 2}l5 8h-10z`} />
      {atCursor?.(time, x)}
    </g>
  );
}

export function ZoomButtons({ trace }: { trace: Trace }): ReactElement {
  const whole = zoom.use() === null;
  function zoomBy(factor: number): void {
    const window = windowOf(trace);
    const { time } = useCursor.getState();
    const middle = holdsTime(window, time) ? time : (window.from + window.to) / 2;
    const half = (factor * (window.to - window.from)) / 2;
    setWindow(trace, { from: middle - half, to: middle + half });
  }
  return (
    <>
      <IconButton
        icon={ZoomIn}
        label="Zoom in on the cursor"
        title="Zoom in on the cursor (or scroll, or Shift and drag)"
        onClick={() => zoomBy(1 / 3)}
      />
      <IconButton icon={ZoomOut} label="Zoom out in time" disabled={whole} onClick={() => zoomBy(3)} />
      <IconButton icon={Scan} label="Show the whole run" disabled={whole} onClick={() => zoom.set(null)} />
    </>
  );
}
