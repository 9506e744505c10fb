import { leftSpine } from "../../model/index.ts";
import type { BinaryOperator, Comparison, Condition, Expression, FunctionName } from "../../model/index.ts";
import { canonical, Op, Trait, type Graph } from "./graph.ts";
import { keyOf, leavesOf, mirrored, Signs, type SignTest, type Test } from "./test.ts";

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

/** `a` where `test` holds, else `b`. A kink is a choice between branches that agree where the test changes. */
export function choose(graph: Graph, test: Test, a: number, b: number, kink: boolean): number {
  if (test.kind === "true" || test.kind === "false") return test.kind === "true" ? a : b;
  const traits = leavesOf(test).reduce((all, leaf) => all | graph.traits[leaf.margin], kink ? 0 : Trait.Stepped);
  return graph.select(test, keyOf(test), traits, a, b);
}

/** Turns the model's expressions into graph nodes. Every kink and step becomes a choice between smooth branches. */
export class Lowering {
  private readonly graph: Graph;
  private readonly nodeOfName: (name: string) => number;

  constructor(graph: Graph, nodeOfName: (name: string) => number) {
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
        return choose(graph, test, whenTrue, whenFalse, false);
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
      if (rest.length > 32 && (operator === "+" || operator === "-")) {
        terms.push(operator === "+" ? operand : graph.negate(operand));
      } else terms = [this.binary(operator, total(), operand)];
    }
    return total();
  }

  private binary(operator: BinaryOperator, a: number, b: number): number {
    const { graph } = this;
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

  private call(name: FunctionName, args: number[]): number {
    const { graph } = this;
    const [u, v] = args;
    switch (name) {
      case "tan":
        return graph.divide(graph.apply(Op.Sin, u), graph.apply(Op.Cos, u));
      case "log10":
        return graph.divide(graph.apply(Op.Log, u), graph.constant(Math.LN10));
      case "exp":
        return this.saturated(Op.Exp, u, -640, 700, graph.constant(Math.exp(-640)), graph.ceiling);
      case "tanh":
        return this.saturated(Op.Tanh, u, -20, 20, graph.constant(-1), graph.one);
      case "sinh":
      case "cosh": {
        const top = graph.multiply(graph.constant(0.5), graph.ceiling);
        return this.saturated(
          name === "sinh" ? Op.Sinh : Op.Cosh,
          u,
          -700,
          700,
          name === "sinh" ? graph.negate(top) : top,
          top,
        );
      }
      case "abs":
        return this.kink(u, Below, graph.negate(u), u);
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
          sqrt: Op.Sqrt,
        };
        return graph.apply(ops[name], u);
      }
    }
  }

  private branch(margin: number, signs: number, a: number, b: number, kink: boolean): number {
    const { graph } = this;
    if (graph.isConstant(margin)) return signs & (1 << (Math.sign(graph.value[margin]) + 1)) ? a : b;
    return choose(graph, signTest(graph, margin, signs), a, b, kink);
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
  private saturated(op: number, u: number, low: number, high: number, bottom: number, top: number): number {
    const { graph } = this;
    const plain = graph.apply(op, u);
    if (!graph.has(u, Trait.Moving)) return plain;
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
