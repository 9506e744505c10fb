import { evaluate, type Lookup } from "../../model/index.ts";
import type { Stage } from "./invert.ts";

/** A stage's solutions as numbers: each of `bases`, plus any whole number of periods. */
export interface Levels {
  readonly bases: readonly number[];
  /** 0 when they do not repeat. */
  readonly period: number;
}

interface Remembered extends Levels {
  readonly names: readonly string[];
  readonly values: readonly number[];
}

// Short runs are repeated thousands of times with most parameters unchanged, so the last answer is kept.
const remembered = new WeakMap<Stage, Remembered>();

export function levelsOf(stage: Stage, lookup: Lookup): Levels {
  const last = remembered.get(stage);
  if (last?.names.every((name, i) => lookup(name) === last.values[i])) return last;
  const read = new Map<string, number>();
  const withInteger =
    (k: number): Lookup =>
    (name) => {
      if (name === stage.integer) return k;
      read.set(name, lookup(name));
      return lookup(name);
    };
  const bases: number[] = [];
  let period = 0;
  for (const { value, checks } of stage.solutions) {
    const base = evaluate(value, withInteger(0));
    if (!Number.isFinite(base) || !checks.every((check) => evaluate(check, withInteger(0)) >= 0)) continue;
    bases.push(base);
    period = Math.abs(evaluate(value, withInteger(1)) - base);
  }
  const levels = { bases, period, names: [...read.keys()], values: [...read.values()] };
  remembered.set(stage, levels);
  return levels;
}

/** The first level beyond `value` in `direction` (1 or -1), not counting one that it stands on; NaN if none. */
export function levelAhead({ bases, period }: Levels, value: number, direction: number): number {
  const from = value + direction * 1e-12 * (Math.abs(value) + period);
  let best = NaN;
  for (const base of bases) {
    const turns = period > 0 ? direction * (Math.floor((direction * (from - base)) / period) + 1) : 0;
    const level = base + turns * period;
    if (direction * (level - from) > 0 && !(direction * (level - best) >= 0)) best = level;
  }
  return best;
}

/** The level that a vector takes on entry: the one ahead, or else the nearest. NaN if the sides never meet. */
export function levelOnEntry(levels: Levels, value: number, direction: number): number {
  if (levels.period === 0 && levels.bases.length === 1) return levels.bases[0];
  let best = direction === 0 ? NaN : levelAhead(levels, value, direction);
  if (!Number.isNaN(best)) return best;
  for (const base of levels.bases) {
    const level = levels.period > 0 ? base + levels.period * Math.round((value - base) / levels.period) : base;
    if (!(Math.abs(level - value) >= Math.abs(best - value))) best = level;
  }
  return best;
}
