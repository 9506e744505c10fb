import type { Syntax } from "../../../language/index.ts";
import type { Model } from "../../../model/index.ts";
import type { Point } from "../layout/index.ts";
import { details, fillingZoom, margin, type Detail, type Room } from "./detail.ts";
import { partsOf, graphOf, type Graph, type GraphOptions } from "./graph.ts";

/** With more open locations and edges than this, no panel has room for formulas, and those details are not tried. */
const mostWithFormulas = 150;

/** The least zoom at which all of a graph's text can be read. */
export function legibleZoom({ leastType }: Graph, leastText: number): number {
  return leastText / leastType;
}

export function fitsLegibly(graph: Graph, room: Room): boolean {
  return fillingZoom(graph.bounds, room) >= legibleZoom(graph, room.leastText);
}

export function aspectOf({ width, height }: Pick<Room, "width" | "height">): number {
  return Math.max(1, width - 2 * margin) / Math.max(1, height - 2 * margin);
}

export interface Wishes {
  /** The user has asked for the formulas, whether they fit or not. */
  readonly formulas: boolean;
  /** The user has chosen which automata are open. */
  readonly folds: boolean;
}

/**
 * The graph with the most detail that can be read in some room, packed for its shape. If there is none, the room
 * shows a part: of the graph with the most detail in which each automaton fits alone, or else of the one with names.
 */
export function readableGraph(model: Model, syntax: Syntax, options: GraphOptions, room: Room, wishes: Wishes): Graph {
  // Finding a spacing is the slow part, and an inset does not change it.
  const spacings = new Map<Detail["shows"] | undefined, Point>();
  function attempt(detail?: Detail): Graph {
    const spacing = spacings.get(detail?.shows);
    const graph = graphOf(model, syntax, { ...options, detail, spacing, aspect: aspectOf(room) });
    spacings.set(detail?.shows, graph.spacing);
    return graph;
  }
  let last = attempt();
  if (wishes.formulas || fitsLegibly(last, room)) return last;
  const parts = last.groups.reduce((sum, { automaton, interior }) => sum + (interior ? partsOf(automaton) : 0), 0);
  const isWorthTrying = ({ shows, inset }: Detail): boolean => {
    if (shows === "automata") return last.framed && last.groups.length > 1 && !wishes.folds;
    // Another chart's labels are as large as its boxes.
    if (shows === "guards" && options.chart) return false;
    return parts <= mostWithFormulas || (shows === "names" && !inset);
  };
  const eachFits = (graph: Graph): boolean =>
    graph.framed && graph.groups.every(({ frame }) => fitsLegibly({ ...graph, bounds: frame }, room));
  let partial = eachFits(last) ? last : undefined;
  for (const detail of details.slice(1).filter(isWorthTrying)) {
    const graph = attempt(detail);
    if (fitsLegibly(graph, room)) return graph;
    if (detail.shows === "automata") break;
    last = graph;
    if (!partial && eachFits(graph)) partial = graph;
  }
  return partial ?? last;
}
