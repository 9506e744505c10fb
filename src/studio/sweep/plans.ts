import { checkPlan, rangesOf, withCounts, type SweepAxis, type SweepPlan } from "../../engine/sweep/plan.ts";
import { settableNames } from "../../engine/sweep/structure.ts";
import { declarationsOf, type Model } from "../../model/index.ts";
import { slidersOf } from "../controls/ranges.ts";
import { hasDraws } from "../state/draws.ts";

export const usualPoints = 25;
export const usualSample = { count: 100, seed: 1 };
const usualSeeds = 25;
/** The set-up has a row for each range, so an array of thousands is not varied unasked. */
const mostUsualAxes = 50;

/** The page keeps every run's final values, so it takes fewer runs than the command line, which streams them. */
export function checkPagePlan(model: Model, plan: SweepPlan): void {
  const values = model.variables.length + model.definitions.length + plan.axes.length;
  checkPlan(model, plan, Math.min(100_000, Math.floor(2e7 / values)));
}

/** A name's declared range, or else one about its value, as its slider would have. */
export function axisFor(model: Model, name: string): SweepAxis {
  const slider = slidersOf(model, {}, [declarationsOf(model).get(name)!]).at(0);
  return { name, from: slider?.low ?? 0, to: slider?.high ?? 1, points: usualPoints };
}

/**
 * Seeds, if the model draws values. Else a sample of a box of initial values if there is one, or one range, which
 * leaves the other sliders free.
 */
export function usualPlan(model: Model): SweepPlan {
  if (hasDraws(model)) return { axes: [], seeds: usualSeeds };
  const declared = rangesOf(model).map((range) => ({ ...range, points: usualPoints }));
  const variables = new Set(model.variables.map(({ name }) => name));
  const box = declared.filter(({ name }) => variables.has(name));
  if (box.length > 1 && box.length <= mostUsualAxes) return { axes: box, sample: usualSample };
  if (declared.length > 0) return { axes: [declared[0]] };
  return { axes: [...model.parameters, ...model.variables].slice(0, 1).map(({ name }) => axisFor(model, name)) };
}

/** The plan that was set up, less the names that the model no longer has. */
export function planFor(model: Model, chosen: SweepPlan | null): SweepPlan {
  const known = chosen?.axes.filter(({ name }) => settableNames(model).has(name)) ?? [];
  const axes = known.map(({ name, from, to, points }) => ({ name, from, to, points }));
  if (axes.length > 0) return withCounts(model, { axes, sample: chosen?.sample, seeds: chosen?.seeds });
  return chosen?.seeds === undefined ? withCounts(model, usualPlan(model)) : { axes, seeds: chosen.seeds };
}

/** Whether a value from a link has the shape of a plan. */
export function isPlan(value: unknown): boolean {
  const { axes, sample, seeds = 1 } = (value ?? {}) as Partial<SweepPlan>;
  const isAxis = (axis?: SweepAxis): boolean =>
    typeof axis?.name === "string" && [axis.from, axis.to, axis.points].every(Number.isFinite);
  const isSample = sample === undefined || [sample?.count, sample?.seed].every(Number.isSafeInteger);
  return Array.isArray(axes) && axes.every(isAxis) && isSample && Number.isSafeInteger(seeds);
}
