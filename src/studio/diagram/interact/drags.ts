import {
  boundsOf,
  bow,
  boxAt,
  loop,
  overlap,
  plus,
  sides,
  snap,
  contains,
  grown,
  type Point,
} from "../layout/index.ts";
import { carriedBy, extentOf, itemsOf, keyOf, locationAt, type Item } from "../graph/index.ts";
import { currentGraph, selectItems, useDiagram, type Drag } from "../store.ts";
import { addEdge, move, newBox, reconnect, setInitial } from "./actions.ts";

/** A drag in progress. Points are on the canvas. The text changes only at the drop, so a drag is one undo entry. */
export interface Dragging {
  readonly over: (point: Point) => Drag;
  readonly drop: (point: Point) => void;
}

export function moving(held: Item, start: Point): Dragging {
  const graph = currentGraph();
  const items = useDiagram.getState().selection;
  const carried = carriedBy(graph, items);
  const anchor =
    held.kind === "automaton"
      ? graph.groups[held.group].origin
      : graph.groups[held.group].interior!.layout.boxes[held.index];
  // The held box lands on the grid, and the others keep their distances from it.
  const offset = (point: Point): Point => ({
    x: snap(anchor.x + point.x - start.x) - anchor.x,
    y: snap(anchor.y + point.y - start.y) - anchor.y,
  });
  return {
    over: (point) => ({ kind: "move", items: carried, by: offset(point) }),
    drop(point) {
      const by = offset(point);
      if (by.x !== 0 || by.y !== 0) move(items, by);
    },
  };
}

export function sweeping(start: Point): Dragging {
  return {
    over: (point) => ({ kind: "marquee", box: boundsOf([start, point]) }),
    drop(point) {
      const [graph, box] = [currentGraph(), boundsOf([start, point])];
      const { selection } = useDiagram.getState();
      const had = new Set(selection.map(keyOf));
      const swept = itemsOf(graph).filter((item) => {
        const isWhole = item.kind === "automaton" && graph.groups[item.group].collapsed;
        return (isWhole || item.kind === "location" || item.kind === "edge") && overlap(box, extentOf(graph, item)!);
      });
      selectItems([...selection, ...swept.filter((item) => !had.has(keyOf(item)))]);
    },
  };
}

/** The loose end of an edge whose other end stays at the location `fixed`. */
function wire(fixed: Item, point: Point, mayAdd: boolean, isReversed = false): Drag {
  const graph = currentGraph();
  const from = extentOf(graph, fixed)!;
  const index = locationAt(graph, fixed.group, point);
  const isNew = index < 0 && mayAdd && !overlap(from, boxAt(point, newBox));
  const target = index >= 0 ? extentOf(graph, { ...fixed, index }) : isNew ? boxAt(point, newBox) : undefined;
  const to = target ?? boxAt(point, { width: 0, height: 0 });
  const curve = index === fixed.index ? loop(from, sides.top).curve : isReversed ? bow(to, from, 0) : bow(from, to, 0);
  return { kind: "wire", curve, target, isNew };
}

export function connecting(from: Item, start: Point): Dragging {
  const box = extentOf(currentGraph(), from)!;
  // A slip of the hand along the rim is no self-loop.
  let hasLeft = false;
  return {
    over(point) {
      hasLeft ||= !contains(grown(box, 14), point) || Math.hypot(point.x - start.x, point.y - start.y) > 30;
      return wire(from, point, true);
    },
    drop(point) {
      const index = locationAt(currentGraph(), from.group, point);
      if (index >= 0 && hasLeft) return addEdge(from, index);
      if (
        itemsOf(currentGraph()).some(
          (item) =>
            item.kind === "location" && item.group !== from.group && contains(extentOf(currentGraph(), item)!, point),
        )
      ) {
        throw new Error(
          "An edge stays within one automaton. To make two jump together, give their edges one sync label.",
        );
      }
      if (index < 0 && !overlap(box, boxAt(point, newBox))) addEdge(from, point);
    },
  };
}

export function reconnecting(edge: Item, end: "from" | "to"): Dragging {
  const { from, to } = currentGraph().groups[edge.group].automaton.edges[edge.index];
  const fixed: Item = { kind: "location", group: edge.group, index: end === "to" ? from : to };
  return {
    over: (point) => wire(fixed, point, false, end === "from"),
    drop(point) {
      const index = locationAt(currentGraph(), edge.group, point);
      if (index >= 0) reconnect(edge, end, index);
    },
  };
}

/** The start arrow, on its way to another location. */
export function restarting({ group }: Item): Dragging {
  return {
    over(point) {
      const index = locationAt(currentGraph(), group, point);
      const target = index < 0 ? undefined : extentOf(currentGraph(), { kind: "location", group, index });
      const nothing = { width: 0, height: 0 };
      const end = target ?? boxAt(point, nothing);
      const curve = bow(boxAt(plus(end, sides.left, end.width / 2 + 36), nothing), end, 0);
      return { kind: "wire", curve, target, isNew: false };
    },
    drop(point) {
      const index = locationAt(currentGraph(), group, point);
      if (index >= 0) setInitial({ kind: "location", group, index });
    },
  };
}
