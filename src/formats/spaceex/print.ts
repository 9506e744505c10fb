import { printExpression } from "../../language/index.ts";
import type { Condition, Expression, Relation } from "../../model/index.ts";

const opposite: Record<Relation, Relation> = { "<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "==" };

export function printValue(expression: Expression): string {
  return printExpression(expression).replace(/(?<![\p{ID_Continue}.])log\(/gu, "ln(");
}

/** A condition in SpaceEx's syntax, which has no `not` and no `!=`. A crossing becomes `==`, and `zeno` false. */
export function printFormula(condition: Condition, negated = false, inConjunction = false): string {
  const bracket = (text: string): string => (inConjunction ? `(${text})` : text);
  switch (condition.kind) {
    case "boolean":
      return String(condition.value !== negated);
    case "zeno":
      return String(negated);
    case "not":
      return printFormula(condition.operand, !negated, inConjunction);
    case "and":
    case "or": {
      const all = (condition.kind === "and") !== negated;
      const operands = condition.operands.map((operand) => printFormula(operand, negated, all));
      return all ? operands.join(" & ") : bracket(operands.join(" | "));
    }
    default: {
      const plain = condition.kind === "compare" ? condition.relation : "==";
      const relation = negated ? opposite[plain] : plain;
      const [left, right] = [condition.left, condition.right].map((side) =>
        side.kind === "if" ? `(${printValue(side)})` : printValue(side),
      );
      return relation === "!=" ? bracket(`${left} < ${right} | ${left} > ${right}`) : `${left} ${relation} ${right}`;
    }
  }
}
