import { Declined } from "../solution.ts";
import { dot, factorise, type Matrix, type Vector } from "./linear.ts";

export interface Switches {
  /** Each between -1 and 1. */
  readonly values: Vector;
  /** The limit at which each is, or 0 if it is between them. */
  readonly limits: Vector;
}

/** Pivoting visits no set of limits twice, and six switches have this many. */
const mostPivots = 3 ** 6;

/**
 * The box-constrained linear complementarity problem: finds `u` in `sign(w)`, where `w = free - coupling * u` and
 * `sign(0)` is all of [-1, 1]. Murty's least-index pivoting ends at the one solution if all principal minors of
 * `coupling` are positive. `guess` is where it starts.
 */
export function solveSwitches(coupling: Matrix, free: Vector, guess: Vector): Switches {
  const limits = guess.slice();
  for (let pivots = 0; pivots < mostPivots; pivots++) {
    const rows = coupling.map((row, i) => (limits[i] === 0 ? row : row.map((_, j) => Number(i === j))));
    const values = limits.includes(0) ? factorise(rows)(limits.map((limit, i) => limit || free[i])) : limits;
    const wrong = limits.findIndex((limit, i) =>
      limit === 0 ? Math.abs(values[i]) > 1 : limit * (free[i] - dot(coupling[i], values)) < 0,
    );
    if (wrong < 0) return { values, limits };
    limits[wrong] = limits[wrong] === 0 ? Math.sign(values[wrong]) : 0;
  }
  throw new Declined("a switch is at its limit to within rounding");
}
