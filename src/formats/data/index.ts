export { columnNamed, firstColumn, folded, nameFrom, timeColumn } from "./columns.ts";
export { checkSize, dataText } from "./file.ts";
export { pointsOf, withoutRepeats, type Points } from "./points.ts";
export { printPoints } from "./print.ts";
export * from "./reading.ts";
export { cellOf, readSheet, type Column, type Sheet } from "./sheet.ts";
export { timesOf, timeUnits } from "./times.ts";
export type { Values } from "./values.ts";
export { declared, type Named } from "./targets.ts";
