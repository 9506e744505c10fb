import { withLoops } from "../resolve/visit.ts";
import type { DeclarationStatement, Statement } from "../syntax.ts";
import { insertAt, lineEndOf, type TextEdit } from "../text.ts";
import { lineKinds, readLines, statementsIn, type LineKind } from "./fragments.ts";
import { automatonNamed, EditError, ofKind, scopeOf, type Scope, type Source } from "./source.ts";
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
  const lines = readLines(kind, typed)
    .join("\n")
    .split(/\r\n?|\n/);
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

/** Writes a value that all the automata made by one statement share: one of their own names, or an argument. */
export function setForAll(source: Source, automaton: string, name: string, value: string): TextEdit[] {
  const scope = scopeOf(source, automaton);
  const own = scope.statements.filter(isSingle).find((each) => each.name.text === name);
  if (own) return retype(source.text, own.value.span, value);
  const instance = automatonNamed(source, automaton);
  if (instance?.kind !== "instance") throw new EditError(`"${name}" is not declared.`);
  const { args, brackets } = instance;
  const given = args.find((each, i) => (each.name ?? scope.parameters?.[i].name)?.text === name);
  if (given) return retype(source.text, given.value.span, value);
  return [insertAt(args.at(-1)?.span.to ?? brackets.from + 1, `${args.length > 0 ? ", " : ""}${name} = ${value}`)];
}
