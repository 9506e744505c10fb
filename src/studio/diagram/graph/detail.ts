import type { Size } from "../layout/index.ts";

/** How much of a diagram is drawn. A panel that is too small for all of it shows less, rather than smaller. */
export interface Detail {
  /** Everything; names of locations with the edges' labels; names alone; or every automaton collapsed. */
  readonly shows: "all" | "guards" | "names" | "automata";
  /** The locations are drawn as close together as their boxes allow, in the same arrangement. */
  readonly tight: boolean;
  /**
   * What the active location's box leaves out is written by the graph: its main lines only, all its lines, or those
   * and the edges that leave it. They stand in a column below the graph, in a row beside it, or in a row below it.
   */
  readonly inset?: { readonly side: "below" | "beside" | "row"; readonly holds: "main" | "lines" | "edges" };
}

export const fullDetail: Detail = { shows: "all", tight: false };

function withInsets(shows: Detail["shows"], holds: NonNullable<Detail["inset"]>["holds"]): Detail[] {
  return (["below", "beside"] as const).map((side) => ({ shows, tight: true, inset: { side, holds } }));
}

/** From the most to the least. */
export const details: readonly Detail[] = [
  fullDetail,
  { shows: "all", tight: true },
  ...withInsets("guards", "lines"),
  { shows: "guards", tight: true },
  ...withInsets("names", "edges"),
  { shows: "names", tight: true, inset: { side: "row", holds: "edges" } },
  ...withInsets("names", "lines"),
  ...withInsets("names", "main"),
  { shows: "names", tight: true },
  { shows: "automata", tight: true },
];

/** A panel's size, and the least size of text in it, in pixels. */
export interface Room extends Size {
  readonly leastText: number;
}

/** Pixels kept free around a diagram. */
export const margin = 12;

/** The zoom at which something just fills some room. */
export function fillingZoom(size: Size, room: Size): number {
  return Math.max(0.01, Math.min((room.width - 2 * margin) / size.width, (room.height - 2 * margin) / size.height));
}
