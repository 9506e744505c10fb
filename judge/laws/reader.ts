import type { Condition, Expression } from "../../src/model/index.ts";
import { Evaluator, type Formula } from "../reference/evaluator.ts";
import type { Vector } from "../reference/linear.ts";
import { satisfies, type Comparison } from "../reference/network.ts";
import { contains, flowing, updated } from "./rewrite.ts";
import type { Subject } from "./subject.ts";

export interface Point {
  readonly time: number;
  readonly state: Vector;
}

/** A moving variable is taken to be known to this share of its greatest size: a thousand times the tolerance. */
const stateError = 1e-9;
/** And the time, and each side of a comparison, to this share of their own. */
const roundingError = 1e-12;

/** Evaluates a model's expressions on its trace, with the judge's own evaluator. */
export class Reader {
  readonly #subject: Subject;
  readonly #evaluator: Evaluator;
  readonly #formulas = new Map<Expression, Formula>();
  readonly #inputs = new Map<Expression, number[]>();
  readonly #moving: ReadonlySet<string>;

  constructor(subject: Subject) {
    this.#subject = subject;
    this.#evaluator = new Evaluator(subject.model);
    this.#moving = new Set([...flowing(subject.model), ...updated(subject.model)]);
  }

  at(time: number, side: "left" | "right" = "right"): Point {
    return { time, state: this.#subject.names.map((name) => this.#subject.run.value(name, time, side)) };
  }

  value(expression: Expression, { time, state }: Point): number {
    if (!this.#formulas.has(expression)) this.#formulas.set(expression, this.#evaluator.formula(expression));
    return this.#formulas.get(expression)!(time, state);
  }

  margin({ left, right }: Comparison, point: Point): number {
    return this.value(left, point) - this.value(right, point);
  }

  /** How far the errors of the time and of the moving variables can move a value. It spans a step that is that near. */
  error(expression: Expression, point: Point): number {
    const { run, names, peaks } = this.#subject;
    const { time, state } = point;
    const value = this.value(expression, point);
    const moved = [1, -1].flatMap((sign) => [
      { time: time * (1 + sign * roundingError), state },
      ...this.#inputsOf(expression).map((i) => {
        const size = Math.max(peaks[i], Math.abs(state[i]));
        const travel = Math.abs(run.rate(names[i], time, "left")) * time * roundingError;
        return { time, state: state.with(i, state[i] + sign * (stateError * size + travel)) };
      }),
    ]);
    return moved.reduce((sum, other) => sum + Math.abs(this.value(expression, other) - value), 0);
  }

  /** The sign of a margin, or NaN if it is within its error of zero. Only exact values give 0. */
  sign(comparison: Comparison, point: Point): number {
    const { left, right } = comparison;
    const margin = this.margin(comparison, point);
    const error = this.error(left, point) + this.error(right, point);
    const size = Math.abs(this.value(left, point));
    if (margin === 0 && error === 0 && Number.isInteger(size))
      return this.#isSteady(left) && this.#isSteady(right) ? 0 : NaN;
    return Math.abs(margin) > error + roundingError * size ? Math.sign(margin) : NaN;
  }

  /** Whether a condition has the given truth beyond doubt. `met` is a crossing or equality that is known to hold. */
  isSurely(truth: boolean, condition: Condition | undefined, point: Point, met?: Comparison): boolean {
    if (!condition || condition === met) return truth;
    switch (condition.kind) {
      case "boolean":
        return condition.value === truth;
      case "not":
        return this.isSurely(!truth, condition.operand, point, met);
      case "and":
      case "or": {
        const test = (operand: Condition): boolean => this.isSurely(truth, operand, point, met);
        return (condition.kind === "and") === truth ? condition.operands.every(test) : condition.operands.some(test);
      }
      case "compare":
        if (satisfies(condition.relation, Math.sign(this.margin(condition, point))) !== truth) return false;
        return !Number.isNaN(this.sign(condition, point));
      default:
        return false;
    }
  }

  #isSteady(expression: Expression): boolean {
    return (
      this.#inputsOf(expression).length === 0 &&
      !contains(this.#subject.model, expression, ({ kind }) => kind === "time")
    );
  }

  /** The moving variables that an expression reads. */
  #inputsOf(expression: Expression): number[] {
    const { model, names } = this.#subject;
    if (!this.#inputs.has(expression)) {
      const reads = (name: string): boolean =>
        contains(model, expression, (part) => part.kind === "name" && part.name === name);
      this.#inputs.set(
        expression,
        names.flatMap((name, i) => (this.#moving.has(name) && reads(name) ? i : [])),
      );
    }
    return this.#inputs.get(expression)!;
  }
}
