export { bow, loop, sides } from "./curves.ts";
export { arrangeFrames } from "./frames.ts";
export * from "./geometry.ts";
export { autoLayout, clearance, placeBoxes, snap, spreadOut } from "./place.ts";
export { leastSpacing, spacedBoxes } from "./spacing.ts";
export { routeEdges } from "./route.ts";
export type { Layout, Route, Sketch } from "./sketch.ts";
export { Space } from "./space.ts";
