import { functionArity, type Expression, type Span } from "../../model/index.ts";
import { rewrite, shorten, type Fix, type Report } from "../diagnostic.ts";
import { isName } from "../read/lexer.ts";
import { closest, listOf, offer } from "../spelling.ts";
import type { Name, TemplateParameter, Term } from "../syntax.ts";
import { insertAt, insertStatement, lineEndOf } from "../text.ts";
import type { Network } from "./network.ts";
import { bodyOf, findValue, isDeclaration, withoutMain, type Declared, type Scope } from "./scopes.ts";

interface Target {
  readonly frame: Frame;
  readonly declared: Declared;
}

/** What people from other tools write for a value that has another spelling here. */
const habits = new Map(Object.entries({ e: "exp(1)", time: "t", True: "true", False: "false" }));

/** Of the automata that declare a name, this many are offered. */
const mostOwners = 4;

/** Stands for what could not be resolved; the text then has an error, and gives no model. */
export const unknown: Expression = { kind: "number", value: NaN };

/** One use of a scope: the top level, an automaton, or one instance of a template. It gives names their full form. */
export class Frame {
  readonly network: Network;
  readonly scope: Scope;
  readonly prefix: string;
  readonly given: ReadonlyMap<TemplateParameter, Term>;
  /** The variables that parameters have been found to stand for. */
  readonly aliases = new Map<Declared, Target | undefined>();
  private readonly fullNames = new Map<string, string>();

  constructor(network: Network, scope: Scope, automaton = "", given: Frame["given"] = new Map()) {
    this.network = network;
    this.scope = scope;
    this.prefix = automaton && `${automaton}.`;
    this.given = given;
  }

  get report(): Report {
    return this.network.report;
  }

  get top(): Frame {
    return this.network.frames.get("") ?? this;
  }

  /** A parameter's argument, read at the top level, or else its default, read in the template. */
  argument(parameter: TemplateParameter): { term: Term; frame: Frame } | undefined {
    const term = this.given.get(parameter);
    if (term) return { term, frame: this.top };
    return parameter.value && { term: parameter.value, frame: this };
  }

  /** The variable that a parameter stands for, when its argument is just that variable's name. */
  alias(parameter: Declared): Target | undefined {
    const path: Target[] = [];
    let target: Target | undefined = { frame: this, declared: parameter };
    while (target && !("kind" in target.declared)) {
      const { frame, declared }: Target = target;
      if (frame.aliases.has(declared)) {
        target = frame.aliases.get(declared);
        break;
      }
      // Marked before it is known, so that a ring of arguments ends here and is reported as a cycle.
      frame.aliases.set(declared, undefined);
      path.push(target);
      const argument = frame.argument(declared);
      target = argument?.term.kind === "name" ? argument.frame.find(argument.term.text) : undefined;
    }
    if (target && !("kind" in target.declared && target.declared.kind === "var")) target = undefined;
    for (const { frame, declared } of path) frame.aliases.set(declared, target);
    return target;
  }

  knows(text: string): boolean {
    return this.find(text) !== undefined;
  }

  /** A name read as a value. */
  value({ text, span }: Name): Expression {
    let name = this.fullNames.get(text);
    if (name === undefined) {
      const found = this.find(text);
      if (!found) return this.builtIn(text, span);
      name = fullName(found.frame.alias(found.declared) ?? found);
      this.fullNames.set(text, name);
    }
    return { kind: "name", name, span };
  }

  /** The full name of the variable that is given `what`: a flow, an update or a reset. */
  variable({ text, span }: Name, what: string): string {
    const found = this.find(text);
    if (!found) {
      if (text) this.reportUnknown({ text, span }, true);
      return text;
    }
    const { frame, declared } = found;
    const alias = frame.alias(declared);
    if (alias) return fullName(alias);
    const name = shorten(text);
    if ("kind" in declared) {
      const fix = { ...rewrite(declared.keyword, "var"), title: `Make ${name} a var` };
      this.report.add(span, `"${name}" is a ${declared.kind}, so it cannot have ${what}. Declare it with "var".`, fix);
    } else {
      const argument = frame.argument(declared);
      const message = `The template gives "${name}" ${what}, so this must be the name of a var.`;
      if (argument) this.report.add(argument.term.span, message);
    }
    return fullName(found);
  }

  private find(text: string): Target | undefined {
    const found = findValue(this.network.scopes, this.scope, text);
    if (!found) return undefined;
    const own = found.scope === this.scope ? this : this.top;
    const frame = found.automaton === undefined ? own : this.network.frames.get(found.automaton);
    return frame && { frame, declared: found.declared };
  }

  private builtIn(text: string, span: Span): Expression {
    const plain = withoutMain(this.network.scopes, text);
    if (plain === "t") return { kind: "time", span };
    if (plain === "pi") return { kind: "number", value: Math.PI, symbol: "pi", span };
    this.reportUnknown({ text, span }, false);
    return unknown;
  }

  private reportUnknown({ text, span }: Name, assigned: boolean): void {
    const { report, scopes } = this.network;
    if (!report.wants(span)) return;
    const name = shorten(text);
    if (text.includes(".")) return this.reportUnknownMember({ text, span });
    if (text === "t" || text === "pi") {
      return report.add(span, `"${text}" is built in, and cannot be given a value. Declare a var of your own.`);
    }
    if (!assigned && Object.hasOwn(functionArity, text)) {
      return report.add(span, `"${text}" is a function. Give it an argument, as in "${text}(x)".`);
    }
    if (!assigned && this.scope.locations.has(text)) {
      return report.add(span, `"${name}" is a location, not a value. Use a var that the edges reset, or "sync".`);
    }
    const visible = [...this.scope.values.keys(), ...scopes.top.values.keys(), ...(assigned ? [] : ["t", "pi"])];
    const [owner, ...others] = [...scopes.automata.keys()].filter((each) => bodyOf(scopes, each)?.values.has(text));
    const meant = owner ? `${owner}.${text}` : (closest(text, visible) ?? (assigned ? undefined : habits.get(text)));
    const declaration = assigned ? `var ${text} = 0` : `param ${text} = 1`;
    const { advice, fixes } = offer(span, meant, `Declare it, as in "${shorten(declaration)}".`);
    const declarations = assigned ? [declaration] : [declaration, `var ${text} = 0`];
    fixes.push(...others.slice(0, mostOwners - 1).map((each) => rewrite(span, `${each}.${text}`)));
    // A copy of another automaton's name that is only read would never change.
    if (isName(text) && (assigned || !owner)) fixes.push(...declarations.map((each) => this.declare(each, span)));
    report.add(span, `"${name}" is not declared. ${advice}`, ...fixes);
  }

  private reportUnknownMember({ text, span }: Name): void {
    const { report, scopes } = this.network;
    const automaton = text.slice(0, text.indexOf("."));
    const member = text.slice(automaton.length + 1);
    const body = bodyOf(scopes, automaton);
    if (body) {
      const near = closest(member, body.values.keys());
      const has = `It has ${listOf([...body.values.keys()], "and") || "no names of its own"}.`;
      const { advice, fixes } = offer(
        span,
        scopes.top.values.has(member) ? member : near && `${automaton}.${near}`,
        has,
      );
      report.add(span, `${shorten(automaton)} has no value "${shorten(member)}". ${advice}`, ...fixes);
    } else if (!scopes.automata.has(automaton)) {
      const near = closest(automaton, scopes.automata.keys());
      const { advice, fixes } = offer(span, near && `${near}.${member}`, "The name before a dot is an automaton's.");
      report.add(span, `There is no automaton "${shorten(automaton)}". ${advice}`, ...fixes);
    }
  }

  /** Adds a declaration after those that come before its use. */
  private declare(declaration: string, use: Span): Fix {
    const { text } = this.report;
    const earlier = this.scope.statements.filter((statement) => statement.span.from <= use.from);
    const next = earlier[earlier.findLastIndex(isDeclaration) + 1] ?? earlier.at(-1);
    const last = earlier.findLast(
      (each) => each.span.to < (next?.span.from ?? 0) && (isDeclaration(each) || each.kind === "title"),
    );
    const tail = last && /^[ \t]*(?:(?:#|\/\/).*)?(?=[\r\n])/.exec(text.slice(last.span.to, last.span.to + 1000));
    const indent = last && /[ \t]*$/.exec(text.slice(Math.max(0, last.span.from - 40), last.span.from))?.[0];
    const start = (next ?? this.scope.owner)?.span.from ?? 0;
    const edit = tail
      ? insertAt(last.span.to + tail[0].length, lineEndOf(text) + indent + declaration)
      : insertStatement(text, start, declaration);
    return { title: `Declare ${shorten(declaration)}`, edits: [edit] };
  }
}

function fullName({ frame, declared }: Target): string {
  return frame.prefix + declared.name.text;
}
