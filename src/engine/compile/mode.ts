import type { Comparison, Span } from "../../model/index.ts";
import type { Tape } from "../taylor/tape.ts";
import type { CompiledEdge, Rule } from "./program.ts";
import type { SignTest, Test } from "./test.ts";

/** A smooth margin whose zeros are watched. Modes that watch the same node share its atom. */
export interface Atom {
  readonly id: number;
  readonly node: number;
  readonly partial: boolean;
  /** If the margin is `lead - level`, for a slot or the time `lead`: those nodes. Otherwise -1. */
  readonly lead: number;
  readonly level: number;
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

export function leavesOfCheck(check: Check): Check[] {
  return check.kind <= CheckKind.Or ? check.operands.flatMap(leavesOfCheck) : [check];
}

/** The edges that jump together: one, or one from each automaton that uses a label. */
export type Move = readonly CompiledEdge[];

export interface Exit {
  readonly edge: CompiledEdge;
  readonly guard: Check;
  readonly alone: Move;
}

/** A margin whose side chooses a branch. `configuration[index]` is the side that the mode assumes. */
export interface Switch {
  readonly index: number;
  readonly atom: Atom;
  readonly orientation: number;
  readonly span: Span | undefined;
}

/** A surface that a mode slides along. */
export interface Surface {
  readonly atom: Atom;
  readonly span: Span | undefined;
  /** Which derivative of the margin the two flows differ in. */
  readonly order: 1 | 2;
  /** The automaton and its two locations, if the surface lies between locations. */
  readonly between?: readonly [number, number, number];
}

/** The target invariants of a move, as a test of the state before it. */
export interface Entry {
  /** `configuration[index]` is 1 while a guard holds and this test alone keeps the move waiting. */
  readonly index: number;
  readonly test: Test;
}

/** Something that makes the passing of time meaningless in a mode. */
export interface Fault {
  readonly message: string;
  readonly span: Span | undefined;
}

/** The smooth system of one part in one configuration: given locations, and a given branch of every kink and step. */
export interface ModeParts {
  readonly flows: readonly Rule[];
  readonly updates: readonly Rule[];
  readonly atoms: readonly Atom[];
  /** The atoms that bound the domain of a root, logarithm or arcsine. */
  readonly borders: readonly Atom[];
  readonly switches: readonly Switch[];
  /** For each `floor`: its argument, and the slot of the whole number near it. */
  readonly centres: readonly { readonly argument: number; readonly slot: number }[];
  /** For each power whose exponent may be whole: the exponent, and where the configuration holds it. */
  readonly powers: readonly { readonly exponent: number; readonly index: number }[];
  /** By automaton. */
  readonly exits: readonly (readonly Exit[])[];
  readonly invariants: readonly Check[];
  readonly crossings: readonly Check[];
  readonly waiting: ReadonlyMap<Entry, Check>;
  readonly margins: ReadonlyMap<Comparison, { readonly atom: Atom; readonly factor: number }>;
  readonly surfaces: readonly Surface[];
  readonly fault: Fault | undefined;
  /** Some `exp` is being held at the largest value that floating point can carry. */
  readonly saturated: boolean;
}

export interface Mode extends ModeParts {
  readonly id: number;
  readonly configuration: readonly number[];
  /** It is just what its configuration gives: no slide, and nothing more watched. */
  readonly plain: boolean;
  /** The rest are caches. */
  readonly entries: Map<number | string, Entry | undefined>;
  readonly slides: Map<Mode, Mode>;
  readonly tapes: Map<number, Tape>;
}

/** Marks a power whose exponent is not a whole number. */
export const fractionalExponent = 1 << 20;

export function slidesAlong({ surfaces }: Mode, atom: Atom): boolean {
  for (let i = 0; i < surfaces.length; i++) if (surfaces[i].atom === atom) return true;
  return false;
}
