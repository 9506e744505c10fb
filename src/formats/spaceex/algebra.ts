import {
  leftSpine,
  walk,
  type BinaryOperator,
  type Condition,
  type Expression,
  type Relation,
} from "../../model/index.ts";

export type Compare = Extract<Condition, { kind: "compare" }>;
type Leaf = Extract<Expression, { kind: "name" | "time" | "number" }>;

export const constant = (value: number): Expression =>
  value < 0 ? { kind: "negate", operand: { kind: "number", value: -value } } : { kind: "number", value: value + 0 };
export const named = (name: string): Expression => ({ kind: "name", name });
export const compare = (left: Expression, relation: Relation, right: Expression): Compare => ({
  kind: "compare",
  relation,
  left,
  right,
});

/** The value of a plain number, with its sign. */
export function literal(expression: Expression): number | undefined {
  if (expression.kind === "number") return expression.value;
  return expression.kind === "negate" && expression.operand.kind === "number" ? -expression.operand.value : undefined;
}

function negative(operand: Expression): Expression {
  if (operand.kind === "negate") return operand.operand;
  return literal(operand) === 0 ? operand : { kind: "negate", operand };
}

/** `left operator right`, without the zeros and ones that solving leaves behind. */
export function combine(left: Expression, operator: BinaryOperator, right: Expression): Expression {
  const [a, b] = [literal(left), literal(right)];
  if (operator === "+" || operator === "-") {
    if (b === 0) return left;
    if (a === 0) return operator === "+" ? right : negative(right);
    if (a !== undefined && b !== undefined) return constant(operator === "+" ? a + b : a - b);
    if (right.kind === "negate") return combine(left, operator === "+" ? "-" : "+", right.operand);
  } else if (operator !== "^") {
    if (a === 0 || b === 1) return left;
    if (b === -1) return negative(left);
    if (operator === "*" && (b === 0 || a === 1)) return right;
  }
  return { kind: "binary", operator, left, right };
}

/** A sum without the `0 * x` and `+ -2 * x` of a matrix that a script wrote out. Its value is the same to the bit. */
export function tidySum(sum: Expression): Expression {
  const terms: { operator: BinaryOperator; right: Expression }[] = [];
  let first = sum;
  for (; first.kind === "binary" && "+-".includes(first.operator); first = first.left) terms.push(first);
  if (terms.length === 0) return sum;
  let total: Expression | undefined;
  for (const { operator, right } of [{ operator: "+" as const, right: first }, ...terms.reverse()]) {
    const product =
      right.kind === "binary" && right.operator === "*" && right.right.kind === "name" ? right : undefined;
    const factor = product && literal(product.left);
    if (factor === 0) continue;
    if (!total) total = operator === "+" ? right : negative(right);
    else if (product && factor !== undefined && factor < 0) {
      total = combine(total, operator === "+" ? "-" : "+", { ...product, left: constant(-factor) });
    } else total = { kind: "binary", operator, left: total, right };
  }
  return total ?? constant(0);
}

export function namesIn(node: Expression | Condition): Set<string> {
  const names = new Set<string>();
  walk(node, (part) => part.kind === "name" && names.add(part.name));
  return names;
}

/** The operands of a conjunction, less those that are plainly true. */
export function conjuncts(condition: Condition): Condition[] {
  if (condition.kind === "and") return condition.operands.flatMap(conjuncts);
  return condition.kind === "boolean" && condition.value ? [] : [condition];
}

export function conjunction(operands: readonly Condition[]): Condition | undefined {
  return operands.length > 1 ? { kind: "and", operands } : operands[0];
}

/** Gives a leaf's replacement, or undefined to keep it. */
export type Replace = (leaf: Leaf) => Expression | undefined;

export const byName =
  (replacement: (name: string) => Expression | undefined): Replace =>
  (leaf) =>
    leaf.kind === "name" ? replacement(leaf.name) : undefined;

export function substitute(expression: Expression, replace: Replace): Expression {
  const inside = (part: Expression): Expression => substitute(part, replace);
  switch (expression.kind) {
    case "negate":
      return { ...expression, operand: inside(expression.operand) };
    case "binary": {
      const { first, rest } = leftSpine(expression);
      return rest.reduce((left, step): Expression => ({ ...step, left, right: inside(step.right) }), inside(first));
    }
    case "call":
    case "table":
    case "draw":
      return { ...expression, args: expression.args.map(inside) };
    case "if": {
      const condition = substituteIn(expression.condition, replace);
      return {
        ...expression,
        condition,
        whenTrue: inside(expression.whenTrue),
        whenFalse: inside(expression.whenFalse),
      };
    }
    default: {
      const replacement = replace(expression);
      return replacement ? { ...replacement, span: expression.span } : expression;
    }
  }
}

export function substituteIn(condition: Condition, replace: Replace): Condition {
  switch (condition.kind) {
    case "compare":
    case "crossing":
      return { ...condition, left: substitute(condition.left, replace), right: substitute(condition.right, replace) };
    case "and":
    case "or":
      return { ...condition, operands: condition.operands.map((operand) => substituteIn(operand, replace)) };
    case "not":
      return { ...condition, operand: substituteIn(condition.operand, replace) };
    default:
      return condition;
  }
}

/** Whether two expressions are written alike, wherever they stand. */
export function same(a: Expression, b: Expression): boolean {
  const shape = (expression: Expression): string => {
    const parts: unknown[] = [];
    walk(expression, (part) => {
      for (const value of Object.values(part)) if (typeof value !== "object" && value !== undefined) parts.push(value);
    });
    return parts.join(" ");
  };
  return shape(a) === shape(b);
}

/** `slope * x + rest`, where neither holds `x`. */
interface Linear {
  readonly slope: Expression;
  readonly rest: Expression;
}

const zero = constant(0);

function linearIn(expression: Expression, name: string): Linear | undefined {
  if (!namesIn(expression).has(name)) return { slope: zero, rest: expression };
  if (expression.kind === "name") return { slope: constant(1), rest: zero };
  if (expression.kind === "negate") {
    const inner = linearIn(expression.operand, name);
    return inner && { slope: negative(inner.slope), rest: negative(inner.rest) };
  }
  if (expression.kind !== "binary") return undefined;
  const { first, rest } = leftSpine(expression);
  let a = linearIn(first, name);
  for (const { operator, right } of rest) {
    const b = linearIn(right, name);
    if (!a || !b) return undefined;
    const value = combine(a.rest, operator, b.rest);
    if (a.slope === zero && b.slope === zero) a = { slope: zero, rest: value };
    else if (operator === "+" || operator === "-") a = { slope: combine(a.slope, operator, b.slope), rest: value };
    else if (operator !== "^" && b.slope === zero) a = { slope: combine(a.slope, operator, b.rest), rest: value };
    else if (operator === "*" && a.slope === zero) a = { slope: combine(a.rest, "*", b.slope), rest: value };
    else return undefined;
  }
  return a;
}

/** What a comparison says of one name: that it equals `value`, or has it as a lower or an upper bound. */
export interface Solution {
  readonly side: "equal" | "lower" | "upper";
  readonly value: Expression;
}

/** Solves a comparison that is linear in `name`. An inequality needs the sign of the slope, which `valueOf` gives. */
export function solveFor(condition: Condition, name: string, valueOf = literal): Solution | undefined {
  if (condition.kind !== "compare" || condition.relation === "!=") return undefined;
  const left = linearIn(condition.left, name);
  const right = linearIn(condition.right, name);
  if (!left || !right) return undefined;
  const [own, other] = left.slope === zero ? [right, left] : [left, right];
  const slope = combine(own.slope, "-", other.slope);
  const size = valueOf(slope);
  if (size === 0) return undefined;
  const value = combine(combine(other.rest, "-", own.rest), "/", slope);
  if (condition.relation === "==") return { side: "equal", value };
  if (size === undefined) return undefined;
  const ownIsLess = condition.relation.startsWith("<") === (own === left);
  return { side: ownIsLess === size > 0 ? "upper" : "lower", value };
}

/** The tightest of the bounds on each side, as expressions. */
export function boundsOf(solutions: readonly Solution[]): { lower?: Expression; upper?: Expression } {
  const tightest = (side: Solution["side"], name: "min" | "max"): Expression | undefined => {
    const args = solutions.filter((solution) => solution.side === side).map(({ value }) => value);
    return args.length > 1 ? { kind: "call", name, args } : args[0];
  };
  return { lower: tightest("lower", "max"), upper: tightest("upper", "min") };
}

/** Rounding to 15 digits removes the binary noise of a sum of decimals: 0.1 and 0.2 give 0.15. */
export function midpoint(lower: number, upper: number): number {
  const exact = lower / 2 + upper / 2;
  const tidy = Number(exact.toPrecision(15));
  return tidy > lower && tidy < upper ? tidy : exact;
}

export function midpointOf(lower: Expression, upper: Expression): Expression {
  const [a, b] = [literal(lower), literal(upper)];
  if (a !== undefined && b !== undefined) return constant(midpoint(a, b));
  return combine(combine(lower, "+", upper), "/", constant(2));
}
