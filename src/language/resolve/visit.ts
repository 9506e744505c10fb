import type { Name, Statement, Term } from "../syntax.ts";

export function partsOf(term: Term): readonly Term[] {
  switch (term.kind) {
    case "brackets":
      return [term.inner];
    case "prefix":
      return [term.operand];
    case "infix":
      return term.operands;
    case "call":
      return term.args;
    case "if":
      return [term.condition, term.whenTrue, term.whenFalse];
    default:
      return [];
  }
}

export function visitTerm(term: Term, visit: (term: Term) => void): void {
  visit(term);
  for (const part of partsOf(term)) visitTerm(part, visit);
}

/** The expressions and conditions of a statement, without those of its block. */
export function termsOf(statement: Statement): readonly Term[] {
  switch (statement.kind) {
    case "param":
    case "var":
    case "let":
      return statement.range ? [statement.value, statement.range.low, statement.range.high] : [statement.value];
    case "flow":
    case "update":
      return [statement.value];
    case "invariant":
      return [statement.condition];
    case "edge":
      return [...(statement.when ? [statement.when.guard] : []), ...(statement.do?.resets ?? []).map((r) => r.value)];
    case "simulate":
      return statement.settings.filter(({ name }) => !/^(method|ties|edges)$/.test(name.text)).map((s) => s.value);
    case "instance":
      return statement.args.map((argument) => argument.value);
    case "template":
      return statement.parameters.flatMap((parameter) => parameter.value ?? []);
    case "shape": {
      const { text = [], pairs, measure, over, when, styles } = statement;
      const conditions = [when, ...styles.map((style) => style.when)].map((each) => each?.condition);
      const all = [...text, ...pairs.flatMap(({ x, y }) => [x, y]), measure, over?.low, over?.high, ...conditions];
      return all.filter((each) => typeof each === "object");
    }
    default:
      return [];
  }
}

/** The variables to which a statement gives a flow, an update or a reset. */
export function targetsOf(statement: Statement): readonly Name[] {
  if (statement.kind === "flow" || statement.kind === "update") return [statement.name];
  return statement.kind === "edge" ? (statement.do?.resets ?? []).map((reset) => reset.name) : [];
}

/** The statements of one scope, with those inside its locations. */
export function withLocations(statements: readonly Statement[]): Statement[] {
  return statements.flatMap((each) => (each.kind === "location" ? [each, ...each.block.statements] : each));
}
