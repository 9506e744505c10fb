import { partsOf, targetsOf, termsOf } from "../resolve/visit.ts";
import type { Name, Statement, Term } from "../syntax.ts";

/** A place where a statement mentions a declared name. Counters and a function's parameters are left out. */
export interface Use extends Name {
  /** `compared` is a name that stands first in a comparison, as the thing that moves usually does. */
  readonly role: "assigned" | "compared" | "read" | "called";
}

function without(uses: readonly Use[], bound: readonly Name[]): Use[] {
  return uses.filter((use) => !bound.some(({ text }) => text === use.text));
}

function inTerm(term: Term, role: Use["role"] = "read"): Use[] {
  const inParts = (as: Use["role"]): Use[] => partsOf(term).flatMap((part) => inTerm(part, as));
  switch (term.kind) {
    case "name":
      return [{ ...term, role }, ...inParts("read")];
    case "rate":
      return inParts("compared");
    case "brackets":
    case "prefix":
      return inParts(role);
    case "infix": {
      const joins = term.operators[0] === "and" || term.operators[0] === "or";
      return term.operands.flatMap((operand, i) => inTerm(operand, joins || i === 0 ? role : "read"));
    }
    case "call":
      if (term.name.text === "delay") return term.args.flatMap((arg, i) => inTerm(arg, i === 0 ? "compared" : "read"));
      return [{ ...term.name, role: "called" }, ...inParts(role)];
    case "aggregate":
      return without(inParts("read"), [term.counter.name]);
    default:
      return inParts("read");
  }
}

function conditionOf(statement: Statement): Term | undefined {
  if (statement.kind === "invariant") return statement.condition;
  if (statement.kind === "edge") return statement.when?.guard;
  return statement.kind === "rule" && statement.rule === "on" ? statement.trigger : undefined;
}

export function usesIn(statement: Statement): Use[] {
  if (statement.kind === "scene" || statement.kind === "data") return [];
  const condition = conditionOf(statement);
  const uses = [
    ...targetsOf(statement).map((name): Use => ({ ...name, role: "assigned" })),
    ...termsOf(statement).flatMap((term) => inTerm(term, term === condition ? "compared" : "read")),
    ...("block" in statement ? statement.block.statements.flatMap(usesIn) : []),
  ].sort((a, b) => a.span.from - b.span.from);
  if (statement.kind === "function") return without(uses, statement.parameters);
  return statement.kind === "for" ? without(uses, [statement.counter.name]) : uses;
}
