export { correlation } from "./correlation.ts";
export { compareEvents, type EventComparison, type Fault } from "./events.ts";
