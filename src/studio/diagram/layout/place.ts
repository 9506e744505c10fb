import { Graph, layout } from "@dagrejs/dagre";
import { boundsOf, boxAt, type Box, type Point, type Size } from "./geometry.ts";
import type { Sketch } from "./sketch.ts";
import { Space } from "./space.ts";

/** The least room between two boxes: enough for an arrowhead. */
export const clearance = 16;

/** Beyond this many locations and edges together, a layered layout would stall the page, and a grid is used. */
const mostForLayers = 260;

/** Keeps the arithmetic of the layout exact, whatever `at` says. */
const farthest = 1e6;

/** Sizes count in coarse steps, so that a small change of a name or formula moves nothing. */
function coarse({ width, height }: Size): Size {
  return { width: 40 * Math.ceil(width / 40), height: 20 * Math.ceil(height / 20) };
}

function largest(sizes: readonly Size[]): Size {
  return boundsOf(sizes.map((size) => boxAt({ x: 0, y: 0 }, size)));
}

function inLayers(boxes: readonly Size[], arrows: Sketch["arrows"], initial: number): Point[] {
  const graph = new Graph();
  graph.setGraph({ rankdir: "LR", nodesep: 70, ranksep: 50, edgesep: 30 });
  // Cycles are broken by a search in the order of insertion, which puts the initial location on the left.
  for (const i of [initial, ...boxes.keys()]) graph.setNode(`n${i}`, { ...boxes[i] });
  for (const { from, to, label } of arrows) {
    if (from === to) continue;
    const [v, w] = graph.hasEdge(`n${to}`, `n${from}`) ? [`n${to}`, `n${from}`] : [`n${from}`, `n${to}`];
    const { width = 40, height = 0 } = (graph.edge(v, w) ?? {}) as Partial<Size>;
    graph.setEdge(v, w, { width: Math.max(width, label.width), height: height + label.height, labelpos: "c" });
  }
  layout(graph);
  return boxes.map((_, i) => {
    const { x, y } = graph.node(`n${i}`) as Point;
    return { x, y };
  });
}

/** Rows that run left and right in turn, so that each location is beside the one before it. */
function inRows(order: readonly number[], pitch: Size): Point[] {
  const columns = Math.max(2, Math.ceil(Math.sqrt((2 * order.length * pitch.height) / pitch.width)));
  const points: Point[] = [];
  order.forEach((index, n) => {
    const row = Math.floor(n / columns);
    const column = row % 2 === 0 ? n % columns : columns - 1 - (n % columns);
    points[index] = { x: column * pitch.width, y: row * pitch.height };
  });
  return points;
}

function arrange(boxes: readonly Size[], arrows: Sketch["arrows"], initial: number): Point[] {
  const box = largest(boxes);
  const label = largest(arrows.map((arrow) => arrow.label));
  const pitch = { width: box.width + Math.max(80, label.width + 40), height: box.height + label.height + 80 };
  const order = [...boxes.keys()];
  if (boxes.length + arrows.length > mostForLayers || arrows.length === 0) return inRows(order, pitch);
  const points = inLayers(boxes, arrows, initial);
  const { width, height } = boundsOf(points.map((point, i) => boxAt(point, boxes[i])));
  // A long chain or ring comes out as a ribbon too thin to read, and is folded.
  const isRibbon = boxes.length > 4 && Math.max(width / 6, height / 3) > Math.min(width, height);
  if (!isRibbon) return points;
  order.sort((a, b) => points[a].x - points[b].x || points[a].y - points[b].y);
  return inRows(order, pitch);
}

const arranged = new Map<string, Point[]>();

/** A place for every location, whatever its `at` says, with the initial one at the origin. */
export function autoLayout(sketch: Sketch): Point[] {
  const boxes = sketch.boxes.map(coarse);
  const arrows = sketch.arrows.map(({ from, to, label }) => ({ from, to, label: coarse(label) }));
  const key = JSON.stringify([boxes, arrows, sketch.initial]);
  let points = arranged.get(key);
  if (!points) {
    const raw = arrange(boxes, arrows, sketch.initial);
    const origin = raw[sketch.initial];
    points = raw.map(({ x, y }) => ({ x: snap(x - origin.x), y: snap(y - origin.y) }));
    if (arranged.size >= 200) arranged.clear();
    arranged.set(key, points);
  }
  return points;
}

/** Positions are kept to a grid of 10, which lines boxes up and keeps the text short. */
export function snap(value: number): number {
  return 10 * Math.round(value / 10) + 0;
}

/** A place to the right of a placed neighbour, or else under everything. */
function besideNeighbour(sketch: Sketch, index: number, placed: readonly (Box | undefined)[]): Point {
  const size = sketch.boxes[index];
  for (const { from, to, label } of sketch.arrows) {
    const other = from === index ? placed[to] : to === index ? placed[from] : undefined;
    if (other) return { x: snap(other.x + (other.width + size.width) / 2 + label.width + 80), y: other.y };
  }
  const all = boundsOf(placed.filter((box) => box !== undefined));
  return { x: snap(all.x), y: snap(all.y + (all.height + size.height) / 2 + 80) };
}

/**
 * Where each location is drawn: at its `at` if it has one, and in any case clear of the others.
 * The automatic layout ignores every `at`, so giving one location a place leaves the rest where they were.
 */
export function placeBoxes(sketch: Sketch): Box[] {
  const space = new Space();
  const placed: Box[] = [];
  const put = (index: number, wanted: Point, margin: number): void => {
    const [x, y] = [wanted.x, wanted.y].map((value) => Math.max(-farthest, Math.min(farthest, value || 0)));
    const size = sketch.boxes[index];
    placed[index] = boxAt(space.nearestFree(boxAt({ x, y }, size), margin), size);
    space.add(placed[index]);
  };
  const loose: number[] = [];
  sketch.boxes.forEach(({ position }, i) => (position ? put(i, position, clearance) : loose.push(i)));
  const automatic = 2 * loose.length >= sketch.boxes.length ? autoLayout(sketch) : undefined;
  for (const i of loose) {
    if (automatic) put(i, automatic[i], clearance);
    else put(i, besideNeighbour(sketch, i, placed), 70);
  }
  return placed;
}

/** The same arrangement, enlarged until boxes of other sizes, and the labels between them, have room. */
export function spreadOut(places: readonly Point[], sketch: Sketch): Box[] {
  const pairs = sketch.arrows.filter(({ from, to }) => from !== to);
  const stretch = { x: 1, y: 1 };
  for (const { from, to, label } of pairs) {
    const [a, b] = [sketch.boxes[from], sketch.boxes[to]];
    const x = ((a.width + b.width) / 2 + label.width + 50) / Math.abs(places[from].x - places[to].x);
    const y = ((a.height + b.height) / 2 + label.height + 50) / Math.abs(places[from].y - places[to].y);
    if (x < y) stretch.x = Math.max(stretch.x, Math.min(x, 4));
    else stretch.y = Math.max(stretch.y, Math.min(y, 4));
  }
  const boxes = sketch.boxes.map((box, i) => ({
    ...box,
    position: { x: places[i].x * stretch.x, y: places[i].y * stretch.y },
  }));
  return placeBoxes({ ...sketch, boxes });
}
