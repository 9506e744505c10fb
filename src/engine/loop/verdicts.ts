import { leavesOfCheck, type Check } from "../compile/mode.ts";
import { Truth, unknownSign } from "../compile/test.ts";
import { Ending } from "./ending.ts";
import { isPole, undefinedValue } from "./faults.ts";
import type { Guards } from "./guards.ts";
import type { Point } from "./point.ts";
import type { Sides } from "./sides.ts";
import type { PartState } from "./state.ts";

/** Why time cannot pass from an instant at which no edge is enabled, if it cannot. */
export function obstacle(state: PartState, point: Point, sides: Sides, guards: Guards): Ending | undefined {
  const { mode } = state;
  if (mode.fault) return new Ending("undefined", mode.fault.message, mode.fault.span);
  for (let automaton = 0; automaton < mode.invariants.length; automaton++) {
    if (!guards.letsTimePass(mode, automaton)) return blocked(state, guards, automaton);
  }
  const overflowed = mode.saturated ? overflow(state, point) : undefined;
  if (overflowed) return overflowed;
  for (let i = 0; i < mode.updates.length; i++) {
    const { slot, node, span } = mode.updates[i];
    if (Number.isNaN(point.value(node)) && !isPole(state, point, node)) {
      return undefinedValue(state, point, node, `the update of ${state.program.slotNames[slot]}`, span);
    }
  }
  for (let i = 0; i < sides.watches.length; i++)
    if (sides.watches[i].side === unknownSign) return undecided(state, point, guards);
  return undefined;
}

function blocked(state: PartState, guards: Guards, automaton: number): Ending {
  const { name, locations, edges } = state.program.automata[automaton].source;
  const at = state.configuration[automaton];
  const failing = leavesOfCheck(state.mode.invariants[automaton]).find(
    (leaf) => guards.truth(leaf, true) === Truth.False,
  );
  const where = `${locations[at].name}${name === "main" ? "" : ` in ${name}`}`;
  const fix = edges.some(({ from }) => from === at)
    ? "Check that a guard holds on the invariant's boundary, and that its target's invariant holds after the resets."
    : "Add an edge that leaves it on the invariant's boundary, or widen the invariant.";
  const fails = guards.truth(state.mode.invariants[automaton], false) === Truth.False ? "is false" : "ends";
  const span = failing?.test?.source?.span ?? locations[at].span;
  return new Ending("blocked", `the invariant of ${where} ${fails} and no edge is enabled. ${fix}`, span);
}

/** A margin without a value is a fault only where a decision hangs on it, and a pole never is. */
function undecided(state: PartState, point: Point, guards: Guards): Ending | undefined {
  const { mode } = state;
  const outside = (node: number): boolean => Number.isNaN(point.value(node)) && !isPole(state, point, node);
  const among = (checks: readonly Check[], what: string): Ending | undefined => {
    for (const check of checks) {
      const open = guards.truth(check, true) === Truth.Unknown || check.test?.kind === "crossing";
      const leaf = open ? leavesOfCheck(check).find(({ atom }) => atom && outside(atom.node)) : undefined;
      if (leaf?.atom) return undefinedValue(state, point, leaf.atom.node, what, leaf.test?.source?.span);
    }
    return undefined;
  };
  const condition = mode.switches.find(({ atom }) => outside(atom.node));
  if (condition) return undefinedValue(state, point, condition.atom.node, "an expression", condition.span);
  return (
    among(
      mode.exits.flat().map(({ guard }) => guard),
      "a guard",
    ) ?? among(mode.invariants, "an invariant")
  );
}

/** Holding `exp` at its ceiling is harmless in `1 / (1 + exp(u))`, but not in `log(1 + exp(u))`: lowering the ceiling tells. */
function overflow(state: PartState, point: Point): Ending | undefined {
  const { graph, mode } = state;
  const nodes = [...mode.flows, ...mode.updates, ...mode.atoms].map(({ node }) => node);
  const valuesWith = (top: number): number[] => {
    graph.value[graph.topExponent] = top;
    state.version++;
    return nodes.map((node) => point.value(node));
  };
  const top = graph.value[graph.topExponent];
  const [lowered, held] = [valuesWith(top - 1), valuesWith(top)];
  const isMargin = (i: number): boolean => i >= nodes.length - mode.atoms.length;
  const harmed = held.findIndex((value, i) => {
    const size = Math.abs(value);
    return Math.abs(value - lowered[i]) > 1e-9 * size && size > 1e-100 && !(isMargin(i) && size > 1e100);
  });
  if (harmed < 0) return undefined;
  const cause = `the argument of exp, sinh or cosh passes ${top}, beyond which floating point overflows`;
  return new Ending(
    "undefined",
    `${cause}. Write log(1 + exp(u)), say, as max(u, 0) + log(1 + exp(-abs(u))).`,
    graph.spans[nodes[harmed]],
  );
}
