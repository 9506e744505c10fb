import type { Span } from "../../model/index.ts";
import { argumentsOf, labelParameters } from "../resolve/instances.ts";
import { findLocation, localsOf } from "../resolve/scene-names.ts";
import { findFunction, findValue, withoutMain, type Scope, type Scopes } from "../resolve/scopes.ts";
import { indicesOf, partsOf, sourcesOf, targetsOf, termsOf, withLoops } from "../resolve/visit.ts";
import type {
  EdgeStatement,
  InstanceStatement,
  Name,
  SceneStatement,
  ShapeStatement,
  Statement,
  TemplateStatement,
  Term,
} from "../syntax.ts";
import { elementOf, kindOf, wordsOf, type Named, type Occurrence } from "./named.ts";

type Declaration = { readonly name: Name; readonly span: Span };

/** Where a name stands. */
interface Place {
  readonly scope: Scope;
  /** The names that hide the scope's there: counters, a function's arguments and a scene's own. */
  readonly bound: (text: string) => Named | undefined;
}

/** Walks a text as it is written, with nothing unrolled, and finds what each name refers to. */
export class Collector {
  private readonly text: string;
  private readonly scopes: Scopes;
  private readonly found: Occurrence[] = [];
  private readonly known = new Map<Declaration | string, Named>();
  /** The automata that are declared with plain numbers for indices, as `car[0]` is. */
  private readonly elements = new Map<string, Scope>();
  /** Declarations that one name can mean, as `car[i].x` can if the cars are of two templates. They go together. */
  private readonly alike: (readonly Declaration[])[] = [];

  constructor(text: string, scopes: Scopes) {
    this.text = text;
    this.scopes = scopes;
  }

  collect(): Occurrence[] {
    const { top, inner, templates } = this.scopes;
    for (const each of withLoops(top.statements)) {
      if ((each.kind !== "automaton" && each.kind !== "instance") || !each.name.path) continue;
      const owner = each.kind === "instance" ? templates.get(each.template.text) : each;
      const body = owner && inner.get(owner);
      const element = elementOf(each.name.path[0]);
      if (body && element) this.elements.set(each.name.text + element, body);
    }
    this.block(top.statements, { scope: top, bound: () => undefined });
    return this.joined().sort((a, b) => a.span.from - b.span.from);
  }

  /** The occurrences, with one `Named` for all the declarations that go together. */
  private joined(): Occurrence[] {
    const standsFor = new Map<Named, Named>();
    const rootOf = (named: Named): Named => (standsFor.has(named) ? rootOf(standsFor.get(named)!) : named);
    for (const group of this.alike) {
      const [first, ...others] = new Set(group.flatMap((each) => this.known.get(each) ?? []).map(rootOf));
      for (const other of others) standsFor.set(other, first);
    }
    return standsFor.size === 0 ? this.found : this.found.map((each) => ({ ...each, named: rootOf(each.named) }));
  }

  private block(statements: readonly Statement[], place: Place): void {
    for (const statement of statements) this.statement(statement, place);
  }

  private statement(statement: Statement, place: Place): void {
    const { top, inner, automata } = this.scopes;
    const { scope } = place;
    switch (statement.kind) {
      case "instance":
        return this.instance(statement, place);
      case "template":
        return this.template(statement, place);
      case "scene":
        return this.scene(statement, place);
      case "shape":
        return this.shape(statement, place);
      case "function":
      case "table": {
        const declared = scope.functions.get(statement.name.text);
        this.add(statement.name, "declares", declared && this.named(declared.kind, declared, scope));
        const within = statement.parameters.reduce(
          (outer, name) => this.bind("argument", name, undefined, outer),
          place,
        );
        for (const term of termsOf(statement)) this.term(term, statement.kind === "function" ? within : place);
        return;
      }
      case "param":
      case "var":
      case "let":
      case "input": {
        const local = place.bound(statement.name.text);
        const declared = scope.values.get(statement.name.text);
        const named = local?.kind === "local" ? local : declared && this.named(kindOf(declared), declared, scope);
        this.add(statement.name, "declares", named);
        break;
      }
      case "data":
        this.value(statement.name, "measures", place);
        break;
      case "location":
        this.add(statement.name, "declares", this.named("location", scope.locations.get(statement.name.text), scope));
        this.block(statement.block.statements, place);
        break;
      case "automaton":
        this.add(statement.name, "declares", this.named("automaton", automata.get(statement.name.text), top));
        this.block(statement.block.statements, { ...place, scope: inner.get(statement) ?? scope });
        break;
      case "for": {
        const { name, span } = statement.counter;
        this.block(statement.block.statements, this.bind("counter", name, span, place));
        break;
      }
      case "edge":
        this.edge(statement, place);
        break;
      default:
    }
    for (const name of targetsOf(statement)) this.value(name, "sets", place);
    for (const term of termsOf(statement)) this.term(term, place);
  }

  private edge(edge: EdgeStatement, place: Place): void {
    const { scope } = place;
    for (const name of [...sourcesOf(edge), edge.to]) {
      this.add(name, "uses", this.named("location", scope.locations.get(name.text), scope));
    }
    const label = edge.sync?.label;
    if (!label?.text) return;
    if (scope.owner?.kind === "template" && labelParameters(scope.owner).has(label.text))
      this.value(label, "uses", place);
    else this.add(label, "uses", this.undeclared("label", label.text));
  }

  private template(template: TemplateStatement, outer: Place): void {
    const { top, inner, templates } = this.scopes;
    const scope = inner.get(template) ?? outer.scope;
    const place = { ...outer, scope };
    this.add(template.name, "declares", this.named("template", templates.get(template.name.text), top));
    for (const { name, value } of template.parameters) {
      this.add(name, "declares", this.named("parameter", scope.values.get(name.text), scope));
      if (value) this.argument(value, place, labelParameters(template).has(name.text));
    }
    this.block(template.block.statements, place);
  }

  private instance(instance: InstanceStatement, place: Place): void {
    const { top, templates, automata, inner } = this.scopes;
    const template = templates.get(instance.template.text);
    this.add(instance.name, "declares", this.named("automaton", automata.get(instance.name.text), top));
    for (const index of indicesOf(instance.name)) this.term(index, place);
    this.add(instance.template, "uses", this.named("template", template, top));
    const body = template && inner.get(template);
    const given = template ? [...argumentsOf(instance, template)] : [];
    const labels = new Set(
      given.flatMap(([{ name }, term]) => (template && labelParameters(template).has(name.text) ? term : [])),
    );
    for (const { name, value } of instance.args) {
      const parameter = name && body?.values.get(name.text);
      if (parameter && body) this.add(name, "sets", this.named(kindOf(parameter), parameter, body));
      this.argument(value, place, labels.has(value));
    }
  }

  private argument(term: Term, place: Place, isLabel: boolean): void {
    if (!isLabel || term.kind !== "name") return this.term(term, place);
    this.add(term, "uses", this.undeclared("label", term.text));
    for (const index of indicesOf(term)) this.term(index, place);
  }

  private scene(scene: SceneStatement, { scope, bound }: Place): void {
    const locals = localsOf(scene);
    const local = (text: string): Named | undefined => this.named("local", locals.get(text), scope);
    this.block(scene.block.statements, { scope, bound: (text) => local(text) ?? bound(text) });
  }

  private shape(shape: ShapeStatement, place: Place): void {
    const along = shape.over ? this.bind("local", shape.over.name, undefined, place) : place;
    const pair = shape.pairs.at(0);
    for (const term of termsOf(shape)) this.term(term, term === pair?.x || term === pair?.y ? along : place);
  }

  private term(term: Term, place: Place): void {
    if (term.kind === "number") return;
    if (term.kind === "name") this.value(term, "uses", place);
    if (term.kind === "call" || term.kind === "in") this.reference(term, place);
    const counter = term.kind === "aggregate" ? term.counter : undefined;
    const within = counter ? this.bind("counter", counter.name, counter.span, place) : place;
    for (const part of partsOf(term)) this.term(part, part === counter?.low || part === counter?.high ? place : within);
  }

  private reference(term: Extract<Term, { kind: "call" | "in" }>, { scope }: Place): void {
    if (term.kind === "call") {
      const found = this.find(term.name, scope, findFunction);
      if (found) this.add(term.name, "uses", this.named(found.declared.kind, found.declared, found.scope));
    } else {
      const found = this.find(term.location, scope, findLocation);
      if (found) this.add(term.location, "uses", this.named("location", found.declared, found.scope));
    }
  }

  private value(name: Name, role: Occurrence["role"], { scope, bound }: Place): void {
    const local = bound(name.text);
    if (local) return this.add(name, role, local);
    const found = this.find(name, scope, findValue);
    if (found) return this.add(name, role, this.named(kindOf(found.declared), found.declared, found.scope));
    const plain = withoutMain(this.scopes, name.text);
    if (plain === "t" || plain === "pi") return this.add(name, role, this.undeclared("built-in", plain));
    const [first, second] = plain.split(".");
    if (plain === "elapsed" || (second === "elapsed" && this.scopes.automata.has(first))) {
      // Each automaton has its own, so within one it is that automaton's.
      const own = name.text === "elapsed" && scope.owner ? scope : undefined;
      this.add(name, role, own ? this.elapsedIn(own) : this.undeclared("built-in", "elapsed"));
    }
  }

  /** Looks a name up. `room[2].temp` is sought in the automaton that was declared for that index. */
  private find<Found extends { readonly declared: Declaration; readonly scope: Scope }>(
    { text, path }: Name,
    from: Scope,
    lookUp: (scopes: Scopes, scope: Scope, text: string) => Found | undefined,
  ): Found | undefined {
    if (path?.length !== 2) return lookUp(this.scopes, from, text);
    const exact = this.elements.get(path[0].text + (elementOf(path[0]) ?? ""));
    const found = [...(exact ? [exact] : (this.scopes.bodies.get(path[0].text) ?? []))].flatMap((body) => {
      const own = lookUp(this.scopes, body, path[1].text);
      return own?.scope === body ? [own] : [];
    });
    if (found.length > 1) this.alike.push(found.map(({ declared }) => declared));
    return found.at(0);
  }

  /** Declares a name that holds in a part of the text, and gives that part. */
  private bind(kind: Named["kind"], name: Name, declaration: Span | undefined, { scope, bound }: Place): Place {
    const named: Named = { kind, name: name.text, declaration };
    if (name.text) this.add(name, "declares", named);
    return { scope, bound: (text) => (text === name.text ? named : bound(text)) };
  }

  /** The automaton before the dot, if there is one, is an occurrence too. */
  private add(name: Name, role: Occurrence["role"], named: Named | undefined): void {
    if (!named) return;
    if (!name.path && !name.text.includes(".")) return void this.found.push({ span: name.span, named, role });
    const { top, automata } = this.scopes;
    const words = wordsOf(name, this.text);
    const [first, last] = [words[0], words[words.length - 1]];
    const holder = words.length > 1 ? this.named("automaton", automata.get(first.text), top) : undefined;
    const element = elementOf(first);
    if (holder) this.found.push({ span: first.span, named: holder, role: "uses", element });
    const automaton = holder && first.text + (element ?? "");
    this.found.push({ span: last.span, named, role, automaton, element: elementOf(last) });
  }

  private named(kind: Named["kind"], declared: Declaration | undefined, scope: Scope): Named | undefined {
    return declared && this.once(declared, { kind, name: declared.name.text, declaration: declared.span, scope });
  }

  private undeclared(kind: "label" | "built-in", name: string): Named {
    return this.once(`${kind} ${name}`, { kind, name });
  }

  private elapsedIn(scope: Scope): Named {
    return this.once(`elapsed ${scope.owner?.span.from}`, { kind: "built-in", name: "elapsed", scope });
  }

  private once(key: Declaration | string, named: Named): Named {
    if (!this.known.has(key)) this.known.set(key, named);
    return this.known.get(key)!;
  }
}
