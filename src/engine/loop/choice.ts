import type { Settings } from "../../model/index.ts";
import { CheckKind, type Check, type Mode, type Move, type Surface } from "../compile/mode.ts";
import { Ending } from "./ending.ts";
import type { Guards } from "./guards.ts";
import type { Sides } from "./sides.ts";
import type { PartState } from "./state.ts";
import type { Switching } from "./switching.ts";

/** A move after which the flow would at once enable the way back. */
interface Chatter {
  readonly surface: Surface;
  readonly here: Mode;
  readonly there: Mode;
  /** Nothing else is enabled on the other side. */
  readonly trapped: boolean;
}

export function leavesOfCheck(check: Check): Check[] {
  return check.kind <= CheckKind.Or ? check.operands.flatMap(leavesOfCheck) : [check];
}

/** Finds the moves to choose from at an instant. When there are none, it leaves the part in the mode that time passes in. */
export class Choice {
  /** All of one automaton. */
  moves: Move[] = [];
  private readonly state: PartState;
  private readonly sides: Sides;
  private readonly guards: Guards;
  private readonly switching: Switching;
  private readonly latest: boolean;

  constructor(state: PartState, sides: Sides, guards: Guards, switching: Switching, settings: Settings) {
    this.state = state;
    this.sides = sides;
    this.guards = guards;
    this.switching = switching;
    this.latest = settings.edges === "latest";
  }

  /** Returns whether there is a move to take. */
  find(): boolean {
    const { guards } = this;
    do {
      guards.beganWaiting = false;
      if (this.look(this.switching.resolve())) return true;
    } while (guards.beganWaiting);
    return false;
  }

  private look(mode: Mode): boolean {
    let slide: Chatter | undefined;
    for (let automaton = 0; automaton < mode.exits.length; automaton++) {
      if (!this.gather(mode, automaton)) continue;
      if (!this.moves.some(isReversible)) return true;
      const chatter = this.dropChatter(mode, automaton);
      if (this.moves.length > 0) return true;
      if (slide && chatter) {
        const cause = "two coupled automata slide between their locations at once, which cannot be simulated";
        throw new Ending("loop", `${cause}. Give one of them a little hysteresis.`, chatter.surface.span);
      }
      slide = chatter;
    }
    if (slide) return this.slide(slide);
    return this.latest && this.unblock(mode);
  }

  private gather(mode: Mode, automaton: number): boolean {
    while (this.moves.length > 0) this.moves.pop();
    if (mode.exits[automaton].length === 0 || (this.latest && this.guards.letsTimePass(mode, automaton))) return false;
    this.guards.enabled(mode, automaton, this.moves);
    return this.moves.length > 0;
  }

  /** With `edges latest`, an automaton that can neither stay nor leave may yet be freed by another's jump. */
  private unblock(mode: Mode): boolean {
    if (mode.exits.every((_, automaton) => this.guards.letsTimePass(mode, automaton))) return false;
    for (let automaton = 0; automaton < mode.exits.length; automaton++) {
      const moves: Move[] = [];
      this.guards.enabled(mode, automaton, moves);
      this.moves = moves.filter((move) =>
        move.some(({ source, resets }) => source.from !== source.to || resets.length > 0),
      );
      if (this.moves.length > 0) return true;
    }
    return false;
  }

  /** Leaves in `moves` those that lead somewhere. If none does, returns the slide. */
  private dropChatter(mode: Mode, automaton: number): Chatter | undefined {
    const { moves } = this;
    if (moves.length === 1) {
      const chatter = this.chatter(mode, automaton, moves[0]);
      this.moves = chatter?.trapped ? [] : moves;
      if (chatter?.trapped) this.sides.enter(mode);
      return chatter;
    }
    const chatters = moves.map((move) => {
      this.sides.enter(mode);
      return isReversible(move) ? this.chatter(mode, automaton, move) : undefined;
    });
    this.sides.enter(mode);
    this.moves = moves.filter((_, i) => !chatters[i]);
    if (this.moves.length === 0) this.moves = moves.filter((_, i) => !chatters[i]?.trapped);
    return chatters[0];
  }

  /** Looks at the other side of a reversible move, and comes back. The other side's mode may stay entered. */
  private chatter(here: Mode, automaton: number, move: Move): Chatter | undefined {
    const { state, sides, guards } = this;
    const { from, to } = move[0].source;
    if (!guards.mayReturn(move[0])) return undefined;
    const exit = here.exits[automaton].find(({ alone }) => alone === move);
    if (!exit || !guards.holds(exit, true)) return undefined;
    const pushing = guards.letsTimePass(here, automaton) ? [exit.guard] : [exit.guard, here.invariants[automaton]];
    const zeros = pushing
      .flatMap(leavesOfCheck)
      .flatMap(({ atom, test }) =>
        atom && state.isZero(state.watch(atom))
          ? { atom, span: test?.source?.span, side: sides.after(state.watch(atom)) }
          : [],
      );
    if (zeros.length === 0) return undefined;

    const saved = [...state.configuration];
    state.locate(automaton, to);
    const there = this.switching.resolve();
    const onward: Move[] = [];
    if (!this.latest || !guards.letsTimePass(there, automaton)) guards.enabled(there, automaton, onward);
    const back = there.exits[automaton].filter(
      (each) =>
        onward.includes(each.alone) && each.edge.reversible && each.edge.source.to === from && guards.holds(each, true),
    );
    const opposes = ({ atom, side }: (typeof zeros)[number]): boolean => {
      if (side === 0) return false;
      // The way back may spell the surface differently, so its margin is watched there for this question.
      return this.sideIn(there, atom) === -side;
    };
    const crossed = back.length > 0 ? zeros.find(opposes) : undefined;
    saved.forEach((entry, i) => (state.configuration[i] = entry));
    state.locate(automaton, from);
    if (!crossed) return undefined;
    const surface = { atom: crossed.atom, span: crossed.span, between: [automaton, from, to] as const };
    return { surface, here, there, trapped: back.length === onward.length };
  }

  private sideIn(mode: Mode, atom: Surface["atom"]): number {
    const watching = this.state.linker.watching(mode, atom);
    this.sides.enter(watching);
    return this.sides.after(this.state.watch(atom));
  }

  /** Enters the slide. Its flow is neither side's, so other edges are looked at once more. */
  private slide({ surface, here, there }: Chatter): boolean {
    const mode = this.state.linker.slide(here, here, there, surface);
    this.sides.enter(mode);
    for (let automaton = 0; automaton < mode.exits.length; automaton++) {
      if (!this.gather(mode, automaton)) continue;
      if (automaton === surface.between?.[0]) this.moves = this.moves.filter((move) => !isReversible(move));
      if (this.moves.length > 0) return true;
    }
    return false;
  }
}

function isReversible(move: Move): boolean {
  return move[0].reversible;
}
