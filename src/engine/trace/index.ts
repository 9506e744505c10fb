export type * from "./readings.ts";
