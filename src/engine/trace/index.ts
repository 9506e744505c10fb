// `record` is in record.ts, so that a page can read traces without loading the engine.
export type { TraceChunk } from "./chunk.ts";
export type * from "./readings.ts";
export { Recorder } from "./recorder.ts";
export type { Row } from "./rows.ts";
export { Sampler } from "./sampler.ts";
export { Trace } from "./trace.ts";
export type { VectorCurve } from "./vectors.ts";
