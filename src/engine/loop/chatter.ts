import { leavesOfCheck, type Atom, type Mode, type Move, type Surface } from "../compile/mode.ts";
import { Trait } from "../compile/graph.ts";
import type { Rule } from "../compile/program.ts";
import type { Guards } from "./guards.ts";
import type { Moves } from "./moves.ts";
import type { Point } from "./point.ts";
import type { Sides } from "./sides.ts";
import type { PartState } from "./state.ts";
import { examineSurface } from "./surface.ts";
import type { Switching } from "./switching.ts";

/** A move after which the flow would at once enable the way back. */
export interface Chatter {
  readonly move: Move;
  readonly surface: Surface;
  readonly here: Mode;
  readonly there: Mode;
  /** Nothing else is enabled on the other side. */
  readonly trapped: boolean;
}

export function isReversible(move: Move): boolean {
  for (let i = 0; i < move.length; i++) if (!move[i].reversible) return false;
  return true;
}

/** Looks at the other side of a move before it is taken, to see whether the two locations slide. */
export class Lookahead {
  /** Set when a margin's side has been corrected, so that the instant must be looked at again. */
  corrected = false;
  private readonly state: PartState;
  private readonly point: Point;
  private readonly sides: Sides;
  private readonly guards: Guards;
  private readonly moves: Moves;
  private readonly switching: Switching;

  constructor(state: PartState, point: Point, sides: Sides, guards: Guards, moves: Moves, switching: Switching) {
    this.state = state;
    this.point = point;
    this.sides = sides;
    this.guards = guards;
    this.moves = moves;
    this.switching = switching;
  }

  /** A quick test that spares most jumps the look ahead: to slide, some margin of a way back must be at zero too. */
  mayChatter(move: Move): boolean {
    if (!isReversible(move)) return false;
    for (let i = 0; i < move.length; i++) {
      if (this.guards.leavesSlide(move[i])) return true;
      const { returnMargins } = move[i];
      for (let j = 0; j < returnMargins.length; j++) {
        if (this.state.graph.has(returnMargins[j], Trait.Modal) || this.point.sign(returnMargins[j]) === 0) return true;
      }
    }
    return false;
  }

  /** Goes there and comes back, leaving `here` entered. */
  chatter(here: Mode, move: Move, latest: boolean): Chatter | undefined {
    const { state, guards } = this;
    if (!this.mayChatter(move) || !guards.allHold(here, move, true)) return undefined;
    const zeros = this.pushing(here, move);
    const { point } = this;
    const resets = move.flatMap((edge) => edge.resets);
    const keeps = ({ slot, node }: Rule, values: readonly number[]): boolean =>
      Math.abs(point.value(node) - values[slot]) <= point.error(node) + state.errorOf(slot);
    // A reset that moves a flowing variable takes it off the surface.
    const flowing = ({ slot }: Rule): boolean => state.graph.moves(state.program.slotNodes[slot]);
    if (zeros.length === 0 || resets.some((reset) => flowing(reset) && !keeps(reset, state.values))) return undefined;

    const saved = [...state.configuration];
    const before = [...state.values];
    const outputs = resets
      .filter((reset) => !flowing(reset))
      .map(({ slot, node }) => ({ slot, value: point.value(node) }));
    for (const { slot, value } of outputs) state.write(slot, value);
    for (const { automaton, source } of move) state.locate(automaton, source.to);
    const there = this.switching.resolve();
    const onward: Move[] = [];
    if (!latest || move.some(({ automaton }) => !guards.letsTimePass(there, automaton))) {
      for (const { automaton } of move) this.moves.enabled(there, automaton, onward);
    }
    const undoes = (other: Move): boolean =>
      other.length === move.length &&
      other.every(({ automaton, source }, i) => automaton === move[i].automaton && source.to === move[i].source.from);
    const restores = (other: Move): boolean => {
      const backResets = other.flatMap((edge) => edge.resets);
      const restored = ({ slot, value }: (typeof outputs)[number]): boolean =>
        value === before[slot] || backResets.some((reset) => reset.slot === slot);
      return backResets.every((reset) => keeps(reset, before)) && outputs.every(restored);
    };
    const back = onward.filter(
      (other) => isReversible(other) && undoes(other) && restores(other) && guards.allHold(there, other, true),
    );
    const crossed = back.length > 0 ? zeros.find(({ atom, side }) => this.sideIn(there, atom) === -side) : undefined;
    for (const { slot } of outputs) state.write(slot, before[slot]);
    saved.forEach((entry, i) => (state.configuration[i] = entry));
    for (const { automaton, source } of move) state.locate(automaton, source.from);
    this.sides.enter(here);
    if (!crossed) return undefined;

    const { atom, span, between } = crossed;
    const beyond = state.linker.afterResets(there, move);
    const { side, order } = examineSurface(state, point, here, beyond, atom);
    if (side === 0)
      return {
        move,
        surface: { atom, span, between, order },
        here,
        there: beyond,
        trapped: back.length === onward.length,
      };
    this.sides.force(state.watch(atom), side);
    this.corrected = true;
    return undefined;
  }

  /** The margins that are leaving zero, in the move's guards and in invariants that are ending. */
  private pushing(here: Mode, move: Move): (Omit<Surface, "order"> & { side: number })[] {
    const { state, sides, guards } = this;
    return move.flatMap((edge) => {
      const { automaton, source } = edge;
      const checks = [guards.exitOf(here, edge).guard];
      if (!guards.letsTimePass(here, automaton)) checks.push(here.invariants[automaton]);
      return checks.flatMap(leavesOfCheck).flatMap(({ atom, test }) => {
        const side = atom && state.isZero(state.watch(atom)) ? sides.after(state.watch(atom)) : 0;
        const between = [automaton, source.from, source.to] as const;
        return atom && side !== 0 ? { atom, span: test?.source?.span, between, side } : [];
      });
    });
  }

  /** The way back may spell the surface differently, so its margin is watched there for this question. */
  private sideIn(mode: Mode, atom: Atom): number {
    this.sides.enter(this.state.linker.watching(mode, atom));
    return this.sides.after(this.state.watch(atom));
  }
}
