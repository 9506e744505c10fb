export * from "./confirm/index.ts";
export type { Observer, Part, Piece, PieceEnd } from "./observer.ts";
export type { RunOptions } from "./options.ts";
export type { Interval, JumpEvent, Result, Slide, Status, Warning } from "./result.ts";
export { Run, simulate } from "./run.ts";
export * from "./trace/index.ts";
export { record } from "./trace/record.ts";
export * from "./translation/index.ts";
