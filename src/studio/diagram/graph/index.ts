export type { Chart, Reading } from "./chart.ts";
export { fillingZoom, margin, type Detail, type Room } from "./detail.ts";
export type { Interior, PlacedPassage } from "./interior.ts";
export * from "./items.ts";
export { siblingsOf } from "./hybrid.ts";
export { membersOf, type Member } from "./members.ts";
export { bandHeight, mathSize, ruleBands, type Passage, type SetLine } from "./passage.ts";
export { clipName } from "./phrases.ts";
export { aspectOf, fitsLegibly, legibleZoom, readableGraph } from "./readable.ts";
export {
  chooserButton,
  headHeight,
  graphOf,
  type ChartWriter,
  type Group,
  type Graph,
  type GraphOptions,
} from "./graph.ts";
