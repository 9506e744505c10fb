export type { Agreement, Confirmation, Sensitivity } from "./confirmation.ts";
export { confirmed, Repeat } from "./repeat.ts";
