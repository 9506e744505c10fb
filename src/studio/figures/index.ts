export {
  backgroundOf,
  figureOf,
  layered,
  plainColour,
  withoutControls,
  type Figure,
  type FigureOptions,
} from "./figure.ts";
export { fileStem, saveFigure, type FigureFormat } from "./save.ts";
export { FigureMenu, type FigureSource } from "./FigureMenu.tsx";
