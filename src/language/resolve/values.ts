import {
  curveParameter,
  inLocation,
  rateOf,
  type Condition,
  type Expression,
  type Implicit,
  type Span,
} from "../../model/index.ts";
import { rewrite, shorten } from "../diagnostic.ts";
import type { Name } from "../syntax.ts";
import type { Bound, Context } from "./context.ts";
import { aliasOf, argumentOf } from "./declarations.ts";
import { never, unknown } from "./expressions.ts";
import type { Frame } from "./frame.ts";
import { find, frameBefore } from "./lookup.ts";
import type { Network } from "./network.ts";
import { bodyOf, withoutMain } from "./scopes.ts";
import { reportUnknown, reportUnknownVisit } from "./unknown-names.ts";

/** A name read as a value. */
export function valueOf(name: Name, context: Context): Expression {
  const { text, span, path } = name;
  const local = context.local(text);
  if (local !== undefined && !path) return localValue(local, name, context);
  const own = context.overlay?.value(name, context);
  if (own) return own;
  const member = find("values", name, context);
  if (member) return { kind: "name", name: (aliasOf(member) ?? member).name, span };
  return member === null ? unknown : builtIn(name, context);
}

function localValue(local: number | Bound, { text, span }: Name, context: Context): Expression {
  if (typeof local === "number") {
    const size: Expression = { kind: "number", value: Math.abs(local), span };
    return local < 0 ? { kind: "negate", operand: size, span } : size;
  }
  if (local.expression) return countUse(local, span, context.network) ? local.expression : unknown;
  const number = `if ${text} then 1 else 0`;
  const message = `A number is needed here, but "${shorten(text)}" is given a condition. Did you mean "${shorten(number)}"?`;
  context.report.add(span, message, rewrite(span, number));
  return unknown;
}

/** Counts one more use of an argument. */
export function countUse({ terms, levels }: Bound, span: Span, network: Network): boolean {
  return network.budget.spend(terms, span) && network.reaches(levels, span);
}

function builtIn(name: Name, context: Context): Expression {
  const { scopes, top } = context.network;
  const { text, span, path } = name;
  const plain = withoutMain(scopes, text);
  if (!path?.at(-1)?.indices.length) {
    if (plain === "t") return { kind: "time", span };
    if (plain === "pi") return { kind: "number", value: Math.PI, symbol: "pi", span };
    if (plain === "elapsed") return elapsedIn(plain === text ? context.frame : top, span);
    if (text.endsWith(".elapsed") && bodyOf(scopes, text.slice(0, -".elapsed".length))) {
      const frame = frameBefore(name, context);
      return frame ? elapsedIn(frame, span) : unknown;
    }
  }
  reportUnknown(name, context, false);
  return unknown;
}

/** A name that the text does not declare. */
export function implicitName(name: string, implicit: Implicit, span: Span, network: Network): Expression {
  if (!network.implicit.has(name)) network.implicit.set(name, { implicit, span });
  return { kind: "name", name, implicit, span };
}

/** The time since a frame's automaton entered its location. A top level with no location never leaves the one it starts in. */
export function elapsedIn(frame: Frame, span: Span): Expression {
  const { network, scope, name, prefix } = frame;
  if (!name && frame.all("locations").length === 0) return { kind: "time", span };
  const automaton = name || "main";
  const shown = scope.values.has("elapsed") ? `elapsed in ${automaton}` : `${prefix}elapsed`;
  return implicitName(shown, { kind: "elapsed", automaton }, span, network);
}

/** `x'`. */
export function rateNamed(name: Name, span: Span, context: Context): Expression {
  const value = valueOf(name, context);
  if (value === unknown) return unknown;
  const { network } = context;
  if (value.kind === "time" || (value.kind === "name" && value.implicit?.kind === "elapsed")) {
    return { kind: "number", value: 1, span };
  }
  if (value.kind === "name" && !value.implicit && value.name !== curveParameter) {
    const rate = rateOf(value.name, span);
    return rate.kind === "name" ? implicitName(rate.name, rate.implicit!, span, network) : rate;
  }
  if (network.constants.isConstant(value)) return { kind: "number", value: 0, span };
  const advice = 'Only the rate of a var or of a "let" of the model can be read: name the expression with "let".';
  context.report.add(span, `"${shorten(name.text)}" stands for an expression here. ${advice}`);
  return unknown;
}

/** `in On`. */
export function visitOf(name: Name, span: Span, context: Context): Condition {
  const member = find("locations", name, context);
  if (member === undefined && name.text) reportUnknownVisit(name, context);
  if (!member) return never;
  const condition = inLocation(member.context.frame.name || "main", member.key, span);
  if (condition.kind === "compare" && condition.left.kind === "name") {
    implicitName(condition.left.name, condition.left.implicit!, span, context.network);
  }
  return condition;
}

/** The full name of the variable that is given `what`: a flow, an update or a reset. It is "" if there is none. */
export function variableOf(name: Name, what: string, context: Context): string {
  const { text, span, path } = name;
  const { report } = context;
  if (!path && context.local(text) !== undefined) {
    report.add(
      span,
      `"${shorten(text)}" is the counter of a "for", so it cannot have ${what}. Use a var of another name.`,
    );
    return "";
  }
  const member = find("values", name, context);
  if (member === undefined && text) reportUnknown(name, context, true);
  if (!member) return "";
  const variable = member.kind === "var" ? member : aliasOf(member);
  if (variable) return variable.name;
  const { declared } = member;
  const shown = shorten(text);
  if (!("kind" in declared)) {
    const argument = argumentOf(member);
    if (argument)
      report.add(argument.term.span, `The template gives "${shown}" ${what}, so this must be the name of a var.`);
  } else if (declared.kind === "input") {
    report.add(span, `"${shown}" is an input, so it cannot have ${what}. List its steps, or use a var.`);
  } else {
    const fix = { ...rewrite(declared.keyword, "var"), title: `Make ${shown} a var` };
    report.add(span, `"${shown}" is a ${declared.kind}, so it cannot have ${what}. Declare it with "var".`, fix);
  }
  return member.name;
}
