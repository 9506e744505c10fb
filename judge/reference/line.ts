import type { Expression } from "../../src/model/index.ts";
import { Fraction } from "./fraction.ts";

/** A quantity that moves at a constant rate: `value + slope * s` at a time `s` from now. */
export interface Line {
  readonly value: Fraction;
  readonly slope: Fraction;
}

/** The line of each variable and parameter by name, and of time under `timeKey`. */
export type Lines = ReadonlyMap<string, Line>;

/** No declared name is empty. */
export const timeKey = "";

export function constant(value: Fraction): Line {
  return { value, slope: Fraction.zero };
}

export function valueAfter({ value, slope }: Line, elapsed: Fraction): Fraction {
  return value.plus(slope.times(elapsed));
}

export function subtract(a: Line, b: Line): Line {
  return { value: a.value.minus(b.value), slope: a.slope.minus(b.slope) };
}

/** The value of a line that must not move. */
export function steady({ value, slope }: Line): Fraction {
  if (slope.sign !== 0) throw new Error("The exact reference needs constant rates and linear guards.");
  return value;
}

function scale({ value, slope }: Line, factor: Fraction): Line {
  return { value: value.times(factor), slope: slope.times(factor) };
}

function call(name: string, [a, b]: Fraction[]): Fraction {
  if (name === "min") return a.isBelow(b) ? a : b;
  if (name === "max") return a.isBelow(b) ? b : a;
  if (name === "mod") return a.minus(b.times(a.over(b).floor()));
  throw new Error(`The exact reference has no ${name}.`);
}

export function lineOf(expression: Expression, lines: Lines): Line {
  switch (expression.kind) {
    case "number":
      return constant(Fraction.of(expression.value));
    case "time":
      return lines.get(timeKey)!;
    case "name":
      return lines.get(expression.name)!;
    case "negate":
      return subtract(constant(Fraction.zero), lineOf(expression.operand, lines));
    case "call": {
      const args = expression.args.map((arg) => steady(lineOf(arg, lines)));
      return constant(call(expression.name, args));
    }
    case "binary": {
      const [a, b] = [lineOf(expression.left, lines), lineOf(expression.right, lines)];
      if (expression.operator === "+") return { value: a.value.plus(b.value), slope: a.slope.plus(b.slope) };
      if (expression.operator === "-") return subtract(a, b);
      if (expression.operator === "*") return a.slope.sign === 0 ? scale(b, a.value) : scale(a, steady(b));
      if (expression.operator === "/") return scale(a, Fraction.one.over(steady(b)));
    }
  }
  throw new Error("The exact reference has no powers and no if.");
}
