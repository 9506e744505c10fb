export { csvLine, type Cell } from "./csv.ts";
export * from "./link/index.ts";
export * from "./spaceex/index.ts";
export * from "./tables.ts";
