export type { Chart, Reading } from "./chart.ts";
export * from "./items.ts";
export { bandHeight, mathSize, type Passage, type SetLine } from "./passage.ts";
export {
  boxName,
  groupTitle,
  headHeight,
  sceneOf,
  type Group,
  type Interior,
  type Scene,
  type SceneOptions,
} from "./scene.ts";
