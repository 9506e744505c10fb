import type { Settings } from "../../model/index.ts";
import type { Mode, Move } from "../compile/mode.ts";
import { isReversible, Lookahead, type Chatter } from "./chatter.ts";
import { Ending } from "./ending.ts";
import type { Guards } from "./guards.ts";
import { Moves } from "./moves.ts";
import type { Point } from "./point.ts";
import type { Sides } from "./sides.ts";
import type { PartState } from "./state.ts";
import { Switching } from "./switching.ts";

/** Finds the moves to choose from at an instant. When there are none, it leaves the part in the mode that time passes in. */
export class Choice {
  /** All of one automaton. */
  candidates: Move[] = [];
  private readonly state: PartState;
  private readonly sides: Sides;
  private readonly guards: Guards;
  private readonly moves: Moves;
  private readonly switching: Switching;
  private readonly lookahead: Lookahead;
  private readonly latest: boolean;

  constructor(state: PartState, point: Point, sides: Sides, guards: Guards, settings: Settings) {
    this.state = state;
    this.sides = sides;
    this.guards = guards;
    this.moves = new Moves(state, point, guards, settings.seed);
    this.switching = new Switching(state, point, sides);
    this.lookahead = new Lookahead(state, point, sides, guards, this.moves, this.switching);
    this.latest = settings.edges === "latest";
  }

  /** Returns whether there is a move to take. */
  find(): boolean {
    const { moves, lookahead } = this;
    for (;;) {
      moves.beganWaiting = lookahead.corrected = false;
      const found = this.look(this.switching.resolve());
      if (lookahead.corrected) continue;
      if (found) moves.stopWaiting();
      if (found || !moves.beganWaiting) return found;
    }
  }

  private look(mode: Mode): boolean {
    let slide: Chatter | undefined;
    for (let automaton = 0; automaton < mode.exits.length; automaton++) {
      if (!this.gather(mode, automaton, slide)) continue;
      if (this.candidates.length === 1 && !this.lookahead.mayChatter(this.candidates[0])) return true;
      const chatter = this.dropChatter(mode);
      if (this.candidates.length > 0) return true;
      if (slide && chatter) {
        const cause = "two coupled automata slide between their locations at once, which cannot be simulated";
        throw new Ending("loop", `${cause}. Give one of them a little hysteresis.`, chatter.surface.span);
      }
      slide = chatter;
    }
    if (slide) return this.slide(slide);
    return this.latest && this.unblock(mode);
  }

  /** Takes an automaton's enabled moves as the candidates, but for those that a slide stands in for. */
  private gather(mode: Mode, automaton: number, slide: Chatter | undefined): boolean {
    while (this.candidates.length > 0) this.candidates.pop();
    if (mode.exits[automaton].length === 0 || (this.latest && this.guards.letsTimePass(mode, automaton))) return false;
    this.moves.enabled(mode, automaton, this.candidates);
    if (slide?.move.some((edge) => edge.automaton === automaton)) {
      this.candidates = this.candidates.filter((move) => !isReversible(move));
    }
    return this.candidates.length > 0;
  }

  /** With `edges latest`, an automaton that can neither stay nor leave may yet be freed by another's jump. */
  private unblock(mode: Mode): boolean {
    if (mode.exits.every((_, automaton) => this.guards.letsTimePass(mode, automaton))) return false;
    const changes = (move: Move): boolean =>
      move.some(({ source, resets }) => source.from !== source.to || resets.length > 0);
    return mode.exits.some((_, automaton) => {
      const enabled: Move[] = [];
      this.moves.enabled(mode, automaton, enabled);
      this.candidates = enabled.filter(changes);
      return this.candidates.length > 0;
    });
  }

  /** Keeps the candidates that lead somewhere. If none does, returns the slide. */
  private dropChatter(mode: Mode): Chatter | undefined {
    const { candidates } = this;
    const chatters = candidates.map((move) => this.lookahead.chatter(mode, move, this.latest));
    this.candidates = candidates.filter((_, i) => !chatters[i]);
    if (this.candidates.length === 0) this.candidates = candidates.filter((_, i) => !chatters[i]?.trapped);
    return chatters[0];
  }

  /** Enters the slide. Its flow is neither side's, so other edges are looked at once more. */
  private slide(chatter: Chatter): boolean {
    const { surface, here, there } = chatter;
    const mode = this.state.linker.slide(here, here, there, surface);
    this.sides.enter(mode);
    return mode.exits.some((_, automaton) => this.gather(mode, automaton, chatter));
  }
}
