import type { Condition, Expression, Model, Table } from "../../src/model/index.ts";
import { interpolate } from "./interpolate.ts";
import { comparisonsIn, holds, satisfies, type Comparison } from "./network.ts";

export type Formula = (time: number, state: readonly number[]) => number;

const operators = {
  "+":
    (a: Formula, b: Formula): Formula =>
    (t, x) =>
      a(t, x) + b(t, x),
  "-":
    (a: Formula, b: Formula): Formula =>
    (t, x) =>
      a(t, x) - b(t, x),
  "*":
    (a: Formula, b: Formula): Formula =>
    (t, x) =>
      a(t, x) * b(t, x),
  "/":
    (a: Formula, b: Formula): Formula =>
    (t, x) =>
      a(t, x) / b(t, x),
  "^":
    (a: Formula, b: Formula): Formula =>
    (t, x) =>
      a(t, x) ** b(t, x),
};

/**
 * Turns expressions into functions of the time and the variables. Each kink or step has a margin, whose sign picks
 * its branch. While `frozen`, the branches stay as they were last picked, so that every function is smooth.
 * A draw has no value, and an implicit name must be listed among the model's variables.
 */
export class Evaluator {
  frozen = false;
  /** The last value of each margin. */
  readonly margins: number[] = [];
  readonly #model: Model;

  constructor(model: Model) {
    this.#model = model;
  }

  formula(expression: Expression): Formula {
    switch (expression.kind) {
      case "number": {
        const { value } = expression;
        return () => value;
      }
      case "time":
        return (t) => t;
      case "name":
        return this.#named(expression.name);
      case "table":
        return this.#table(expression.table, expression.args);
      case "draw":
        return () => NaN;
      case "negate": {
        const operand = this.formula(expression.operand);
        return (t, x) => -operand(t, x);
      }
      case "binary":
        return operators[expression.operator](this.formula(expression.left), this.formula(expression.right));
      case "call":
        return this.#call(
          expression.name,
          expression.args.map((arg) => this.formula(arg)),
        );
      case "if": {
        const test = this.#condition(expression.condition);
        const [a, b] = [this.formula(expression.whenTrue), this.formula(expression.whenFalse)];
        return (t, x) => (test(t, x) ? a(t, x) : b(t, x));
      }
    }
  }

  /** The sign of `left - right`. */
  side({ left, right }: Comparison): Formula {
    const [margin, sign] = [operators["-"](this.formula(left), this.formula(right)), this.#sign()];
    return (t, x) => sign(margin(t, x));
  }

  #condition(condition: Condition): (time: number, state: readonly number[]) => boolean {
    const sides = new Map(comparisonsIn(condition).map((each) => [each, this.side(each)]));
    return (t, x) =>
      holds(condition, (each) => each.kind === "compare" && satisfies(each.relation, sides.get(each)!(t, x)));
  }

  #named(name: string): Formula {
    const { variables, parameters, definitions } = this.#model;
    const index = variables.findIndex((each) => each.name === name);
    if (index >= 0) return (_, x) => x[index];
    return this.formula([...parameters, ...definitions].find((each) => each.name === name)!.value);
  }

  /** Its corners have no margins: the laws read tables, and the references are given them written out. */
  #table(table: Table, args: readonly Expression[]): Formula {
    const formulas = args.map((arg) => this.formula(arg));
    const valueOf = (index: number): number => {
      const value = table.values[index];
      return typeof value === "number" ? value : this.formula(value)(0, []);
    };
    return (t, x) =>
      interpolate(
        table,
        valueOf,
        formulas.map((formula) => formula(t, x)),
      );
  }

  #sign(): (margin: number) => number {
    const slot = this.margins.push(NaN) - 1;
    let sign = NaN;
    return (margin) => {
      this.margins[slot] = margin;
      return this.frozen ? sign : (sign = Math.sign(margin));
    };
  }

  #floor(): (value: number) => number {
    const slot = this.margins.push(NaN, NaN) - 2;
    let whole = NaN;
    return (value) => {
      if (!this.frozen) whole = Math.floor(value);
      this.margins[slot] = value - whole;
      this.margins[slot + 1] = whole + 1 - value;
      return whole;
    };
  }

  #call(name: string, args: Formula[]): Formula {
    const [a, b] = args;
    if (name === "min" || name === "max") {
      return args.reduce((first, second) => {
        const [sign, wanted] = [this.#sign(), name === "max" ? 1 : -1];
        return (t, x) => {
          const p = first(t, x);
          const q = second(t, x);
          return sign(p - q) === wanted ? p : q;
        };
      });
    }
    if (name === "mod") {
      const floor = this.#floor();
      return (t, x) => a(t, x) - b(t, x) * floor(a(t, x) / b(t, x));
    }
    if (name === "atan2") return (t, x) => Math.atan2(a(t, x), b(t, x));
    const apply = this.#unary(name);
    return (t, x) => apply(a(t, x));
  }

  #unary(name: string): (value: number) => number {
    if (name === "sign") return this.#sign();
    if (name === "floor") return this.#floor();
    if (name === "ceil") {
      const floor = this.#floor();
      return (value) => -floor(-value);
    }
    if (name === "abs") {
      const sign = this.#sign();
      return (value) => (sign(value) < 0 ? -value : value);
    }
    return Math[name as "sin"];
  }
}

/** The initial value of each variable. One may read another that is declared later, so the pass is repeated. */
export function startOf(model: Model): number[] {
  const evaluator = new Evaluator(model);
  const formulas = model.variables.map(({ value }) => evaluator.formula(value));
  return formulas.reduce(
    (state) => formulas.map((formula) => formula(0, state)),
    formulas.map(() => NaN),
  );
}
