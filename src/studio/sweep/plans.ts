import { checkPlan, rangesOf, type SweepAxis, type SweepPlan } from "../../engine/sweep/plan.ts";
import type { Model } from "../../model/index.ts";
import { slidersOf } from "../controls/ranges.ts";

export const usualPoints = 25;
export const usualSample = { count: 100, seed: 1 };

/** The page keeps every run's final values, so it takes fewer runs than the command line, which streams them. */
export function checkPagePlan(model: Model, plan: SweepPlan): void {
  const values = model.variables.length + model.definitions.length + plan.axes.length;
  checkPlan(model, plan, Math.min(100_000, Math.floor(2e7 / values)));
}

/** A name's declared range, or else one about its value, as its slider would have. */
export function axisFor(model: Model, name: string): SweepAxis {
  const slider = slidersOf(model, { [name]: 0 }).find((each) => each.name === name);
  return { name, from: slider?.low ?? 0, to: slider?.high ?? 1, points: usualPoints };
}

/** A sample of a box of initial values if there is one. Otherwise one range, which leaves the other sliders free. */
export function usualPlan(model: Model): SweepPlan {
  const declared = rangesOf(model).map((range) => ({ ...range, points: usualPoints }));
  const variables = new Set(model.variables.map(({ name }) => name));
  const box = declared.filter(({ name }) => variables.has(name));
  if (box.length > 1) return { axes: box, sample: usualSample };
  if (declared.length > 0) return { axes: [declared[0]] };
  return { axes: [...model.parameters, ...model.variables].slice(0, 1).map(({ name }) => axisFor(model, name)) };
}

/** The plan that was set up, less the names that the model no longer has. */
export function planFor(model: Model, chosen: SweepPlan | null): SweepPlan {
  const names = new Set([...model.parameters, ...model.variables].map(({ name }) => name));
  const axes = chosen?.axes.filter(({ name }) => names.has(name)) ?? [];
  return axes.length > 0 ? { axes, sample: chosen?.sample } : usualPlan(model);
}

/** Whether a value from a link has the shape of a plan. */
export function isPlan(value: unknown): boolean {
  const { axes, sample } = (value ?? {}) as Partial<SweepPlan>;
  const isAxis = (axis?: SweepAxis): boolean =>
    typeof axis?.name === "string" && [axis.from, axis.to, axis.points].every(Number.isFinite);
  const isSample = sample === undefined || [sample?.count, sample?.seed].every(Number.isSafeInteger);
  return Array.isArray(axes) && axes.every(isAxis) && isSample;
}
