import type { Move } from "../../compile/mode.ts";
import type { CompiledEdge } from "../../compile/program.ts";
import { Truth } from "../../compile/test.ts";
import { Ending } from "../ending.ts";
import type { Jumps } from "./jumps.ts";

/** The moves that a `zeno` edge of a location offers at the limit, each with its partners if it has a label. */
export function zenoMoves({ state, signs }: Jumps, automaton: number, location: number): Move[] {
  const { automata, labels } = state.program;
  const holds = ({ zenoGuard, guard }: CompiledEdge): boolean => signs.point.truth(zenoGuard ?? guard) === Truth.True;
  return automata[automaton].locations[location].edges
    .filter((edge) => edge.zenoGuard && holds(edge))
    .flatMap((edge) => {
      const { label } = edge.source;
      const offerOf = (user: number): CompiledEdge | undefined =>
        user === automaton
          ? edge
          : automata[user].locations[state.locations[user]].edges.find(
              (each) => each.source.label === label && holds(each),
            );
      const move = (label === undefined ? [automaton] : (labels.get(label) ?? [])).map(offerOf);
      return move.every((each) => each !== undefined) ? [move] : [];
    });
}

/** `edge` is the last of the cycle; there is none if only kinks and steps accumulate. */
export function zenoEnding({ state, signs }: Jumps, edge: CompiledEdge | undefined): Ending {
  const many = "accumulate: infinitely many happen before this time";
  if (!edge) {
    const fix = "Smooth it, or leave the location earlier.";
    return new Ending("zeno", `the switches of a sign, if or abs ${many}. ${fix}`, signs.mode.switches[0]?.span);
  }
  if (edge.automaton < state.program.rules.length) {
    const fix = 'To go on from here, put the rule in a location, and add an edge such as "Flying -> Rest when zeno".';
    return new Ending("zeno", `the firings of this rule ${many}. ${fix}`, edge.source.span);
  }
  const { name } = state.program.automata[edge.automaton].source.locations[edge.source.to];
  const fix = `To go on from here, add an edge such as "${name} -> Rest when zeno".`;
  return new Ending("zeno", `jumps ${many}. ${fix}`, edge.source.span);
}
