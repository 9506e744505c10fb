import {
  useEffect,
  useRef,
  useState,
  type DOMAttributes,
  type KeyboardEvent,
  type PointerEvent,
  type RefObject,
} from "react";
import { useView } from "../../state/index.ts";
import { holdsPixel } from "./frame.ts";
import type { Box } from "./text.ts";

export type Pixel = readonly [x: number, y: number];

export interface ProbeActions {
  /** A click, a tap or Enter. */
  readonly onChoose?: (at: Pixel) => void;
  /** Asks that a part of the box, which may reach beyond it, should fill the box. */
  readonly onZoom?: (part: Box) => void;
}

/** A press that strays farther than this many pixels is a drag. */
const slack = 5;
/** Pixels that an arrow key moves the probe, alone and with Shift. */
const [keyStep, longKeyStep] = [4, 32];
/** What + and - multiply the scale by. */
const keyZoom = 1.5;

const arrows = new Map<string, Pixel>([
  ["ArrowLeft", [-1, 0]],
  ["ArrowRight", [1, 0]],
  ["ArrowUp", [0, -1]],
  ["ArrowDown", [0, 1]],
]);

export function pixelIn(element: Element, { clientX, clientY }: { clientX: number; clientY: number }): Pixel {
  const { left, top } = element.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** The part of a box, `factor` times its size, in which what lay at `from` lies at `to`. */
function zoomed({ left, right, top, bottom }: Box, factor: number, from: Pixel, to = from): Box {
  const [across, down] = [0, 1].map((axis) => (edge: number) => from[axis] + (edge - to[axis]) * factor);
  return { left: across(left), right: across(right), top: down(top), bottom: down(bottom) };
}

/** What one turn of the wheel multiplies a length by. A pinch on a touchpad arrives as a wheel with Ctrl. */
export function wheelFactor({ deltaY, deltaMode, ctrlKey }: WheelEvent): number {
  return Math.exp(Math.max(-1, Math.min(1, deltaY * (deltaMode === 0 ? 1 : 30) * (ctrlKey ? 0.01 : 0.003))));
}

/** Takes the wheel over an element. In a course page the wheel belongs to the page, but for a pinch or with Ctrl. */
export function useWheel(target: RefObject<Element | null>, onWheel: ((event: WheelEvent) => void) | undefined): void {
  useEffect(() => {
    if (!onWheel) return undefined;
    const listening = new AbortController();
    function listener(event: WheelEvent): void {
      if (useView.getState().embed && !event.ctrlKey) return;
      event.preventDefault();
      onWheel!(event);
    }
    // React's own wheel listeners are passive, and could not keep the page still.
    (target.current as SVGElement).addEventListener("wheel", listener, { passive: false, signal: listening.signal });
    return () => listening.abort();
  }, [target, onWheel]);
}

interface Probing {
  /** Where the pointer, a finger or the keyboard's probe is. */
  readonly probe: Pixel | undefined;
  /** The box that is being dragged out. */
  readonly selection: Box | undefined;
  readonly handlers: DOMAttributes<SVGSVGElement>;
}

/**
 * Points at a plane with a mouse, a finger or the arrow keys. A mouse drags out a box to zoom to, and a finger drags
 * the probe; the wheel, a pinch, + and - zoom.
 */
export function useProbe(surface: RefObject<SVGSVGElement | null>, box: Box, actions: ProbeActions): Probing {
  const { onChoose, onZoom } = actions;
  const [probe, setProbe] = useState<Pixel>();
  const [selection, setSelection] = useState<Box>();
  const pointers = useRef(new Map<number, Pixel>());
  /** A pinch is measured on the plane as it was when it began, so it keeps the `onZoom` of that time. */
  const press = useRef<{ starts: Pixel[]; moved: boolean; onZoom: ProbeActions["onZoom"] }>(undefined);
  /** After a click the keys are still the transport's; only a plane reached with Tab takes them. */
  const tabbed = useRef(false);
  useWheel(surface, onZoom && ((event) => onZoom(zoomed(box, wheelFactor(event), pixelIn(surface.current!, event)))));

  const inside = ([x, y]: Pixel): Pixel => [
    Math.max(box.left, Math.min(box.right, x)),
    Math.max(box.top, Math.min(box.bottom, y)),
  ];
  const apart = (a: Pixel, b: Pixel): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const between = (a: Pixel, b: Pixel): Pixel => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  const middle = between([box.left, box.top], [box.right, box.bottom]);

  function onPointerMove(event: PointerEvent): void {
    const at = pixelIn(surface.current!, event);
    setProbe(holdsPixel(box, ...at) && pointers.current.size < 2 ? at : undefined);
    if (!press.current || !pointers.current.has(event.pointerId)) return;
    pointers.current.set(event.pointerId, at);
    const [first, second] = press.current.starts;
    press.current.moved ||= second !== undefined || apart(first, at) > slack;
    if (second) {
      const [a, b] = pointers.current.values();
      const factor = Math.max(20, apart(first, second)) / Math.max(20, apart(a, b));
      press.current.onZoom?.(zoomed(box, factor, between(first, second), between(a, b)));
    } else if (onZoom && press.current.moved && event.pointerType !== "touch") {
      const [[left, right], [top, bottom]] = [0, 1].map((axis) =>
        [inside(first)[axis], inside(at)[axis]].sort((a, b) => a - b),
      );
      setSelection({ left, right, top, bottom });
    }
  }

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    surface.current!.setPointerCapture(event.pointerId);
    pointers.current.set(event.pointerId, pixelIn(surface.current!, event));
    press.current = { starts: [...pointers.current.values()], moved: false, onZoom };
    onPointerMove(event);
  }

  function onPointerUp(): void {
    const { starts, moved } = press.current ?? {};
    if (starts && !moved && holdsPixel(box, ...starts[0])) onChoose?.(starts[0]);
    if (selection && Math.min(selection.right - selection.left, selection.bottom - selection.top) > slack) {
      onZoom?.(selection);
    }
  }

  function onLostPointerCapture(): void {
    pointers.current.clear();
    press.current = undefined;
    setSelection(undefined);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, altKey, currentTarget } = event;
    if (ctrlKey || metaKey || altKey || !tabbed.current || event.target !== currentTarget) return;
    const at = probe ?? middle;
    const arrow = arrows.get(key);
    const step = shiftKey ? longKeyStep : keyStep;
    if (arrow) setProbe(inside([at[0] + step * arrow[0], at[1] + step * arrow[1]]));
    else if (key === "Enter") onChoose?.(at);
    else if (onZoom && ["+", "=", "-"].includes(key)) onZoom(zoomed(box, key === "-" ? keyZoom : 1 / keyZoom, at));
    else return;
    event.preventDefault();
  }

  function onFocus(): void {
    tabbed.current = surface.current!.matches(":focus-visible");
    if (tabbed.current) setProbe(middle);
  }

  return {
    probe,
    selection,
    handlers: {
      onPointerDown,
      onPointerMove,
      onPointerUp,
      onLostPointerCapture,
      onKeyDown,
      onFocus,
      onBlur: () => setProbe(undefined),
      // A finger's probe stays until the next touch, since the finger hid it.
      onPointerLeave: (event) => event.pointerType !== "touch" && setProbe(undefined),
    },
  };
}
