import type { BinaryOperator, Condition, Expression, FunctionName, Relation, Table } from "./expression.ts";
import { scaled, variateName } from "./random.ts";
import { tableValue } from "./table.ts";

/** Gives the value of a name. */
export type Lookup = (name: string) => number;

export const functions: Readonly<Record<FunctionName, (...args: number[]) => number>> = {
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  atan2: Math.atan2,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  exp: Math.exp,
  log: Math.log,
  log10: Math.log10,
  sqrt: Math.sqrt,
  abs: Math.abs,
  min: Math.min,
  max: Math.max,
  sign: Math.sign,
  floor: Math.floor,
  ceil: Math.ceil,
  mod: (a, b) => a - b * Math.floor(a / b),
};

export const operators: Readonly<Record<BinaryOperator, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
};

export const relations: Readonly<Record<Relation, (a: number, b: number) => boolean>> = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
};

type Binary = Extract<Expression, { kind: "binary" }>;

/** Unrolls `((a + b) - c) * d` into `a` and its operations in order, so that long sums need no recursion. */
export function leftSpine(expression: Expression): { first: Expression; rest: Binary[] } {
  const rest: Binary[] = [];
  let first = expression;
  for (; first.kind === "binary"; first = first.left) rest.push(first);
  return { first, rest: rest.reverse() };
}

/** The plain floating-point value of an expression; NaN outside its domain. */
export function evaluate(expression: Expression, lookup: Lookup, time = 0): number {
  switch (expression.kind) {
    case "number":
      return expression.value;
    case "name":
      return lookup(expression.name);
    case "time":
      return time;
    case "negate":
      return -evaluate(expression.operand, lookup, time);
    case "binary": {
      const { first, rest } = leftSpine(expression);
      let value = evaluate(first, lookup, time);
      for (const { operator, right } of rest) value = operators[operator](value, evaluate(right, lookup, time));
      return value;
    }
    case "call":
      return functions[expression.name](...expression.args.map((arg) => evaluate(arg, lookup, time)));
    case "if": {
      const branch = holds(expression.condition, lookup, time) ? expression.whenTrue : expression.whenFalse;
      return evaluate(branch, lookup, time);
    }
    case "table": {
      const args = expression.args.map((arg) => evaluate(arg, lookup, time));
      return tableValue(expression.table, args, entriesOf(expression.table, lookup), expression.slopeBy);
    }
    case "draw": {
      const args = expression.args.map((arg) => evaluate(arg, lookup, time));
      return scaled(expression.distribution, lookup(variateName(expression)), args);
    }
  }
}

/** A table's values, by their index. */
export function entriesOf({ values }: Table, lookup: Lookup): (index: number) => number {
  return (index) => {
    const value = values[index];
    return typeof value === "number" ? value : evaluate(value, lookup);
  };
}

/** Whether a condition holds at a point. Crossings and `zeno` depend on the past, and count as false. */
export function holds(condition: Condition, lookup: Lookup, time = 0): boolean {
  switch (condition.kind) {
    case "boolean":
      return condition.value;
    case "compare":
      return relations[condition.relation](
        evaluate(condition.left, lookup, time),
        evaluate(condition.right, lookup, time),
      );
    case "and":
      return condition.operands.every((operand) => holds(operand, lookup, time));
    case "or":
      return condition.operands.some((operand) => holds(operand, lookup, time));
    case "not":
      return !holds(condition.operand, lookup, time);
    case "crossing":
    case "zeno":
      return false;
  }
}
