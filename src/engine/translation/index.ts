export type * from "./frequency-automaton.ts";
