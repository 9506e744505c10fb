import { closest } from "../spelling.ts";
import type { Statement } from "../syntax.ts";
import { replace, type TextEdit } from "../text.ts";
import { isSingle } from "./declarations.ts";
import { lineKinds, statementsIn, type FragmentKind } from "./fragments.ts";
import { allOfKind, ofKind, scopeOf, slice, type OfKind, type Scope, type Source } from "./source.ts";
import { addStatements, retype } from "./statements.ts";
import { usesIn } from "./uses.ts";

export interface Fragment {
  readonly kind: FragmentKind;
  readonly text: string;
}

/** A name that some fields use, and that needs a declaration before the model can have them. */
export interface NewName {
  readonly name: string;
  /** What it most likely is. */
  readonly kind: "var" | "param";
  /** It is given a flow or a value, so it can only be a variable. */
  readonly assigned: boolean;
  /** If it is a parameter today, the text of its value. */
  readonly constant?: string | undefined;
  /** A declared name that it may be a slip for. */
  readonly near?: string | undefined;
}

const builtIn = new Set(["t", "pi", "zeno", "elapsed"]);

type Declaration = OfKind<(typeof lineKinds.declarations)[number]>;

/** The names that an automaton can read; its own hide the shared ones. A template's parameters have no statement. */
export function visibleIn({ syntax }: Source, scope: Scope): Map<string, Declaration | undefined> {
  const visible = new Map<string, Declaration | undefined>();
  for (const each of [syntax, scope]) {
    for (const statement of allOfKind(each, ...lineKinds.declarations)) visible.set(statement.name.text, statement);
  }
  for (const { name } of scope.parameters ?? []) visible.set(name.text, undefined);
  return visible;
}

/** The counters of all the `for`s among some statements, however deep. */
function countersIn(statements: readonly Statement[]): string[] {
  return statements.flatMap((each) => [
    ...(each.kind === "for" ? [each.counter.name.text] : []),
    ...("block" in each ? countersIn(each.block.statements) : []),
  ]);
}

/** The first automaton that declares a name, and as what. */
function declaredElsewhere(source: Source, name: string): { full: string; changes: boolean } | undefined {
  const templates = new Map(ofKind(source.syntax, "template").map((each) => [each.name.text, each]));
  for (const owner of ofKind(source.syntax, "automaton", "instance")) {
    const body = owner.kind === "instance" ? templates.get(owner.template.text) : owner;
    const found = body && ofKind(body.block, "param", "var", "let").find((each) => each.name.text === name);
    if (found) return { full: `${owner.name.text}.${name}`, changes: found.kind !== "param" };
  }
  return undefined;
}

/**
 * The names in some fields that could be declared. Another automaton's variable that is only read is not among them:
 * a copy would never change, so it is left to be reported, with its full name as the fix.
 */
export function newNames(source: Source, automaton: string, fragments: readonly Fragment[]): NewName[] {
  const visible = visibleIn(source, scopeOf(source, automaton));
  const statements = fragments.flatMap(({ kind, text }) => statementsIn(kind, text));
  const declared = fragments.flatMap(({ kind, text }) => (kind === "declarations" ? statementsIn(kind, text) : []));
  for (const { name } of allOfKind({ statements: declared }, ...lineKinds.declarations))
    visible.set(name.text, undefined);
  const given = new Set([...builtIn, ...countersIn(source.syntax.statements)]);
  // A function or an array cannot be declared by one value, so those are left to be reported.
  const uses = statements.flatMap(usesIn).filter(({ role, path }) => role !== "called" && !path);
  const found = new Map<string, NewName>();
  for (const { text: name, role } of uses) {
    const [known, earlier] = [visible.get(name), found.get(name)];
    const assigned = role === "assigned" || Boolean(earlier?.assigned);
    const isNew = !visible.has(name) && !name.includes(".") && (assigned || !given.has(name));
    const constant = known?.kind === "param" && isSingle(known) ? known : undefined;
    if (!isNew && !(assigned && constant)) continue;
    found.set(name, {
      name,
      kind: assigned || role === "compared" ? "var" : (earlier?.kind ?? "param"),
      assigned,
      constant: constant && slice(source.text, constant.value.span),
      near: isNew && name.length > 2 ? closest(name, visible.keys()) : undefined,
    });
  }
  return [...found.values()].flatMap((each) => {
    const other = visible.has(each.name) ? undefined : declaredElsewhere(source, each.name);
    return other?.changes && !each.assigned ? [] : [{ ...each, near: other?.full ?? each.near }];
  });
}

/** Declares a name in a scope. One that is visible there already changes its kind and value instead. */
export function declare(source: Source, scope: Scope, kind: "var" | "param", name: string, value: string): TextEdit[] {
  const known = visibleIn(source, scope).get(name);
  if (known && isSingle(known)) return [replace(known.keyword, kind), ...retype(source.text, known.value.span, value)];
  return [addStatements(source, scope, kind, [`${kind} ${name} = ${value}`])];
}
