import type { PointerEvent as ReactPointerEvent } from "react";
import { create } from "zustand";
import type { Box } from "./arrangement/place.ts";
import type { Side } from "./arrangement/tree.ts";
import { putView, tabsWith } from "./views.ts";

interface Drop {
  readonly side: Side;
  readonly other: string;
  /** The part of the window that the view would take. */
  readonly box: Box;
}

/** A tab on its way to another place. */
export const useDragged = create<{ id: string; x: number; y: number; drop: Drop | undefined } | undefined>(
  () => undefined,
);

/** Pixels that the pointer may stray in a click. */
const slip = 6;
/** The fraction of a card, from each edge, in which a drop goes beside it and not among its tabs. */
const edge = 0.3;

function dropAt(id: string, x: number, y: number): Drop | undefined {
  const card = document.elementFromPoint(x, y)?.closest<HTMLElement>(".card");
  const tabs = tabsWith(card?.dataset.view);
  const other = card?.dataset.view === id ? tabs.find((each) => each !== id) : card?.dataset.view;
  if (!card || !other) return undefined;
  const { left, top, width, height } = card.getBoundingClientRect();
  const [across, down] = [(x - left) / width, (y - top) / height];
  const nearest = Math.min(across, 1 - across, down, 1 - down);
  const whole = { left, top, width, height };
  if (nearest > edge || y < card.firstElementChild!.getBoundingClientRect().bottom)
    return tabs.includes(id) ? undefined : { side: "among", other, box: whole };
  if (nearest === across) return { side: "left", other, box: { ...whole, width: width / 2 } };
  if (nearest === down) return { side: "above", other, box: { ...whole, height: height / 2 } };
  if (nearest === 1 - across)
    return { side: "right", other, box: { ...whole, left: left + width / 2, width: width / 2 } };
  return { side: "below", other, box: { ...whole, top: top + height / 2, height: height / 2 } };
}

/** Follows a press on a view's tab, which becomes a drag once it moves. Escape abandons it. */
export function startDrag(id: string, press: ReactPointerEvent<HTMLElement>): void {
  if (press.button !== 0) return;
  const tab = press.currentTarget;
  const ended = new AbortController();
  const { signal } = ended;

  function follow({ clientX: x, clientY: y }: PointerEvent): void {
    if (useDragged.getState() || Math.hypot(x - press.clientX, y - press.clientY) > slip)
      useDragged.setState({ id, x, y, drop: dropAt(id, x, y) }, true);
  }
  function end(): void {
    ended.abort();
    useDragged.setState(undefined, true);
  }
  function release(): void {
    const drop = useDragged.getState()?.drop;
    end();
    if (drop) putView(id, drop.side, drop.other);
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "Escape") return;
    event.preventDefault();
    end();
  }

  tab.setPointerCapture(press.pointerId);
  tab.addEventListener("pointermove", follow, { signal });
  tab.addEventListener("pointerup", release, { signal });
  document.addEventListener("lostpointercapture", end, { signal });
  addEventListener("keydown", onKeyDown, { signal, capture: true });
}
