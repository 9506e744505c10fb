import type { Assignment, Comparison, Expression } from "../../model/index.ts";

/**
 * A line `name = value` to print or typeset. Its names are the model's, or symbols that the translation
 * introduces (`x_0`, `R_x`, `x_n`, `θ_x`, `x_g`, `g1`, `k`), chosen so that they clash with none of the model's.
 */
export interface Equation {
  readonly name: string;
  readonly value: Expression;
}

/** One comparison of an edge's guard, as an angle of a vector. */
export interface GuardAngle {
  /** An index into the automaton's `edges`. */
  readonly edge: number;
  readonly comparison: Comparison;
  /** The symbol of the level, such as `x_g`. */
  readonly symbol: string;
  /**
   * The values of the vector's quantity at which the comparison's sides meet. Where there are several, the level
   * is the next one in the direction of motion.
   */
  readonly solutions: readonly Expression[];
  /** Present when the solutions repeat: the name in them that stands for any whole number. */
  readonly integer?: string;
  /** `asin((level - entry) / R)`. The guard's other angle is pi minus this. */
  readonly angle: Expression;
}

/** A quantity that is normalised on each entry to a location, and drawn on the unit circle. */
export interface Vector {
  /** `margin` is `left - right` of a comparison that cannot be inverted to a level of one variable. */
  readonly kind: "variable" | "time" | "margin";
  /** The variable's full name, `t`, or a symbol such as `g1` for a margin. */
  readonly name: string;
  /** The variable, the time, or `left - right`. */
  readonly quantity: Expression;
  /** The symbol of the value on entry, `x_0`. */
  readonly entry: string;
  /** The symbol of the angle, `θ_x`. */
  readonly angle: string;
  /** `R_x = max(abs(x_0), abs(x_g), abs(x_g - x_0))` */
  readonly range: Equation;
  /** `x_n = (x - x_0) / R_x`, which is the sine of the angle. */
  readonly normalised: Equation;
  /** `θ_x' = flow / (R_x * cos(θ_x))`. Where the location gives no flow for it, the rate is a name such as `g1'`. */
  readonly velocity: Equation;
  /** Empty for a variable that flows here but that no guard watches. */
  readonly guards: readonly GuardAngle[];
}

export interface FrequencyLocation {
  readonly name: string;
  /** Those that guards watch come first. */
  readonly vectors: readonly Vector[];
}

export interface FrequencyEdge {
  readonly from: number;
  readonly to: number;
  /** Each comparison of the guard that can change, with its vector in the source location. */
  readonly guards: readonly { readonly vector: Vector; readonly guard: GuardAngle }[];
  /** The edge's own resets, then `θ := 0` for each vector of the target. */
  readonly resets: readonly Assignment[];
}

/** Its locations and edges have the indices of the hybrid automaton's. */
export interface FrequencyAutomaton {
  readonly name: string;
  readonly locations: readonly FrequencyLocation[];
  readonly edges: readonly FrequencyEdge[];
}
