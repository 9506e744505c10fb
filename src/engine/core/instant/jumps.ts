import type { Settings } from "../../../model/index.ts";
import { atomsOf, type Mode, type Move } from "../../compile/mode.ts";
import type { CompiledEdge } from "../../compile/program.ts";
import type { Errors } from "../errors.ts";
import { none } from "../shapes.ts";
import type { Signs } from "../signs.ts";
import { State } from "../state.ts";
import { Branches } from "./branches.ts";
import { exitOf, Guards } from "./guards.ts";
import { Moves } from "./moves.ts";
import { Rules } from "./rules.ts";
import { Resets } from "./resets.ts";

/** A part at an instant: which moves are enabled, and what taking one does. Looking ahead works on a `copy`. */
export class Jumps {
  readonly state: State;
  readonly signs: Signs;
  readonly guards: Guards;
  readonly branches: Branches;
  readonly resets: Resets;
  /** Absent if the part has none. */
  readonly rules: Rules | undefined;
  private readonly errors: Errors;
  private readonly settings: Settings;
  private readonly moves: Moves;
  private settledAt = 0;

  constructor(state: State, signs: Signs, errors: Errors, settings: Settings, rules?: Rules) {
    this.state = state;
    this.signs = signs;
    this.errors = errors;
    this.settings = settings;
    this.guards = new Guards(state, signs);
    this.branches = new Branches(state, signs);
    this.resets = new Resets(state, signs, errors, settings.seed);
    this.rules = state.program.rules.length > 0 ? new Rules(state, signs, this.guards, rules) : undefined;
    this.moves = new Moves(state, signs, this.guards, settings.seed);
  }

  copy(): Jumps {
    const state = new State(this.state.linker, this.state);
    const copy = new Jumps(state, this.signs.copyFor(state), this.errors, this.settings, this.rules);
    copy.guards.assign(this.guards);
    return copy;
  }

  /** The mode in which time would pass from here. */
  mode(): Mode {
    return this.settledAt === this.state.version ? this.signs.mode : this.settle();
  }

  private settle(): Mode {
    const { state, signs } = this;
    if (this.settledAt > 0 && this.stillSelects(signs.mode)) {
      signs.enter(signs.mode);
      this.settledAt = state.version;
      return signs.mode;
    }
    this.showMixtures(none);
    const mode = this.branches.settle();
    if (mode.sliding !== undefined || state.relays.length > 0) this.showMixtures(mode.updates);
    this.settledAt = state.version;
    return mode;
  }

  /** An automaton's enabled moves. With `edges latest`, only if it must leave, or is a rule. */
  gather(automaton: number, forced = this.settings.edges === "latest"): readonly Move[] {
    const { state, rules } = this;
    if (rules !== undefined) rules.review(this);
    const mode = this.mode();
    if (rules !== undefined && automaton < state.program.rules.length) {
      return rules.allows(automaton) ? this.moves.enabled(mode, automaton) : none;
    }
    if (forced && this.guards.letsTimePass(mode, automaton)) return none;
    if (state.relays.length > 0 && this.chatters(automaton)) return none;
    const moves = this.moves.enabled(mode, automaton);
    // A move that has begun to wait for its target's invariant changes what is watched.
    return this.settledAt === state.version ? moves : this.gather(automaton, forced);
  }

  /** The enabled moves of the first of some automata that has any. */
  firstEnabled(automata: readonly number[]): readonly Move[] {
    for (const automaton of automata) {
      const moves = this.gather(automaton);
      if (moves.length > 0) return moves;
    }
    return none;
  }

  chatters(automaton: number): boolean {
    return this.state.relays.some(({ visited }) => visited.has(automaton));
  }

  /** Takes a move, which was chosen among `rivals`. */
  take(move: Move, rivals: readonly Move[]): void {
    const { guards } = this;
    const mode = this.mode();
    let strict = false;
    for (let i = 0; i < move.length; i++) {
      const edge = move[i];
      const exit = edge.zenoGuard === undefined ? exitOf(mode, edge) : undefined;
      if (exit === undefined || exit.closed || guards.holds(exit, false)) continue;
      strict = true;
      this.takeStrict(mode, edge, rivals);
    }
    this.apply(move, strict);
  }

  /** Makes a move's resets and enters its locations. It is `strict` if a guard of it held only beyond this instant. */
  apply(move: Move, strict: boolean): void {
    const { state, guards } = this;
    let followed = this.rules !== undefined;
    for (let i = 0; i < move.length; i++) {
      guards.take(move[i]);
      followed ||= move[i].draws.length + move[i].entry.durations.length > 0;
    }
    this.resets.apply(move, guards.late);
    for (let i = 0; i < move.length; i++) state.locations[move[i].automaton] = move[i].source.to;
    state.waiting = none;
    state.version++;
    if (followed) this.follow(move, strict);
  }

  /** What comes after a move's resets. */
  private follow(move: Move, strict: boolean): void {
    for (const edge of move) {
      if (edge.draws.length > 0) this.resets.redraw(edge.draws);
      if (edge.entry.durations.length > 0) this.resets.enter(edge.entry);
      this.rules?.taken(edge, strict);
    }
  }

  /** A strict guard holds only beyond its level. So the state is past it for the edges back, and for a step in a reset. */
  private takeStrict(mode: Mode, edge: CompiledEdge, rivals: readonly Move[]): void {
    const { guards } = this;
    const enabled = rivals.flat();
    guards.late ||= edge.steppedResets && this.resets.readsStep(edge);
    if (guards.wasTaken(edge)) return;
    guards.pass({
      atoms: atomsOf(exitOf(mode, edge).guard),
      appliesTo: (other) =>
        other.automaton === edge.automaton && other.source.to === edge.source.from && !enabled.includes(other),
      slid: false,
    });
  }

  private stillSelects({ selectedBy }: Mode): boolean {
    const { locations, relays, waiting } = this.state;
    if (selectedBy === undefined || relays !== none || waiting !== none) return false;
    for (let i = 0; i < locations.length; i++) if (locations[i] !== selectedBy[i]) return false;
    return true;
  }

  private showMixtures(mixtures: State["mixtures"]): void {
    const { state } = this;
    if (state.mixtures.length + mixtures.length === 0) return;
    state.mixtures = mixtures;
    state.version++;
  }
}
