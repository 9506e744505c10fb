import { ModelError, type Model, type Overrides } from "../../model/index.ts";
import { overridesAt, pointOf, runCount, type SweepPlan } from "./plan.ts";
import { structuralNames, type Builder } from "./structure.ts";

/** The models that a sweep runs, once for each value of what decides them. Values that give none are passed over. */
export function* modelsOf(model: Model, build: Builder, plan: SweepPlan, set: Overrides = {}): Generator<Model> {
  const deciding = new Set<string>();
  // A `for` that is empty in one model may hide a parameter that decides another.
  function note(built: Model): void {
    for (const { name } of plan.axes) if (structuralNames(built).has(name)) deciding.add(name);
  }
  note(model);
  if (deciding.size === 0) return yield model;
  for (let known = 0; known < deciding.size;) {
    known = deciding.size;
    const matters = plan.axes.map(({ name }) => deciding.has(name));
    const fewer = {
      sample: plan.sample,
      axes: plan.axes.map((axis, at) => (matters[at] ? axis : { ...axis, points: 1 })),
    };
    const seen = new Set<string>();
    for (let index = 0; index < runCount(fewer); index++) {
      const point = pointOf(fewer, index);
      const key = point.filter((_, at) => matters[at]).join();
      if (seen.has(key)) continue;
      seen.add(key);
      try {
        const built = build(overridesAt(plan, point, set));
        note(built);
        yield built;
      } catch (fault) {
        if (!(fault instanceof ModelError)) throw fault;
      }
    }
  }
}
