import type { Model, Span } from "../../model/index.ts";
import { Report } from "../diagnostic.ts";
import { readSyntax } from "../read/statements.ts";
import { withLoops } from "../resolve/visit.ts";
import type {
  Block,
  EdgeStatement,
  ForStatement,
  LocationStatement,
  Name,
  Statement,
  Syntax,
  TemplateParameter,
} from "../syntax.ts";

/** A text with its tree. Edits need no model, so a gesture may use a name that the next one declares. */
export interface Source {
  readonly text: string;
  readonly syntax: Syntax;
  /** A model of this text before the edits began, with its tree. It says which statement made `room[3]`. */
  readonly built?: { readonly model: Model; readonly syntax: Syntax };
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

/** Like `ofKind`, with the statements inside `for`s. */
export function allOfKind<Kind extends Statement["kind"]>(scope: Scope, ...kinds: Kind[]): OfKind<Kind>[] {
  return ofKind({ statements: withLoops(scope.statements) }, ...kinds);
}

export function encloses(outer: Span, inner: Span): boolean {
  return outer.from <= inner.from && inner.to <= outer.to;
}

/** The `for`s of a scope that repeat a statement, from the outermost in. */
export function loopsAround(scope: Scope, statement: Statement): ForStatement[] {
  const loop = ofKind(scope, "for").find(({ block }) => encloses(block.span, statement.span));
  return loop ? [loop, ...loopsAround(loop.block, statement)] : [];
}

/** A name as the model has it, such as `L[2]`; undefined if an index has to be worked out. */
export function fullName({ text, path }: Name): string | undefined {
  if (!path) return text;
  const words = path.map(({ text: word, indices }) => {
    const numbers = indices.flatMap((index) => (index.kind === "number" ? index.value : []));
    return numbers.length < indices.length ? undefined : word + (numbers.length > 0 ? `[${numbers.join(",")}]` : "");
  });
  return words.includes(undefined) ? undefined : words.join(".");
}

/** `room` for `room[3]`. */
export function stemOf(name: string): string {
  return name.replace(/\[[^\]]*\]/g, "");
}

/** The number among `statements` of the one that made a part of the model; -1 if none did. */
export function numberOf(statements: readonly Statement[], { span }: { readonly span?: Span }): number {
  return span ? statements.findIndex((each) => encloses(each.span, span)) : -1;
}

export function automatonNamed({ syntax, built }: Source, name: string): OfKind<"automaton" | "instance"> | undefined {
  const stem = stemOf(name);
  const candidatesIn = (scope: Scope): OfKind<"automaton" | "instance">[] =>
    allOfKind(scope, "automaton", "instance").filter(
      (each) => each.name.text === stem && (each.name.path === undefined) === (stem === name),
    );
  const candidates = candidatesIn(syntax);
  if (candidates.length <= 1) return candidates[0];
  const automaton = built?.model.automata.find((each) => each.name === name);
  if (built && automaton) return candidates[numberOf(candidatesIn(built.syntax), automaton)];
  const computed = candidates.filter((each) => fullName(each.name) === undefined);
  return candidates.find((each) => fullName(each.name) === name) ?? (computed.length === 1 ? computed[0] : undefined);
}

export function scopeOf(source: Source, automaton: string): Scope {
  const statement = automatonNamed(source, automaton);
  if (!statement && automaton === "main") return source.syntax;
  if (statement?.kind === "automaton") return { statements: statement.block.statements, block: statement.block };
  const template = ofKind(source.syntax, "template").find(({ name }) => name.text === statement?.template.text);
  if (!template) throw new EditError(`There is no automaton "${automaton}".`);
  return { statements: template.block.statements, block: template.block, parameters: template.parameters };
}

/** The statement that makes this location and no other. */
export function locationNamed(scope: Scope, name: string): LocationStatement {
  const all = allOfKind(scope, "location");
  const found = all.find((each) => fullName(each.name) === name);
  if (found) return found;
  const maker = all.find((each) => each.name.text === stemOf(name) && fullName(each.name) === undefined);
  if (!maker) throw new EditError(`There is no location "${name}".`);
  const cause = loopsAround(scope, maker).length > 0 ? 'A "for" makes it with others' : "Its number is worked out";
  throw new EditError(`${name} has no statement of its own. ${cause}, so make this change in the text.`);
}

/** Statements are counted in the order of the text, those inside `for`s included. */
export function edgeNumbered(scope: Scope, index: number): EdgeStatement {
  const found = allOfKind(scope, "edge")[index];
  if (!found) throw new EditError("That edge is no longer in the text.");
  return found;
}

/** `wanted` if it is free, or else the same with the next free number at its end. */
export function freshName(wanted: string, taken: ReadonlySet<string>): string {
  if (!taken.has(wanted)) return wanted;
  const [, stem, digits] = /^(.*?)(\d{0,9})$/su.exec(wanted)!;
  for (let n = Number(digits || 1) + 1; ; n++) if (!taken.has(stem + n)) return stem + n;
}
