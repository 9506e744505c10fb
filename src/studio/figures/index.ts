export {
  backgroundOf,
  figureOf,
  layered,
  plainColour,
  withoutControls,
  type Figure,
  type FigureOptions,
} from "./figure.ts";
export { saveFigure, type FigureFormat } from "./save.ts";
export { FigureMenu } from "./FigureMenu.tsx";
export { colourIn, useStage, type FigureSource } from "./stage.ts";
export type { Sheet } from "./style.ts";
