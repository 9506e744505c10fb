import { distributionArity, functionArity, type Span } from "../../model/index.ts";
import { rewrite, shorten, type Fix } from "../diagnostic.ts";
import { isName } from "../read/lexer.ts";
import { closest, listOf, offer } from "../spelling.ts";
import type { Name } from "../syntax.ts";
import { insertAt, insertStatement, lineEndOf, replace } from "../text.ts";
import type { Context } from "./context.ts";
import { frameBefore } from "./lookup.ts";
import { findLocation } from "./scene-names.ts";
import { bodyOf, findFunction, findValue, isDeclaration } from "./scopes.ts";
import { indicesOf } from "./visit.ts";

/** What people from other tools write for a value that has another spelling here. */
const habits = new Map(Object.entries({ e: "exp(1)", time: "t", True: "true", False: "false" }));

/** Of the automata that declare a name, this many are offered. */
const mostOwners = 4;

/** Tells why a name is no value. `assigned` is whether it is given a flow, an update or a reset. */
export function reportUnknown(name: Name, context: Context, assigned: boolean): void {
  const { report, scopes } = context.network;
  const { scope } = context.frame;
  const { text, span, path } = name;
  if (!report.wants(span)) return;
  // The message for `dx/dt` stands at its `dx`.
  const above =
    text === "dt" && /d[^\s*/+(-]+\s*\/\s*$/.exec(report.text.slice(Math.max(0, span.from - 80), span.from));
  if (above && report.breaksAt({ from: span.from - above[0].length, to: span.from - 2 })) return;
  const shown = shorten(text);
  if (!assigned && explainKind(name, context)) return;
  if (text.includes(".")) return reportUnknownMember(name, context);
  if (path && context.local(text) !== undefined) {
    return report.add(span, `"${shown}" is one number here, so it has no index. Pass the index as an argument.`);
  }
  if (text === "t" || text === "pi" || text === "elapsed") {
    const cause = assigned ? "cannot be given a value" : "has no index";
    return report.add(span, `"${text}" is built in, and ${cause}. Declare a var of your own.`);
  }
  if (text === "end" && report.text[span.from - 1] === "[") {
    return report.add(span, '"end" is not declared. Write the last index itself, as in "x[N]".');
  }
  const word = path?.[0].span ?? span;
  const builtIn = assigned ? [] : ["t", "pi", "elapsed", ...context.locals()];
  const visible = [...scope.values.keys(), ...scopes.top.values.keys(), ...builtIn];
  const [owner, ...others] = [...scopes.automata.values()]
    .filter((each) => bodyOf(scopes, each.name.text)?.values.has(text))
    .map((each) => each.name.text + (each.name.path ? `[${context.counters()[0] ?? 1}]` : ""));
  const meant = owner ? `${owner}.${text}` : (closest(text, visible) ?? (assigned ? undefined : habits.get(text)));
  const declaration = path
    ? `for i in 1..N { var ${text}[i] = 0 }`
    : assigned
      ? `var ${text} = 0`
      : `param ${text} = 1`;
  const { advice, fixes } = offer(word, meant, `Declare it, as in "${shorten(declaration)}".`);
  const declarations = assigned ? [declaration] : [declaration, `var ${text} = 0`];
  fixes.push(...others.slice(0, mostOwners - 1).map((each) => rewrite(word, `${each}.${text}`)));
  // A copy of another automaton's name that is only read would never change.
  if (isName(text) && !path && (assigned || !owner))
    fixes.push(...declarations.map((each) => declare(each, span, context)));
  report.add(span, `"${shown}" is not declared. ${advice}`, ...fixes);
}

/** Reports a name that is something else than a value. */
function explainKind(name: Name, context: Context): boolean {
  const { report, scopes } = context.network;
  const { scope } = context.frame;
  const { text, span, path } = name;
  const shown = shorten(text);
  const own = findFunction(scopes, scope, text)?.declared;
  const overTime = /^\s*\/\s*dt(?![\p{L}\d_])/u.exec(report.text.slice(span.to, span.to + 20));
  if (own || Object.hasOwn(functionArity, text) || Object.hasOwn(distributionArity, text)) {
    const given = path && indicesOf(name).map((index) => report.source(index.span));
    const args = given ?? own?.parameters.map((each) => each.text) ?? ["x"];
    const call = `${text}(${args.join(", ")})`;
    const advice = given ? "Its arguments go in round brackets" : args.length > 0 ? "Give it an argument" : "Call it";
    const fixes = given || args.length === 0 ? [rewrite(span, call)] : [];
    report.add(span, `"${shown}" is a ${own?.kind ?? "function"}. ${advice}, as in "${shorten(call)}".`, ...fixes);
  } else if (findLocation(scopes, scope, text)) {
    const visit = `in ${report.source(span)}`;
    const message = `"${shown}" is a location, not a value. Did you mean "${shorten(visit)}"?`;
    report.add(span, message, rewrite(span, visit));
  } else if (overTime && text.startsWith("d") && findValue(scopes, scope, text.slice(1))) {
    const rate = `${report.source(span).slice(1)}'`;
    const fix = rewrite({ from: span.from, to: span.to + overTime[0].length }, rate);
    report.add(span, `In an expression, a rate is written with a prime. Did you mean "${shorten(rate)}"?`, fix);
  } else return false;
  return true;
}

function reportUnknownMember(name: Name, context: Context): void {
  const { text, span, path } = name;
  const { report, scopes } = context.network;
  const automaton = text.slice(0, text.indexOf("."));
  const member = text.slice(automaton.length + 1);
  const frame = scopes.bodies.has(automaton) ? frameBefore(name, context) : undefined;
  const body = frame?.scope;
  // The fix keeps the indices as they are written.
  const respelt = (word: number, meant: string): string => {
    const { from, to } = path![word].span;
    return report.source({ from: span.from, to: from }) + meant + report.source({ from: to, to: span.to });
  };
  if (frame && body) {
    const near = closest(member, [...body.values.keys(), "elapsed"]);
    const has = `It has ${listOf([...body.values.keys()], "and") || "no names of its own"}.`;
    const shared = path ? report.source({ from: path[1].span.from, to: span.to }) : member;
    const meant = scopes.top.values.has(member) ? shared : near && (path ? respelt(1, near) : `${automaton}.${near}`);
    const { advice, fixes } = offer(span, meant, has);
    report.add(span, `${shorten(frame.name)} has no value "${shorten(member)}". ${advice}`, ...fixes);
  } else if (!scopes.automata.has(automaton)) {
    const near = closest(automaton, scopes.automata.keys());
    const meant = near && (path ? respelt(0, near) : `${near}.${member}`);
    const { advice, fixes } = offer(span, meant, "The name before a dot is an automaton's.");
    report.add(span, `There is no automaton "${shorten(automaton)}". ${advice}`, ...fixes);
  }
}

/** Tells that `in L` names no location. */
export function reportUnknownVisit({ text, span, path }: Name, context: Context): void {
  const { report, scopes } = context.network;
  if (!report.wants(span)) return;
  const others = [...scopes.automata.keys()].flatMap((automaton) =>
    Array.from(bodyOf(scopes, automaton)?.locations.keys() ?? [], (location) => `${automaton}.${location}`),
  );
  const all = [...new Set([...context.frame.scope.locations.keys(), ...scopes.top.locations.keys()]), ...others];
  const meant = others.find((name) => name.endsWith(`.${text}`)) ?? closest(text, all);
  const known = all.length > 0 ? `The locations are ${listOf(all.map(shorten), "and")}.` : "The model has none.";
  const words = meant?.split(".") ?? [];
  const { advice, fixes } = offer(span, meant, known);
  if (path && meant) {
    const edits = path.length === words.length ? path.map((word, i) => replace(word.span, words[i])) : [];
    fixes.splice(0, 1, ...(edits.length > 0 ? [{ title: fixes[0].title, edits }] : []));
  }
  const subject = context.overlay ? "The scene" : "This";
  report.add(span, `${subject} names a location "${shorten(text)}", but there is none. ${advice}`, ...fixes);
}

/** Adds a declaration after those that come before its use. */
function declare(declaration: string, use: Span, { report: { text }, frame: { scope } }: Context): Fix {
  const earlier = scope.statements.filter((statement) => statement.span.from <= use.from);
  const next = earlier[earlier.findLastIndex(isDeclaration) + 1] ?? earlier.at(-1);
  const last = earlier.findLast(
    (each) => each.span.to < (next?.span.from ?? 0) && (isDeclaration(each) || each.kind === "title"),
  );
  const tail = last && /^[ \t]*(?:(?:#|\/\/).*)?(?=[\r\n])/.exec(text.slice(last.span.to, last.span.to + 1000));
  const indent = last && /[ \t]*$/.exec(text.slice(Math.max(0, last.span.from - 40), last.span.from))?.[0];
  const start = (next ?? scope.owner)?.span.from ?? 0;
  const edit = tail
    ? insertAt(last.span.to + tail[0].length, lineEndOf(text) + indent + declaration)
    : insertStatement(text, start, declaration);
  return { title: `Declare ${shorten(declaration)}`, edits: [edit] };
}
