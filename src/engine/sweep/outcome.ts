import { ModelError, type Model } from "../../model/index.ts";
import type { RunOptions } from "../options.ts";
import type { Status } from "../result.ts";
import { Run } from "../run.ts";
import { overridesAt, pointOf, type SweepPlan } from "./plan.ts";

export type SweepOptions = Omit<RunOptions, "observers" | "keepEvents">;

/** What a sweep keeps of one run. */
export interface SweepOutcome {
  readonly index: number;
  /** The value of each axis. */
  readonly point: readonly number[];
  /** `error`: the model cannot be used with these values, and the numbers below are absent. */
  readonly status: Status | "error";
  readonly message?: string;
  readonly time?: number;
  readonly eventCount?: number;
  /** Absent if there was no jump. */
  readonly firstEvent?: number;
  /** Each `var`, then each `let`. */
  readonly final: readonly number[];
}

/** Makes run `index` of a sweep. `watch` may attach observers before it starts. */
export function outcomeOf(
  model: Model,
  plan: SweepPlan,
  index: number,
  options: SweepOptions = {},
  watch?: (run: Run) => void,
): SweepOutcome {
  const point = pointOf(plan, index);
  // Under `fa` the angle changes the picture and never the events, so a sweep does without angle steps.
  const angle = (options.method ?? model.settings.method ?? "fa") === "fa" ? Math.PI : undefined;
  let firstEvent: number | undefined;
  try {
    const run = new Run(model, {
      ...options,
      angle: options.angle ?? angle,
      set: overridesAt(plan, point, options.set),
      keepEvents: false,
      observers: [{ jump: ({ time }) => void (firstEvent ??= time) }],
    });
    watch?.(run);
    while (run.advance());
    const { status, message, time, eventCount, final } = run.result();
    const values = [...model.variables, ...model.definitions].map(({ name }) => final.values[name]);
    return { index, point, status, message, time, eventCount, firstEvent, final: values };
  } catch (fault) {
    if (fault instanceof ModelError) return { index, point, status: "error", message: fault.message, final: [] };
    throw fault;
  }
}
