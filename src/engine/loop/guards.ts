import { CheckKind, leavesOfCheck, type Atom, type Check, type Exit, type Mode, type Move } from "../compile/mode.ts";
import type { CompiledEdge } from "../compile/program.ts";
import { Truth, truthOfSign, unknownSign } from "../compile/test.ts";
import type { Point } from "./point.ts";
import type { Sides } from "./sides.ts";
import type { PartState } from "./state.ts";

/** Decides guards and invariants at an instant. */
export class Guards {
  /** The surfaces that the state was sliding along as this instant was reached. */
  private slidFrom: Mode["surfaces"] = [];
  private readonly state: PartState;
  private readonly point: Point;
  private readonly sides: Sides;
  /** The margins that the passing of time has just brought to zero, and the side that each came from. */
  private readonly arrivals: number[] = [];
  private readonly origins: number[] = [];
  /** By edge, the instant at which it was last taken. */
  private readonly takenAt: number[] = [];
  /** The margins that a strict guard has been taken on at this instant: the state is past them already. */
  private readonly passed: Atom[] = [];
  /** Likewise, a reset has read the far side of a step, so the near side is past. */
  private late = false;

  constructor(state: PartState, point: Point, sides: Sides) {
    this.state = state;
    this.point = point;
    this.sides = sides;
    for (let i = 0; i < state.program.edgeCount; i++) this.takenAt.push(0);
  }

  /** Begins an instant that was reached in `mode`. */
  open(mode: Mode): void {
    this.slidFrom = mode.surfaces;
    this.late = false;
    while (this.passed.length > 0) this.passed.pop();
    for (let i = 0; i < mode.surfaces.length; i++)
      if (mode.surfaces[i].between) this.passed.push(mode.surfaces[i].atom);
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

  /** Notes a move that is about to be taken. Returns whether its resets are to read steps as they are just after this instant. */
  take(move: Move): boolean {
    const { state } = this;

    for (let i = 0; i < move.length; i++) {
      const edge = move[i];
      const exit =
        (edge.reversible || edge.steppedResets) && !edge.zenoGuard ? this.exitOf(state.mode, edge) : undefined;
      if (exit && !this.holds(exit, false)) {
        this.late ||= edge.steppedResets;
        for (const { atom } of leavesOfCheck(exit.guard)) if (atom) this.passed.push(atom);
      }
      this.takenAt[edge.id] = state.instant;
    }
    return this.late;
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
    const watch = this.state.watch(atom);
    // On a surface that it is leaving, the state is in both locations' guards; only where it goes tells them apart.
    const leaving = edge !== undefined && edge.reversible && this.passed.length > 0 && this.passed.includes(atom);
    if (check.stepped && !after && !this.late && !leaving) return truthOfSign(this.point.sign(test.margin), test.signs);
    const sign = after || leaving || check.stepped ? this.sides.after(watch) : this.sides.now(watch);
    return truthOfSign(sign === unknownSign ? sign : sign * check.orientation, test.signs);
  }

  /** Whether an automaton's invariant lets time pass. */
  letsTimePass(mode: Mode, automaton: number): boolean {
    return this.truth(mode.invariants[automaton], true) !== Truth.False;
  }

  holds({ guard, edge }: Exit, after: boolean): boolean {
    return this.truth(guard, after, edge) === Truth.True;
  }

  allHold(mode: Mode, move: Move, after: boolean): boolean {
    return move.every((edge) => this.holds(this.exitOf(mode, edge), after));
  }

  exitOf(mode: Mode, edge: CompiledEdge): Exit {
    return mode.exits[edge.automaton][edge.place];
  }

  /** Whether an edge is one of a pair that the state was sliding between as this instant was reached. */
  leavesSlide({ reversible, automaton }: CompiledEdge): boolean {
    return reversible && this.slidFrom.length > 0 && this.slidFrom.some(({ between }) => between?.[0] === automaton);
  }
}
