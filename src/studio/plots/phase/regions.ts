import { contours } from "d3";
import {
  childrenOf,
  comparisonsOf,
  evaluate,
  type Comparison,
  type Condition,
  type Expression,
  type Lookup,
} from "../../../model/index.ts";
import { valueAlong, type Scale } from "../chart/scale.ts";
import type { Equations } from "../common/equations.ts";

/** A rectangle in the plane of two quantities. */
export interface Plane {
  readonly names: readonly [string, string];
  readonly x: Scale;
  readonly y: Scale;
}

/** Points joined in order; NaN lifts the pen. */
export interface Outline {
  readonly x: number[];
  readonly y: number[];
}

export interface Region {
  /** Closed rings around where the guard holds. Holes wind the other way. */
  readonly area: Outline;
  /** Where it holds on a curve only: its equalities and crossings. */
  readonly curve: Outline;
}

const cells = 64;

/** A guard is evaluated in every cell, so one that reads more names than this, such as a long sum, is not drawn. */
const mostNames = 200;

/**
 * The names that a guard reads, through any derived name that is not an axis itself, and whether it reads the time.
 * Undefined if they are too many.
 */
export function inputsOf(
  guard: Condition,
  equations: Equations,
  axes: readonly string[],
): { names: Set<string>; timed: boolean } | undefined {
  const names = new Set<string>();
  let timed = false;
  const pending: (Expression | Condition)[] = [guard];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === "time") timed = true;
    for (const child of childrenOf(next)) pending.push(child);
    if (next.kind !== "name" || names.has(next.name)) continue;
    if (names.add(next.name).size > mostNames) return undefined;
    const meaning = axes.includes(next.name) ? undefined : equations.meaningOf(next.name);
    if (meaning) pending.push(meaning);
  }
  return { names, timed };
}

function isCurve(comparison: Comparison): boolean {
  return comparison.kind === "crossing" || comparison.relation === "==";
}

/**
 * A number that is positive where the condition holds and passes through 0 at its boundary.
 * A comparison that holds on a curve only counts as false, unless it is the `granted` one.
 */
function depth(condition: Condition, margin: (comparison: Comparison) => number, granted?: Comparison): number {
  switch (condition.kind) {
    case "and":
      return condition.operands.reduce((least, each) => Math.min(least, depth(each, margin, granted)), Infinity);
    case "or":
      return condition.operands.reduce((most, each) => Math.max(most, depth(each, margin, granted) || most), -Infinity);
    case "not":
      return -depth(condition.operand, margin, granted);
    case "boolean":
      return condition.value ? Infinity : -Infinity;
    case "zeno":
      return -Infinity;
    case "crossing":
    case "compare": {
      if (condition.kind === "crossing" || isCurve(condition)) return condition === granted ? Infinity : -Infinity;
      if (condition.relation === "!=") return Infinity;
      const value = condition.relation.startsWith(">") ? margin(condition) : -margin(condition);
      // Exactly on the boundary, as a discrete variable can be over the whole plane, strictness decides.
      return value === 0 ? (condition.relation.endsWith("=") ? Infinity : -Infinity) : value;
    }
  }
}

/** Where a guard holds in a plane, while the time and every other variable are held at the given values. */
export function regionOf(guard: Condition, equations: Equations, plane: Plane, held: Lookup, time: number): Region {
  const constants = new Map<string, number>();
  const derived = new Map<string, number>();
  let point = [0, 0];

  function lookup(name: string): number {
    if (name === plane.names[0]) return point[0];
    if (name === plane.names[1]) return point[1];
    const known = constants.get(name) ?? derived.get(name);
    if (known !== undefined) return known;
    const meaning = equations.meaningOf(name);
    if (!meaning) return constants.set(name, held(name)).get(name)!;
    // Until it is known it has no value, which ends a cycle among the updates of two automata.
    return derived
      .set(name, NaN)
      .set(name, evaluate(meaning, lookup, time))
      .get(name)!;
  }
  const margin = ({ left, right }: Comparison): number => evaluate(left, lookup, time) - evaluate(right, lookup, time);

  /** The grid reaches a cell past each side, so that the rings' own closing edges fall outside the picture. */
  const along = (scale: Scale, index: number): number => valueAlong(scale, (index - 1.5) / (cells - 3));
  function moveTo(column: number, row: number): void {
    point = [along(plane.x, column), along(plane.y, row)];
    if (derived.size > 0) derived.clear();
  }

  function rings(field: () => number): number[][][] {
    const values: number[] = [];
    for (let i = 0; i < cells * cells; i++) {
      moveTo((i % cells) + 0.5, Math.floor(i / cells) + 0.5);
      const value = field();
      values.push(Number.isNaN(value) ? -1e300 : Math.max(-1e300, Math.min(1e300, value)));
    }
    return contours().size([cells, cells]).contour(values, 0).coordinates.flat();
  }

  function trace(outline: Outline, found: number[][][], keeps: () => boolean): void {
    for (const ring of found) {
      for (const [column, row] of ring) {
        moveTo(column, row);
        const kept = keeps();
        outline.x.push(kept ? point[0] : NaN);
        outline.y.push(kept ? point[1] : NaN);
      }
      outline.x.push(NaN);
      outline.y.push(NaN);
    }
  }

  const region: Region = { area: { x: [], y: [] }, curve: { x: [], y: [] } };
  trace(
    region.area,
    rings(() => depth(guard, margin)),
    () => true,
  );
  for (const comparison of comparisonsOf(guard).filter(isCurve)) {
    trace(
      region.curve,
      rings(() => margin(comparison)),
      () => depth(guard, margin, comparison) > 0,
    );
  }
  return region;
}
