import type { Condition, Expression } from "../../src/model/index.ts";
import { Evaluator, type Formula } from "../reference/evaluator.ts";
import type { Vector } from "../reference/linear.ts";
import { satisfies, type Comparison } from "../reference/network.ts";
import { Implied, type Side } from "./implied.ts";
import { contains, flowing, number, updated } from "./rewrite.ts";
import type { Subject } from "./subject.ts";

export interface Point {
  readonly time: number;
  /** The variables, and then the implicit names. NaN is a value that the trace does not tell. */
  readonly state: Vector;
}

/** A moving variable is taken to be known to this share of its greatest size: a thousand times the tolerance. */
const stateError = 1e-9;
/** A rate is the slope of a polynomial that is known so well, and loses some digits more. */
const rateError = 1e-6;
/** And the time, and each side of a comparison, to this share of their own. */
const roundingError = 1e-12;

/** Evaluates a model's expressions on its trace, with the judge's own evaluator. */
export class Reader {
  readonly #subject: Subject;
  readonly #evaluator: Evaluator;
  readonly #implied: Implied;
  /** Of each entry of a point's state. */
  readonly #names: readonly string[];
  readonly #formulas = new Map<Expression, Formula>();
  readonly #inputs = new Map<Expression, number[]>();
  readonly #moving: ReadonlySet<string>;
  readonly #peaks: number[];

  constructor(subject: Subject) {
    const { model } = subject;
    const implied = new Implied(subject, (expression, time, side) => {
      const inputs = this.#inputsOf(expression);
      const state = this.#names.map((_, i) => (inputs.includes(i) ? this.#entry(i, time, side) : NaN));
      return this.value(expression, { time, state });
    });
    [this.#subject, this.#implied, this.#peaks] = [subject, implied, [...subject.peaks]];
    this.#names = [...subject.names, ...implied.names];
    this.#evaluator = new Evaluator({ ...model, variables: this.#names.map((name) => ({ name, value: number(0) })) });
    const inexact = implied.names.filter((_, i) => implied.meanings[i].kind !== "visit");
    this.#moving = new Set([...flowing(model), ...updated(model), ...inexact]);
  }

  at(time: number, side: Side = "right"): Point {
    return { time, state: this.#names.map((_, i) => this.#entry(i, time, side)) };
  }

  /** A state, with its implicit names as they are once an automaton has entered a location, or a rule has fired. */
  afterEvent(state: Vector, automaton: string, entered?: string): number[] {
    const count = this.#subject.names.length;
    return state.map((value, i) => (i < count ? value : (this.#implied.after(i - count, automaton, entered) ?? value)));
  }

  value(expression: Expression, { time, state }: Point): number {
    if (this.#inputsOf(expression).some((i) => Number.isNaN(state[i]))) return NaN;
    if (!this.#formulas.has(expression)) this.#formulas.set(expression, this.#evaluator.formula(expression));
    return this.#formulas.get(expression)!(time, state);
  }

  margin({ left, right }: Comparison, point: Point): number {
    return this.value(left, point) - this.value(right, point);
  }

  /** How far the errors of the time and of the moving variables can move a value. It spans a step that is that near. */
  error(expression: Expression, point: Point): number {
    const { time, state } = point;
    const value = this.value(expression, point);
    const moved = [1, -1].flatMap((sign) => [
      { time: time * (1 + sign * roundingError), state },
      ...this.#movingInputsOf(expression).map((i) => ({
        time,
        state: state.with(i, state[i] + sign * this.#errorOf(i, point)),
      })),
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
      this.#movingInputsOf(expression).length === 0 &&
      !contains(this.#subject.model, expression, ({ kind }) => kind === "time")
    );
  }

  #entry(index: number, time: number, side: Side): number {
    const { run, names } = this.#subject;
    return index < names.length
      ? run.value(names[index], time, side)
      : this.#implied.value(index - names.length, time, side);
  }

  #errorOf(index: number, { time, state }: Point): number {
    const { run, names, times } = this.#subject;
    this.#peaks[index] ??= Math.max(0, ...times.map((at) => Math.abs(this.#entry(index, at, "right")) || 0));
    const size = Math.max(this.#peaks[index], Math.abs(state[index]));
    const kind = this.#implied.meanings[index - names.length]?.kind;
    const speed = kind ? Number(kind === "elapsed") : Math.abs(run.rate(names[index], time, "left"));
    return (kind === "rate" ? rateError : stateError) * size + speed * time * roundingError;
  }

  #movingInputsOf(expression: Expression): number[] {
    return this.#inputsOf(expression).filter((i) => this.#moving.has(this.#names[i]));
  }

  /** The entries of the state that an expression reads. */
  #inputsOf(expression: Expression): number[] {
    if (!this.#inputs.has(expression)) {
      const read = new Set<string>();
      contains(this.#subject.model, expression, (part) => part.kind === "name" && !read.add(part.name));
      this.#inputs.set(
        expression,
        this.#names.flatMap((name, i) => (read.has(name) ? i : [])),
      );
    }
    return this.#inputs.get(expression)!;
  }
}
