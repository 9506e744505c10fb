import { binary, call, literal, negate, number } from "./algebra.ts";
import { leftSpine } from "./evaluate.ts";
import type { BinaryOperator, Expression, FunctionName, Relation } from "./expression.ts";

const [zero, one, two] = [0, 1, 2].map(number);

const isZero = (node: Expression): boolean => literal(node) === 0;
const times = (factor: Expression, rate: Expression): Expression => (isZero(rate) ? zero : binary(factor, "*", rate));
const over = (rate: Expression, divisor: Expression): Expression => (isZero(rate) ? zero : binary(rate, "/", divisor));
const square = (node: Expression): Expression => binary(node, "^", two);

export function choose(
  left: Expression,
  relation: Relation,
  right: Expression,
  whenTrue: Expression,
  whenFalse: Expression,
): Expression {
  if (isZero(whenTrue) && isZero(whenFalse)) return zero;
  return { kind: "if", condition: { kind: "compare", relation, left, right }, whenTrue, whenFalse };
}

/** The rate of change of an expression between its steps, given that of each name in it. */
export function derivative(
  node: Expression,
  ofName: (name: Extract<Expression, { kind: "name" }>) => Expression,
): Expression {
  const rate = (each: Expression): Expression => derivative(each, ofName);
  switch (node.kind) {
    case "time":
      return one;
    case "name":
      return ofName(node);
    case "negate":
      return negate(rate(node.operand));
    case "binary": {
      const { first, rest } = leftSpine(node);
      return rest.reduce(
        (da, { operator, left, right }) => ofBinary(operator, left, da, right, rate(right)),
        rate(first),
      );
    }
    case "call":
      return ofCall(node.name, node.args, node.args.map(rate));
    case "if":
      return { kind: "if", condition: node.condition, whenTrue: rate(node.whenTrue), whenFalse: rate(node.whenFalse) };
    case "table": {
      const { table, args } = node;
      const terms = args.map((arg, slopeBy) => times({ kind: "table", table, args, slopeBy }, rate(arg)));
      return terms.reduce((sum, term) => binary(sum, "+", term));
    }
    default:
      return zero;
  }
}

function ofBinary(operator: BinaryOperator, a: Expression, da: Expression, b: Expression, db: Expression): Expression {
  switch (operator) {
    case "*":
      return binary(times(b, da), "+", times(a, db));
    case "/":
      return over(binary(da, "-", times(binary(a, "/", b), db)), b);
    case "^": {
      const byBase = isZero(b) ? zero : times(binary(b, "*", binary(a, "^", binary(b, "-", one))), da);
      return binary(byBase, "+", times(binary(binary(a, "^", b), "*", call("log", a)), db));
    }
    default:
      return binary(da, operator, db);
  }
}

function ofCall(name: FunctionName, args: readonly Expression[], rates: readonly Expression[]): Expression {
  const [u, v] = args;
  const [du, dv] = rates;
  switch (name) {
    case "sin":
      return times(call("cos", u), du);
    case "cos":
      return negate(times(call("sin", u), du));
    case "tan":
      return over(du, square(call("cos", u)));
    case "asin":
      return over(du, call("sqrt", binary(one, "-", square(u))));
    case "acos":
      return negate(ofCall("asin", args, rates));
    case "atan":
      return over(du, binary(one, "+", square(u)));
    case "atan2":
      return over(binary(times(v, du), "-", times(u, dv)), binary(square(u), "+", square(v)));
    case "sinh":
      return times(call("cosh", u), du);
    case "cosh":
      return times(call("sinh", u), du);
    case "tanh":
      return times(binary(one, "-", square(call("tanh", u))), du);
    case "exp":
      return times(call("exp", u), du);
    case "log":
      return over(du, u);
    case "log10":
      return over(du, binary(u, "*", number(Math.LN10)));
    case "sqrt":
      return over(du, binary(two, "*", call("sqrt", u)));
    case "abs":
      return choose(u, "<", zero, negate(du), du);
    case "min":
    case "max": {
      if (args.length === 1) return du;
      const half = args.length >> 1;
      const [[a, da], [b, db]] = [[0, half], [half]].map((part) => {
        const own = args.slice(...part);
        return [own.length > 1 ? call(name, ...own) : own[0], ofCall(name, own, rates.slice(...part))];
      });
      return choose(a, name === "min" ? "<" : ">", b, da, db);
    }
    case "mod":
      return binary(du, "-", times(call("floor", binary(u, "/", v)), dv));
    default:
      return zero;
  }
}
