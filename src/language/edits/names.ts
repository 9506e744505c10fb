import { closest } from "../spelling.ts";
import type { DeclarationStatement } from "../syntax.ts";
import { replace, type TextEdit } from "../text.ts";
import { statementsIn, type FragmentKind } from "./fragments.ts";
import { ofKind, scopeOf, slice, type Scope, type Source } from "./source.ts";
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

const builtIn = new Set(["t", "pi", "zeno"]);

/** The names that an automaton can read; its own hide the shared ones. A template's parameters have no statement. */
export function visibleIn({ syntax }: Source, scope: Scope): Map<string, DeclarationStatement | undefined> {
  const visible = new Map<string, DeclarationStatement | undefined>();
  for (const each of [syntax, scope]) {
    for (const statement of ofKind(each, "param", "var", "let")) visible.set(statement.name.text, statement);
  }
  for (const { name } of scope.parameters ?? []) visible.set(name.text, undefined);
  return visible;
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
  const uses = fragments.flatMap(({ kind, text }) => statementsIn(kind, text).flatMap(usesIn));
  const found = new Map<string, NewName>();
  for (const { text: name, role } of uses) {
    const [known, earlier] = [visible.get(name), found.get(name)];
    const assigned = role === "assigned" || Boolean(earlier?.assigned);
    const isNew = !visible.has(name) && !name.includes(".") && (assigned || !builtIn.has(name));
    if (!isNew && !(assigned && known?.kind === "param")) continue;
    found.set(name, {
      name,
      kind: assigned || role === "compared" ? "var" : (earlier?.kind ?? "param"),
      assigned,
      constant: known && slice(source.text, known.value.span),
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
  if (known) return [replace(known.keyword, kind), ...retype(source.text, known.value.span, value)];
  return [addStatements(source, scope, kind, [`${kind} ${name} = ${value}`])];
}
