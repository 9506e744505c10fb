import { Trait } from "../compile/graph.ts";
import { CheckKind, type Check, type Exit, type Mode, type Move } from "../compile/mode.ts";
import type { CompiledEdge } from "../compile/program.ts";
import { Truth, truthOfSign, unknownSign } from "../compile/test.ts";
import type { Point } from "./point.ts";
import type { Sides } from "./sides.ts";
import type { PartState } from "./state.ts";

const When = { Now: 1, After: 2 } as const;

/** With many automata on one label, only this many combinations of their edges are tried. */
const mostCombinations = 256;

/** Decides guards and invariants at an instant, and so which moves are enabled. */
export class Guards {
  /** Set when a guard holds but a target's invariant does not, and its margins were not being watched. */
  beganWaiting = false;
  /** The surfaces that the state was sliding along as this instant was reached. */
  slidFrom: Mode["surfaces"] = [];
  private readonly state: PartState;
  private readonly point: Point;
  private readonly sides: Sides;
  /** The margins that the passing of time has just brought to zero, and the side that each came from. */
  private readonly arrivals: number[] = [];
  private readonly origins: number[] = [];
  /** By edge, the instant at which it was last taken. */
  private readonly takenAt: number[] = [];
  private readonly waiting: number[] = [];

  constructor(state: PartState, point: Point, sides: Sides) {
    this.state = state;
    this.point = point;
    this.sides = sides;
    for (let i = 0; i < state.program.edgeCount; i++) this.takenAt.push(0);
  }

  forgetArrivals(): void {
    while (this.arrivals.length > 0) {
      this.arrivals.pop();
      this.origins.pop();
    }
  }

  arrive(margin: number, from: number): void {
    if (this.arrivals.includes(margin)) return;
    this.arrivals.push(margin);
    this.origins.push(from);
  }

  taken(edge: CompiledEdge): void {
    this.takenAt[edge.id] = this.state.instant;
    for (let index = this.waiting.pop(); index !== undefined; index = this.waiting.pop())
      this.state.configuration[index] = 0;
  }

  /** Whether a check holds at this instant or, with `after`, for some time from it. */
  truth(check: Check, after: boolean, edge?: CompiledEdge): number {
    const { kind, atom, test } = check;
    if (!atom || !test) {
      const decisive = kind === CheckKind.And ? Truth.False : Truth.True;
      let truth = Truth.True - decisive;
      for (let i = 0; i < check.operands.length; i++) {
        const each = this.truth(check.operands[i], after, edge);
        if (each === decisive) return each;
        if (each === Truth.Unknown) truth = each;
      }
      return truth;
    }
    if (kind !== CheckKind.Sign) {
      const at =
        after || (edge && this.takenAt[edge.id] === this.state.instant) ? -1 : this.arrivals.indexOf(test.margin);
      const truth = at < 0 ? Truth.False : truthOfSign(this.origins[at], test.signs);
      return kind === CheckKind.Crossing ? truth : Truth.True - truth;
    }
    if (check.stepped && !after) return truthOfSign(this.point.sign(test.margin), test.signs);
    const watch = this.state.watch(atom);
    const leaving = edge !== undefined && this.leavesSlide(edge) && this.slidFrom.some((each) => each.atom === atom);
    const sign = after || leaving ? this.sides.after(watch) : this.sides.now(watch);
    return truthOfSign(sign === unknownSign ? sign : sign * check.orientation, test.signs);
  }

  /** Whether an automaton's invariant lets time pass. */
  letsTimePass(mode: Mode, automaton: number): boolean {
    return this.truth(mode.invariants[automaton], true) !== Truth.False;
  }

  /** Adds to `moves` those that are enabled and that have an edge of this automaton. */
  enabled(mode: Mode, automaton: number, moves: Move[]): void {
    const exits = mode.exits[automaton];
    for (let i = 0; i < exits.length; i++) {
      const exit = exits[i];
      if (exit.edge.source.label !== undefined) this.joint(mode, exit, exit.edge.source.label, moves);
      else if (this.holds(exit, false) || this.holds(exit, true)) this.admit(mode, exit.alone, moves);
    }
  }

  /** A quick test that spares most jumps a look ahead: to slide, some margin of a way back must be at zero too. */
  mayReturn({ returnMargins }: CompiledEdge): boolean {
    const { graph } = this.state;
    for (let i = 0; i < returnMargins.length; i++) {
      if (graph.has(returnMargins[i], Trait.Modal) || this.point.sign(returnMargins[i]) === 0) return true;
    }
    return false;
  }

  holds({ guard, edge }: Exit, after: boolean): boolean {
    return this.truth(guard, after, edge) === Truth.True;
  }

  /** Leaving a slide, the state is on the surface in both locations; only where it goes can tell them apart. */
  private leavesSlide({ reversible, automaton }: CompiledEdge): boolean {
    return reversible && this.slidFrom.length > 0 && this.slidFrom.some(({ between }) => between?.[0] === automaton);
  }

  private when(exit: Exit): number {
    return (this.holds(exit, false) ? When.Now : 0) | (this.holds(exit, true) ? When.After : 0);
  }

  private joint(mode: Mode, exit: Exit, label: string, moves: Move[]): void {
    let combinations = [{ edges: [exit.edge], when: this.when(exit) }];
    if (combinations[0].when === 0) return;
    for (const partner of this.state.program.labels.get(label) ?? []) {
      if (partner === exit.edge.automaton) continue;
      const offers = mode.exits[partner]
        .filter(({ edge }) => edge.source.label === label)
        .map((offer) => ({ edge: offer.edge, when: this.when(offer) }))
        .filter(({ when }) => when !== 0);
      combinations = combinations
        .flatMap(({ edges, when }) =>
          offers.map((offer) => {
            const longer = offers.length === 1 ? edges : [...edges];
            longer.push(offer.edge);
            return { edges: longer, when: when & offer.when };
          }),
        )
        .filter(({ when }) => when !== 0)
        .slice(0, mostCombinations);
      if (combinations.length === 0) return;
    }
    for (const { edges } of combinations)
      this.admit(
        mode,
        edges.sort((a, b) => a.automaton - b.automaton),
        moves,
      );
  }

  /** Adds a move whose guards hold, if its targets' invariants would. */
  private admit(mode: Mode, move: Move, moves: Move[]): void {
    const { state } = this;
    const entry = state.linker.entry(mode, move);
    if (entry && (this.leavesSlide(move[0]) || this.point.truth(entry.test) !== Truth.True)) {
      const watched = mode.waiting.get(entry);
      if (!watched) {
        state.grow();
        if (state.configuration[entry.index] === 0) this.beganWaiting = true;
        state.configuration[entry.index] = 1;
        this.waiting.push(entry.index);
      }
      if (!watched || this.truth(watched, true) !== Truth.True) return;
    }
    moves.push(move);
  }
}
