/** A stretch of the model's text, as UTF-16 offsets; `to` is exclusive. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** Anything that may have come from text. Models built by a program have no spans. */
export interface Placed {
  readonly span?: Span;
}

/** The least and greatest number of arguments of each function. */
export const functionArity = {
  sin: [1, 1],
  cos: [1, 1],
  tan: [1, 1],
  asin: [1, 1],
  acos: [1, 1],
  atan: [1, 1],
  atan2: [2, 2],
  sinh: [1, 1],
  cosh: [1, 1],
  tanh: [1, 1],
  exp: [1, 1],
  log: [1, 1],
  log10: [1, 1],
  sqrt: [1, 1],
  abs: [1, 1],
  min: [2, Infinity],
  max: [2, Infinity],
  sign: [1, 1],
  floor: [1, 1],
  ceil: [1, 1],
  mod: [2, 2],
} as const;

export type FunctionName = keyof typeof functionArity;
export type BinaryOperator = "+" | "-" | "*" | "/" | "^";
export type Relation = "<" | "<=" | ">" | ">=" | "==" | "!=";
export type Direction = "rises" | "falls" | "crosses";

export const distributionArity = { uniform: 2, normal: 2, exponential: 1 } as const;
export type Distribution = keyof typeof distributionArity;

/**
 * What a name stands for if the text does not declare it. A run keeps a variable for each such name, so all that
 * reads a variable can read these too. Equal names must stand for the same thing, and none may be a declared one.
 */
export type Implicit =
  | { readonly kind: "elapsed"; readonly automaton: string }
  /** 1 while the automaton is in the location, and otherwise 0. */
  | { readonly kind: "visit"; readonly automaton: string; readonly location: string }
  /** The rate of change of a `var` or `let`. */
  | { readonly kind: "rate"; readonly of: string }
  /** `lag` reads parameters only. */
  | { readonly kind: "delay"; readonly signal: Expression; readonly lag: Expression }
  /** In an `after`: the value that an expression had on entry to the location that the edge leaves. */
  | { readonly kind: "duration"; readonly value: Expression };

/** A function given by its values on a grid. */
export interface Table extends Placed {
  readonly name: string;
  /** One for each argument. Each has a point or more, and rises strictly. */
  readonly axes: readonly (readonly number[])[];
  /** One for each point of the grid, the last axis running fastest. An expression reads parameters only. */
  readonly values: readonly (number | Expression)[];
  /** `level` and `extend` are straight between points, and differ beyond the ends. */
  readonly form: "level" | "extend" | "hold";
}

/** A call of one of the model's own functions, as it was written. */
export interface Call {
  readonly name: string;
  readonly args: readonly Expression[];
}

/**
 * A number-valued expression. A `name` is the full name of a parameter, variable or definition, or an implicit one.
 * The model's own functions are written out: `call` only says how to show the result.
 */
export type Expression = Placed & { readonly call?: Call } & (
    | { readonly kind: "number"; readonly value: number; readonly symbol?: "pi" }
    | { readonly kind: "name"; readonly name: string; readonly implicit?: Implicit }
    | { readonly kind: "time" }
    | { readonly kind: "negate"; readonly operand: Expression }
    | {
        readonly kind: "binary";
        readonly operator: BinaryOperator;
        readonly left: Expression;
        readonly right: Expression;
      }
    | { readonly kind: "call"; readonly name: FunctionName; readonly args: readonly Expression[] }
    | {
        readonly kind: "if";
        readonly condition: Condition;
        readonly whenTrue: Expression;
        readonly whenFalse: Expression;
      }
    /** With `slopeBy`, which no text gives, it is the table's slope by the argument of that number. */
    | { readonly kind: "table"; readonly table: Table; readonly args: readonly Expression[]; readonly slopeBy?: number }
    /** In initial values, resets and durations only. Each draw of a model has a `stream` of its own, named by any text. */
    | {
        readonly kind: "draw";
        readonly distribution: Distribution;
        readonly args: readonly Expression[];
        readonly stream: string;
      }
  );

/** A test of the margin `left - right`. A chain such as `1 < t < 2` is an `and` of two. */
export type Comparison = Placed & { readonly left: Expression; readonly right: Expression } & (
    | { readonly kind: "compare"; readonly relation: Relation }
    | { readonly kind: "crossing"; readonly direction: Direction }
  );

/** `crossing` and `zeno` occur in guards only. */
export type Condition =
  | Comparison
  | (Placed &
      (
        | { readonly kind: "boolean"; readonly value: boolean }
        | { readonly kind: "and" | "or"; readonly operands: readonly Condition[] }
        | { readonly kind: "not"; readonly operand: Condition }
        | { readonly kind: "zeno" }
      ));

/** The direct parts of an expression or condition, in reading order. */
export function childrenOf(node: Expression | Condition): readonly (Expression | Condition)[] {
  switch (node.kind) {
    case "negate":
    case "not":
      return [node.operand];
    case "binary":
    case "compare":
    case "crossing":
      return [node.left, node.right];
    case "call":
    case "table":
    case "draw":
      return node.args;
    case "if":
      return [node.condition, node.whenTrue, node.whenFalse];
    case "and":
    case "or":
      return node.operands;
    default:
      return [];
  }
}

/** Visits every part of an expression, parents first. It does not recurse, so long sums are safe. */
export function walk(root: Expression | Condition, visit: (node: Expression | Condition) => void): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit(node);
    const children = childrenOf(node);
    for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
  }
}

/** The comparisons that a condition joins with `and`, `or` and `not`. */
export function comparisonsOf(condition: Condition): Comparison[] {
  if (condition.kind === "compare" || condition.kind === "crossing") return [condition];
  if (condition.kind === "and" || condition.kind === "or") return condition.operands.flatMap(comparisonsOf);
  return condition.kind === "not" ? comparisonsOf(condition.operand) : [];
}
