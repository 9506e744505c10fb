import type { Atom } from "../../compile/atoms.ts";
import { sliding, type Mode, type Move } from "../../compile/mode.ts";
import { mostChatterStates } from "../../thresholds.ts";
import { none } from "../shapes.ts";
import { Chatter, watchedBy, type Dwell, type Outcome } from "./chatter.ts";
import type { Jumps } from "./jumps.ts";
import { slideOf, type Slide } from "./relay.ts";

/** A slide that is under way, with the sides of what its automata watched as it began. */
interface Kept {
  readonly slide: Slide;
  readonly atoms: readonly Atom[];
  readonly sides: readonly number[];
  readonly instant: number;
  readonly jumps: number;
}

const noSides: ReadonlyMap<Atom, number> = new Map();

/**
 * Begins and ends sliding between locations. A slide is kept while nothing changes that its automata watch.
 * Otherwise it is dropped, and their jumps are followed again: to a new slide, or to where time can pass.
 */
export class Slides {
  /** Moves that a look ahead has found, which must be taken next. */
  path: readonly Move[] = none;
  /** The slide that begins after those. */
  private next: Slide | undefined = undefined;
  private kept: readonly Kept[] = none;
  private readonly jumps: Jumps;
  /** At this instant: the surfaces that the state is known to leave, the looks ahead, and the jumps. */
  private fixed: Map<Atom, number> | undefined = undefined;
  private looks = 0;
  private jumpCount = 0;

  constructor(jumps: Jumps) {
    this.jumps = jumps;
  }

  assign(source: Slides): void {
    this.path = source.path;
    this.kept = source.kept;
    this.fixed = source.fixed && new Map(source.fixed);
    ({ next: this.next, looks: this.looks, jumpCount: this.jumpCount } = source);
  }

  get current(): readonly Slide[] {
    return this.kept.map(({ slide }) => slide);
  }

  open(): void {
    this.fixed = undefined;
    this.looks = this.jumpCount = 0;
  }

  jumped(move: Move): void {
    this.jumpCount++;
    if (this.path.length > 0 && this.path[0] === move) this.path = this.path.slice(1);
    else this.fixed = undefined;
  }

  /** Brings the slides up to date. Returns the slide that it dropped, if any: the instant must then be looked at again. */
  review(): Slide | undefined {
    if (this.next !== undefined) this.begin(this.next);
    return this.kept.length === 0 ? undefined : this.dropStale();
  }

  private dropStale(): Slide | undefined {
    const mode = this.jumps.mode();
    const stale = this.kept.find((kept) => this.isLeaving(mode, kept) || this.hasChanged(mode, kept));
    if (stale !== undefined) this.drop(mode, stale);
    return stale?.slide;
  }

  /** Goes on from a slide that was dropped. */
  resume({ relay }: Slide): void {
    this.follow([...relay.visited.keys()], this.fixed ?? noSides, true);
  }

  /** Looks ahead from a move that is enabled, and returns whether it would chatter. */
  consider(move: Move): boolean {
    return (
      this.mayChatter(move) &&
      this.follow(
        move.map(({ automaton }) => automaton),
        noSides,
        false,
      )
    );
  }

  /** A quick test that spares most jumps the look ahead: to chatter, some margin of a way back must be at zero too. */
  mayChatter(move: Move): boolean {
    const { state, signs } = this.jumps;
    for (let i = 0; i < move.length; i++) {
      const { margins, unforeseeable } = state.linker.dependencies.wayBack(move[i]);
      if (unforeseeable) return true;
      for (let j = 0; j < margins.length; j++) if (signs.point.sign(margins[j]) === 0) return true;
    }
    return false;
  }

  /** Returns whether the automata chatter. With `leaving`, the way to where time can pass is taken if they do not. */
  private follow(automata: readonly number[], fixed: ReadonlyMap<Atom, number>, leaving: boolean): boolean {
    const { jumps } = this;
    if (++this.looks > mostChatterStates + mostChatterStates * jumps.state.locations.length) return false;
    const outcome = this.explore(automata, fixed);
    if (outcome === undefined) return false;
    const { locations } = jumps.state;
    const isHere = (dwell: Dwell): boolean =>
      dwell.jumps.state.locations.every((location, i) => location === locations[i]);
    const home = outcome.dwells.find(isHere) ?? outcome.dwells[0];
    const slide = outcome.chatters ? slideOf([home, ...outcome.dwells.filter((dwell) => dwell !== home)]) : undefined;
    if (slide === undefined && (outcome.chatters || !leaving)) return false;
    this.path = slide !== undefined ? this.wayInto(slide, home) : [...home.path];
    this.next = slide;
    return slide !== undefined;
  }

  /** The moves before a slide. A first turn of its cycle is part of the chatter, unless another automaton's jump needs it. */
  private wayInto({ edges, relay }: Slide, home: Dwell): Move[] {
    const { jumps } = this;
    const others = home.path.filter((move) => !move.every((edge) => edges.includes(edge)));
    const isDue = (move: Move): boolean => {
      if (move.some(({ automaton }) => relay.visited.has(automaton))) return false;
      return jumps
        .copy()
        .gather(move[0].automaton)
        .some(([edge]) => edge === move[0]);
    };
    const returns = [...relay.visited.keys()].every((i) => home.jumps.state.locations[i] === jumps.state.locations[i]);
    return returns && others.every(isDue) ? others : [...home.path];
  }

  /** Other automata that switch on the same margins take part if they come back too. One that would only leave does not. */
  private explore(automata: readonly number[], fixed: ReadonlyMap<Atom, number>): Outcome | undefined {
    const { jumps } = this;
    const { signs } = jumps;
    const mode = jumps.mode();
    const zeros = automata
      .flatMap((automaton) => watchedBy(mode, automaton))
      .filter((atom) => signs.isZero(signs.of(atom)));
    const follows = (other: number): boolean =>
      other >= jumps.state.program.rules.length &&
      !automata.includes(other) &&
      !jumps.chatters(other) &&
      watchedBy(mode, other).some((atom) => zeros.includes(atom));
    const followers = [...mode.exits.keys()].filter(follows);
    const all = new Chatter([...automata, ...followers], fixed).follow(jumps);
    const returns = (other: number): boolean =>
      all?.dwells.some(({ next }) => next.some(({ moves }) => moves.flat().some((edge) => edge.automaton === other))) ??
      false;
    const returning = followers.filter(returns);
    return returning.length === followers.length ? all : new Chatter([...automata, ...returning], fixed).follow(jumps);
  }

  private begin(slide: Slide): void {
    const { jumps } = this;
    const { state, signs } = jumps;
    const { relay } = slide;
    this.next = undefined;
    state.relays = [...state.relays, relay];
    for (const atom of relay.surfaces.keys()) signs.slide(signs.of(atom));
    const atoms = jumps.mode().relayAtoms.get(relay) ?? [];
    const sides = atoms.map((atom) => signs.after(signs.of(atom)));
    this.kept = [...this.kept, { slide, atoms, sides, instant: state.instant, jumps: this.jumpCount }];
  }

  /** Whether the sliding motion takes the state off one of its surfaces, or over a margin that the look ahead left alone. */
  private isLeaving(mode: Mode, { slide: { relay, supposed }, instant }: Kept): boolean {
    const { signs, state } = this.jumps;
    const surfaces = mode.switches.filter(({ atom, branch }) => relay.surfaces.has(atom) && branch !== sliding);
    const others = instant === state.instant ? [...supposed].filter(([atom]) => mode.atoms.includes(atom)) : [];
    let leaving = false;
    for (const [atom, side] of [...surfaces.map(({ atom }) => [atom, 0] as const), ...others]) {
      const goes = signs.after(signs.of(atom));
      if (goes === 0 || goes === side) continue;
      (this.fixed ??= new Map()).set(atom, goes);
      leaving = true;
    }
    return leaving;
  }

  private hasChanged(mode: Mode, { slide, atoms, sides, instant, jumps }: Kept): boolean {
    const { signs, state } = this.jumps;
    const fresh = instant === state.instant;
    if (!(fresh && jumps === this.jumpCount) && this.waitsForOthers(slide)) return true;
    const present = mode.relayAtoms.get(slide.relay) ?? [];
    const differs = (atom: Atom, i: number): boolean => {
      const watch = signs.of(atom);
      return atom !== atoms[i] || signs.after(watch) !== sides[i] || (!fresh && signs.now(watch) !== sides[i]);
    };
    return present.length !== atoms.length || present.some(differs);
  }

  /** Whether an edge out of the slide hangs on more than its own guard: on a partner, or on its target's invariant. */
  private waitsForOthers({ relay, edges }: Slide): boolean {
    const { automata } = this.jumps.state.program;
    return [...relay.visited].some(([automaton, visited]) => {
      const { locations, source } = automata[automaton];
      const others = [...visited].flatMap((at) => locations[at].edges).filter((edge) => !edges.includes(edge));
      return others.some(
        ({ source: { label, to } }) => label !== undefined || source.locations[to].invariants.length > 0,
      );
    });
  }

  private drop(mode: Mode, kept: Kept): void {
    const { state, signs, guards, resets } = this.jumps;
    const { relay, outputs } = kept.slide;
    const mixtures = mode.updates.map(({ slot, node }) => [slot, node] as const);
    resets.assign(new Map([...mixtures.filter(([slot]) => state.program.slotNames[slot] !== undefined), ...outputs]));
    this.kept = this.kept.filter((each) => each !== kept);
    state.relays = state.relays.length > 1 ? state.relays.filter((each) => each !== relay) : none;
    state.version++;
    // The chatter has entered its locations up to this instant.
    for (const i of relay.visited.keys()) resets.enter(state.program.automata[i].locations[state.locations[i]].entry);
    // At a kink of a surface, its margin goes on as another atom.
    const watched = [...kept.atoms, ...(mode.relayAtoms.get(relay) ?? [])];
    const atoms = watched.filter((atom) => signs.isZero(signs.of(atom)) && signs.of(atom).from === 0);
    for (const atom of relay.surfaces.keys()) signs.of(atom).branch = this.fixed?.get(atom) ?? 0;
    guards.pass({
      atoms,
      appliesTo: ({ automaton, source }) => relay.visited.get(automaton)?.has(source.to) ?? false,
      slid: true,
    });
  }
}
