import type { Span } from "../../model/index.ts";
import { shorten, type Report } from "../diagnostic.ts";
import type {
  AutomatonStatement,
  DeclarationStatement,
  FunctionStatement,
  InputStatement,
  InstanceStatement,
  LocationStatement,
  Name,
  Statement,
  Syntax,
  TableStatement,
  TemplateParameter,
  TemplateStatement,
} from "../syntax.ts";
import { withLocations, withLoops } from "./visit.ts";

export type Declared = DeclarationStatement | InputStatement | TemplateParameter;
export type Callable = FunctionStatement | TableStatement;

/**
 * The names that the top level, an automaton or a template declares, as they are written: without their indices, and
 * with no `for` unrolled. Of several declarations of one name it holds the first. Values and locations never clash.
 */
export interface Scope {
  readonly owner?: AutomatonStatement | TemplateStatement;
  readonly statements: readonly Statement[];
  readonly values: ReadonlyMap<string, Declared>;
  readonly functions: ReadonlyMap<string, Callable>;
  readonly locations: ReadonlyMap<string, LocationStatement>;
}

export interface Scopes {
  readonly top: Scope;
  /** Of each `automaton { }` and `template { }`. */
  readonly inner: ReadonlyMap<Statement, Scope>;
  readonly automata: ReadonlyMap<string, AutomatonStatement | InstanceStatement>;
  readonly templates: ReadonlyMap<string, TemplateStatement>;
  /** The scopes of the automata of each name: `car[0]` and `car[i]` may be of different templates. */
  readonly bodies: ReadonlyMap<string, ReadonlySet<Scope>>;
}

export interface Found<Item> {
  readonly declared: Item;
  readonly scope: Scope;
  /** The name before the dot, if that is how it was reached. */
  readonly automaton?: string;
}

export type FoundValue = Found<Declared>;

/** With a report, it tells of each name without indices that is declared twice. */
export function scopesOf({ statements }: Syntax, report?: Report): Scopes {
  const inner = new Map<Statement, Scope>();
  const automata = new Map<string, AutomatonStatement | InstanceStatement>();
  const templates = new Map<string, TemplateStatement>();
  const all = withLoops(statements);
  for (const statement of all) {
    if (statement.kind === "template") declare(templates, statement, report);
    if (statement.kind === "automaton" || statement.kind === "instance") declare(automata, statement, report);
    if (statement.kind === "automaton" || statement.kind === "template") {
      inner.set(statement, scopeOf(statement.block.statements, statement, report));
    }
  }
  const bodies = new Map<string, Set<Scope>>();
  for (const statement of all) {
    if (statement.kind !== "automaton" && statement.kind !== "instance") continue;
    const owner = statement.kind === "instance" ? templates.get(statement.template.text) : statement;
    const { text } = statement.name;
    if (owner) bodies.set(text, (bodies.get(text) ?? new Set<Scope>()).add(inner.get(owner)!));
  }
  return { top: scopeOf(statements, undefined, report), inner, automata, templates, bodies };
}

function scopeOf(statements: readonly Statement[], owner: Scope["owner"], report?: Report): Scope {
  const values = new Map<string, Declared>();
  const functions = new Map<string, Callable>();
  const locations = new Map<string, LocationStatement>();
  if (owner?.kind === "template") for (const parameter of owner.parameters) declare(values, parameter, report);
  for (const statement of withLoops(statements)) {
    if (isDeclaration(statement) || statement.kind === "input") declare(values, statement, report);
    if (statement.kind === "function" || statement.kind === "table") declare(functions, statement, report);
    if (statement.kind !== "location") continue;
    declare(locations, statement, report);
    // A declaration inside a location is reported already; knowing its name saves a message at each use.
    for (const stray of withLocations(statement.block.statements)) if (isDeclaration(stray)) declare(values, stray);
  }
  return { owner, statements, values, functions, locations };
}

export function isDeclaration(statement: Statement): statement is DeclarationStatement {
  return statement.kind === "param" || statement.kind === "var" || statement.kind === "let";
}

function declare<Item extends { name: Name }>(known: Map<string, Item>, item: Item, report?: Report): void {
  const { text, span } = item.name;
  const first = known.get(text);
  if (!first) {
    if (text) known.set(text, item);
  } else if (report && !first.name.path && !item.name.path) {
    reportTwice(text, span, first.name.span, report);
  }
}

export function reportTwice(name: string, span: Span, first: Span, report: Report): void {
  if (!report.wants(span)) return;
  const line = report.lineOf(first);
  report.add(span, `"${shorten(name)}" is already declared on line ${line}. Rename or remove one of the two.`);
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
export function findIn<Item>(
  scopes: Scopes,
  scope: Scope,
  text: string,
  namesOf: (scope: Scope) => ReadonlyMap<string, Item>,
): Found<Item> | undefined {
  const local = namesOf(scope).get(text);
  if (local) return { declared: local, scope };
  const shared = namesOf(scopes.top).get(withoutMain(scopes, text));
  if (shared) return { declared: shared, scope: scopes.top };
  const dot = text.indexOf(".");
  if (dot < 0) return undefined;
  const automaton = text.slice(0, dot);
  for (const body of scopes.bodies.get(automaton) ?? []) {
    const declared = namesOf(body).get(text.slice(dot + 1));
    if (declared) return { declared, scope: body, automaton };
  }
  return undefined;
}

export function findValue(scopes: Scopes, scope: Scope, text: string): FoundValue | undefined {
  return findIn(scopes, scope, text, ({ values }) => values);
}

export function findFunction(scopes: Scopes, scope: Scope, text: string): Found<Callable> | undefined {
  return findIn(scopes, scope, text, ({ functions }) => functions);
}
