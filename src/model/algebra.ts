import type { BinaryOperator, Expression, FunctionName } from "./expression.ts";

// Builders that leave out what a reader would not write: `0 + x`, `x / 1`, `--x`.

export const pi: Expression = { kind: "number", value: Math.PI, symbol: "pi" };

export function number(value: number): Expression {
  return value < 0 ? negate(number(-value)) : { kind: "number", value };
}

export function named(name: string): Expression {
  return { kind: "name", name };
}

export function call(name: FunctionName, ...args: Expression[]): Expression {
  return { kind: "call", name, args };
}

/** The value of a number as written, with or without a minus sign. */
export function literal(expression: Expression): number | undefined {
  if (expression.kind === "number") return expression.value;
  return expression.kind === "negate" && expression.operand.kind === "number" ? -expression.operand.value : undefined;
}

export function negate(operand: Expression): Expression {
  if (operand.kind === "negate") return operand.operand;
  return literal(operand) === 0 ? operand : { kind: "negate", operand };
}

export function binary(left: Expression, operator: BinaryOperator, right: Expression): Expression {
  const additive = operator === "+" || operator === "-";
  if (literal(right) === (additive ? 0 : 1)) return left;
  if (additive && literal(left) === 0) return operator === "+" ? right : negate(right);
  if (additive && right.kind === "negate") return binary(left, operator === "+" ? "-" : "+", right.operand);
  return { kind: "binary", operator, left, right };
}
