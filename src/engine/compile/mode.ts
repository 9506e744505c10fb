import type { Comparison, Span } from "../../model/index.ts";
import type { Atom } from "./atoms.ts";
import type { CompiledEdge, Rule } from "./program.ts";
import type { SignTest, Test } from "./test.ts";

/** A margin as one mode has it: `factor * atom`. */
export interface Margin {
  readonly atom: Atom;
  readonly factor: number;
}

/** A test in one mode. Every field is always there, so that deciding it stays monomorphic. */
export interface Check {
  readonly kind: number;
  readonly operands: readonly Check[];
  readonly atom: Atom | undefined;
  /** The test's margin has the sign of `orientation * atom`. */
  readonly orientation: number;
  readonly test: SignTest | undefined;
  /** The margin can jump, so its value at an instant need not be its limit from either side. */
  readonly stepped: boolean;
}

export const CheckKind = { And: 0, Or: 1, Sign: 2, Crossing: 3, NoCrossing: 4 } as const;

/** The check of a guard or an invariant that is not there. */
export const noCheck: Check = {
  kind: CheckKind.And,
  operands: [],
  atom: undefined,
  orientation: 1,
  test: undefined,
  stepped: false,
};

export function leavesOfCheck(check: Check): Check[] {
  return check.kind <= CheckKind.Or ? check.operands.flatMap(leavesOfCheck) : [check];
}

export function atomsOf(check: Check): Atom[] {
  return check.atom ? [check.atom] : check.operands.flatMap(atomsOf);
}

/** The edges that jump together: one, or one from each automaton that uses a label. */
export type Move = readonly CompiledEdge[];

export interface Exit {
  readonly edge: CompiledEdge;
  readonly guard: Check;
  /** The move of this edge alone, and the list of that move alone. */
  readonly alone: Move;
  readonly only: readonly Move[];
  /** Its guard is a crossing, or compares something smooth without strictness: it cannot hold only after an instant. */
  readonly closed: boolean;
  /** Its target has no invariant. */
  readonly free: boolean;
}

/** As a switch's branch, beside -1, 0, 1 and `unknownSign`: the mixture of both sides that keeps its margin at zero. */
export const sliding = 3;

/** Branches from this one up stand for sums of other margins, whose sides then tell the switch's. See `Atoms.sums`. */
export const implied = 4;

/** A margin whose side chooses between flows. */
export interface Switch {
  readonly atom: Atom;
  /** The margin as it stands in the part's graph, which stays the same through its kinks. */
  readonly node: number;
  readonly branch: number;
  readonly span: Span | undefined;
  /** The flows may differ on the surface itself: it is no mere kink. */
  stepped: boolean;
  /** Some `==` or `!=` gives the surface a flow of its own. */
  equality: boolean;
  /** Some choice hangs on it together with other margins, so not every combination of sides can occur. */
  joint: boolean;
  /** The automata that chatter across it, if it lies between locations. */
  relay: Relay | undefined;
}

/** A surface that a mode slides along. The weight of its upper side must stay in [0, 1]. */
export interface Surface {
  readonly switch: Switch;
  /** The margins `weight` and `weight - 1`. */
  readonly lower: Margin;
  readonly upper: Margin;
  /** The lower derivatives of the margin, which must be zero for sliding of higher order. */
  readonly vanishing: readonly number[];
}

/** How the weights of a mode's surfaces are found. */
export interface Sliding {
  readonly surfaces: readonly Surface[];
  /** The pivots of the equations for the weights; none if they can never be solved. */
  readonly pivots: readonly number[] | undefined;
  /** If the equations are not linear, the weights are slots that flow. These are Newton's corrections to them. */
  readonly corrections: readonly Rule[];
  /** The flows that other mixtures of the same sides would change, while staying on the same surfaces. */
  readonly ambiguous: readonly Rule[];
}

/** Where chattering automata are on one side of each of their surfaces, and what their edges have set there. */
export interface RelayState {
  readonly locations: ReadonlyMap<number, number>;
  readonly outputs: ReadonlyMap<number, number>;
}

export type RelayTree = RelayState | { readonly atom: Atom; readonly above: RelayTree; readonly below: RelayTree };

/** Automata whose jumps chatter across surfaces, so that their locations are a function of the sides. */
export interface Relay {
  /** The same for equal relays. */
  readonly key: string;
  readonly tree: RelayTree;
  /** Each automaton's locations, the ones that are left at once included. */
  readonly visited: ReadonlyMap<number, ReadonlySet<number>>;
  /** The other automata that read what its edges or locations set. */
  readonly listeners: readonly number[];
  /** For each surface: its place in the text, an automaton, and its locations on the two sides. */
  readonly surfaces: ReadonlyMap<Atom, { span: Span | undefined; between: readonly [number, number, number] }>;
}

/** The target invariants of a move, as a test of the state before it. */
export interface Entry {
  readonly key: string;
  readonly test: Test;
}

/** A margin at whose zero some operation is singular. */
export interface Border {
  readonly atom: Atom;
  /** Its place among the mode's atoms. */
  readonly index: number;
  /** The roots, powers, logarithms and arcsines whose domain ends there; none for a divisor. */
  readonly functions: readonly number[];
}

/** The stretch of a table's axis in which the point in `slot` serves. The margins are its argument less each end. */
export interface Window {
  readonly slot: number;
  readonly low: Margin;
  readonly high: Margin;
  readonly span: Span | undefined;
}

/** Something that makes the passing of time meaningless in a mode. */
export interface Fault {
  readonly message: string;
  readonly span: Span | undefined;
}

/** The smooth system of one part: given locations, and a given branch of every kink and step. */
export interface Mode {
  /** A hash of what selected it. */
  readonly key: number;
  /** The locations that select it, if they do so alone: with no relay, no waiting move and no question asked. */
  readonly selectedBy: readonly number[] | undefined;
  readonly flows: readonly Rule[];
  readonly updates: readonly Rule[];
  readonly atoms: readonly Atom[];
  readonly borders: readonly Border[];
  readonly switches: readonly Switch[];
  readonly windows: readonly Window[];
  readonly sliding: Sliding | undefined;
  /** By automaton. */
  readonly exits: readonly (readonly Exit[])[];
  readonly invariants: readonly Check[];
  readonly crossings: readonly Check[];
  /** The moves whose guards hold and that wait for their targets' invariants. */
  readonly waiting: ReadonlyMap<Entry, Check>;
  /** The margins of guards, invariants and switches, by their nodes in the part's graph. */
  readonly margins: ReadonlyMap<number, Margin>;
  readonly comparisons: ReadonlyMap<Comparison, Margin>;
  /** The atoms of guards and invariants, each with a place in the text. */
  readonly deciding: ReadonlyMap<Atom, Span | undefined>;
  /** For each relay, the atoms that its automata watch in any of their locations. */
  readonly relayAtoms: ReadonlyMap<Relay, readonly Atom[]>;
  readonly fault: Fault | undefined;
  /** Some exponential is being held at the end of floating point's range. */
  readonly saturated: boolean;
  /** See `perMode`. */
  readonly derived: unknown[];
}

let derivations = 0;

/** Memoises something that is worked out from a mode, for as long as the mode is kept. */
export function perMode<T, Context>(make: (mode: Mode, context: Context) => T): (mode: Mode, context: Context) => T {
  const index = derivations++;
  return (mode, context) => {
    const { derived } = mode;
    const known = index < derived.length ? derived[index] : undefined;
    return (known === undefined ? (derived[index] = make(mode, context)) : known) as T;
  };
}
