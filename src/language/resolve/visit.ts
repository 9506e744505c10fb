import type { EdgeStatement, Name, PointList, Statement, Term } from "../syntax.ts";

const none: readonly Term[] = [];

/** The indices in a name, of all its words. */
export function indicesOf({ path }: Name): readonly Term[] {
  return path ? path.flatMap((word) => word.indices) : none;
}

/** The direct parts of a term, indices included. The `x` of `x'` is a `name` term. */
export function partsOf(term: Term): readonly Term[] {
  switch (term.kind) {
    case "name":
      return indicesOf(term);
    case "rate":
      return [{ ...term.name, kind: "name" }];
    case "in":
      return indicesOf(term.location);
    case "brackets":
      return [term.inner];
    case "prefix":
      return [term.operand];
    case "infix":
      return term.operands;
    case "call":
      return term.name.path ? [...indicesOf(term.name), ...term.args] : term.args;
    case "aggregate":
      return [term.counter.low, term.counter.high, term.body];
    case "list":
      return term.items;
    case "if":
      return [term.condition, term.whenTrue, term.whenFalse];
    default:
      return none;
  }
}

export function visitTerm(term: Term, visit: (term: Term) => void): void {
  visit(term);
  for (const part of partsOf(term)) visitTerm(part, visit);
}

/** The expressions and conditions of a statement, then the indices of its own names; not those of its block. */
export function termsOf(statement: Statement): readonly Term[] {
  const indices = namesOf(statement).flatMap(indicesOf);
  return indices.length > 0 ? [...formulasOf(statement), ...indices] : formulasOf(statement);
}

function formulasOf(statement: Statement): readonly Term[] {
  const present = (...terms: (Term | undefined)[]): Term[] => terms.filter((each) => each !== undefined);
  switch (statement.kind) {
    case "param":
    case "var":
    case "let":
      return present(statement.value, statement.range?.low, statement.range?.high);
    case "flow":
    case "update":
    case "function":
      return [statement.value];
    case "invariant":
      return [statement.condition];
    case "edge":
    case "rule": {
      const heads =
        statement.kind === "edge"
          ? present(statement.after?.duration, statement.when?.guard)
          : present(statement.trigger, statement.from?.start);
      return [...heads, ...(statement.do?.resets ?? []).map((reset) => reset.value)];
    }
    case "table":
    case "data":
      return termsOfPoints(statement.list);
    case "input":
      return present(statement.range?.low, statement.range?.high, statement.every?.period, statement.value);
    case "for":
      return [statement.counter.low, statement.counter.high];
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
      return none;
  }
}

function termsOfPoints({ points }: PointList, terms: Term[] = []): Term[] {
  for (const { key, value } of points) {
    terms.push(key);
    if (value.kind === "points") termsOfPoints(value, terms);
    else terms.push(value);
  }
  return terms;
}

/** The names that stand in a statement outside its terms. */
function namesOf(statement: Statement): readonly Name[] {
  if (statement.kind !== "edge") return "name" in statement ? [statement.name] : targetsOf(statement);
  const label = statement.sync ? [statement.sync.label] : [];
  return [...sourcesOf(statement), statement.to, ...label, ...targetsOf(statement)];
}

/** What stands before an edge's arrow. */
export function sourcesOf({ from, alsoFrom = [] }: EdgeStatement): readonly Name[] {
  return [from, ...alsoFrom];
}

/** The variables to which a statement gives a flow, an update or a reset. */
export function targetsOf(statement: Statement): readonly Name[] {
  if (statement.kind === "flow" || statement.kind === "update") return [statement.name];
  const resets = statement.kind === "edge" || statement.kind === "rule" ? statement.do?.resets : undefined;
  return resets?.map((reset) => reset.name) ?? [];
}

/** The statements of a block, with those inside its `for`s, each once and after its `for`. */
export function withLoops(statements: readonly Statement[]): Statement[] {
  return statements.flatMap((each) => (each.kind === "for" ? [each, ...withLoops(each.block.statements)] : each));
}

/** The statements of one scope, with those inside its locations and `for`s. */
export function withLocations(statements: readonly Statement[]): Statement[] {
  return statements.flatMap((each) =>
    each.kind === "location" || each.kind === "for" ? [each, ...withLocations(each.block.statements)] : each,
  );
}
