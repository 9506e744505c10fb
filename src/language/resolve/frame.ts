import { rewrite, shorten, type Report } from "../diagnostic.ts";
import type { ForStatement, Name, Statement, TemplateParameter, Term } from "../syntax.ts";
import { foreseeStatements } from "./aggregates.ts";
import { Context } from "./context.ts";
import { declareSteps } from "./inputs.ts";
import { keyOf, type Space, type Spaces, type ValueMember } from "./members.ts";
import type { Network } from "./network.ts";
import { isDeclaration, reportTwice, type Declared, type Scope } from "./scopes.ts";
import { indexValues, loopOf, unroll, type Unrolled } from "./unroll.ts";
import { indicesOf } from "./visit.ts";
import { statementWeight } from "./weights.ts";

/** A statement that declares a name, and the `for`s that it stands in. */
interface Site {
  readonly statement: Statement;
  readonly loops: readonly ForStatement[];
}

/** How an automaton or an instance came to be. */
export interface Origin {
  readonly name: string;
  /** Where its body, or its template's, is declared. */
  readonly outer: Context;
  /** The arguments, and where they are read. */
  readonly given?: ReadonlyMap<TemplateParameter, Term>;
  readonly caller?: Context;
}

/** A name takes the memory of one term for this many characters. */
const charactersOfTerm = 32;

const spaceOf: Partial<Record<Statement["kind"], Space>> = {
  param: "values",
  var: "values",
  let: "values",
  input: "values",
  function: "functions",
  table: "functions",
  location: "locations",
  automaton: "automata",
  instance: "automata",
  template: "templates",
};

/**
 * One use of a scope: the top level, an automaton, or one instance of a template. It holds what that declares.
 * A range or an index may read any constant, wherever that is declared, so a name is declared as soon as it is asked for.
 */
export class Frame {
  readonly network: Network;
  readonly scope: Scope;
  /** The automaton's name, or "" at the top level. */
  readonly name: string;
  readonly prefix: string;
  readonly origin: Origin | undefined;
  readonly root: Context;
  /** Whether a fault, which has been told, kept something from being declared. */
  incomplete = false;
  private readonly spaces: { [Key in Space]?: Map<string, Spaces[Key]> } = {};
  /** Each space in the order of the text. */
  private readonly lists: { [Key in Space]?: Spaces[Key][] } = {};
  private opened: Set<string> | undefined;
  private unrolled: readonly Unrolled[] | undefined;

  constructor(network: Network, scope: Scope, origin?: Origin) {
    this.network = network;
    this.scope = scope;
    this.origin = origin;
    this.name = origin?.name ?? "";
    this.prefix = origin ? `${origin.name}.` : "";
    this.root = new Context(this, origin?.outer);
    this.root.branch = undefined;
    if (scope.owner?.kind !== "template") return;
    for (const declared of scope.owner.parameters) {
      this.list("values", this.addValue("argument", declared, this.root, declared.name.text));
    }
  }

  get report(): Report {
    return this.network.report;
  }

  /** Its statements, with each `for` written out. */
  get statements(): readonly Unrolled[] {
    return this.declareAll();
  }

  declareAll(): readonly Unrolled[] {
    if (this.unrolled) return this.unrolled;
    const all = unroll(this.scope.statements, this.root);
    foreseeStatements(all);
    for (const { statement, context } of all) {
      if (this.report.full || !this.network.budget.spend(statementWeight, statement.span)) break;
      const space = spaceOf[statement.kind];
      if (space) for (const member of this.declare(statement, context)) this.list(space, member);
      if (statement.kind !== "location") continue;
      // A declaration inside a location is reported already; knowing its name saves a message at each use.
      for (const stray of statement.block.statements) if (isDeclaration(stray)) this.declare(stray, context);
    }
    return (this.unrolled = all);
  }

  /** In the order of the text. */
  all<Key extends Space>(space: Key): readonly Spaces[Key][] {
    this.declareAll();
    return this.lists[space] ?? [];
  }

  /** The keys that one name has been declared with so far. */
  keysOf(space: Space, text: string): string[] {
    return [...(this.spaces[space]?.keys() ?? [])].filter((key) => key === text || key.startsWith(`${text}[`));
  }

  /** `text` is the key without its indices. */
  member<Key extends Space>(space: Key, text: string, key: string): Spaces[Key] | undefined {
    const found = this.spaces[space]?.get(key);
    if (found || this.unrolled || this.opened?.has(text)) return found;
    (this.opened ??= new Set()).add(text);
    for (const { statement, loops } of sitesOf(this.scope).get(text) ?? []) {
      const rounds = loops.reduce((outer, loop) => outer.flatMap((each) => loopOf(loop, each)), [this.root]);
      for (const context of rounds) if (!this.report.full) this.declare(statement, context);
    }
    return this.spaces[space]?.get(key);
  }

  addValue(kind: ValueMember["kind"], declared: Declared, context: Context, key: string, term?: Term): ValueMember {
    const name = this.prefix + key;
    const fresh: ValueMember = { kind, declared, context, key, name, term };
    const member = this.add("values", fresh);
    if (member === fresh && this.spaces.values?.get(key) === fresh) this.network.values.set(name, fresh);
    return member;
  }

  private list<Key extends Space>(space: Key, member: Spaces[Key]): void {
    if (this.spaces[space]?.get(member.key) === member) ((this.lists[space] ??= []) as Spaces[Key][]).push(member);
  }

  /** It may be asked twice for one statement in one context, and then gives the same members. */
  private declare(statement: Statement, context: Context): readonly Spaces[Space][] {
    const space = spaceOf[statement.kind];
    if (!space || !("name" in statement) || !statement.name.text) return [];
    const { text, path } = statement.name;
    const indices = path ? indexValues(indicesOf(statement.name), context) : [];
    this.incomplete ||= !indices;
    if (!indices) return [];
    if (statement.kind === "input") return declareSteps(statement, context, indices);
    if (!isDeclaration(statement)) {
      return [this.add(space, { declared: statement, context, key: keyOf(text, indices) } as Spaces[Space])];
    }
    const members: ValueMember[] = [];
    const addAll = (term: Term, at: readonly number[]): void => {
      if (term.kind !== "list") members.push(this.addValue(statement.kind, statement, context, keyOf(text, at), term));
      else term.items.forEach((item, i) => this.report.full || addAll(item, [...at, i + 1]));
    };
    addAll(statement.value, indices);
    return members;
  }

  private add<Key extends Space>(space: Key, member: Spaces[Key]): Spaces[Key] {
    const members = (this.spaces[space] ??= new Map()) as Map<string, Spaces[Key]>;
    const { key, declared, context } = member;
    const first = members.get(key);
    if (first?.declared === declared && first.context === context) return first;
    this.network.budget.spend(1 + Math.floor((this.prefix.length + key.length) / charactersOfTerm), declared.span);
    if (!first) members.set(key, member);
    const rival = first ?? (space === "values" || space === "functions" ? this.namesake(space, key) : undefined);
    if (rival?.declared === declared) reportRepeated(declared.name, key, context);
    else if (rival) {
      const [earlier, later] = [rival.declared.name.span, declared.name.span].sort((a, b) => a.from - b.from);
      if (key) reportTwice(key, later, earlier, this.report);
    }
    return member;
  }

  private namesake(space: "values" | "functions", key: string): Spaces["values" | "functions"] | undefined {
    return this.spaces[space === "values" ? "functions" : "values"]?.get(key);
  }
}

function reportRepeated({ text, span, path }: Name, key: string, context: Context): void {
  if (!context.report.wants(span)) return;
  const indexed = `${text}[${context.counters().reverse().join(", ")}]`;
  const start = `"${shorten(key)}" is declared in more than one round of its "for".`;
  const advice = `Give each its own ${path ? "indices" : "index"}, as in "${shorten(indexed)}", or move it out of the loop.`;
  context.report.add(
    span,
    `${start} ${advice}`,
    ...(context.report.source(span) === indexed ? [] : [rewrite(span, indexed)]),
  );
}

const siteCache = new WeakMap<Scope, ReadonlyMap<string, readonly Site[]>>();

/** By the name that they declare, without its indices. */
function sitesOf(scope: Scope): ReadonlyMap<string, readonly Site[]> {
  const cached = siteCache.get(scope);
  if (cached) return cached;
  const sites = new Map<string, Site[]>();
  (function collect(statements: readonly Statement[], loops: readonly ForStatement[]): void {
    for (const statement of statements) {
      if (statement.kind === "for") collect(statement.block.statements, [...loops, statement]);
      if (!spaceOf[statement.kind] || !("name" in statement)) continue;
      const list = sites.get(statement.name.text) ?? [];
      list.push({ statement, loops });
      sites.set(statement.name.text, list);
    }
  })(scope.statements, []);
  siteCache.set(scope, sites);
  return sites;
}
