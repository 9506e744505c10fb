import { holds, namesIn, walk, type Condition, type Span } from "../../model/index.ts";
import { rewrite, shorten } from "../diagnostic.ts";
import type { Counter, ForStatement, Statement, Term } from "../syntax.ts";
import type { Context } from "./context.ts";
import { toExpression } from "./expressions.ts";
import { visitTerm } from "./visit.ts";

/** A statement in one round of the loops around it. */
export interface Unrolled<Item = Statement> {
  readonly statement: Item;
  readonly context: Context;
}

/** Nearer than this to a whole number, relative to its size, a value differs from it by rounding alone: `0.3 / 0.1`. */
const rounding = 8 * Number.EPSILON;

/** The value of a term that decides what the model holds. It is NaN if there is none, and the cause has been told. */
export function structuralValue(term: Term, context: Context, subject: string, whole = false, advice?: string): number {
  if (term.kind === "number") return term.value;
  const counter = term.kind === "name" && !term.path ? context.local(term.text) : undefined;
  if (typeof counter === "number") return counter;
  const { network } = context;
  const expression = network.reading(undefined, () => toExpression(term, context));
  if (network.report.full) return NaN;
  const value = network.constants.valueOf(expression, subject, advice);
  if (value === undefined) return NaN;
  network.constants.relyOn(namesIn(expression), whole);
  if (Number.isFinite(value)) return value;
  if (!Number.isNaN(value) || !(network.doubtful || context.branch?.dropped)) {
    network.report.add(term.span, `${subject} must be a finite number, but this is ${value}.`);
  }
  return NaN;
}

export function wholeValue(term: Term, context: Context, subject: string, advice?: string): number {
  const value = structuralValue(term, context, subject, true, advice);
  const whole = Math.round(value) + 0;
  if (Number.isNaN(value) || (Math.abs(value - whole) <= rounding * Math.abs(whole) && Number.isSafeInteger(whole))) {
    return whole;
  }
  const { report } = context;
  if (Number.isInteger(value)) {
    report.add(term.span, `${subject} of ${value} is too large to count with. Use a smaller one.`);
  } else if (!isRuledOut(context) && report.wants(term.span)) {
    const rounded = term.kind === "number" ? String(Math.floor(value)) : `floor(${report.source(term.span)})`;
    const message = `${subject} must be a whole number, but this is ${value}. Did you mean "${shorten(rounded)}"?`;
    report.add(term.span, message, rewrite(term.span, rounded));
  }
  return NaN;
}

/** Whether the values of its names are all that a condition depends on: neither the past, nor chance. */
export function isPointwise(condition: Condition): boolean {
  let pointwise = true;
  walk(condition, ({ kind }) => (pointwise &&= kind !== "crossing" && kind !== "zeno" && kind !== "draw"));
  return pointwise;
}

/** Whether a constant condition rules out the term being read, as `if i > 1 then x[i - 1] else 0` does for `i` = 1. */
export function isRuledOut({ branch: innermost, network: { constants } }: Context): boolean {
  for (let branch = innermost; branch; branch = branch.outer) {
    const { condition, taken } = branch;
    if (!isPointwise(condition) || !constants.isConstant(condition) || holds(condition, constants.lookup) === taken)
      continue;
    constants.relyOn(namesIn(condition), false);
    for (let each = innermost; each && each !== branch.outer; each = each.outer) each.dropped = true;
    return true;
  }
  return false;
}

/**
 * A context for each value of a counter; undefined if its range is faulty or passes a limit.
 * Each round counts as `repetitions`, and is sure to be written out to `weight` terms.
 */
export function roundsOf(
  counter: Counter,
  context: Context,
  repetitions: number,
  weight: number,
): Context[] | undefined {
  const { budget, report } = context.network;
  const [low, high] = endsOf(counter, context);
  const count = Math.max(0, high - low + 1);
  if (Number.isNaN(count) || report.full) return undefined;
  const cause: Span = counter.span;
  const copies = context.copies > 1 && isSameEverywhere(counter, context) ? context.copies : 1;
  if (!budget.foresee(count * repetitions, count * weight, cause, copies)) return undefined;
  budget.repeat(count * repetitions, cause);
  const rounds: Context[] = [];
  for (let value = low; value <= high; value++) {
    const round = context.with(counter.name.text, value);
    round.copies = copies * count;
    round.counted = true;
    rounds.push(round);
  }
  return rounds;
}

export function endsOf({ low, high }: Counter, context: Context): number[] {
  return [low, high].map((end) => wholeValue(end, context, "The end of a range"));
}

/** Whether a range reads shared names alone, so that it is the same each time that its text is read. */
function isSameEverywhere({ low, high }: Counter, context: Context): boolean {
  const { scope, network } = context.frame;
  const isOwn = (text: string): boolean =>
    scope !== network.scopes.top && (scope.values.has(text) || scope.functions.has(text));
  let same = true;
  for (const end of [low, high]) {
    visitTerm(end, (part) => {
      if (part.kind === "name") same &&= context.local(part.text) === undefined && !isOwn(part.text);
      if (part.kind === "call") same &&= !isOwn(part.name.text);
    });
  }
  return same;
}

/** The rounds of a `for`, the same objects each time. While its range is being worked out, it has none. */
export function loopOf(loop: ForStatement, context: Context): readonly Context[] {
  const loops = (context.loops ??= new Map<ForStatement, readonly Context[]>());
  let rounds = loops.get(loop);
  if (!rounds) {
    loops.set(loop, []);
    const { statements } = loop.block;
    const weight = context.network.weights.ofStatements(statements, context.frame.scope);
    const repeated = statements.reduce((count, { kind }) => count + Number(kind !== "for"), 0);
    const found = roundsOf(loop.counter, context, Math.max(1, repeated), weight);
    if (!found) context.frame.incomplete = true;
    loops.set(loop, (rounds = found ?? []));
  }
  return rounds;
}

/** The statements of a block with each `for` written out, in the order of the text. */
export function unroll(statements: readonly Statement[], context: Context, all: Unrolled[] = []): Unrolled[] {
  for (const statement of statements) {
    if (context.report.full) break;
    if (statement.kind !== "for") all.push({ statement, context });
    else for (const round of loopOf(statement, context)) unroll(statement.block.statements, round, all);
  }
  return all;
}

/** Those of one kind. */
export function only<Kind extends Statement["kind"]>(
  all: readonly Unrolled[],
  ...kinds: Kind[]
): Unrolled<Statement & { kind: Kind }>[] {
  return all.filter((each): each is Unrolled<Statement & { kind: Kind }> =>
    kinds.includes(each.statement.kind as Kind),
  );
}

/** The values of indices, or undefined if one has none. */
export function indexValues(indices: readonly Term[], context: Context): number[] | undefined {
  const advice = 'To choose by a value that changes, use a table or "if".';
  const values = indices.map((index) => wholeValue(index, context, "An index", advice));
  return values.some(Number.isNaN) ? undefined : values;
}
