import type { Atom } from "../../compile/atoms.ts";
import { CheckKind, type Check, type Exit, type Mode } from "../../compile/mode.ts";
import type { CompiledEdge } from "../../compile/program.ts";
import { Truth, truthOfSign, unknownSign } from "../../compile/test.ts";
import { objects } from "../shapes.ts";
import type { Signs } from "../signs.ts";
import type { State } from "../state.ts";

/** Margins at zero that the state has left behind, for some edges: those see only where the state is going. */
export interface Passed {
  readonly atoms: readonly Atom[];
  readonly appliesTo: (edge: CompiledEdge) => boolean;
  /** The state was sliding along them, so even the invariants of those edges' targets are judged that way. */
  readonly slid: boolean;
}

/** Decides guards and invariants at an instant, from the signs and from what has happened at that instant. */
export class Guards {
  /** A reset has read the far side of a step, so the near side is past. */
  late = false;
  private readonly state: State;
  private readonly signs: Signs;
  /** The margins that the passing of time has just brought to zero, and the side that each came from. */
  private arrivals: number[] = [];
  private origins: number[] = [];
  private passed: Passed[] = objects();
  /** By edge, the instant at which it was last taken. */
  private takenAt: number[] = [];

  constructor(state: State, signs: Signs) {
    this.state = state;
    this.signs = signs;
    for (let i = 0; i < state.program.edgeCount; i++) this.takenAt.push(0);
  }

  assign(source: Guards): void {
    this.late = source.late;
    this.arrivals = source.arrivals.slice();
    this.origins = source.origins.slice();
    this.passed = source.passed.slice();
    this.takenAt = source.takenAt.slice();
  }

  open(): void {
    this.late = false;
    while (this.passed.length > 0) this.passed.pop();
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

  pass(passed: Passed): void {
    this.passed.push(passed);
  }

  take(edge: CompiledEdge): void {
    this.takenAt[edge.id] = this.state.instant;
  }

  wasTaken(edge: CompiledEdge): boolean {
    return this.takenAt[edge.id] === this.state.instant;
  }

  leavesSlide(edge: CompiledEdge): boolean {
    return this.passed.length > 0 && this.passed.some(({ slid, appliesTo }) => slid && appliesTo(edge));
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
      const at = after || (edge && this.wasTaken(edge)) ? -1 : this.arrivals.indexOf(test.margin);
      const truth = at < 0 ? Truth.False : truthOfSign(this.origins[at], test.signs);
      return kind === CheckKind.Crossing ? truth : Truth.True - truth;
    }
    const { signs } = this;
    const watch = signs.of(atom);
    const onStep = check.stepped && this.isOnStep();
    const ahead = after || (onStep && this.late) || (edge !== undefined && this.hasPassed(atom, edge));
    if (onStep && !ahead) return truthOfSign(signs.point.sign(test.margin), test.signs);
    const sign = ahead ? signs.after(watch) : signs.now(watch);
    return truthOfSign(sign === unknownSign ? sign : sign * check.orientation, test.signs);
  }

  holds({ guard, edge }: Exit, after: boolean): boolean {
    return this.truth(guard, after, edge) === Truth.True;
  }

  /** Whether an automaton's invariant lets time pass. */
  letsTimePass(mode: Mode, automaton: number): boolean {
    return this.truth(mode.invariants[automaton], true) !== Truth.False;
  }

  /** Whether some `sign`, `floor` or `if` is at its step, where its value is not that of the mode's branch. */
  isOnStep(): boolean {
    const { signs } = this;
    return signs.mode.switches.some(({ atom, stepped }) => stepped && signs.isZero(signs.of(atom)));
  }

  private hasPassed(atom: Atom, edge: CompiledEdge): boolean {
    return (
      this.passed.length > 0 && this.passed.some(({ atoms, appliesTo }) => atoms.includes(atom) && appliesTo(edge))
    );
  }
}

export function exitOf(mode: Mode, edge: CompiledEdge): Exit {
  return mode.exits[edge.automaton][edge.place];
}
