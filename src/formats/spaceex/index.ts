export { writeConfig } from "./config.ts";
export { isSpaceEx } from "./decode.ts";
export { exportSpaceEx } from "./export.ts";
export { importSpaceEx } from "./import.ts";
export type * from "./types.ts";
