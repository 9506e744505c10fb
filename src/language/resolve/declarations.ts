import type { Declaration, Expression } from "../../model/index.ts";
import { rewrite, shorten } from "../diagnostic.ts";
import type { TemplateParameter, Term } from "../syntax.ts";
import { insertAt, replace } from "../text.ts";
import type { Context } from "./context.ts";
import { isCondition, toExpression, unknown } from "./expressions.ts";
import { inputExpression, unlistedStep } from "./inputs.ts";
import { labelParameters } from "./instances.ts";
import { find } from "./lookup.ts";
import type { ValueMember } from "./members.ts";
import { findValue } from "./scopes.ts";

/** A parameter's argument, read where the instance is made, or else its default, read in the template. */
export function argumentOf({ declared, context }: ValueMember): { term: Term; context: Context } | undefined {
  const { origin } = context.frame;
  const term = origin?.given?.get(declared as TemplateParameter);
  if (term) return { term, context: origin!.caller! };
  return declared.value && { term: declared.value, context };
}

/** The variable that a member stands for, when it is an argument that is just that variable's name. */
export function aliasOf(member: ValueMember): ValueMember | undefined {
  if (member.kind !== "argument") return undefined;
  const { network } = member.context;
  const path: ValueMember[] = [];
  let target: ValueMember | null | undefined = member;
  if (!network.reaches(1, member.declared.span)) return undefined;
  network.depth++;
  while (target?.kind === "argument") {
    if (target.alias !== undefined) {
      target = target.alias;
      break;
    }
    // Marked before it is known, so that a ring of arguments ends here and is reported as a cycle.
    target.alias = null;
    path.push(target);
    const { term, context }: Partial<{ term: Term; context: Context }> = argumentOf(target) ?? {};
    const named: boolean = term?.kind === "name" && context?.local(term.text) === undefined;
    target = named && term?.kind === "name" ? find("values", term, context!) : undefined;
  }
  network.depth--;
  const alias = target?.kind === "var" ? target : null;
  for (const each of path) each.alias = alias;
  return alias ?? undefined;
}

/** A member's value; of a variable, the initial one. */
export function expressionOf(member: ValueMember): Expression {
  if (member.expression) return member.expression;
  const { network, report } = member.context;
  if (member.expression === null) {
    const message = `"${shorten(member.name)}" depends on itself, through an index or a range. Give it a value of its own.`;
    report.add(member.declared.span, message);
    return unknown;
  }
  member.expression = null;
  // It may be asked for from within a function, which its own value is then free to call.
  const calls = network.calls.splice(0);
  const place = member.kind === "var" ? ({ kind: "start", calls: "" } as const) : undefined;
  const expression = network.reading(place, () => resolve(member));
  network.calls.push(...calls);
  return (member.expression = expression);
}

function resolve(member: ValueMember): Expression {
  const { kind, declared, context, term } = member;
  if (term && kind === "let" && isCondition(term, context)) return reportNamedCondition(member, term);
  if (term) return toExpression(term, context);
  if ("kind" in declared && declared.kind === "input") {
    return kind === "let" ? inputExpression(member, declared) : unlistedStep(declared, context);
  }
  const argument = argumentOf(member);
  return argument ? toExpression(argument.term, argument.context) : unknown;
}

function reportNamedCondition({ declared: { name }, context: { report } }: ValueMember, term: Term): Expression {
  const number = `if ${report.source(term.span)} then 1 else 0`;
  const advice = `Did you mean "${shorten(number)}"? To name a condition, make it a function: "let ${report.excerpt(name.span)}() = ...".`;
  const fixes = [rewrite(term.span, number), { title: "Make it a function", edits: [insertAt(name.span.to, "()")] }];
  report.add(term.span, `A number is needed here, but this is a condition. ${advice}`, ...fixes);
  return unknown;
}

/** An argument is a local name of its instance, unless it is a label or stands for a variable. */
export function declarationOf(member: ValueMember): Declaration | undefined {
  const { kind, declared, context, name } = member;
  if (!("kind" in declared)) {
    const argument = argumentOf(member);
    if (!argument || isLabel(member, argument) || aliasOf(member)) return undefined;
    return { name, value: expressionOf(member), span: argument.term.span };
  }
  const { range, span } = declared;
  if (range && declared.kind === "let") {
    const fix = {
      title: "Remove the range",
      edits: [replace({ from: declared.value.span.to, to: range.span.to }, "")],
    };
    context.report.add(range.span, 'Only a "param" or a "var" can have a range. Remove it.', fix);
  }
  const value = expressionOf(member);
  if (!range || kind === "let") return { name, value, span };
  return { name, value, range: [toExpression(range.low, context), toExpression(range.high, context)], span };
}

function isLabel(member: ValueMember, { term, context }: { term: Term; context: Context }): boolean {
  const { owner } = member.context.frame.scope;
  if (term.kind !== "name" || owner?.kind !== "template" || !labelParameters(owner).has(member.key)) return false;
  return !findValue(context.network.scopes, context.frame.scope, term.text);
}
