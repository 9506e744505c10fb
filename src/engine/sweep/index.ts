export { modelsOf } from "./family.ts";
export { outcomeOf, type SweepOptions, type SweepOutcome } from "./outcome.ts";
export * from "./plan.ts";
export { runPool, type Lane } from "./pool.ts";
export * from "./structure.ts";
