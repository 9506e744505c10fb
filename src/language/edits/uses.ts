import type { Binding, Name, Statement, Term } from "../syntax.ts";

/** A place where a statement mentions a `param`, `var` or `let`. */
export interface Use extends Name {
  /** `compared` is a name that stands first in a comparison, as the thing that moves usually does. */
  readonly role: "assigned" | "compared" | "read";
}

function inTerm(term: Term | undefined, role: Use["role"] = "read"): Use[] {
  switch (term?.kind) {
    case "name":
      return [{ text: term.text, span: term.span, role }];
    case "brackets":
      return inTerm(term.inner, role);
    case "prefix":
      return inTerm(term.operand, role);
    case "infix": {
      const joins = term.operators[0] === "and" || term.operators[0] === "or";
      return term.operands.flatMap((operand, i) => inTerm(operand, joins || i === 0 ? role : "read"));
    }
    case "call":
      return term.args.flatMap((arg) => inTerm(arg, role));
    case "if":
      return [term.condition, term.whenTrue, term.whenFalse].flatMap((each) => inTerm(each));
    default:
      return [];
  }
}

function inBinding({ name, value }: Binding): Use[] {
  return [{ ...name, role: "assigned" }, ...inTerm(value)];
}

export function usesIn(statement: Statement): Use[] {
  switch (statement.kind) {
    case "param":
    case "var":
    case "let":
      return [statement.value, statement.range?.low, statement.range?.high].flatMap((each) => inTerm(each));
    case "flow":
    case "update":
      return inBinding(statement);
    case "invariant":
      return inTerm(statement.condition, "compared");
    case "edge":
      return [...inTerm(statement.when?.guard, "compared"), ...(statement.do?.resets.flatMap(inBinding) ?? [])];
    case "simulate":
      return statement.settings.flatMap(({ value }) => inTerm(value));
    case "instance":
      return statement.args.flatMap(({ value }) => inTerm(value));
    case "template":
      return [
        ...statement.parameters.flatMap(({ value }) => inTerm(value)),
        ...statement.block.statements.flatMap(usesIn),
      ];
    case "location":
    case "automaton":
      return statement.block.statements.flatMap(usesIn);
    default:
      return [];
  }
}
