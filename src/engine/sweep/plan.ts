import { declarationsOf, evaluate, ModelError, startValues, type Model, type Overrides } from "../../model/index.ts";
import { scramble } from "../../model/random.ts";
import { isCount } from "./structure.ts";

/** A parameter or an initial value, and the range to vary it over. */
export interface SweepAxis {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  /** Points of the grid, both ends included. A sample ignores it. */
  readonly points: number;
  /** It takes whole numbers only, and its ends are whole. A sweep sets this for a parameter that counts. */
  readonly whole?: boolean;
}

export interface SweepPlan {
  readonly axes: readonly SweepAxis[];
  /** When present, the runs are this many uniform random points, and not the grid. */
  readonly sample?: { readonly count: number; readonly seed: number };
  /** Each point is run this many times, with the `seed` setting and the whole numbers after it. */
  readonly seeds?: number;
}

/** Runs by index; `to` is exclusive. */
export interface RunRange {
  readonly from: number;
  readonly to: number;
}

export const mostRuns = 1e9;

/** Every `param` and `var` that is declared with a range. */
export function rangesOf(model: Model, set: Overrides = {}, seed?: number): Omit<SweepAxis, "points">[] {
  const lookup = startValues(model, set, seed);
  return [...model.parameters, ...model.variables].flatMap(({ name, range }) =>
    range ? { name, from: evaluate(range[0], lookup), to: evaluate(range[1], lookup) } : [],
  );
}

export function runCount({ axes, sample, seeds = 1 }: SweepPlan): number {
  return seeds * (sample?.count ?? axes.reduce((count, { points }) => count * points, 1));
}

/** The plan with whole numbers for each parameter that counts, none of them twice on a grid. */
export function withCounts(model: Model, plan: SweepPlan): SweepPlan {
  const axes = plan.axes.map((axis) => {
    const { name, from, to, points } = axis;
    if (!isCount(model, name, from, to) && !axis.whole) return axis;
    return { ...axis, whole: true, points: Math.min(points, Math.abs(to - from) + 1) };
  });
  return { ...plan, axes };
}

/** Throws a `ModelError` unless the plan can be run on the model. */
export function checkPlan(model: Model, plan: SweepPlan, most = mostRuns): void {
  const seen = new Set<string>();
  for (const { name, from, to, whole } of plan.axes) {
    startValues(model, { [name]: from });
    const span = declarationsOf(model).get(name)?.span;
    if (seen.has(name)) throw new ModelError(`${name} is varied twice.`, span);
    if (!Number.isFinite(from - to)) throw new ModelError(`The range of ${name} is not finite.`, span);
    if (whole && ![from, to].every(Number.isInteger)) throw new ModelError(`The ends of ${name} are not whole.`, span);
    seen.add(name);
  }
  const { seeds = 1 } = plan;
  if (!Number.isInteger(seeds) || seeds < 1) throw new ModelError(`${seeds} is no number of seeds. Give 1 or more.`);
  for (const count of plan.sample ? [plan.sample.count] : plan.axes.map(({ points }) => points)) {
    if (!Number.isInteger(count) || count < 1) throw new ModelError(`${count} is no number of points. Give 1 or more.`);
  }
  if (runCount(plan) > most) {
    const fewer = plan.sample ? "Take a smaller sample." : "Vary fewer values, or take a random sample.";
    const advice = seeds > 1 ? "Take fewer seeds or points." : fewer;
    throw new ModelError(`This sweep is over the limit of ${most.toLocaleString("en")} runs. ${advice}`);
  }
}

/** The `step`th point of an axis of the grid. One point alone is the middle. */
export function gridValue({ from, to, points, whole }: SweepAxis, step: number): number {
  if (points > 1 && (step === 0 || step === points - 1)) return step === 0 ? from : to;
  const share = points === 1 ? 0.5 : step / (points - 1);
  const exact = from + share * (to - from);
  if (whole) return Math.round(exact) + 0;
  // Rounded at 1e-14 of the range's size, so that a grid of decimals reads 0.3 and 0, not 0.30000000000000004 and 1e-17.
  const digits = 14 - Math.ceil(Math.log10(Math.max(Math.abs(from), Math.abs(to))));
  const tidy = digits >= 0 && digits <= 100 ? Number(exact.toFixed(digits)) + 0 : exact;
  return Math.abs(tidy - exact) <= 1e-9 * Math.abs(to - from) ? tidy : exact;
}

function hash(...words: number[]): number {
  return words.reduce((h, word) => scramble((h + 0x9e3779b9) ^ word), 0x9e3779b9);
}

/**
 * The values of a run, one for each axis. The seeds turn fastest, and on a grid the last axis next.
 * A random point is a hash of the seed and the index, so it does not depend on which other runs are made.
 */
export function pointOf({ axes, sample, seeds = 1 }: SweepPlan, run: number): number[] {
  const index = Math.floor(run / seeds);
  if (sample) {
    return axes.map(({ from, to, whole }, axis) => {
      const [high, low] = [0, 1].map((half) => hash(sample.seed, sample.seed / 2 ** 32, half, axis, index));
      const share = (high * 2 ** 21 + (low >>> 11)) / 2 ** 53;
      return whole ? Math.min(from, to) + Math.floor(share * (Math.abs(to - from) + 1)) : from + share * (to - from);
    });
  }
  const point = axes.map(() => 0);
  for (let axis = axes.length - 1, rest = index; axis >= 0; rest = Math.floor(rest / axes[axis--].points)) {
    point[axis] = gridValue(axes[axis], rest % axes[axis].points);
  }
  return point;
}

/** The overrides that make a run of the sweep. */
export function overridesAt({ axes }: SweepPlan, point: readonly number[], set: Overrides = {}): Overrides {
  return { ...set, ...Object.fromEntries(axes.map(({ name }, axis) => [name, point[axis]])) };
}

/** The `shard`th of `shards` blocks, from 1. The blocks in order are the whole sweep. */
export function shardOf(plan: SweepPlan, shard = 1, shards = 1): RunRange {
  const boundary = (count: number): number => Number((BigInt(runCount(plan)) * BigInt(count)) / BigInt(shards));
  return { from: boundary(shard - 1), to: boundary(shard) };
}
