import { useRef, useState, type DOMAttributes, type PointerEvent, type RefObject } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { seek } from "../../state/index.ts";
import { holdsPixel } from "../chart/frame.ts";
import { secondCursor } from "../chart/Measurement.tsx";
import { pixelIn, useWheel, wheelFactor, type Pixel } from "../chart/probe.ts";
import { zoom } from "../common/index.ts";
import { timeAt, xOf, type TimeAxis } from "./axis.ts";
import { showColumns, timeScaleOf } from "./scale.ts";

/** A gesture is measured on the axis as it was when it began. */
interface Gesture {
  readonly kind: "scrub" | "measure" | "select" | "pan" | "pinch";
  readonly axis: TimeAxis;
  readonly starts: readonly number[];
}

/** A press this many pixels from a jump means the jump. */
const snap = 4;

/** The time that a column of pixels stands for. */
export function snapped(trace: Trace, axis: TimeAxis, x: number): number {
  const time = Math.max(axis.from, Math.min(timeAt(axis, x), axis.to, trace.end));
  const isNear = (jump: number | undefined): boolean =>
    jump !== undefined && jump >= axis.from && jump <= axis.to && Math.abs(xOf(axis, jump) - x) <= snap;
  const near = [trace.previousJump(time), trace.nextJump(time)].filter(isNear);
  return near.length === 1 ? near[0]! : time;
}

/** Multiplies the window's length on screen, and moves what lay at one column to another. */
function rescale(trace: Trace, axis: TimeAxis, factor: number, from: number, to = from): void {
  showColumns(trace, axis, from + (axis.left - to) * factor, from + (axis.right - to) * factor);
}

interface Gestures {
  readonly handlers: DOMAttributes<SVGSVGElement>;
  /** The columns that are being dragged out, to zoom to. */
  readonly selection: readonly [number, number] | undefined;
  /** Where a pointer rests over the chart, or a finger is. */
  readonly hover: Pixel | undefined;
}

/**
 * A drag moves the cursor, or the second cursor if it starts on that; with Shift it zooms to a stretch, and on the
 * axis it pans. The wheel and a pinch zoom, and a double click shows the whole run.
 */
export function useGestures(surface: RefObject<SVGSVGElement | null>, trace: Trace, axis: TimeAxis): Gestures {
  const pointers = useRef(new Map<number, number>());
  const gesture = useRef<Gesture>(undefined);
  const [selection, setSelection] = useState<readonly [number, number]>();
  const [hover, setHover] = useState<Pixel>();
  const inside = (x: number): number => Math.max(axis.left, Math.min(axis.right, x));

  useWheel(surface, (event) => {
    // The wheel can turn again before the chart has followed it.
    const now = { ...axis, ...timeScaleOf(trace, axis.log ?? false) };
    const x = inside(pixelIn(surface.current!, event)[0]);
    if (!event.shiftKey && Math.abs(event.deltaX) <= Math.abs(event.deltaY)) {
      return rescale(trace, now, wheelFactor(event), x);
    }
    rescale(trace, now, 1, x + (event.deltaX || event.deltaY) * (event.deltaMode === 0 ? 1 : 30), x);
  });

  function onPointerMove(event: PointerEvent): void {
    const [x, y] = pixelIn(surface.current!, event);
    const scrubs = event.pointerType === "touch" && gesture.current?.kind === "scrub";
    setHover((scrubs || event.buttons === 0) && holdsPixel(axis, x, y) ? [x, y] : undefined);
    if (!gesture.current || !pointers.current.has(event.pointerId)) return;
    pointers.current.set(event.pointerId, x);
    const { kind, axis: began, starts } = gesture.current;
    if (kind === "scrub") seek(snapped(trace, axis, inside(x)));
    if (kind === "measure") secondCursor.set(snapped(trace, axis, inside(x)));
    if (kind === "select") setSelection([inside(Math.min(starts[0], x)), inside(Math.max(starts[0], x))]);
    if (kind === "pan" && x !== starts[0]) rescale(trace, began, 1, starts[0], x);
    if (kind === "pinch") {
      const [a, b] = pointers.current.values();
      const factor = Math.max(20, Math.abs(starts[0] - starts[1])) / Math.max(20, Math.abs(a - b));
      rescale(trace, began, factor, (starts[0] + starts[1]) / 2, (a + b) / 2);
    }
  }

  function kindOf(event: PointerEvent, y: number): Gesture["kind"] {
    if (pointers.current.size > 1) return "pinch";
    if ((event.target as Element).closest(".chart-second")) return "measure";
    if (event.button === 1 || y > axis.bottom) return "pan";
    return event.shiftKey ? "select" : "scrub";
  }

  function onPointerDown(event: PointerEvent): void {
    if (event.button > 1) return;
    const [x, y] = pixelIn(surface.current!, event);
    surface.current!.setPointerCapture(event.pointerId);
    pointers.current.set(event.pointerId, x);
    gesture.current = { kind: kindOf(event, y), axis, starts: [...pointers.current.values()] };
    onPointerMove(event);
  }

  function onLostPointerCapture(): void {
    if (selection && selection[1] - selection[0] > snap) showColumns(trace, axis, ...selection);
    pointers.current.clear();
    gesture.current = undefined;
    setSelection(undefined);
  }

  return {
    selection,
    hover,
    handlers: {
      onPointerDown,
      onPointerMove,
      onLostPointerCapture,
      onPointerLeave: () => setHover(undefined),
      onDoubleClick: () => zoom.set(null),
    },
  };
}
