import type { Atom } from "../../compile/atoms.ts";
import { atomsOf, perMode, type Mode, type Move } from "../../compile/mode.ts";
import { mostChatterJumps, mostChatterStates } from "../../thresholds.ts";
import type { Jumps } from "./jumps.ts";

/** A state in which chattering automata stay until the flow takes them over a surface. */
export interface Dwell {
  readonly jumps: Jumps;
  /** The side of each surface that it is on. */
  readonly sides: Map<Atom, number>;
  /** The moves that lead to it from the instant's own state. */
  readonly path: readonly Move[];
  readonly next: { readonly dwell: Dwell; readonly moves: readonly Move[] }[];
}

/** Where jumps lead: to one state in which time can pass, or to several that lead only to one another. */
export interface Outcome {
  readonly dwells: readonly Dwell[];
  readonly chatters: boolean;
}

/**
 * Follows the jumps of some automata on copies of an instant, as if the state overshot each surface by a hair.
 *
 * A margin at zero is supposed to be on the side that it is coming from. In each state, the flow takes one of them
 * over to its other side, and the automata jump until no edge is enabled. If that only ever leads back, they chatter.
 */
export class Chatter {
  private readonly automata: Set<number>;
  private readonly fixed: ReadonlyMap<Atom, number>;

  /** The margins in `fixed` are known to leave zero on the given sides. */
  constructor(automata: Iterable<number>, fixed: ReadonlyMap<Atom, number>) {
    this.automata = new Set(automata);
    this.fixed = fixed;
  }

  /** Nothing if the jumps never come to rest, or there are too many states. */
  follow(start: Jumps): Outcome | undefined {
    const first = this.rest(start, new Map(), this.fixed, []);
    if (!first) return undefined;
    const known = new Map([[keyOf(first), first]]);
    for (const dwell of known.values()) {
      const successors = this.successors(dwell);
      if (!successors || known.size > mostChatterStates) return undefined;
      if (successors.length === 0) return { dwells: [dwell], chatters: false };
      for (const next of successors) {
        const key = keyOf(next);
        if (!known.has(key)) known.set(key, next);
        dwell.next.push({ dwell: known.get(key) ?? next, moves: next.path.slice(dwell.path.length) });
      }
    }
    // The first of the smallest sets that are closed under the flow is strongly connected.
    const closed = [...known.values()].map(reachableFrom).reduce((a, b) => (b.length < a.length ? b : a));
    return closed.length > 1 ? { dwells: closed, chatters: true } : undefined;
  }

  private successors({ jumps, sides, path }: Dwell): Dwell[] | undefined {
    const { signs } = jumps;
    const { atoms } = jumps.mode();
    const crossing = [...sides].flatMap(([atom, side]) => {
      const watch = atoms.includes(atom) && !this.fixed.has(atom) ? signs.of(atom) : undefined;
      return watch?.supposed && signs.heading(watch) === -side ? [[atom, -side] as const] : [];
    });
    const moved = (dwell: Dwell | undefined): dwell is Dwell => dwell !== undefined && dwell.path.length > path.length;
    const singly = crossing.map((each) => this.rest(jumps, sides, new Map([each]), path));
    if (singly.some(moved) || crossing.length === 0) return singly.filter(moved);
    // A guard may need two at once, or one surface may be spelt in several ways. Those of other locations start afresh.
    const unwatched = [...sides.keys()].filter((atom) => !atoms.includes(atom) && !this.fixed.has(atom));
    const together = this.rest(
      jumps,
      sides,
      new Map([...crossing, ...unwatched.map((atom) => [atom, 0] as const)]),
      path,
    );
    return together && [together].filter(moved);
  }

  /** Puts some margins on new sides in a copy, and jumps there until no edge is enabled. */
  private rest(
    from: Jumps,
    before: ReadonlyMap<Atom, number>,
    changes: ReadonlyMap<Atom, number>,
    start: readonly Move[],
  ): Dwell | undefined {
    const jumps = from.copy();
    const sides = new Map(before);
    for (const [atom, side] of changes) suppose(jumps, sides, atom, side);
    const path = [...start];
    while (path.length - start.length < mostChatterJumps + this.automata.size) {
      const automata = [...this.automata].sort((a, b) => a - b);
      if (this.supposeNearSides(jumps, sides, automata)) continue;
      const { waiting } = jumps.state;
      const enabled = jumps.firstEnabled(automata);
      if (enabled.length === 0) {
        if (waiting === jumps.state.waiting) return { jumps, sides, path, next: [] };
        continue;
      }
      const [move] = enabled;
      jumps.take(move, enabled);
      path.push(move);
      this.involve(jumps, move);
    }
    return undefined;
  }

  /** Returns whether some margin was new. */
  private supposeNearSides(jumps: Jumps, sides: Map<Atom, number>, automata: readonly number[]): boolean {
    const { signs } = jumps;
    const mode = jumps.mode();
    const atoms = automata.flatMap((automaton) => (jumps.chatters(automaton) ? [] : watchedBy(mode, automaton)));
    for (const check of mode.waiting.values()) atoms.push(...atomsOf(check));
    const moving = atoms.flatMap((atom) => {
      const watch = signs.of(atom);
      const heading = signs.isZero(watch) ? signs.heading(watch) : 0;
      return heading === 0 ? [] : [[atom, sides.get(atom) ?? -heading] as const];
    });
    for (const [atom, side] of moving) suppose(jumps, sides, atom, side);
    return moving.length > 0;
  }

  /** Partners, and the automata that read what a move sets, take part from now on. */
  private involve({ state }: Jumps, move: Move): void {
    for (const { automaton, resets, source } of move) {
      const { locations } = state.program.automata[automaton];
      this.automata.add(automaton);
      for (const { slot } of [...resets, ...locations[source.from].updates, ...locations[source.to].updates]) {
        for (const listener of state.linker.dependencies.listenersOf(slot)) this.automata.add(listener);
      }
    }
  }
}

/** By automaton, the atoms in its guards and invariant. */
const watchedOf = perMode(({ exits, invariants }) =>
  exits.map((own, i) => [...new Set([...own.map(({ guard }) => guard), invariants[i]].flatMap(atomsOf))]),
);

export function watchedBy(mode: Mode, automaton: number): readonly Atom[] {
  return watchedOf(mode, undefined)[automaton];
}

function suppose({ signs }: Jumps, sides: Map<Atom, number>, atom: Atom, side: number): void {
  if (side === 0) sides.delete(atom);
  else sides.set(atom, side);
  signs.suppose(signs.of(atom), side);
}

/** The same for states that cannot differ in their future: what nothing reads is left out. */
function keyOf({ jumps: { state } }: Dwell): string {
  const { dependencies } = state.linker;
  const counts = (slot: number): boolean => dependencies.isRead(slot) && !state.program.updaters.has(slot);
  return `${state.locations.join()} ${state.values.filter((_, slot) => counts(slot)).join()}`;
}

function reachableFrom(dwell: Dwell): Dwell[] {
  const found = new Set([dwell]);
  for (const each of found) for (const next of each.next) found.add(next.dwell);
  return [...found];
}
