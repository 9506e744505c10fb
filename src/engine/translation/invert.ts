import type { Comparison, Expression, FunctionName, Location } from "../../model/index.ts";
import { binary, call, literal, named, negate, number, pi } from "../../model/algebra.ts";
import type { Names } from "./names.ts";

/** A constant that solves an equation, provided that none of `checks` is negative. */
export interface Solution {
  readonly value: Expression;
  readonly checks: readonly Expression[];
}

/** The values of one quantity at which a comparison's sides meet. */
export interface Stage {
  /** A name, or the time. */
  readonly quantity: Expression;
  readonly solutions: readonly Solution[];
  /** Present when the solutions repeat: the name in them that stands for any whole number. */
  readonly integer?: string;
}

/** A comparison of something that moves with a constant, undone from the outside in. */
export interface Inversion {
  readonly side: Expression;
  readonly bound: Expression;
  /** One for each name on the way: `y <= c` with `let y = cos(x)` gives levels of `y`, then of `x`. */
  readonly stages: readonly Stage[];
  /** Whether the last stage is a variable of its own, or the time. */
  readonly complete: boolean;
}

/** `f(inner) = y` has the solutions `inner = solve(y)`, where none of `checks(y)` is negative. */
interface Inverse {
  readonly inner: Expression;
  readonly solve: (y: Expression) => Expression[];
  readonly checks?: (y: Expression) => Expression[];
  /** `affine` keeps repeating solutions evenly spaced; `periodic` makes them. */
  readonly shape?: "affine" | "periodic";
}

/** A level that takes more operations than this to reach is no longer worth reading. */
const mostOperations = 32;
const mostSolutions = 4;

const halfPi = binary(pi, "/", number(2));
const both = (y: Expression): Expression[] => [y, negate(y)];
const itself = (y: Expression): Expression[] => [y];
const withinHalfPi = (y: Expression): Expression[] => [binary(halfPi, "-", call("abs", y))];
const hypotenuse = (y: Expression, sign: "+" | "-"): Expression =>
  call("log", binary(y, "+", call("sqrt", binary(binary(y, "^", number(2)), sign, number(1)))));

function inverseOfCall(name: FunctionName, k: Expression): Omit<Inverse, "inner"> | undefined {
  const turns = (y: Expression): Expression => binary(y, "+", binary(binary(number(2), "*", pi), "*", k));
  switch (name) {
    case "cos":
      return { shape: "periodic", solve: (y) => both(call("acos", y)).map(turns) };
    case "sin":
      return { shape: "periodic", solve: (y) => [call("asin", y), binary(pi, "-", call("asin", y))].map(turns) };
    case "tan":
      return { shape: "periodic", solve: (y) => [binary(call("atan", y), "+", binary(pi, "*", k))] };
    case "asin":
      return { solve: (y) => [call("sin", y)], checks: withinHalfPi };
    case "acos":
      return { solve: (y) => [call("cos", y)], checks: (y) => [y, binary(pi, "-", y)] };
    case "atan":
      return { solve: (y) => [call("tan", y)], checks: withinHalfPi };
    case "sinh":
      return { solve: (y) => [hypotenuse(y, "+")] };
    case "cosh":
      return { solve: (y) => both(hypotenuse(y, "-")) };
    case "tanh":
      return {
        solve: (y) => [
          binary(call("log", binary(binary(number(1), "+", y), "/", binary(number(1), "-", y))), "/", number(2)),
        ],
      };
    case "exp":
      return { solve: (y) => [call("log", y)] };
    case "log":
      return { solve: (y) => [call("exp", y)] };
    case "log10":
      return { solve: (y) => [binary(number(10), "^", y)] };
    case "sqrt":
      return { solve: (y) => [binary(y, "^", number(2))], checks: itself };
    case "abs":
      return { solve: both, checks: itself };
    default:
      return undefined;
  }
}

function inverseOfPower(inner: Expression, exponent: Expression): Inverse | undefined {
  const power = literal(exponent);
  if (!power) return undefined;
  const root = (y: Expression): Expression =>
    power === 2 ? call("sqrt", y) : binary(y, "^", binary(number(1), "/", exponent));
  if (power % 2 === 0) return { inner, solve: (y) => both(root(y)) };
  if (Number.isInteger(power)) return { inner, solve: (y) => [binary(call("sign", y), "*", root(call("abs", y)))] };
  return { inner, solve: (y) => [root(y)], checks: itself };
}

function inverseOf(node: Expression, names: Names, k: Expression): Inverse | undefined {
  if (node.kind === "negate") return { inner: node.operand, shape: "affine", solve: (y) => [negate(y)] };
  if (node.kind === "call") {
    const inverse = inverseOfCall(node.name, k);
    return inverse && { ...inverse, inner: node.args[0] };
  }
  if (node.kind !== "binary") return undefined;
  const { left, operator, right } = node;
  if (!names.moves(right)) {
    if (operator === "^") return inverseOfPower(left, right);
    const opposite = ({ "+": "-", "-": "+", "*": "/", "/": "*" } as const)[operator];
    return { inner: left, shape: "affine", solve: (y) => [binary(y, opposite, right)] };
  }
  if (names.moves(left)) return undefined;
  switch (operator) {
    case "+":
      return { inner: right, shape: "affine", solve: (y) => [binary(y, "-", left)] };
    case "-":
      return { inner: right, shape: "affine", solve: (y) => [binary(left, "-", y)] };
    case "*":
      return { inner: right, shape: "affine", solve: (y) => [binary(y, "/", left)] };
    case "/":
      return { inner: right, solve: (y) => [binary(left, "/", y)] };
    case "^":
      return { inner: right, solve: (y) => [binary(call("log", y), "/", call("log", left))] };
  }
}

/** Undoes a comparison as far as it can, through `let`s and the location's updates. Undefined if both sides move. */
export function invert(
  { left, right }: Comparison,
  names: Names,
  automaton: number,
  location: Location,
): Inversion | undefined {
  const leftMoves = names.moves(left);
  if (leftMoves === names.moves(right)) return undefined;
  const [side, bound] = leftMoves ? [left, right] : [right, left];
  const k = names.unused("k");
  const stages: Stage[] = [];
  let solutions: Solution[] = [{ value: bound, checks: [] }];
  let integer: string | undefined;
  let node = side;
  for (let operations = 0; operations < mostOperations; operations++) {
    if (node.kind === "name" || node.kind === "time") {
      stages.push({ quantity: node, solutions, integer });
      if (node.kind === "time") return { side, bound, stages, complete: true };
      const { name } = node;
      const meaning = names.definitions.get(name) ?? location.updates.find((each) => each.variable === name)?.value;
      // What another automaton's update means changes with that automaton's location.
      if (!meaning) return { side, bound, stages, complete: !isUpdatedByOthers(name, names, automaton) };
      if (!names.moves(meaning)) break;
      node = meaning;
      continue;
    }
    const inverse = inverseOf(node, names, named(k));
    if (!inverse || (integer !== undefined && inverse.shape !== "affine")) break;
    solutions = solutions.flatMap(({ value, checks }) =>
      inverse.solve(value).map((each) => ({ value: each, checks: [...checks, ...(inverse.checks?.(value) ?? [])] })),
    );
    if (solutions.length > mostSolutions) break;
    if (inverse.shape === "periodic") integer = k;
    node = inverse.inner;
  }
  return { side, bound, stages, complete: false };
}

function isUpdatedByOthers(variable: string, names: Names, automaton: number): boolean {
  const updaters = names.updaters.get(variable);
  return updaters !== undefined && updaters.size > (updaters.has(automaton) ? 1 : 0);
}
