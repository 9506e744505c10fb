import { fullName } from "../../../language/edits/index.ts";
import type { Name, Operator, Term } from "../../../language/index.ts";
import { functionArity, rateOf, type Condition, type Expression, type FunctionName } from "../../../model/index.ts";
import { ellipsis } from "./abridged.ts";

type Formula = Expression | Condition;

function named(name: Name): Expression & { kind: "name" } {
  return { kind: "name", name: fullName(name) ?? name.text };
}

function joined(parts: readonly Formula[], operators: readonly Operator[]): Formula {
  const [first] = operators;
  if (first === "and" || first === "or") return { kind: first, operands: parts as Condition[] };
  const values = parts as Expression[];
  if (first === "^") return values.reduceRight((right, left) => ({ kind: "binary", operator: first, left, right }));
  const tests: Condition[] = [];
  let left = values[0];
  operators.forEach((operator, i) => {
    const right = values[i + 1];
    if (operator === "+" || operator === "-" || operator === "*" || operator === "/")
      left = { kind: "binary", operator, left, right };
    else if (operator === "rises" || operator === "falls" || operator === "crosses")
      tests.push({ kind: "crossing", direction: operator, left: values[i], right });
    else if (operator !== "^" && operator !== "and" && operator !== "or")
      tests.push({ kind: "compare", relation: operator, left: values[i], right });
  });
  return tests.length > 0 ? { kind: "and", operands: tests } : left;
}

/** A sound term as a formula to typeset, with its names as they are written. A model holds no function's own body. */
export function asWritten(term: Term): Formula {
  const value = (part: Term): Expression => asWritten(part) as Expression;
  switch (term.kind) {
    case "number":
    case "boolean":
      return term;
    case "name":
      return named(term);
    case "rate":
      return rateOf(named(term.name).name);
    case "brackets":
      return asWritten(term.inner);
    case "prefix":
      if (term.operator === "not") return { kind: "not", operand: asWritten(term.operand) as Condition };
      return term.operator === "-" ? { kind: "negate", operand: value(term.operand) } : value(term.operand);
    case "infix":
      return joined(term.operands.map(asWritten), term.operators);
    case "call": {
      const call = { name: named(term.name).name, args: term.args.map(value) };
      if (!Object.hasOwn(functionArity, call.name)) return { ...ellipsis, call };
      return { kind: "call", name: call.name as FunctionName, args: call.args };
    }
    case "if": {
      const condition = asWritten(term.condition) as Condition;
      return { kind: "if", condition, whenTrue: value(term.whenTrue), whenFalse: value(term.whenFalse) };
    }
    default:
      return ellipsis;
  }
}
