// The package's public names. Each is kept for ever, so the list is short.
export { exportSpaceEx, parse, ParseError, record, simulate, sweep } from "./library.ts";
export type { ModelSource, Options, Parsed, Trace } from "./library.ts";
export type { Confirmation } from "./engine/confirm/index.ts";
export type { JumpEvent, Result, Status, Warning } from "./engine/result.ts";
export type { SweepAxis, SweepOutcome, SweepPlan } from "./engine/sweep/index.ts";
export { readLink, writeLink } from "./formats/link/index.ts";
export { importSpaceEx } from "./formats/spaceex/index.ts";
export type { SpaceExConfig, SpaceExExport, SpaceExImport, SpaceExNote } from "./formats/spaceex/index.ts";
export type { Diagnostic } from "./language/index.ts";
export { ModelError, type Model, type Settings } from "./model/index.ts";
