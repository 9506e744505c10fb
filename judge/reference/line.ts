import type { Condition, Expression, Implicit, Table } from "../../src/model/index.ts";
import { Fraction } from "./fraction.ts";
import { holds, satisfies, type Comparison } from "./network.ts";

/** A quantity that moves at a constant rate: `value + slope * s` at a time `s` from now. */
export interface Line {
  readonly value: Fraction;
  readonly slope: Fraction;
}

/** The line of each variable and parameter by name, of time under `timeKey`, and of what a run keeps of each visit. */
export type Lines = ReadonlyMap<string, Line>;

/** Just before an instant, at it, or just after it. */
export type Side = -1 | 0 | 1;

/** Where and how an expression is read. */
export interface Scope {
  readonly lines: Lines;
  readonly side: Side;
  readonly definitions: ReadonlyMap<string, Expression>;
  readonly signOf: (value: Fraction) => number;
  /** Reads `delay(signal, lag)`. */
  readonly delayed: (signal: Expression, lag: Fraction, scope: Scope) => Line;
  /** The closed comparisons whose level a delayed value has met just before a step of this instant. */
  readonly met: ReadonlySet<Comparison>;
  /** Is given each margin at whose zero the line ends. */
  readonly corners?: Line[];
}

/** No declared name is empty, and none has a space. */
export const timeKey = "";
export const elapsedKey = (automaton: string): string => `elapsed in ${automaton}`;
export const visitKey = (automaton: string, location: string): string => `${automaton} is in ${location}`;

export function constant(value: Fraction): Line {
  return { value, slope: Fraction.zero };
}

export function advanced({ value, slope }: Line, elapsed: Fraction): Line {
  return { value: value.plus(slope.times(elapsed)), slope };
}

export function mapLines(lines: Lines, change: (line: Line) => Line): Map<string, Line> {
  return new Map(Array.from(lines, ([name, line]) => [name, change(line)]));
}

export function subtract(a: Line, b: Line): Line {
  return { value: a.value.minus(b.value), slope: a.slope.minus(b.slope) };
}

/** The value of a line that must not move. */
export function steady({ value, slope }: Line): Fraction {
  if (slope.sign !== 0) throw new Error("The exact reference needs constant rates and linear guards.");
  return value;
}

function add(a: Line, b: Line): Line {
  return { value: a.value.plus(b.value), slope: a.slope.plus(b.slope) };
}

function scale({ value, slope }: Line, factor: Fraction): Line {
  return { value: value.times(factor), slope: slope.times(factor) };
}

const zero = constant(Fraction.zero);

/** The sign of a margin on the scope's side of the instant. */
export function sideOf(margin: Line, { signOf, side, corners }: Scope): number {
  corners?.push(margin);
  return signOf(margin.value) || side * margin.slope.sign || 0;
}

export function marginOf({ left, right }: Comparison, scope: Scope): Line {
  return subtract(lineOf(left, scope), lineOf(right, scope));
}

/** A margin with each delay read before any step of this instant. */
export function marginBeforeSteps(comparison: Comparison, scope: Scope): Line {
  const delayed: Scope["delayed"] = (signal, lag, inner) => scope.delayed(signal, lag, { ...inner, side: -1 });
  return marginOf(comparison, { ...scope, delayed });
}

/** Whether a comparison holds at the instant for having been met, and no reset has parted its sides since. */
export function isMet(comparison: Comparison, scope: Scope): boolean {
  return (
    scope.side === 0 && scope.met.has(comparison) && scope.signOf(marginBeforeSteps(comparison, scope).value) === 0
  );
}

/** For a condition with no crossing in it. */
export function isTrue(condition: Condition, scope: Scope): boolean {
  return holds(
    condition,
    (each) =>
      each.kind === "compare" && (isMet(each, scope) || satisfies(each.relation, sideOf(marginOf(each, scope), scope))),
  );
}

function call(name: string, args: Line[], scope: Scope): Line {
  if (name === "abs") return sideOf(args[0], scope) < 0 ? subtract(zero, args[0]) : args[0];
  if (name === "min") return args.reduce((a, b) => (sideOf(subtract(a, b), scope) < 0 ? a : b));
  if (name === "max") return args.reduce((a, b) => (sideOf(subtract(a, b), scope) < 0 ? b : a));
  if (name !== "mod") throw new Error(`The exact reference has no ${name}.`);
  const [a, b] = [args[0], steady(args[1])];
  if (scope.side !== 0) steady(a);
  return subtract(a, constant(b.times(a.value.over(b).floor())));
}

function lookUp({ axes, values, form }: Table, argument: Line, scope: Scope): Line {
  if (axes.length > 1) throw new Error("The exact reference has tables of one argument only.");
  const points = axes[0].map((point) => constant(Fraction.of(point)));
  const heights = values.map((each) => (typeof each === "number" ? constant(Fraction.of(each)) : lineOf(each, scope)));
  const reached = points.filter((point) => sideOf(subtract(argument, point), scope) >= 0).length;
  const isOutside = reached === 0 || reached === points.length;
  if (form === "hold" || points.length === 1 || (form === "level" && isOutside))
    return heights[Math.max(0, reached - 1)];
  const i = Math.max(0, Math.min(points.length - 2, reached - 1));
  const gradient = subtract(heights[i + 1], heights[i]).value.over(subtract(points[i + 1], points[i]).value);
  return add(heights[i], scale(subtract(argument, points[i]), gradient));
}

function implicitLine(name: string, implicit: Implicit, scope: Scope): Line {
  switch (implicit.kind) {
    case "elapsed":
      return scope.lines.get(elapsedKey(implicit.automaton))!;
    case "visit":
      return scope.lines.get(visitKey(implicit.automaton, implicit.location)) ?? zero;
    case "rate":
      return constant(lineOf({ kind: "name", name: implicit.of }, { ...scope, side: scope.side || 1 }).slope);
    case "delay":
      return scope.delayed(implicit.signal, lineOf(implicit.lag, scope).value, scope);
    case "duration":
      return scope.lines.get(name)!;
  }
}

export function lineOf(expression: Expression, scope: Scope): Line {
  switch (expression.kind) {
    case "number":
      return constant(Fraction.of(expression.value));
    case "time":
      return scope.lines.get(timeKey)!;
    case "name": {
      const { name, implicit } = expression;
      if (implicit) return implicitLine(name, implicit, scope);
      return scope.lines.get(name) ?? lineOf(scope.definitions.get(name)!, scope);
    }
    case "negate":
      return subtract(zero, lineOf(expression.operand, scope));
    case "call": {
      const args = expression.args.map((arg) => lineOf(arg, scope));
      return call(expression.name, args, scope);
    }
    case "if":
      return lineOf(isTrue(expression.condition, scope) ? expression.whenTrue : expression.whenFalse, scope);
    case "table":
      return lookUp(expression.table, lineOf(expression.args[0], scope), scope);
    case "binary": {
      const [a, b] = [lineOf(expression.left, scope), lineOf(expression.right, scope)];
      if (expression.operator === "+") return add(a, b);
      if (expression.operator === "-") return subtract(a, b);
      if (expression.operator === "*") return a.slope.sign === 0 ? scale(b, a.value) : scale(a, steady(b));
      if (expression.operator === "/") return scale(a, Fraction.one.over(steady(b)));
    }
  }
  throw new Error("The exact reference has no powers and no draws.");
}
