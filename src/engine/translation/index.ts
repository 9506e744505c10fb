export { AngleSteps } from "./angle-steps.ts";
export type * from "./frequency-automaton.ts";
export { translate } from "./translate.ts";
