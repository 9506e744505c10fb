import type { Span } from "../../model/index.ts";
import { Report } from "../diagnostic.ts";
import { readSyntax } from "../read/statements.ts";
import type { Block, EdgeStatement, LocationStatement, Statement, Syntax, TemplateParameter } from "../syntax.ts";

/** A text with its tree. Edits need no model, so a gesture may use a name that the next one declares. */
export interface Source {
  readonly text: string;
  readonly syntax: Syntax;
}

/** An edit that cannot be made. Its message is for the user. */
export class EditError extends Error {
  override readonly name = "EditError";
}

/** The statements that an automaton is made of. An instance has those of its template. */
export interface Scope {
  readonly statements: readonly Statement[];
  /** Absent at the top level. */
  readonly block?: Block;
  readonly parameters?: readonly TemplateParameter[];
}

export type OfKind<Kind extends Statement["kind"]> = Statement & { readonly kind: Kind };

export function sourceOf(text: string): Source {
  return { text, syntax: readSyntax(new Report(text)) };
}

export function slice(text: string, { from, to }: Span): string {
  return text.slice(from, to);
}

export function ofKind<Kind extends Statement["kind"]>(scope: Scope, ...kinds: Kind[]): OfKind<Kind>[] {
  return scope.statements.filter((each): each is OfKind<Kind> => kinds.includes(each.kind as Kind));
}

export function automatonNamed({ syntax }: Source, name: string): OfKind<"automaton" | "instance"> | undefined {
  return ofKind(syntax, "automaton", "instance").find((each) => each.name.text === name);
}

export function scopeOf(source: Source, automaton: string): Scope {
  const statement = automatonNamed(source, automaton);
  if (!statement && automaton === "main") return source.syntax;
  if (statement?.kind === "automaton") return { statements: statement.block.statements, block: statement.block };
  const template = ofKind(source.syntax, "template").find(({ name }) => name.text === statement?.template.text);
  if (!template) throw new EditError(`There is no automaton "${automaton}".`);
  return { statements: template.block.statements, block: template.block, parameters: template.parameters };
}

export function locationNamed(scope: Scope, name: string): LocationStatement {
  const found = ofKind(scope, "location").find((each) => each.name.text === name);
  if (!found) throw new EditError(`There is no location "${name}".`);
  return found;
}

export function edgeNumbered(scope: Scope, index: number): EdgeStatement {
  const found = ofKind(scope, "edge")[index];
  if (!found) throw new EditError("That edge is no longer in the text.");
  return found;
}

/** `wanted` if it is free, or else the same with the next free number at its end. */
export function freshName(wanted: string, taken: ReadonlySet<string>): string {
  if (!taken.has(wanted)) return wanted;
  const [, stem, digits] = /^(.*?)(\d{0,9})$/su.exec(wanted)!;
  for (let n = Number(digits || 1) + 1; ; n++) if (!taken.has(stem + n)) return stem + n;
}
