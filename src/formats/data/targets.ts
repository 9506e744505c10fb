import { withLoops } from "../../language/resolve/visit.ts";
import type { Statement, Syntax } from "../../language/index.ts";

/** A statement, and what it declares as that is known from outside: `drag`, `Car.drag`. */
export interface Named<Of extends Statement> {
  readonly name: string;
  readonly statement: Of;
}

type Declaring = Extract<Statement, { name: unknown }>;

/**
 * The statements of some kinds that data can go into: those of the top level, an automaton or a template that declare
 * one name without indices. A template's stand for all its instances.
 */
export function declared<Kind extends Declaring["kind"]>(
  { statements }: Syntax,
  ...kinds: Kind[]
): Named<Declaring & { kind: Kind }>[] {
  const isWanted = (each: Statement): each is Declaring & { kind: Kind } => kinds.includes(each.kind as Kind);
  const within = (list: readonly Statement[], prefix: string): Named<Declaring & { kind: Kind }>[] =>
    list
      .filter(isWanted)
      .filter(({ name }) => !name.path)
      .map((statement) => ({ name: prefix + statement.name.text, statement }));
  const inner = withLoops(statements).flatMap((each) =>
    each.kind === "automaton" || each.kind === "template" ? within(each.block.statements, `${each.name.text}.`) : [],
  );
  return [...within(statements, ""), ...inner];
}
