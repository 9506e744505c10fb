import { withLoops } from "../resolve/visit.ts";
import type { DeclarationStatement, Statement } from "../syntax.ts";
import { lineEndOf, type TextEdit } from "../text.ts";
import { lineKinds, readLines, statementsIn, type LineKind } from "./fragments.ts";
import { ofKind, type Scope, type Source } from "./source.ts";
import { addStatements, indentAt, lifted, removeStatements, retype } from "./statements.ts";

/** A `param`, `var` or `let` of one name and one value. */
export function isSingle(statement: Statement): statement is DeclarationStatement {
  const isValue = statement.kind === "param" || statement.kind === "var" || statement.kind === "let";
  return isValue && !statement.name.path && statement.value.kind !== "list";
}

/**
 * The statements of a scope that are each edited whole, in a field of their own: what a `for` repeats, and functions,
 * tables, inputs and arrays. No other gesture changes their numbers.
 */
export function editedWhole(scope: Scope, kind: LineKind): Statement[] {
  return scope.statements.flatMap((each): Statement[] => {
    if (each.kind === "for") return ofKind({ statements: withLoops([each]) }, ...lineKinds[kind]);
    return kind === "declarations" && !isSingle(each) ? ofKind({ statements: [each] }, ...lineKinds[kind]) : [];
  });
}

/** Puts what was typed in the place of one of those. With nothing typed, it goes. */
export function rewrite({ text }: Source, scope: Scope, kind: LineKind, index: number, typed: string): TextEdit[] {
  const { span } = editedWhole(scope, kind)[index];
  const lines = readLines(kind, typed).join("\n").split(/\r\n?|\n/);
  if (typed.trim() === "") return removeStatements(text, [span]);
  if (typed === lifted(text, span)) return [];
  return retype(text, span, lines.join(lineEndOf(text) + indentAt(text, span.from)));
}

/** One step for each declaration that was typed, which puts it with its own kind. */
export function addingSteps(scopeIn: (source: Source) => Scope, typed: string): ((now: Source) => TextEdit[])[] {
  const statements = statementsIn("declarations", typed);
  return readLines("declarations", typed).map((line, i) => (now) => {
    const kind = withLoops([statements[i]]).find((each) => each.kind !== "for")?.kind ?? "var";
    return [addStatements(now, scopeIn(now), kind, [line])];
  });
}
