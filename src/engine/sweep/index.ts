export { outcomeOf, type SweepOptions, type SweepOutcome } from "./outcome.ts";
export * from "./plan.ts";
export { runPool, type Lane } from "./pool.ts";
