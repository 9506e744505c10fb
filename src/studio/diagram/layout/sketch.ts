import type { Box, Curve, Point, Size } from "./geometry.ts";

/** One automaton as the layout sees it: sizes and connections, without names or mathematics. */
export interface Sketch {
  readonly boxes: readonly (Size & { readonly position?: Point | undefined })[];
  readonly arrows: readonly { readonly from: number; readonly to: number; readonly label: Size }[];
  readonly initial: number;
  /** The label of the arrow into the initial location. */
  readonly startLabel: Size;
}

export interface Route {
  readonly curve: Curve;
  readonly label: Box;
  /** Where a thin line from the label meets the curve, when there was no room beside it. */
  readonly leader?: Point;
}

/** A sketch with everything in its place, in the automaton's own coordinates. */
export interface Layout {
  readonly boxes: readonly Box[];
  readonly routes: readonly Route[];
  readonly start: Route;
  readonly bounds: Box;
  /** How many labels found no free place beside their edges. */
  readonly crowded: number;
}
