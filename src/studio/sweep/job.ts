import type { SweepOutcome, SweepPlan } from "../../engine/sweep/index.ts";
import type { Curve } from "../../engine/trace/index.ts";
import type { Overrides } from "../../model/index.ts";

/** All that decides a sweep's results. */
export interface SweepJob {
  readonly text: string;
  readonly plan: SweepPlan;
  /** The sliders that are not varied. */
  readonly set: Overrides;
  /** The names whose curves are kept for the fan. */
  readonly drawn: readonly string[];
}

export interface SweptRun extends SweepOutcome {
  /** One for each of the job's `drawn`, if this run is in the fan; undefined where its model lacks the name. */
  readonly curves?: readonly (Curve | undefined)[];
}

/** More curves than this are a blur, so a larger sweep draws an even share of its runs. */
export const mostCurves = 100;
