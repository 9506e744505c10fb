import {
  leftSpine,
  variateName,
  type BinaryOperator,
  type Comparison,
  type Condition,
  type Expression,
  type FunctionName,
} from "../../model/index.ts";
import type { Tables } from "./tables.ts";
import { greatestExponent, leastExponent, tanhSaturation } from "../thresholds.ts";
import { Trait, type Graph } from "./graph.ts";
import { Op } from "./operations.ts";
import { mirrored, Signs, type SignTest, type Test } from "./test.ts";
import { canonical } from "./traversal.ts";

const { Below, Zero, Above } = Signs;
const signsOf = {
  "<": Below,
  "<=": Below | Zero,
  ">": Above,
  ">=": Above | Zero,
  "==": Zero,
  "!=": Below | Above,
  rises: Below,
  falls: Above,
  crosses: Below | Above,
};

/** Whole exponents up to this size become products. */
export const largestWholeExponent = 1024;

/** A sum of more terms than this is summed pairwise. Shorter ones keep the order in which they are written. */
const longSum = 32;

/** A quotient is searched for a sign among this many of its factors. */
const mostFactors = 8;

export function signTest(
  graph: Graph,
  margin: number,
  signs: number,
  like?: Pick<SignTest, "kind" | "source">,
): SignTest {
  const { node, factor } = canonical(graph, margin);
  const kind = like?.kind ?? "sign";
  return { kind, margin: node, signs: factor < 0 ? mirrored(signs) : signs, factor, source: like?.source };
}

/** Turns the model's expressions into graph nodes. Every kink and step becomes a choice between smooth branches. */
export class Lowering {
  private readonly graph: Graph;
  private readonly nodeOfName: (name: string) => number;
  private readonly tables: Tables;
  /** For each `abs(u)`, its `u`. */
  private readonly magnitudes = new Map<number, number>();

  constructor(graph: Graph, tables: Tables, nodeOfName: (name: string) => number) {
    this.tables = tables;
    this.graph = graph;
    this.nodeOfName = nodeOfName;
  }

  expression(expression: Expression): number {
    const { graph } = this;
    switch (expression.kind) {
      case "number":
        return graph.constant(expression.value);
      case "name":
        return this.nodeOfName(expression.name);
      case "time":
        return graph.time;
      case "negate":
        return graph.negate(this.expression(expression.operand));
      case "binary":
        return this.chain(expression);
      case "call": {
        const args = expression.args.map((arg) => this.expression(arg));
        graph.place = expression.span;
        return this.call(expression.name, args);
      }
      case "if": {
        const test = this.condition(expression.condition);
        const whenTrue = this.expression(expression.whenTrue);
        const whenFalse = this.expression(expression.whenFalse);
        graph.place = expression.span;
        return graph.select(test, whenTrue, whenFalse, false);
      }
      case "table": {
        const args = expression.args.map((arg) => this.expression(arg));
        graph.place = expression.span;
        return this.tables.lower(expression.table, args, expression.slopeBy, (margin, a, b, kink) =>
          this.branch(margin, Below, a, b, kink),
        );
      }
      case "draw": {
        const [a, b] = expression.args.map((arg) => this.expression(arg));
        const variate = this.nodeOfName(variateName(expression));
        if (expression.distribution === "exponential") return graph.multiply(a, variate);
        return graph.add(a, graph.multiply(expression.distribution === "uniform" ? graph.subtract(b, a) : b, variate));
      }
    }
  }

  /** With `closed`, as for an invariant, every comparison includes its boundary. */
  condition(condition: Condition, closed = false, negated = false): Test {
    switch (condition.kind) {
      case "boolean":
        return { kind: condition.value === negated ? "false" : "true" };
      case "zeno":
        return { kind: negated ? "no-zeno" : "zeno" };
      case "not":
        return this.condition(condition.operand, closed, !negated);
      case "and":
      case "or":
        return {
          kind: (condition.kind === "and") === negated ? "or" : "and",
          operands: condition.operands.map((operand) => this.condition(operand, closed, negated)),
        };
      default:
        return this.comparison(condition, closed, negated);
    }
  }

  private comparison(source: Comparison, closed: boolean, negated: boolean): Test {
    const left = this.expression(source.left);
    const right = this.expression(source.right);
    this.graph.place = source.span;
    const margin = this.graph.subtract(left, right);
    if (source.kind === "crossing") {
      const kind = negated ? "no-crossing" : "crossing";
      return signTest(this.graph, margin, signsOf[source.direction], { kind, source });
    }
    const signs = signsOf[source.relation] ^ (negated ? Signs.Any : 0);
    return signTest(this.graph, margin, closed ? signs | Zero : signs, { kind: "sign", source });
  }

  /** Long runs of `+` and `-` are summed pairwise, which keeps the graph shallow and the rounding small. */
  private chain(expression: Expression): number {
    const { graph } = this;
    const { first, rest } = leftSpine(expression);
    let terms = [this.expression(first)];
    const total = (): number => {
      while (terms.length > 1) {
        terms = terms.flatMap((term, i) => (i % 2 ? [] : i + 1 < terms.length ? graph.add(term, terms[i + 1]) : term));
      }
      return terms[0];
    };
    for (const { operator, right, span } of rest) {
      const operand = this.expression(right);
      graph.place = span;
      if (rest.length > longSum && (operator === "+" || operator === "-")) {
        terms.push(operator === "+" ? operand : graph.negate(operand));
      } else terms = [this.binary(operator, total(), operand)];
    }
    return total();
  }

  private binary(operator: BinaryOperator, a: number, b: number): number {
    const { graph } = this;
    const signed = operator === "/" ? this.signQuotient(a, b) : undefined;
    if (signed !== undefined) return signed;
    if (operator !== "^") {
      return graph.apply({ "+": Op.Add, "-": Op.Subtract, "*": Op.Multiply, "/": Op.Divide }[operator], a, b);
    }
    if (graph.has(b, Trait.Moving)) {
      const general = this.call("exp", [graph.multiply(b, graph.apply(Op.Log, a))]);
      // An exponent such as floor(t) is constant in each mode, and then the base may be negative.
      return graph.has(b, Trait.Stepped) ? this.kink(a, Above, general, graph.apply(Op.OpenPower, a, b)) : general;
    }
    if (!graph.has(a, Trait.Moving)) return graph.apply(Op.Power, a, b);
    if (!graph.isConstant(b)) return graph.apply(Op.OpenPower, a, b);
    const exponent = graph.value[b];
    if (Number.isInteger(exponent) && Math.abs(exponent) <= largestWholeExponent) return graph.wholePower(a, exponent);
    return exponent === 0.5 ? graph.apply(Op.Sqrt, a) : graph.apply(Op.Power, a, b);
  }

  /** `k * u / abs(u)` and `k * abs(u) / u` are `k * sign(u)`, the usual way to write dry friction. So they can slide. */
  private signQuotient(a: number, b: number): number | undefined {
    const { graph, magnitudes } = this;
    const u = magnitudes.get(b) ?? b;
    if (magnitudes.size === 0 || !graph.moves(u)) return undefined;
    const { node, factor } = canonical(graph, u);
    const without = (product: number, depth: number): number | undefined => {
      const inner = u === b ? magnitudes.get(product) : product;
      const own = inner === undefined ? undefined : canonical(graph, inner);
      if (own?.node === node) return graph.constant(u === b ? Math.abs(own.factor / factor) : own.factor / factor);
      const [op, left, right] = [graph.op[product], graph.a[product], graph.b[product]];
      if (depth === 0 || !(op === Op.Multiply || op === Op.Negate || op === Op.Divide)) return undefined;
      const first = without(left, depth - 1);
      if (first !== undefined) return graph.apply(op, first, right);
      const second = op === Op.Multiply ? without(right, depth - 1) : undefined;
      return second === undefined ? undefined : graph.multiply(left, second);
    };
    const rest = without(a, mostFactors);
    return rest === undefined ? undefined : graph.multiply(rest, this.call("sign", [u]));
  }

  private call(name: FunctionName, args: number[]): number {
    const { graph } = this;
    const [u, v] = args;
    switch (name) {
      case "tan":
        return graph.divide(graph.apply(Op.Sin, u), graph.apply(Op.Cos, u));
      case "log10":
        return graph.divide(graph.apply(Op.Log, u), graph.constant(Math.LN10));
      case "exp":
        return this.saturated(Op.Exp, u, leastExponent, greatestExponent);
      case "tanh":
        return this.saturated(Op.Tanh, u, -tanhSaturation, tanhSaturation);
      case "sinh":
      case "cosh":
        return this.saturated(name === "sinh" ? Op.Sinh : Op.Cosh, u, -greatestExponent, greatestExponent);
      case "abs": {
        const magnitude = this.kink(u, Below, graph.negate(u), u);
        if (!graph.isConstant(u)) this.magnitudes.set(magnitude, u);
        return magnitude;
      }
      case "sqrt":
        return graph.op[u] === Op.Multiply && graph.a[u] === graph.b[u]
          ? this.call("abs", [graph.a[u]])
          : graph.apply(Op.Sqrt, u);
      case "min":
      case "max": {
        if (args.length === 1) return u;
        const half = args.length >> 1;
        const a = this.call(name, args.slice(0, half));
        const b = this.call(name, args.slice(half));
        return this.kink(graph.subtract(a, b), name === "min" ? Below : Above, a, b);
      }
      case "sign":
        return this.step(u, Above, graph.one, this.step(u, Below, graph.constant(-1), graph.zero));
      case "floor":
        return this.floor(u);
      case "ceil":
        return graph.negate(this.floor(graph.negate(u)));
      case "mod":
        return graph.subtract(u, graph.multiply(v, this.floor(graph.divide(u, v))));
      case "atan2":
        return this.atan2(u, v);
      default: {
        const ops = {
          sin: Op.Sin,
          cos: Op.Cos,
          asin: Op.Asin,
          acos: Op.Acos,
          atan: Op.Atan,
          log: Op.Log,
        };
        return graph.apply(ops[name], u);
      }
    }
  }

  private branch(margin: number, signs: number, a: number, b: number, kink: boolean): number {
    const { graph } = this;
    if (graph.isConstant(margin)) return signs & (1 << (Math.sign(graph.value[margin]) + 1)) ? a : b;
    return graph.select(signTest(graph, margin, signs), a, b, kink);
  }

  private kink(margin: number, signs: number, a: number, b: number): number {
    return this.branch(margin, signs, a, b, true);
  }

  private step(margin: number, signs: number, a: number, b: number): number {
    return this.branch(margin, signs, a, b, false);
  }

  /**
   * Holds `f(u)` still where floating point would flatten it. A series says nothing there, but the limits are
   * watched like any kink, so no step can leap over a narrow pulse or a steep sigmoid.
   */
  private saturated(op: number, u: number, low: number, high: number): number {
    const { graph } = this;
    const plain = graph.apply(op, u);
    if (!graph.has(u, Trait.Moving)) return plain;
    const [bottom, top] = [low, high].map((limit) => graph.held(op, limit, op === Op.Tanh ? 0 : Trait.Saturated));
    const capped = this.kink(graph.subtract(u, graph.constant(high)), Above, top, plain);
    return this.kink(graph.subtract(u, graph.constant(low)), Below, bottom, capped);
  }

  /** A choice between the nearest whole number and the one below, so that it can slide like any other step. */
  private floor(u: number): number {
    const { graph } = this;
    if (graph.isConstant(u)) return graph.constant(Math.floor(graph.value[u]));
    const centre = graph.apply(Op.Centre, u);
    return this.step(graph.subtract(u, centre), Below, graph.subtract(centre, graph.one), centre);
  }

  /** In each quadrant about an axis, the arctangent of a ratio that stays within [-1, 1]. */
  private atan2(y: number, x: number): number {
    const { graph } = this;
    const flat = graph.apply(Op.Atan, graph.divide(y, x));
    const steep = graph.apply(Op.Atan, graph.divide(x, y));
    const turn = (fraction: number): number => graph.constant(fraction * Math.PI);
    const left = graph.add(flat, this.step(y, Below, turn(-1), turn(1)));
    const upright = graph.subtract(this.kink(y, Below, turn(-0.5), turn(0.5)), steep);
    const level = this.step(x, Above, flat, this.step(x, Below, left, graph.zero));
    return this.kink(graph.subtract(this.call("abs", [y]), this.call("abs", [x])), Above, upright, level);
  }
}
