import type { Exit, Mode, Move } from "../../compile/mode.ts";
import type { CompiledEdge } from "../../compile/program.ts";
import { Truth } from "../../compile/test.ts";
import { randomAt } from "../../../model/random.ts";
import { none } from "../shapes.ts";
import type { Signs } from "../signs.ts";
import type { State } from "../state.ts";
import type { Guards } from "./guards.ts";

/** With many automata on one label, only this many combinations of their edges are tried. */
const mostCombinations = 256;

/** Finds the enabled moves: edges whose guards hold, with their partners, and whose targets' invariants would hold. */
export class Moves {
  private readonly state: State;
  private readonly signs: Signs;
  private readonly guards: Guards;
  private readonly seed: number;
  /** For each label, an automaton that last had no edge to offer. Asking it first keeps a wide barrier cheap. */
  private holdouts: Map<string, number> | undefined = undefined;

  constructor(state: State, signs: Signs, guards: Guards, seed: number) {
    this.state = state;
    this.signs = signs;
    this.guards = guards;
    this.seed = seed;
  }

  /** The enabled moves that have an edge of this automaton. */
  enabled(mode: Mode, automaton: number): readonly Move[] {
    const exits = mode.exits[automaton];
    let moves: readonly Move[] = none;
    for (let i = 0; i < exits.length; i++) {
      const exit = exits[i];
      if (!this.guards.enables(exit)) continue;
      const { label } = exit.edge.source;
      if (label !== undefined) moves = moves.concat(this.joint(mode, exit, label));
      else if (exit.free || this.admits(mode, exit.alone)) moves = moves === none ? exit.only : [...moves, exit.alone];
    }
    return moves;
  }

  /** The guards of a joint move must all hold now, or all just after. An automaton that chatters offers no edge. */
  private joint(mode: Mode, exit: Exit, label: string): readonly Move[] {
    const { guards, state } = this;
    const holdouts = (this.holdouts ??= new Map<string, number>());
    const users = state.program.labels.get(label) ?? [];
    if (state.relays.some(({ visited }) => users.some((user) => visited.has(user)))) return none;
    const found = new Map<string, Move>();
    for (const after of [false, true]) {
      if (!guards.holds(exit, after)) continue;
      const offersOf = (user: number): CompiledEdge[] =>
        (user === exit.edge.automaton ? [exit] : mode.exits[user])
          .filter((offer) => offer.edge.source.label === label && guards.holds(offer, after))
          .filter((offer) => !offer.edge.selfContained || this.admits(mode, offer.alone))
          .map(({ edge }) => edge);
      if (offersOf(holdouts.get(label) ?? exit.edge.automaton).length === 0) continue;
      const offers: CompiledEdge[][] = [];
      const holdout = users.find((user) => offers[offers.push(offersOf(user)) - 1].length === 0);
      if (holdout !== undefined) holdouts.set(label, holdout);
      else for (const move of this.combinations(offers)) found.set(move.map(({ id }) => id).join(), move);
    }
    const admitted = (move: Move): boolean =>
      move.every(({ selfContained }) => selfContained) || this.admits(mode, move);
    return [...found.values()].filter(admitted);
  }

  /** All the ways to take one edge from each list, or a seeded sample of them; the first takes each list's first. */
  private combinations(offers: readonly (readonly CompiledEdge[])[]): Move[] {
    const count = offers.reduce((product, { length }) => product * length, 1);
    let draws = 0;
    const random = (): number => randomAt(this.seed + this.state.instant, ++draws);
    return Array.from({ length: Math.min(count, mostCombinations) }, (_, i) => {
      let rest = i;
      return offers.map((edges) => {
        const digit = count > mostCombinations && i > 0 ? Math.floor(random() * edges.length) : rest % edges.length;
        rest = Math.floor(rest / edges.length);
        return edges[digit];
      });
    });
  }

  /** Whether the targets' invariants would hold after a move. If not, they are watched from now on. */
  private admits(mode: Mode, move: Move): boolean {
    const { state, guards } = this;
    const entry = state.linker.entry(mode, state.locations, move);
    if (entry === undefined || (!guards.leavesSlide(move[0]) && this.signs.point.truth(entry.test) === Truth.True))
      return true;
    const watched = mode.waiting.get(entry);
    if (watched !== undefined) return guards.truth(watched, true) === Truth.True;
    if (!state.waiting.includes(entry)) {
      state.waiting = [...state.waiting, entry];
      state.version++;
    }
    return false;
  }
}
