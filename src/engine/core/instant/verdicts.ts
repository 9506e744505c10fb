import { Trait } from "../../compile/graph.ts";
import { leavesOfCheck, type Check, type Mode } from "../../compile/mode.ts";
import { applyOp, Op } from "../../compile/operations.ts";
import { Truth, unknownSign } from "../../compile/test.ts";
import { reachable } from "../../compile/traversal.ts";
import { greatestExponent, heldShare, heldSize, leastExponent } from "../../thresholds.ts";
import { Ending } from "../ending.ts";
import { isPole, nameOf, undefinedValue } from "../faults.ts";
import type { Jumps } from "./jumps.ts";

/** Why time cannot pass from an instant at which no edge is enabled, if it cannot. */
export function obstacle(jumps: Jumps, mode: Mode): Ending | undefined {
  const { state, signs, guards } = jumps;
  const { point, watches } = signs;
  if (mode.fault !== undefined) return new Ending("undefined", mode.fault.message, mode.fault.span);
  for (let automaton = 0; automaton < mode.invariants.length; automaton++) {
    if (!guards.letsTimePass(mode, automaton) && !jumps.chatters(automaton)) return blocked(jumps, mode, automaton);
  }
  const overflowed = mode.saturated ? overflow(jumps, mode) : undefined;
  if (overflowed !== undefined) return overflowed;
  for (let i = 0; i < mode.updates.length; i++) {
    const { slot, node, span } = mode.updates[i];
    if (Number.isNaN(point.value(node)) && !isPole(state, point, node)) {
      return undefinedValue(state, point, node, `the update of ${nameOf(state, slot)}`, span);
    }
  }
  for (let i = 0; i < watches.length; i++) if (watches[i].side === unknownSign) return undecided(jumps, mode);
  return undefined;
}

function blocked({ state, guards }: Jumps, mode: Mode, automaton: number): Ending {
  const { name, locations, edges } = state.program.automata[automaton].source;
  const at = state.locations[automaton];
  const failing = leavesOfCheck(mode.invariants[automaton]).find((leaf) => guards.truth(leaf, true) === Truth.False);
  const where = `${locations[at].name}${name === "main" ? "" : ` in ${name}`}`;
  const fix = edges.some(({ from }) => from === at)
    ? "Check that a guard holds on the invariant's boundary, and that its target's invariant holds after the resets."
    : "Add an edge that leaves it on the invariant's boundary, or widen the invariant.";
  const fails = guards.truth(mode.invariants[automaton], false) === Truth.False ? "is false" : "ends";
  const span = failing?.test?.source?.span ?? locations[at].span;
  return new Ending("blocked", `the invariant of ${where} ${fails} and no edge is enabled. ${fix}`, span);
}

/** A margin without a value is a fault only where a decision hangs on it, and a pole never is. */
function undecided({ state, signs: { point }, guards }: Jumps, mode: Mode): Ending | undefined {
  const outside = (node: number): boolean => Number.isNaN(point.value(node)) && !isPole(state, point, node);
  const among = (checks: readonly Check[], what: string): Ending | undefined => {
    for (const check of checks) {
      const open = guards.truth(check, true) === Truth.Unknown || check.test?.kind === "crossing";
      const leaf = open ? leavesOfCheck(check).find(({ atom }) => atom !== undefined && outside(atom.node)) : undefined;
      if (leaf?.atom !== undefined) return undefinedValue(state, point, leaf.atom.node, what, leaf.test?.source?.span);
    }
    return undefined;
  };
  const condition = mode.switches.find(({ atom }) => outside(atom.node));
  if (condition !== undefined)
    return undefinedValue(state, point, condition.atom.node, "an expression", condition.span);
  const guardChecks = mode.exits.flat().map(({ guard }) => guard);
  return among(guardChecks, "a guard") ?? among(mode.invariants, "an invariant");
}

/** Holding `exp` still is harmless in `1 / (1 + exp(u))`, but not in `log(1 + exp(u))`: moving the hold a little tells. */
function overflow({ state: { graph }, signs: { point } }: Jumps, mode: Mode): Ending | undefined {
  const isHeld = (node: number): boolean => graph.has(node, Trait.Saturated);
  const margins = mode.atoms.map(({ node }) => node).filter(isHeld);
  const roots = [...[...mode.flows, ...mode.updates].map(({ node }) => node).filter(isHeld), ...margins];
  const moved = new Map<number, number>();
  const valueOf = (node: number): number => moved.get(node) ?? (node < 0 ? 0 : point.value(node));
  for (const node of reachable(graph, roots).filter(isHeld)) {
    const [op, a, b] = [graph.op[node], graph.a[node], graph.b[node]];
    const isHold = op >= Op.Exp && graph.isConstant(a);
    moved.set(node, isHold ? point.value(node) / Math.E : applyOp(op, valueOf(a), valueOf(b)));
  }
  const harmed = roots.find((node) => {
    const size = Math.abs(point.value(node));
    const matters = size > heldSize && !(margins.includes(node) && size * heldSize > 1);
    return matters && Math.abs(point.value(node) - valueOf(node)) > heldShare * size;
  });
  if (harmed === undefined) return undefined;
  const cause = `the argument of exp, sinh or cosh leaves [${leastExponent}, ${greatestExponent}], beyond which floating point overflows or underflows`;
  return new Ending(
    "undefined",
    `${cause}. Write log(1 + exp(u)), say, as max(u, 0) + log(1 + exp(-abs(u))).`,
    graph.spans[harmed],
  );
}
