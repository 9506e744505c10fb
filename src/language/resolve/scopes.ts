import { shorten, type Report } from "../diagnostic.ts";
import type {
  AutomatonStatement,
  DeclarationStatement,
  InstanceStatement,
  LocationStatement,
  Name,
  Statement,
  Syntax,
  TemplateParameter,
  TemplateStatement,
} from "../syntax.ts";

export type Declared = DeclarationStatement | TemplateParameter;

/** The names that the top level, an automaton or a template declares. Values and locations never clash. */
export interface Scope {
  readonly owner?: AutomatonStatement | TemplateStatement;
  readonly statements: readonly Statement[];
  readonly values: ReadonlyMap<string, Declared>;
  readonly locations: ReadonlyMap<string, LocationStatement>;
}

export interface Scopes {
  readonly top: Scope;
  /** Of each `automaton { }` and `template { }`. */
  readonly inner: ReadonlyMap<Statement, Scope>;
  readonly automata: ReadonlyMap<string, AutomatonStatement | InstanceStatement>;
  readonly templates: ReadonlyMap<string, TemplateStatement>;
}

export interface FoundValue {
  readonly declared: Declared;
  readonly scope: Scope;
  /** The name before the dot, if that is how it was reached. */
  readonly automaton?: string;
}

export function scopesOf({ statements }: Syntax, report?: Report): Scopes {
  const inner = new Map<Statement, Scope>();
  const automata = new Map<string, AutomatonStatement | InstanceStatement>();
  const templates = new Map<string, TemplateStatement>();
  for (const statement of statements) {
    if (statement.kind === "template") declare(templates, statement, report);
    if (statement.kind === "automaton" || statement.kind === "instance") declare(automata, statement, report);
    if (statement.kind === "automaton" || statement.kind === "template") {
      inner.set(statement, scopeOf(statement.block.statements, statement, report));
    }
  }
  return { top: scopeOf(statements, undefined, report), inner, automata, templates };
}

function scopeOf(statements: readonly Statement[], owner: Scope["owner"], report?: Report): Scope {
  const values = new Map<string, Declared>();
  const locations = new Map<string, LocationStatement>();
  if (owner?.kind === "template") for (const parameter of owner.parameters) declare(values, parameter, report);
  for (const statement of statements) {
    if (isDeclaration(statement)) declare(values, statement, report);
    if (statement.kind !== "location") continue;
    declare(locations, statement, report);
    // A declaration inside a location is reported already; knowing its name saves a message at each use.
    for (const stray of statement.block.statements) if (isDeclaration(stray)) declare(values, stray);
  }
  return { owner, statements, values, locations };
}

export function isDeclaration(statement: Statement): statement is DeclarationStatement {
  return statement.kind === "param" || statement.kind === "var" || statement.kind === "let";
}

function declare<Item extends { name: Name }>(known: Map<string, Item>, item: Item, report?: Report): void {
  const { text, span } = item.name;
  const first = known.get(text);
  if (!first) {
    if (text) known.set(text, item);
  } else if (report?.wants(span)) {
    const line = report.lineOf(first.name.span);
    report.add(span, `"${shorten(text)}" is already declared on line ${line}. Rename or remove one of the two.`);
  }
}

/** The scope that holds an automaton's locations: its own, or its template's. */
export function bodyOf(scopes: Scopes, automaton: string): Scope | undefined {
  const statement = scopes.automata.get(automaton);
  const owner = statement?.kind === "instance" ? scopes.templates.get(statement.template.text) : statement;
  return owner && scopes.inner.get(owner);
}

/** `main.x` is the top level's `x`, even where a local name hides it. */
export function withoutMain(scopes: Scopes, text: string): string {
  return text.startsWith("main.") && !scopes.automata.has("main") ? text.slice(5) : text;
}

/** What a name means in a scope: a local, a shared name, or with a dot another automaton's local. */
export function findValue(scopes: Scopes, scope: Scope, text: string): FoundValue | undefined {
  const local = scope.values.get(text);
  if (local) return { declared: local, scope };
  const shared = scopes.top.values.get(withoutMain(scopes, text));
  if (shared) return { declared: shared, scope: scopes.top };
  const dot = text.indexOf(".");
  if (dot < 0) return undefined;
  const automaton = text.slice(0, dot);
  const body = bodyOf(scopes, automaton);
  const declared = body?.values.get(text.slice(dot + 1));
  return body && declared && { declared, scope: body, automaton };
}
