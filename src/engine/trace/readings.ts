import type { Comparison, Expression, MethodName } from "../../model/index.ts";
import type { PieceEnd } from "../observer.ts";
import type { Interval } from "../result.ts";
import type { Aim } from "../translation/dial.ts";

export type { Aim };

/** The full name of a `var`, `let` or `param`, or any expression over them. */
export type Quantity = string | Expression;

/** At the time of a jump, `left` is before it and `right` after it. Readings default to `right`. */
export type Side = "left" | "right";

/** Points in order of time. A jump is two points at one time; NaN is a gap. */
export interface Curve {
  readonly times: Float64Array;
  readonly values: Float64Array;
}

export interface Extent {
  readonly min: number;
  readonly max: number;
}

/** One stay of an automaton in a location. `to` is the end of the trace for the last. */
export interface Visit extends Interval {
  /** Indices into the model's `automata`, and that automaton's `locations`. */
  readonly automaton: number;
  readonly location: number;
  /** How many jumps the automaton made before it. */
  readonly index: number;
}

/** The value of a quantity at which a comparison in a guard changes. */
export interface Level {
  readonly automaton: number;
  /** An index into the automaton's `edges`. */
  readonly edge: number;
  readonly comparison: Comparison;
  readonly value: number;
}

/** A level, and a time during which it applies. */
export interface LevelSpan extends Level, Interval {}

/** A level on the unit circle. */
export interface GuardState extends Level {
  /** `(value - entry) / range`, the height of the level's line. */
  readonly normalised: number;
  /** `asin(normalised)` and pi minus that. */
  readonly angles: readonly [number, number];
}

/** What a vector shows: a `var` or `let` by its full name, or a comparison in a guard. */
export type Subject = string | Comparison;

/** A vector at one time. Angles are in radians, anticlockwise from the positive horizontal axis. */
export interface VectorState {
  /** Gives this vector again at another time. */
  readonly subject: Subject;
  readonly kind: "variable" | "time" | "margin";
  /** The name of the `var` or `let`, `t`, or the translation's symbol for a margin, such as `g1`. */
  readonly name: string;
  readonly quantity: Expression;
  readonly time: number;
  readonly visit: Visit;
  /** Whether it asks for steps. One that does not takes its range from the whole visit, and is never enlarged. */
  readonly steers: boolean;
  readonly entry: number;
  /** R. It is 0 only while the quantity and its levels are all 0, and then `normalised` is 0. */
  readonly range: number;
  /** x */
  readonly value: number;
  /** x' */
  readonly rate: number;
  /** xn = sin θ */
  readonly normalised: number;
  /** θ, from -pi/2 to pi/2. */
  readonly angle: number;
  /** θ' = xn' / cos θ; it can be infinite at ±pi/2. */
  readonly velocity: number;
  readonly guards: readonly GuardState[];
  /** The index in `guards` of the next level in the direction of motion, or -1. */
  readonly ahead: number;
}

/** The end of a step, on the circle as it is scaled at the time asked for. */
export interface Tick {
  readonly time: number;
  readonly angle: number;
}

/** R grew, because the vector reached ±pi/2 with no guard there or took aim at a farther level. */
export interface Enlargement {
  readonly time: number;
  readonly from: number;
  readonly to: number;
}

/** One guard's `computeDelta`. */
export interface StepRequest {
  /** At the start of the step. */
  readonly vector: VectorState;
  readonly guard: GuardState;
  /** From θ to the guard's first and second angle anticlockwise (positive), then to each clockwise (negative). */
  readonly arcs: readonly [number, number, number, number];
  /** The index of the shortest arc in the direction of turning, or -1 if the vector stands still. */
  readonly chosen: number;
  /** The signed turn asked for: the chosen arc, capped by the maximum angle and at ±pi/2. */
  readonly turn: number;
  readonly aim: Aim;
  /** The time that turn takes. Infinity if it never ends or, for `fa`, does not end within the expansion. */
  readonly length: number;
}

/** One test of a step against two half steps, in `fa-linear`. */
export interface Trial {
  readonly length: number;
  /** The greatest difference between the two, in the variables' own units. */
  readonly error: number;
}

/**
 * What ended a step: a vector's aim; `error`, halving in `fa-linear`; `event`, a comparison or kink that no
 * vector was aiming at; or whatever else ended the piece.
 */
export type StepCause = Aim | "error" | "event" | Exclude<PieceEnd, "guard">;

/** Why a step has its size. */
export interface StepExplanation extends Interval {
  readonly method: MethodName;
  readonly cause: StepCause;
  /** The cause in a sentence or two of plain text. */
  readonly summary: string;
  readonly maxAngle: number;
  readonly tolerance: number;
  /** Empty when the method asks no guard: `rk45`, or `fa` with an angle from pi up. */
  readonly requests: readonly StepRequest[];
  /** The index of the least request, or -1 if something else was shorter than all. Halving starts from it. */
  readonly winner: number;
  /** `fa-linear` only. Each is half the one before, and the last was accepted. */
  readonly trials: readonly Trial[];
  /** The polynomial piece that holds the step: for `fa`, one Taylor expansion. */
  readonly piece: Interval & { readonly end: PieceEnd };
}
