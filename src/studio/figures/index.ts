export { backgroundOf, figureOf, plainColour, withoutControls, type Figure, type FigureOptions } from "./figure.ts";
export { download, fileStem, saveFigure, type FigureFormat } from "./save.ts";
