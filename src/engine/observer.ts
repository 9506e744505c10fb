import type { Comparison } from "../model/index.ts";
import type { JumpEvent } from "./result.ts";

/**
 * Variables and automata that advance together. Parts that share no moving variable take their own steps,
 * so the cost of a jump follows what it touches. Each variable and each automaton is in exactly one part.
 */
export interface Part {
  /** Indices into the explicit model's `variables`. */
  readonly variables: readonly number[];
  /** Indices into the explicit model's `automata`, those of rules first. */
  readonly automata: readonly number[];
}

/**
 * One finished piece of a part's trajectory, valid only during the call that receives it.
 * Polynomials are in `s = (t - start) / length`, from 0 to 1, lowest power first.
 * A part's pieces tile its time without gaps; no piece holds a jump or a kink.
 */
export interface Piece {
  readonly part: number;
  readonly start: number;
  /** Above 0, though it may be too short to change `start + length`. */
  readonly length: number;
  /** The active location of each of the part's `automata`. */
  readonly locations: ArrayLike<number>;
  /** What made the piece end where it does. */
  readonly end: PieceEnd;
  /** Writes the polynomial of the part's `variables[index]`, updated ones included, and returns its degree. */
  variable(index: number, out: Float64Array): number;
  /** The same for `left - right` of a comparison in a guard that leaves an active location; -1 if it has none. */
  margin(comparison: Comparison, out: Float64Array): number;
}

/** `guard`: some comparison or kink reached zero. `accuracy`: the method's own limit. `other`: another part's jump. */
export type PieceEnd = "guard" | "accuracy" | "max-step" | "until" | "other";

/** The highest degree of a piece's polynomials. */
export const maxDegree = 24;

/** Follows a run. Events come in order of time, and so do the ends of pieces. */
export interface Observer {
  piece?(piece: Piece): void;
  /** `automaton` indexes the explicit model's `automata`. A new visit to `event.to` starts here. */
  jump?(event: JumpEvent, automaton: number): void;
}
