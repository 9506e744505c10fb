import type { Atom, Mode } from "../compile/mode.ts";
import { rateAlong } from "../compile/sliding.ts";
import { unknownSign } from "../compile/test.ts";
import type { Point } from "./point.ts";
import type { PartState } from "./state.ts";

/**
 * Looks at a surface that the flows of two modes both seem to point at. If they cross it at the same rate, they
 * cannot: one reading was noise, as in a stiff diode, and `side` is the way that the better known rate goes.
 * If that rate is zero as well, it is the second derivatives that point at the surface.
 */
export function examineSurface(
  state: PartState,
  point: Point,
  a: Mode,
  b: Mode,
  atom: Atom,
): { side: number; order: 1 | 2 } {
  const [first, second] = [a, b].map((mode) => rateAlong(state.graph, mode, atom.node));
  const [errorA, errorB] = [point.error(first), point.error(second)];
  if (!(Math.abs(point.value(first) - point.value(second)) <= errorA + errorB)) return { side: 0, order: 1 };
  const side = point.sign(errorA < errorB ? first : second);
  return { side: side === unknownSign ? 0 : side, order: first === second ? 2 : 1 };
}
