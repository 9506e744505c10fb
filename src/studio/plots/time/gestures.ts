import { useEffect, useRef, useState, type DOMAttributes, type PointerEvent, type RefObject } from "react";
import type { Trace } from "../../../engine/trace/index.ts";
import { seek, useView } from "../../state/index.ts";
import { scaled, setWindow, shifted, windowOf, zoom } from "../common/index.ts";
import { timeAt, xOf, type TimeAxis } from "./axis.ts";

/** A gesture is measured on the axis as it was when it began. */
interface Gesture {
  readonly kind: "scrub" | "select" | "pan" | "pinch";
  readonly axis: TimeAxis;
  readonly starts: readonly number[];
}

/** A press this many pixels from a jump means the jump. */
const snap = 4;

function snapped(trace: Trace, axis: TimeAxis, x: number): number {
  const time = timeAt(axis, x);
  const distance = (jump: number): number => Math.abs(xOf(axis, jump) - x);
  const near = [trace.previousJump(time), trace.nextJump(time)].filter(
    (jump) => jump !== undefined && distance(jump) <= snap,
  );
  return near.length === 1 ? near[0]! : time;
}

function useWheel(surface: RefObject<SVGSVGElement | null>, trace: Trace, axis: TimeAxis): void {
  const { left, right } = axis;
  useEffect(() => {
    const element = surface.current!;
    function onWheel(event: WheelEvent): void {
      // In a course page the wheel belongs to the page, and only a pinch or Ctrl zooms.
      if (useView.getState().embed && !event.ctrlKey) return;
      event.preventDefault();
      const window = windowOf(trace);
      const length = window.to - window.from;
      const unit = event.deltaMode === 0 ? 1 : 30;
      const sideways = event.shiftKey ? event.deltaX || event.deltaY : event.deltaX;
      if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
        return setWindow(trace, shifted(window, (length * sideways * unit) / (right - left)));
      }
      const share = Math.max(
        0,
        Math.min(1, (event.clientX - element.getBoundingClientRect().left - left) / (right - left)),
      );
      const exponent = Math.max(-1, Math.min(1, event.deltaY * unit * (event.ctrlKey ? 0.01 : 0.003)));
      setWindow(trace, scaled(window, Math.exp(exponent), window.from + share * length));
    }
    // React's own wheel listeners are passive, and could not keep the page still.
    element.addEventListener("wheel", onWheel, { passive: false });
    return () => element.removeEventListener("wheel", onWheel);
  }, [surface, trace, left, right]);
}

/**
 * A drag moves the cursor; with Shift it zooms to a stretch, and on the axis it pans.
 * The wheel and a pinch zoom, and a double click shows the whole run.
 */
export function useGestures(
  surface: RefObject<SVGSVGElement | null>,
  trace: Trace,
  axis: TimeAxis,
): { handlers: DOMAttributes<SVGSVGElement>; selection: readonly [number, number] | undefined } {
  const pointers = useRef(new Map<number, number>());
  const gesture = useRef<Gesture>(undefined);
  const [selection, setSelection] = useState<readonly [number, number]>();
  useWheel(surface, trace, axis);

  const xIn = (event: PointerEvent): number => event.clientX - surface.current!.getBoundingClientRect().left;
  const inside = (x: number): number => Math.max(axis.left, Math.min(axis.right, x));

  function onPointerMove(event: PointerEvent): void {
    if (!gesture.current || !pointers.current.has(event.pointerId)) return;
    const x = xIn(event);
    pointers.current.set(event.pointerId, x);
    const { kind, axis: began, starts } = gesture.current;
    if (kind === "scrub") seek(Math.max(axis.from, Math.min(snapped(trace, axis, inside(x)), axis.to, trace.end)));
    if (kind === "select") setSelection([inside(Math.min(starts[0], x)), inside(Math.max(starts[0], x))]);
    if (kind === "pan") setWindow(trace, shifted(began, timeAt(began, starts[0]) - timeAt(began, x)));
    if (kind === "pinch") {
      const [a, b] = pointers.current.values();
      const held = timeAt(began, (starts[0] + starts[1]) / 2);
      const window = scaled(began, Math.max(20, Math.abs(starts[0] - starts[1])) / Math.max(20, Math.abs(a - b)), held);
      setWindow(trace, shifted(window, held - timeAt({ ...began, ...window }, (a + b) / 2)));
    }
  }

  function onPointerDown(event: PointerEvent): void {
    if (event.button > 1) return;
    surface.current!.setPointerCapture(event.pointerId);
    pointers.current.set(event.pointerId, xIn(event));
    const pans = event.button === 1 || event.clientY - surface.current!.getBoundingClientRect().top > axis.bottom;
    const kind = pointers.current.size > 1 ? "pinch" : pans ? "pan" : event.shiftKey ? "select" : "scrub";
    gesture.current = { kind, axis, starts: [...pointers.current.values()] };
    onPointerMove(event);
  }

  function onLostPointerCapture(): void {
    if (selection && selection[1] - selection[0] > snap) {
      setWindow(trace, { from: timeAt(axis, selection[0]), to: timeAt(axis, selection[1]) });
    }
    pointers.current.clear();
    gesture.current = undefined;
    setSelection(undefined);
  }

  return {
    selection,
    handlers: { onPointerDown, onPointerMove, onLostPointerCapture, onDoubleClick: () => zoom.set(null) },
  };
}
