import { attempt, toast } from "../../ui/index.ts";
import { stepInstance } from "../instances.ts";
import type { Point } from "../layout/index.ts";
import { groupAt, keyOf, nearestGroup } from "../graph/index.ts";
import { currentGraph, selectItems, useDiagram } from "../store.ts";
import { addLocation, edit, toggleCollapsed } from "./actions.ts";
import { canEdit } from "./change.ts";
import { connecting, moving, reconnecting, restarting, sweeping, type Dragging } from "./drags.ts";
import { chooserSteps, hitOf, type Hit } from "./looking.ts";
import { focusCanvas, toDiagram } from "./viewport.ts";

interface Press extends Hit {
  readonly event: PointerEvent;
  readonly point: Point;
  readonly adds: boolean;
  moved: boolean;
  dragging?: Dragging | undefined;
}

/** The longest wait, in milliseconds, between the two halves of a double click or tap. */
const doubleTime = 500;

function isNear(a: PointerEvent, b: PointerEvent, mouse: number, finger: number): boolean {
  return Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY) <= (a.pointerType === "mouse" ? mouse : finger);
}

/** What dragging from a place would do; undefined where it pans. */
function dragFrom({ item, part }: Hit, adds: boolean): ((start: Point) => Dragging) | undefined {
  if (!useDiagram.getState().graph) return undefined;
  if (!item) return adds ? sweeping : undefined;
  if (!canEdit()) return undefined;
  const { name, locations } = currentGraph().groups[item.group].automaton;
  if (item.kind === "automaton") return name === "main" ? undefined : (start) => moving(item, start);
  if (locations[0].implicit || item.kind === "rules") return undefined;
  if (item.kind === "start") return () => restarting(item);
  if (item.kind === "edge") return part === "from" || part === "to" ? () => reconnecting(item, part) : undefined;
  return (start) => (part === "rim" ? connecting(item, start) : moving(item, start));
}

/** Whether a press is the viewport's, to pan or pinch with. */
export function mayPan(event: MouseEvent | TouchEvent): boolean {
  if ("touches" in event ? event.touches.length > 1 : event.button === 1) return true;
  if ("button" in event && event.button !== 0) return false;
  return !dragFrom(hitOf(event), event.shiftKey || useDiagram.getState().gathering);
}

function click({ item, part, adds }: Press): void {
  const { selection } = useDiagram.getState();
  if (item && part === "fold") return toggleCollapsed(item.group);
  const step = chooserSteps.get(part);
  if (item && step) return stepInstance(currentGraph().model, currentGraph().groups[item.group], step);
  if (!adds) return selectItems(item ? [item] : []);
  if (!item) return;
  const others = selection.filter((each) => keyOf(each) !== keyOf(item));
  selectItems(others.length < selection.length ? others : [...selection, item]);
}

/** `selected` is the automaton that was selected before the first of the two clicks took the selection away. */
function doubleClick({ item, part, point }: Press, selected: number | undefined): void {
  const graph = currentGraph();
  if (item?.kind === "automaton" && graph.groups[item.group].collapsed) toggleCollapsed(item.group);
  else if (!canEdit()) toast("The text has an error. Mend it, or undo, and the diagram can be edited again.");
  else if (item) edit({ item, onName: part === "name" });
  else addLocation(groupAt(graph, point) ?? selected ?? nearestGroup(graph, point), point);
}

/** One set of handlers for mouse, pen and touch. */
export function attachPointer(svg: SVGSVGElement, signal: AbortSignal): void {
  let press: Press | undefined;
  let lastClick: PointerEvent | undefined;
  let selectedBefore: number | undefined;

  function cancel(): void {
    if (press?.dragging) useDiagram.setState({ drag: undefined });
    press = undefined;
  }

  function down(event: PointerEvent): void {
    cancel();
    const { graph, gathering, editing } = useDiagram.getState();
    // A second finger makes it a pinch, and a press beside an open card is the card's to answer.
    if (!event.isPrimary || event.button !== 0 || !graph || editing) return;
    const adds = event.shiftKey || event.ctrlKey || event.metaKey || gathering;
    press = { ...hitOf(event), event, point: toDiagram(event), adds, moved: false };
    focusCanvas();
  }

  function drag(event: PointerEvent): void {
    if (press?.event.pointerId !== event.pointerId) return;
    if (!press.moved) {
      if (isNear(event, press.event, 3, 9)) return;
      press.moved = true;
      const { item, adds } = press;
      const begin = dragFrom(press, press.event.shiftKey || useDiagram.getState().gathering);
      const { selection } = useDiagram.getState();
      if (begin && item && !selection.some((each) => keyOf(each) === keyOf(item)))
        selectItems(adds ? [...selection, item] : [item]);
      press.dragging = begin?.(press.point);
    } else if (press.dragging && !useDiagram.getState().drag) {
      // The text has changed under the drag.
      return cancel();
    }
    if (press.dragging) useDiagram.setState({ drag: press.dragging.over(toDiagram(event)) });
  }

  function up(event: PointerEvent): void {
    const done = press;
    if (done?.event.pointerId !== event.pointerId) return;
    const isLive = useDiagram.getState().drag !== undefined;
    cancel();
    const isSecond = lastClick && event.timeStamp - lastClick.timeStamp < doubleTime && isNear(event, lastClick, 5, 28);
    const isButton = done.part === "fold" || chooserSteps.has(done.part);
    const isDouble = isSecond && !done.moved && !done.adds && !isButton;
    lastClick = done.moved || isDouble || isButton ? undefined : event;
    if (!isDouble) selectedBefore = useDiagram.getState().selection.at(-1)?.group;
    void attempt(() => {
      if (isDouble) doubleClick(done, selectedBefore);
      else if (!done.moved) click(done);
      else if (isLive) done.dragging?.drop(toDiagram(event));
    });
  }

  svg.addEventListener("pointerdown", down, { signal });
  addEventListener("pointermove", drag, { signal });
  addEventListener("pointerup", up, { signal });
  addEventListener("pointercancel", cancel, { signal });
  addEventListener(
    "keydown",
    (event) => {
      if (event.key !== "Escape" || !press?.dragging) return;
      event.preventDefault();
      event.stopPropagation();
      cancel();
    },
    { signal, capture: true },
  );
  // The mouse events that follow a tap would take the focus from the card that it has just opened.
  svg.addEventListener("touchend", (event) => event.cancelable && event.preventDefault(), { signal, capture: true });
}
