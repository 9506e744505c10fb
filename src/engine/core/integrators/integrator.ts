import type { Accuracy } from "../../thresholds.ts";
import type { Errors } from "../errors.ts";
import type { Signs } from "../signs.ts";
import type { State } from "../state.ts";
import type { Step } from "../step.ts";

/** What the integrators of one part work on. They change only `step`. */
export interface Setting {
  readonly state: State;
  readonly signs: Signs;
  readonly errors: Errors;
  readonly step: Step;
  readonly accuracy: Accuracy;
}

/**
 * Gives the next piece of trajectory in the present mode, from the present state.
 *
 * The piece holds a polynomial for each flowing variable, margin and update, says how far they hold, and can give
 * its error. Its length is never sized from the horizon, and the loop may use only its beginning.
 */
export interface Integrator {
  /** Begins `step`, or returns false if this method can take none from here. No more than `bound` of it will be used. */
  propose(bound: number): boolean;
  /** The step has been followed up to its `reach`, and the state is there. */
  taken(): void;
}
