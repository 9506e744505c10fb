import {
  entriesOf,
  tableValue,
  type Table,
  functions,
  leftSpine,
  operators,
  relations,
  type BinaryOperator,
  type Condition,
  type Expression,
  type FunctionName,
  type Lookup,
  type Model,
} from "../../model/index.ts";
import { named } from "../../model/algebra.ts";
import { namesOf, type Names } from "../translation/names.ts";

/** The rate of `y = f(a, b)`, given the rates `da` and `db`. */
type Rule = (a: number, da: number, y: number, b: number, db: number) => number;

const flat: Rule = () => 0;

const rules: Readonly<Record<FunctionName | BinaryOperator, Rule>> = {
  "+": (_a, da, _y, _b, db) => da + db,
  "-": (_a, da, _y, _b, db) => da - db,
  "*": (a, da, _y, b, db) => da * b + a * db,
  "/": (_a, da, y, b, db) => (da - y * db) / b,
  "^": (a, da, y, b, db) => (da === 0 || b === 0 ? 0 : b * a ** (b - 1) * da) + (db === 0 ? 0 : y * Math.log(a) * db),
  sin: (a, da) => Math.cos(a) * da,
  cos: (a, da) => -Math.sin(a) * da,
  tan: (_a, da, y) => (1 + y * y) * da,
  asin: (a, da) => da / Math.sqrt(1 - a * a),
  acos: (a, da) => -da / Math.sqrt(1 - a * a),
  atan: (a, da) => da / (1 + a * a),
  atan2: (a, da, _y, b, db) => (b * da - a * db) / (a * a + b * b),
  sinh: (a, da) => Math.cosh(a) * da,
  cosh: (a, da) => Math.sinh(a) * da,
  tanh: (_a, da, y) => (1 - y * y) * da,
  exp: (_a, da, y) => y * da,
  log: (a, da) => da / a,
  log10: (a, da) => da / (a * Math.LN10),
  sqrt: (_a, da, y) => da / (2 * y),
  abs: (a, da) => (a === 0 ? Math.abs(da) : Math.sign(a) * da),
  min: (a, da, _y, b, db) => (a === b ? Math.min(da, db) : a < b ? da : db),
  max: (a, da, _y, b, db) => (a === b ? Math.max(da, db) : a > b ? da : db),
  sign: flat,
  floor: flat,
  ceil: flat,
  mod: (a, da, _y, b, db) => da - db * Math.floor(a / b),
};

interface Instruction {
  readonly out: number;
  readonly a: number;
  readonly b: number;
  /** The slot of an `if`'s condition, which chooses `a` or `b`; otherwise -1. */
  readonly choice: number;
  readonly apply: (a: number, b: number) => number;
  readonly rule: Rule;
}

/**
 * Expressions as a list of operations on numbered slots, each `let` computed once. It generates no code, so it runs
 * under a content security policy. Write the `inputs`' slots, call `run`, and read the `outputs`.
 */
export class Program {
  /** The variables read, as indices into the model's `variables`. */
  readonly inputs: { readonly variable: number; readonly slot: number }[] = [];
  readonly outputs: readonly number[];
  readonly values: Float64Array;
  readonly rates: Float64Array;
  private readonly names: Names;
  private readonly lookup: Lookup;
  private readonly instructions: Instruction[] = [];
  /** Slot 0 is the time. */
  private readonly initial = [0];
  private readonly slotOf: (name: string) => number;

  constructor(model: Model, lookup: Lookup, expressions: readonly Expression[]) {
    this.names = namesOf(model);
    this.lookup = lookup;
    this.slotOf = this.names.throughDefinitions(new Map(), (name, definition) =>
      definition ? this.compile(definition) : this.declare(name),
    );
    this.outputs = expressions.map((expression) => this.compile(expression));
    this.values = Float64Array.from(this.initial);
    this.rates = new Float64Array(this.initial.length);
    this.rates[0] = 1;
  }

  run(time: number): void {
    const { values } = this;
    values[0] = time;
    for (const { out, a, b, choice, apply } of this.instructions) {
      values[out] = choice < 0 ? apply(values[a], values[b]) : values[values[choice] ? a : b];
    }
  }

  /** After `run`, and with the inputs' rates written. */
  runRates(): void {
    const { values, rates } = this;
    for (const { out, a, b, choice, rule } of this.instructions) {
      if (choice >= 0) rates[out] = rates[values[choice] ? a : b];
      else if (rates[a] === 0 && rates[b] === 0) rates[out] = 0;
      else rates[out] = rule(values[a], rates[a], values[out], values[b], rates[b]);
    }
  }

  private slot(value = NaN): number {
    return this.initial.push(value) - 1;
  }

  private emit(apply: Instruction["apply"], rule: Rule, a: number, b = a, choice = -1): number {
    const out = this.slot();
    this.instructions.push({ out, a, b, choice, apply, rule });
    return out;
  }

  private compile(node: Expression): number {
    switch (node.kind) {
      case "number":
        return this.slot(node.value);
      case "time":
        return 0;
      case "name":
        return this.slotOf(node.name);
      case "negate":
        return this.emit(operators["*"], rules["*"], this.slot(-1), this.compile(node.operand));
      case "binary": {
        const { first, rest } = leftSpine(node);
        return rest.reduce(
          (left, { operator, right }) => this.emit(operators[operator], rules[operator], left, this.compile(right)),
          this.compile(first),
        );
      }
      case "call": {
        const args = node.args.map((arg) => this.compile(arg));
        const emit = (a: number, b: number): number => this.emit(functions[node.name], rules[node.name], a, b);
        return args.length === 1 ? emit(args[0], args[0]) : args.reduce(emit);
      }
      case "table":
        return this.table(
          node.table,
          node.args.map((arg) => this.compile(arg)),
          node.slopeBy,
        );
      case "draw":
        return this.slot();
      case "if":
        return this.emit(
          Number,
          flat,
          this.compile(node.whenTrue),
          this.compile(node.whenFalse),
          this.test(node.condition),
        );
    }
  }

  /** A table has one argument or two. */
  private table(table: Table, args: readonly number[], slopeBy: number | undefined): number {
    const entries = entriesOf(table, this.lookup);
    const at = (a: number, b: number, by?: number): number =>
      tableValue(table, args.length > 1 ? [a, b] : [a], entries, by);
    const rule: Rule = (a, da, _y, b, db) => at(a, b, 0) * da + (args.length > 1 ? at(a, b, 1) * db : 0);
    return this.emit((a, b) => at(a, b, slopeBy), slopeBy === undefined ? rule : flat, args[0], args.at(-1));
  }

  private declare(name: string): number {
    const variable = this.names.variables.get(name);
    const slot = this.slot(this.lookup(name));
    if (variable !== undefined && this.names.moves(named(name))) this.inputs.push({ variable, slot });
    return slot;
  }

  /** A condition's slot holds 1 or 0. */
  private test(node: Condition): number {
    switch (node.kind) {
      case "compare": {
        const relation = relations[node.relation];
        return this.emit((a, b) => Number(relation(a, b)), flat, this.compile(node.left), this.compile(node.right));
      }
      case "and":
      case "or":
        return node.operands
          .map((operand) => this.test(operand))
          .reduce((a, b) => this.emit(node.kind === "and" ? Math.min : Math.max, flat, a, b));
      case "not":
        return this.emit(operators["-"], flat, this.slot(1), this.test(node.operand));
      default:
        return this.slot(Number(node.kind === "boolean" && node.value));
    }
  }
}
