import { namesIn, startValues, type Model, type Settings } from "../../model/index.ts";
import type { RunOptions } from "../options.ts";

/** The options of the repeat of a run that had `options`, and used `settings`. */
export function repeatOptions(model: Model, options: RunOptions, { tolerance }: Settings): RunOptions {
  const start = startValues(model, options.set);
  const locations = model.automata.flatMap((each) => each.locations);
  const flows = [model, ...model.automata, ...locations].flatMap((each) => each.flows);
  const guards = model.automata.flatMap(({ edges }) => edges.flatMap(({ guard }) => guard ?? []));
  const conditions = [...guards, ...locations.flatMap(({ invariants }) => invariants)];
  // A variable that a condition reads may start on its boundary, and must stay there.
  const tested = new Set(conditions.flatMap((condition) => namesIn(condition)));
  const moved = flows.map(({ variable }) => variable).filter((name) => !tested.has(name));
  const set = { ...options.set, ...Object.fromEntries(moved.map((name) => [name, start(name) * (1 + tolerance)])) };
  // A third of the tolerance changes every step that accuracy limits.
  return { ...options, perturbed: true, tolerance: tolerance / 3, set };
}
