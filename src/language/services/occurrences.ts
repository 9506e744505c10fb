import type { Span } from "../../model/index.ts";
import { argumentsOf, labelParameters } from "../resolve/instances.ts";
import { findLocation, localsOf } from "../resolve/scene-names.ts";
import { findValue, scopesOf, withoutMain, type Declared, type Scope, type Scopes } from "../resolve/scopes.ts";
import { targetsOf, termsOf, visitTerm, withLocations } from "../resolve/visit.ts";
import type { InstanceStatement, Name, SceneStatement, Statement, Syntax, Term } from "../syntax.ts";

/** One thing that has a name. All its occurrences share the object. */
export interface Named {
  /** A `local` belongs to a scene: it is one of its `let`s, or the parameter of a curve. */
  readonly kind:
    "param" | "var" | "let" | "local" | "parameter" | "location" | "automaton" | "template" | "label" | "built-in";
  readonly name: string;
  /** The whole declaration, and the scope that holds it. Labels and built-in names have neither. */
  readonly declaration?: Span;
  readonly scope?: Scope;
}

export interface Occurrence {
  /** Of a dotted name, each side is an occurrence. */
  readonly span: Span;
  readonly named: Named;
  /** `sets` is the left side of a flow, update or reset, or the name of an argument. */
  readonly role: "declares" | "uses" | "sets";
  /** The name before the dot, if there is one. */
  readonly automaton?: string;
}

const cache = new WeakMap<Syntax, readonly Occurrence[]>();

/** Every name in the text that refers to something, in the order of the text. */
export function occurrencesOf(text: string, syntax: Syntax): readonly Occurrence[] {
  let found = cache.get(syntax);
  if (!found) {
    found = new Collector(text, scopesOf(syntax)).collect();
    cache.set(syntax, found);
  }
  return found;
}

/** The name at an offset, which may be just after its last letter. */
export function occurrenceAt(text: string, syntax: Syntax, offset: number): Occurrence | undefined {
  return occurrencesOf(text, syntax).find(({ span }) => span.from <= offset && offset <= span.to);
}

/** All the occurrences of what is named at an offset. */
export function referencesAt(text: string, syntax: Syntax, offset: number): Occurrence[] {
  const named = occurrenceAt(text, syntax, offset)?.named;
  return occurrencesOf(text, syntax).filter((occurrence) => occurrence.named === named);
}

type Declaration = { readonly name: Name; readonly span: Span };

class Collector {
  private readonly text: string;
  private readonly scopes: Scopes;
  private readonly found: Occurrence[] = [];
  private readonly known = new Map<Declaration | string, Named>();

  constructor(text: string, scopes: Scopes) {
    this.text = text;
    this.scopes = scopes;
  }

  collect(): Occurrence[] {
    const { top, inner, automata, templates } = this.scopes;
    for (const each of automata.values()) this.add(each.name.span, "declares", "automaton", each, top);
    for (const each of templates.values()) this.add(each.name.span, "declares", "template", each, top);
    for (const scope of [top, ...inner.values()]) {
      for (const each of scope.values.values()) this.add(each.name.span, "declares", kindOf(each), each, scope);
      for (const each of scope.locations.values()) this.add(each.name.span, "declares", "location", each, scope);
      for (const statement of withLocations(scope.statements)) this.statement(statement, scope);
    }
    return this.found.sort((a, b) => a.span.from - b.span.from);
  }

  private statement(statement: Statement, scope: Scope): void {
    if (statement.kind === "instance") return this.instance(statement);
    if (statement.kind === "scene") return this.scene(statement, scope);
    if (statement.kind === "template") {
      const labels = labelParameters(statement);
      for (const { name, value } of statement.parameters) {
        if (value) this.argument(value, this.scopes.inner.get(statement) ?? scope, labels.has(name.text));
      }
      return;
    }
    for (const name of targetsOf(statement)) this.value(name, "sets", scope);
    for (const term of termsOf(statement)) this.term(term, scope);
    if (statement.kind !== "edge") return;
    for (const { text, span } of [statement.from, statement.to]) {
      this.add(span, "uses", "location", scope.locations.get(text), scope);
    }
    const label = statement.sync?.label;
    if (!label?.text) return;
    if (scope.owner?.kind === "template" && labelParameters(scope.owner).has(label.text))
      this.value(label, "uses", scope);
    else this.undeclared("label", label);
  }

  private instance(instance: InstanceStatement): void {
    const { top, templates, inner } = this.scopes;
    const template = templates.get(instance.template.text);
    this.add(instance.template.span, "uses", "template", template, top);
    const body = template && inner.get(template);
    const given = template ? [...argumentsOf(instance, template)] : [];
    const labels = new Set(
      given.flatMap(([{ name }, term]) => (template && labelParameters(template).has(name.text) ? term : [])),
    );
    for (const { name, value } of instance.args) {
      const parameter = name && body?.values.get(name.text);
      if (parameter && body) this.add(name.span, "sets", kindOf(parameter), parameter, body);
      this.argument(value, top, labels.has(value));
    }
  }

  private scene(scene: SceneStatement, scope: Scope): void {
    const locals = localsOf(scene);
    for (const each of locals.values()) this.add(each.name.span, "declares", "local", each, scope);
    for (const statement of scene.block.statements) {
      const { over, pairs } = statement.kind === "shape" ? statement : { over: undefined, pairs: [] };
      const parameter: Named | undefined = over && { kind: "local", name: over.name.text };
      if (over && parameter) this.found.push({ span: over.name.span, named: parameter, role: "declares" });
      for (const term of termsOf(statement)) {
        const bound = parameter && (term === pairs[0].x || term === pairs[0].y) ? parameter : undefined;
        visitTerm(term, (part) => {
          if (part.kind === "in") this.location(part.location, scope);
          if (part.kind !== "name") return;
          if (part.text === bound?.name) this.found.push({ span: part.span, named: bound, role: "uses" });
          else if (locals.has(part.text)) this.add(part.span, "uses", "local", locals.get(part.text), scope);
          else this.value(part, "uses", scope);
        });
      }
    }
  }

  private location(name: Name, from: Scope): void {
    const found = findLocation(this.scopes, from, name.text);
    if (!found) return;
    this.add(this.member(name, found.automaton), "uses", "location", found.declared, found.scope, found.automaton);
  }

  /** The part of a name after its dot. The automaton before the dot, if there is one, is an occurrence too. */
  private member({ text, span }: Name, automaton?: string): Span {
    if (!text.includes(".")) return span;
    const dot = this.text.indexOf(".", span.from);
    if (automaton !== undefined) {
      this.add({ from: span.from, to: dot }, "uses", "automaton", this.scopes.automata.get(automaton), this.scopes.top);
    }
    return { from: dot + 1, to: span.to };
  }

  private argument(term: Term, scope: Scope, isLabel: boolean): void {
    if (isLabel && term.kind === "name") this.undeclared("label", term);
    else this.term(term, scope);
  }

  private term(term: Term, scope: Scope): void {
    visitTerm(term, (part) => part.kind === "name" && this.value(part, "uses", scope));
  }

  private value({ text, span }: Name, role: Occurrence["role"], from: Scope): void {
    const found = findValue(this.scopes, from, text);
    const own = this.member({ text, span }, found?.automaton);
    if (!found) {
      const plain = withoutMain(this.scopes, text);
      if (plain === "t" || plain === "pi") this.undeclared("built-in", { text: plain, span: own });
      return;
    }
    const { declared, scope, automaton } = found;
    this.add(own, role, kindOf(declared), declared, scope, automaton);
  }

  private add(
    span: Span,
    role: Occurrence["role"],
    kind: Named["kind"],
    declared: Declaration | undefined,
    scope: Scope,
    automaton?: string,
  ): void {
    if (!declared) return;
    const named = this.known.get(declared) ?? { kind, name: declared.name.text, declaration: declared.span, scope };
    this.known.set(declared, named);
    this.found.push({ span, named, role, automaton });
  }

  private undeclared(kind: "label" | "built-in", { text, span }: Name): void {
    const named = this.known.get(`${kind} ${text}`) ?? { kind, name: text };
    this.known.set(`${kind} ${text}`, named);
    this.found.push({ span, named, role: "uses" });
  }
}

export function kindOf(declared: Declared): Named["kind"] {
  return "kind" in declared ? (declared.kind === "input" ? "let" : declared.kind) : "parameter";
}
