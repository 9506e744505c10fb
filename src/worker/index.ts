export type { JobOptions } from "./messages.ts";
export { Runner, type Job, type Outcome } from "./runner.ts";
