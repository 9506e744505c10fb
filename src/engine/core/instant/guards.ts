import type { Atom } from "../../compile/atoms.ts";
import { CheckKind, noCheck, type Check, type Exit, type Mode } from "../../compile/mode.ts";
import type { CompiledEdge } from "../../compile/program.ts";
import { Truth, truthOfSign, unknownSign, type SignTest } from "../../compile/test.ts";
import { none, wholes } from "../shapes.ts";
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
  /** The margins that the passing of time has just brought to zero, each followed by the side that it came from. */
  private arrivals = [0, 0];
  private arrivalsEnd = 0;
  private passed: readonly Passed[] = none;
  /** The margins that came to zero at this instant, and that a delayed step then took away. */
  private stepped: readonly Atom[] = none;
  /** By edge, the instant at which it was last taken. */
  private takenAt: number[];

  constructor(state: State, signs: Signs) {
    this.state = state;
    this.signs = signs;
    this.takenAt = wholes(state.program.edgeCount);
  }

  assign(source: Guards): void {
    this.late = source.late;
    this.arrivals = source.arrivals.slice();
    this.arrivalsEnd = source.arrivalsEnd;
    this.passed = source.passed;
    this.stepped = source.stepped;
    this.takenAt = source.takenAt.slice();
  }

  open(): void {
    this.late = false;
    this.passed = this.stepped = none;
    this.arrivalsEnd = 0;
  }

  arrive(margin: number, from: number): void {
    if (this.originOf(margin) !== 0) return;
    this.arrivals[this.arrivalsEnd++] = margin;
    this.arrivals[this.arrivalsEnd++] = from;
  }

  /** A comparison that holds at a margin's zero enables each edge once at this instant, as a crossing does. */
  stepFrom(atom: Atom): void {
    this.stepped = [...this.stepped, atom];
  }

  pass(passed: Passed): void {
    this.passed = [...this.passed, passed];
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
    if (atom === undefined || test === undefined) return this.truthOfOperands(check, after, edge);
    if (kind !== CheckKind.Sign) {
      const from = after || (edge !== undefined && this.wasTaken(edge)) ? 0 : this.originOf(test.margin);
      const truth = from === 0 ? Truth.False : truthOfSign(from, test.signs);
      return kind === CheckKind.Crossing ? truth : Truth.True - truth;
    }
    if (this.stepped !== none && !after && this.wasMet(atom, test, edge)) return Truth.True;
    const { signs } = this;
    const watch = signs.of(atom);
    const onStep = check.stepped && this.isOnStep();
    const ahead = after || (onStep && this.late) || (this.passed !== none && this.hasPassed(atom, edge));
    if (onStep && !ahead) return truthOfSign(signs.point.sign(test.margin), test.signs);
    const sign = ahead ? signs.after(watch) : signs.now(watch);
    return truthOfSign(sign === unknownSign ? sign : sign * check.orientation, test.signs);
  }

  /** Whether a guard holds at this instant, or for some time from it. */
  enables({ guard, edge }: Exit): boolean {
    if (this.truth(guard, false, edge) === Truth.True) return true;
    const { kind, atom } = guard;
    // A crossing holds at an instant only, and a smooth margin that is off zero keeps its sign for a while.
    if (kind === CheckKind.Crossing) return false;
    if (kind === CheckKind.Sign && atom !== undefined && !guard.stepped && !this.signs.isZero(this.signs.of(atom)))
      return false;
    return this.truth(guard, true, edge) === Truth.True;
  }

  holds({ guard, edge }: Exit, after: boolean): boolean {
    return this.truth(guard, after, edge) === Truth.True;
  }

  /** Whether an automaton's invariant lets time pass. */
  letsTimePass(mode: Mode, automaton: number): boolean {
    const invariant = mode.invariants[automaton];
    return invariant === noCheck || this.truth(invariant, true) !== Truth.False;
  }

  /** Whether some `sign`, `floor` or `if` is at its step, where its value is not that of the mode's branch. */
  isOnStep(): boolean {
    const { signs } = this;
    return signs.mode.switches.some(({ atom, stepped }) => stepped && signs.isZero(signs.of(atom)));
  }

  private truthOfOperands({ kind, operands }: Check, after: boolean, edge: CompiledEdge | undefined): number {
    const decisive = kind === CheckKind.And ? Truth.False : Truth.True;
    let truth = Truth.True - decisive;
    for (let i = 0; i < operands.length; i++) {
      const each = this.truth(operands[i], after, edge);
      if (each === decisive) return each;
      if (each === Truth.Unknown) truth = each;
    }
    return truth;
  }

  /** The side from which a margin has just come to zero, or 0. */
  private originOf(margin: number): number {
    const { arrivals } = this;
    for (let i = 0; i < this.arrivalsEnd; i += 2) if (arrivals[i] === margin) return arrivals[i + 1];
    return 0;
  }

  private wasMet(atom: Atom, { signs }: SignTest, edge: CompiledEdge | undefined): boolean {
    return (
      edge !== undefined && !this.wasTaken(edge) && this.stepped.includes(atom) && truthOfSign(0, signs) === Truth.True
    );
  }

  private hasPassed(atom: Atom, edge: CompiledEdge | undefined): boolean {
    return edge !== undefined && this.passed.some(({ atoms, appliesTo }) => atoms.includes(atom) && appliesTo(edge));
  }
}

export function exitOf(mode: Mode, edge: CompiledEdge): Exit {
  return mode.exits[edge.automaton][edge.place];
}
