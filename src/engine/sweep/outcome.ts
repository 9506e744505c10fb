import { ModelError, resolveSettings, startValues, type Model, type Overrides } from "../../model/index.ts";
import type { RunOptions } from "../options.ts";
import type { Status } from "../result.ts";
import { Run } from "../run.ts";
import { overridesAt, pointOf, type SweepPlan } from "./plan.ts";
import { settableNames, type Builder } from "./structure.ts";

export type SweepOptions = Omit<RunOptions, "observers" | "keepEvents">;

/** What only the thread that makes a run can give it. */
interface Hooks {
  /** For a sweep in which not every run has the same model. */
  readonly build?: Builder;
  /** May attach observers before the run starts. It is told the values that the run was given. */
  readonly watch?: (run: Run, set: Overrides) => void;
}

/** What a sweep keeps of one run. */
export interface SweepOutcome {
  readonly index: number;
  /** The value of each axis. */
  readonly point: readonly number[];
  /** Present if the plan has `seeds`. */
  readonly seed?: number;
  /** `error`: the model cannot be used with these values, and the numbers below are absent. */
  readonly status: Status | "error";
  readonly message?: string;
  readonly time?: number;
  readonly eventCount?: number;
  /** Absent if there was no jump. */
  readonly firstEvent?: number;
  /** Each `var`, then each `let`. */
  readonly final: readonly number[];
  /** The names of `final`. Present if parameters decide what the model holds, since they may then differ by run. */
  readonly names?: readonly string[];
}

const namesByModel = new WeakMap<Model, readonly string[]>();

/** One list for all the runs of a model. */
function namesOf(model: Model): readonly string[] {
  const names = namesByModel.get(model) ?? [...model.variables, ...model.definitions].map(({ name }) => name);
  namesByModel.set(model, names);
  return names;
}

const withoutIndices = (name: string): string => name.replace(/\[[^\]]*\]/g, "[]");

/** Leaves out the elements of arrays that this run's model lacks. Any other unknown name is left to be refused. */
function setFor(built: Model, model: Model, set: Overrides): Overrides {
  if (!built.structure || Object.keys(set).every((name) => settableNames(built).has(name))) return set;
  const arrays = new Set([...settableNames(model), ...settableNames(built)].map(withoutIndices));
  const stays = (name: string): boolean => settableNames(built).has(name) || !arrays.has(withoutIndices(name));
  return Object.fromEntries(Object.entries(set).filter(([name]) => stays(name)));
}

/** Makes run `index` of a sweep. */
export function outcomeOf(
  model: Model,
  plan: SweepPlan,
  index: number,
  options: SweepOptions = {},
  { build, watch }: Hooks = {},
): SweepOutcome {
  const point = pointOf(plan, index);
  // Under `fa` the angle changes the picture and never the events, so a sweep does without angle steps.
  const angle = (options.method ?? model.settings.method ?? "fa") === "fa" ? Math.PI : undefined;
  let firstEvent: number | undefined;
  let seeded: { seed: number } | undefined;
  try {
    const wanted = overridesAt(plan, point, options.set);
    const built = build?.(wanted) ?? model;
    const set = setFor(built, model, wanted);
    if (plan.seeds !== undefined) {
      seeded = { seed: resolveSettings(built, startValues(built, set), options).seed + (index % plan.seeds) };
    }
    const run = new Run(built, {
      ...options,
      ...seeded,
      angle: options.angle ?? angle,
      set,
      keepEvents: false,
      observers: [{ jump: ({ time }) => void (firstEvent ??= time) }],
    });
    watch?.(run, set);
    while (run.advance());
    const { status, message, time, eventCount, final } = run.result();
    const names = namesOf(built);
    const values = names.map((name) => final.values[name]);
    const outcome = { index, point, ...seeded, status, message, time, eventCount, firstEvent, final: values };
    return built.structure ? { ...outcome, names } : outcome;
  } catch (fault) {
    if (!(fault instanceof ModelError)) throw fault;
    return { index, point, ...seeded, status: "error", message: fault.message, final: [] };
  }
}
