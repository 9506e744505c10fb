import {
  distributionArity,
  functionArity,
  limits,
  type Condition,
  type Distribution,
  type Expression,
  type Span,
} from "../../model/index.ts";
import { shorten } from "../diagnostic.ts";
import type { FunctionStatement, Term } from "../syntax.ts";
import { reportArity, reportUnknownFunction } from "./call-mistakes.ts";
import type { Bound, Context } from "./context.ts";
import { toDelay } from "./delays.ts";
import { toDraw } from "./draws.ts";
import { isCondition, never, toCondition, toExpression, unknown, type Purpose } from "./expressions.ts";
import { functionNamed } from "./functions.ts";
import { find } from "./lookup.ts";
import type { FunctionMember } from "./members.ts";
import { findFunction, reportTwice, type Scope, type Scopes } from "./scopes.ts";
import { tableOf } from "./tables.ts";
import { visitTerm } from "./visit.ts";

export type Call = Extract<Term, { kind: "call" }>;

/** A call that gives a number. The model's own functions and tables hide those that are built in. */
export function toCall(call: Call, context: Context): Expression {
  const { name, span } = call;
  const own = find("functions", name, context);
  if (own === null) return unknown;
  if (own?.declared.kind === "function") {
    const args = argumentsFor(call, own.declared, context);
    const value = args && writeOut(own, args, call, context, (body, inner) => toExpression(body, inner));
    if (!value || value === unknown) return unknown;
    const shown = args.map(({ expression }) => expression);
    if (!shown.every((each) => each !== undefined)) return { ...value, span };
    return { ...value, span, call: { name: own.context.frame.prefix + own.key, args: shown } };
  }
  if (own) {
    const table = tableOf(own);
    const args = checked(
      call,
      own.declared.parameters.map(({ text }) => text),
      context,
    );
    return table && args ? { kind: "table", table, args, span } : unknown;
  }
  const builtIn = name.path ? undefined : functionNamed(name.text);
  if (builtIn) {
    const [least, most] = functionArity[builtIn];
    const args = checked(call, least === 1 ? ["x"] : ["a", "b"], context, most > least);
    return args ? { kind: "call", name: builtIn, args, span } : unknown;
  }
  if (!name.path && name.text === "delay") return toDelay(call, context);
  if (!name.path && Object.hasOwn(distributionArity, name.text))
    return toDraw(name.text as Distribution, call, context);
  reportUnknownFunction(call, context);
  return unknown;
}

/** A call's arguments, unless there are too few or too many for `usage`, which names them. */
export function checked(
  call: Call,
  usage: readonly string[],
  context: Context,
  orMore = false,
): Expression[] | undefined {
  const { length } = call.args;
  if (length === usage.length || (orMore && length > usage.length))
    return call.args.map((arg) => toExpression(arg, context));
  reportArity(call, usage, context, orMore);
  return undefined;
}

export function toConditionCall(call: Call, context: Context, purpose: Purpose): Condition {
  const own = find("functions", call.name, context);
  const args = own?.declared.kind === "function" ? argumentsFor(call, own.declared, context) : undefined;
  const condition = args && writeOut(own!, args, call, context, (body, inner) => toCondition(body, inner, purpose));
  return condition ? { ...condition, span: call.span } : never;
}

/** Whether the function that is called has a condition for its body. */
export function callsCondition(call: Call, context: Context): boolean {
  return givesCondition(call, context.frame.scope, context.network.scopes, context, limits.nestedCalls);
}

function givesCondition(term: Term, scope: Scope, scopes: Scopes, context: Context, depth: number): boolean {
  let inner = term;
  while (inner.kind === "brackets") inner = inner.inner;
  if (inner.kind !== "call") return inner.kind !== "name" && isCondition(inner, context);
  const found = findFunction(scopes, scope, inner.name.text);
  if (found?.declared.kind !== "function" || depth < 0) return false;
  return givesCondition(found.declared.value, found.scope, scopes, context, depth - 1);
}

function argumentsFor(call: Call, { parameters }: FunctionStatement, context: Context): Bound[] | undefined {
  if (call.args.length === parameters.length) return call.args.map((arg) => bind(arg, context));
  reportArity(
    call,
    parameters.map(({ text }) => text),
    context,
  );
  return undefined;
}

/** Reads a term once, and measures it. */
function bind(term: Term, context: Context): Bound {
  const { result, terms, levels } = context.network.measure(() =>
    isCondition(term, context)
      ? { condition: toCondition(term, context) }
      : { expression: toExpression(term, context) },
  );
  return { ...result, terms, levels };
}

/** Reads a function's body where the function is declared, with its parameters standing for `args`. */
function writeOut<Formula>(
  member: FunctionMember,
  args: readonly Bound[],
  call: Call,
  caller: Context,
  read: (body: Term, context: Context) => Formula,
): Formula | undefined {
  const { network } = caller;
  const { calls, budget, weights, place, streams } = network;
  const { declared } = member;
  member.called = true;
  if (declared.kind !== "function" || member.broken || !admitsCall(member, call, caller)) return undefined;
  if (!budget.foresee(0, weights.ofCall(declared, member.context.frame.scope), call.span, caller.copies))
    return undefined;
  let context = member.context.inner();
  context.counted = false;
  context.copies = caller.copies;
  context.branch = caller.branch;
  declared.parameters.forEach(({ text }, i) => (context = context.with(text, args[i])));
  calls.push({ member, span: call.span });
  const inner = place && { kind: place.kind, calls: `${place.calls}${streams.ordinalOf(call)}${caller.round}/` };
  const formula = network.reading(inner, () => read(declared.value, context));
  calls.pop();
  return formula;
}

function admitsCall(member: FunctionMember, { span }: Call, { network: { calls, report } }: Context): boolean {
  const start = calls.findIndex((each) => each.member === member);
  if (start < 0 && calls.length < limits.nestedCalls) return true;
  for (const each of calls) each.member.broken = true;
  if (start < 0) {
    const cause = `Functions call one another past the limit of ${limits.nestedCalls} levels here.`;
    report.stop(span, `${cause} Name the inner results with "let".`);
  } else {
    const path = shorten([...calls.slice(start), { member }].map((each) => each.member.key).join(" -> "));
    const advice = 'Use "sum" over a range, or a "for" of "let"s that each read the one before.';
    report.add(span, `"${shorten(member.key)}" calls itself, in the cycle ${path}, and no function may. ${advice}`);
  }
  return false;
}

/** Reports the faults of a function or table that nothing has called, and those of its head. */
export function checkFunction(member: FunctionMember): void {
  const { declared, context } = member;
  const { network, report } = context;
  if (declared.kind === "table") return void tableOf(member);
  const { name, parameters, value, span } = declared;
  const firsts = new Map<string, Span>();
  for (const { text, span } of parameters) {
    if (text && firsts.has(text)) reportTwice(text, span, firsts.get(text)!, report);
    firsts.set(text, span);
  }
  if (member.called) return;
  const args = parameters.map(({ text }): Bound => {
    const given = isTested(text, value) ? { condition: never } : { expression: unknown };
    return { ...given, terms: 0, levels: 0 };
  });
  const call: Call = { kind: "call", name, args: [], span };
  network.reading({ kind: "trial", calls: "" }, () =>
    writeOut(member, args, call, context, (body, inner) =>
      isCondition(body, inner) ? toCondition(body, inner, "guard") : toExpression(body, inner),
    ),
  );
}

/** Whether a name stands somewhere in a term where only a condition can. */
function isTested(text: string, body: Term): boolean {
  let found = false;
  const test = (term: Term): void => void (found ||= term.kind === "name" && term.text === text);
  visitTerm(body, (part) => {
    if (part.kind === "if") test(part.condition);
    if (part.kind === "prefix" && part.operator === "not") test(part.operand);
    if (part.kind === "infix" && (part.operators[0] === "and" || part.operators[0] === "or"))
      part.operands.forEach(test);
  });
  return found;
}
