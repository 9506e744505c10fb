import { select, zoom, zoomIdentity, type D3ZoomEvent, type ZoomTransform } from "d3";
import { create } from "zustand";
import { useView } from "../../state/index.ts";
import { boxAt, type Box, type Point } from "../layout/index.ts";

/** The canvas's pan and zoom. */
export const useTransform = create<ZoomTransform>(() => zoomIdentity);

const margin = 16;
const behaviour = zoom<SVGSVGElement, unknown>().scaleExtent([0.01, 4]);

let canvas: SVGSVGElement | undefined;
/** Once the user has chosen a view, it is left alone. */
let steered = false;

/** Lets `svg` be panned and zoomed. `mayPan` is asked about each press. */
export function attachViewport(svg: SVGSVGElement, mayPan: (event: MouseEvent | TouchEvent) => boolean): () => void {
  canvas = svg;
  steered = false;
  behaviour
    // In a course page the wheel scrolls that page.
    .filter((event: MouseEvent | TouchEvent) =>
      event.type === "wheel" ? event.ctrlKey || !useView.getState().embed : mayPan(event),
    )
    .on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      if (sourceEvent) steered = true;
      svg.toggleAttribute("data-panning", (sourceEvent as Event | null)?.type === "mousemove");
      useTransform.setState(transform, true);
    })
    .on("end", () => svg.removeAttribute("data-panning"));
  select(svg).call(behaviour).on("dblclick.zoom", null);
  return () => {
    select(svg).interrupt().on(".zoom", null);
    if (canvas === svg) canvas = undefined;
  };
}

function screen(): DOMRect {
  return canvas?.getBoundingClientRect() ?? new DOMRect();
}

/** The point of the diagram under a point of the window. */
export function toDiagram({ clientX, clientY }: { clientX: number; clientY: number }): Point {
  const { left, top } = screen();
  const [x, y] = useTransform.getState().invert([clientX - left, clientY - top]);
  return { x, y };
}

/** A box of the diagram, in the window. */
export function toWindow({ x, y, width, height }: Box): DOMRect {
  const transform = useTransform.getState();
  const [left, top] = transform.apply([x - width / 2, y - height / 2]);
  return new DOMRect(screen().left + left, screen().top + top, width * transform.k, height * transform.k);
}

/** The part of the diagram that is in sight. */
export function inSight(): Box {
  const { width, height } = screen();
  const transform = useTransform.getState();
  const [x, y] = transform.invert([width / 2, height / 2]);
  return boxAt({ x, y }, { width: width / transform.k, height: height / transform.k });
}

function look(centre: Point, scale: number, smoothly: boolean): void {
  const { width, height } = screen();
  if (!canvas || width === 0) return;
  const target = zoomIdentity
    .translate(width / 2, height / 2)
    .scale(scale)
    .translate(-centre.x, -centre.y);
  const svg = select(canvas);
  if (smoothly && !matchMedia("(prefers-reduced-motion: reduce)").matches) {
    behaviour.transform(svg.transition().duration(250), target);
  } else behaviour.transform(svg, target);
}

/** The zoom at which text has the size of the page's. */
function natural(): number {
  return parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
}

function scaleFor(box: Box): number {
  const { width, height } = screen();
  return Math.max(0.01, Math.min((width - 2 * margin) / box.width, (height - 2 * margin) / box.height));
}

export function fit(bounds: Box, smoothly = true): void {
  steered = false;
  // A tall panel has room to show a small diagram larger, and still leave space to draw in.
  const largest = natural() * (bounds.width > 0 && screen().height > 500 ? 1.35 : 1);
  look(bounds, Math.min(largest, scaleFor(bounds)), smoothly);
}

/** How far the view would have to move for a box to be in sight. */
function shortfall(box: Box, room: number): Point {
  const sight = inSight();
  const along = (offset: number, spare: number): number =>
    Math.sign(offset) * Math.max(0, Math.abs(offset) - Math.max(0, spare / 2 - room));
  return { x: along(box.x - sight.x, sight.width - box.width), y: along(box.y - sight.y, sight.height - box.height) };
}

/** Fits again after the panel has changed size, or after a change that left something out of sight. */
export function keepInSight(bounds: Box, resized: boolean): void {
  const { x, y } = shortfall(bounds, 0);
  if (!steered && (resized || x !== 0 || y !== 0 || scaleFor(bounds) < 0.8 * useTransform.getState().k))
    fit(bounds, !resized);
}

/** Brings a box into sight, and with `legibly` close enough to read. */
export function reveal(box: Box, legibly = false): void {
  const { k } = useTransform.getState();
  const { x, y } = shortfall(box, 4 / k);
  const closer = Math.min(natural(), scaleFor(box));
  if (legibly && k < 0.6 * closer) {
    steered = true;
    look(box, closer, true);
  } else if (x !== 0 || y !== 0) look({ x: inSight().x + x, y: inSight().y + y }, k, true);
}

export function zoomBy(factor: number): void {
  steered = true;
  look(inSight(), Math.max(0.01, Math.min(4, useTransform.getState().k * factor)), true);
}

export function panBy({ x, y }: Point): void {
  steered = true;
  look({ x: inSight().x + x, y: inSight().y + y }, useTransform.getState().k, false);
}

export function focusCanvas(): void {
  canvas?.focus({ preventScroll: true });
}
