import type { Span } from "../../../model/index.ts";
import { boundsOf, boxAt, contains, grown, plus, pointOn, type Box, type Point } from "../layout/index.ts";
import type { Graph } from "./graph.ts";

/** Something on the canvas that can be selected. `start` is the arrow into the initial location, and `rules` the box of those that act in all. */
export interface Item {
  readonly kind: "automaton" | "start" | "location" | "edge" | "rules";
  /** An index into the graph's groups, and for a location or edge one into that automaton's. */
  readonly group: number;
  readonly index: number;
}

export function keyOf({ kind, group, index }: Item): string {
  return `${kind}-${group}-${index}`;
}

export function itemFrom(key: string): Item {
  const [kind, group, index] = key.split("-");
  return { kind: kind as Item["kind"], group: Number(group), index: Number(index) };
}

/** All that is on show, in the order in which the keyboard visits it: each location, then the edges that leave it. */
export function itemsOf({ groups, framed }: Graph): Item[] {
  return groups.flatMap(({ automaton, interior }, group): Item[] => {
    const own: Item[] = framed ? [{ kind: "automaton", group, index: 0 }] : [];
    if (!interior) return own;
    const runs = automaton.locations.map((_, index): Item[] => [{ kind: "location", group, index }]);
    automaton.edges.forEach(({ from }, index) => runs[from].push({ kind: "edge", group, index }));
    const rules: Item[] = interior.rules ? [{ kind: "rules", group, index: 0 }] : [];
    return [...own, ...runs.flat(), ...rules, { kind: "start", group, index: 0 }];
  });
}

/** Where an item is on the canvas; undefined if it is not on show. */
export function extentOf(graph: Graph, { kind, group, index }: Item): Box | undefined {
  const { interior, frame, origin } = graph.groups[group] ?? {};
  const route =
    kind === "start" ? interior?.layout.start : kind === "edge" ? interior?.layout.routes[index] : undefined;
  const own = { automaton: frame, location: interior?.layout.boxes[index], rules: interior?.rulesBox }[kind as string];
  const box = route ? boundsOf([route.label, pointOn(route.curve, 0.5)]) : own;
  return box && boxAt(plus(box, origin), box);
}

export function spanOf({ model, groups }: Graph, { kind, group, index }: Item): Span | undefined {
  const { automaton, rules } = groups[group];
  if (kind === "rules") return rules.map((i) => model.rules![i]).find(({ location }) => location === undefined)?.span;
  if (kind === "location") return automaton.locations[index]?.span;
  if (kind === "edge") return automaton.edges[index]?.span;
  return kind === "automaton" ? automaton.span : undefined;
}

/** What a selection in the text covers: locations and edges, or failing those an automaton. */
export function itemsWithin(graph: Graph, { from, to }: Span): Item[] {
  const touched = itemsOf(graph).filter((item) => {
    const span = spanOf(graph, item);
    return span && (from === to ? span.from <= from && from <= span.to : span.from < to && from < span.to);
  });
  const parts = touched.filter(({ kind }) => kind !== "automaton");
  return parts.length > 0 ? parts : touched;
}

/** The location of one automaton at or just beside a point of the canvas, or -1. */
export function locationAt({ groups }: Graph, group: number, point: Point): number {
  const { interior, origin } = groups[group];
  const local = plus(point, origin, -1);
  return interior?.layout.boxes.findIndex((box) => contains(grown(box, 8), local)) ?? -1;
}

/** The automaton whose frame holds a point of the canvas. */
export function groupAt({ groups, framed }: Graph, point: Point): number | undefined {
  const index = framed ? groups.findIndex(({ frame, origin }) => contains(frame, plus(point, origin, -1))) : 0;
  return index < 0 ? undefined : index;
}

/** The automaton whose frame is nearest to a point of the canvas. */
export function nearestGroup({ groups }: Graph, point: Point): number {
  const distances = groups.map(({ frame, origin }) => {
    const { x, y } = plus(point, plus(frame, origin), -1);
    return Math.hypot(Math.max(0, Math.abs(x) - frame.width / 2), Math.max(0, Math.abs(y) - frame.height / 2));
  });
  return distances.indexOf(Math.min(...distances));
}

/** A distance on the canvas, as a distance between places in the text. */
export function inText({ spacing }: Graph, { x, y }: Point): Point {
  return { x: x / spacing.x, y: y / spacing.y };
}

/** What moves when some items are dragged: automata, locations, and the arrows at those locations. */
export function carriedBy(graph: Graph, dragged: readonly Item[]): Item[] {
  const keys = new Set(dragged.map(keyOf));
  return itemsOf(graph).filter(({ kind, group, index }) => {
    const { edges, initial } = graph.groups[group].automaton;
    const ends = kind === "edge" ? [edges[index].from, edges[index].to] : [kind === "start" ? initial : index];
    if (keys.has(keyOf({ kind: "automaton", group, index: 0 }))) return true;
    return (
      kind !== "automaton" &&
      kind !== "rules" &&
      ends.some((end) => keys.has(keyOf({ kind: "location", group, index: end })))
    );
  });
}
