import { gradient } from "../compile/calculus.ts";
import type { Sliding } from "../compile/mode.ts";
import { slotsOf } from "../compile/traversal.ts";
import type { Errors } from "./errors.ts";
import type { State } from "./state.ts";

/**
 * Puts the state on the surfaces that it begins to slide along. Their margins, and for sliding of higher order their
 * first derivatives, are zero only to within their errors, which at the limit of accumulated switches are wide.
 * Each is corrected by one Newton step in the variable that it owes most of its error to.
 */
export function project(state: State, errors: Errors, { surfaces }: Sliding): void {
  const { graph, program, values } = state;
  const { point } = errors;
  const constraints = surfaces.flatMap((surface) => [surface.switch.atom.node, ...surface.vanishing]);
  const used = new Set<number>();
  for (const node of constraints) {
    const residual = point.value(node);
    const free = slotsOf(graph, [node]).filter((slot) => graph.moves(program.slotNodes[slot]) && !used.has(slot));
    const slopes = [...gradient(graph, node, new Map(free.map((slot) => [slot, slot])))].map(([slot, entry]) => {
      const slope = point.value(entry);
      return { slot, slope, share: Math.abs(slope) * state.errors[slot] };
    });
    const most = slopes.reduce((a, b) => (b.share > a.share ? b : a), slopes[0]);
    if (!(most?.share > 0)) continue;
    const { slot, slope, share } = most;
    used.add(slot);
    state.errors[slot] =
      Math.max(0, point.error(node) - share) / Math.abs(slope) + Number.EPSILON * Math.abs(values[slot]);
    values[slot] -= residual / slope;
    errors.narrow(slot);
    state.version++;
  }
}
