import {
  evaluate,
  explicit,
  isVisitName,
  whenOf,
  relations,
  namesIn,
  readingOrder,
  type Condition,
  type Lookup,
  type Model,
  type Span,
} from "../../model/index.ts";
import { Report, rewrite, shorten, type Diagnostic } from "../diagnostic.ts";
import type { Parsed } from "../parse.ts";
import { printNumber } from "../print/expression.ts";
import { decimalComma } from "../read/mistakes.ts";
import { termsOf, visitTerm } from "../resolve/visit.ts";
import { closest } from "../spelling.ts";
import type { Statement, Term } from "../syntax.ts";
import { occurrencesOf, type Occurrence } from "./occurrences.ts";
import { checkSelfLoops } from "./self-loops.ts";
import { checkUse } from "./unused.ts";
import { declaredValues, valuesFrom } from "./values.ts";

/** Warnings about a model that can be run but is probably not what was meant. A text with errors has none. */
export function lint(text: string, { model, syntax }: Parsed): Diagnostic[] {
  if (!model) return [];
  const report = new Report(text, "warning");
  const statements = everyStatement(syntax.statements);
  const occurrences = occurrencesOf(text, syntax);
  const declared = declaredValues(model);
  checkReach(model, statements, report);
  checkCommas(statements, report);
  checkUse(occurrences, report);
  checkLabels(model, occurrences, report);
  checkSelfLoops(model, syntax, report);
  checkStart(model, declared, report);
  checkRanges(model, declared, report);
  return report.diagnostics();
}

function everyStatement(statements: readonly Statement[]): Statement[] {
  return statements.flatMap((each) => ("block" in each ? [each, ...everyStatement(each.block.statements)] : each));
}

/** A location of a template is told of only if no instance reaches it. */
function checkReach({ automata }: Model, statements: readonly Statement[], report: Report): void {
  const names = new Map(
    statements.flatMap((each) => (each.kind === "location" ? [[each.span.from, each.name.span]] : [])),
  );
  const unreached = new Map<string, { span: Span; from: string; to: string }>();
  const reachedOnce = new Set<string>();
  for (const { locations, edges, initial } of automata) {
    const targets = new Map(locations.map(({ name }): [string, string[]] => [name, []]));
    for (const edge of edges) {
      const guard = whenOf(edge);
      if (guard?.kind !== "boolean" || guard.value)
        targets.get(locations[edge.from].name)?.push(locations[edge.to].name);
    }
    const from = locations[initial].name;
    const reached = new Set(readingOrder([from], (name) => targets.get(name) ?? []).order);
    for (const location of locations) {
      const span = location.span && names.get(location.span.from);
      const key = `${span?.from} ${location.name}`;
      if (reached.has(location.name)) reachedOnce.add(key);
      else if (span) unreached.set(key, { span, from: shorten(from), to: shorten(location.name) });
    }
  }
  for (const [key, { span, from, to }] of unreached) {
    if (reachedOnce.has(key)) continue;
    report.add(
      span,
      `${to} is unreachable: no edges lead to it from ${from}. Add one, such as "${from} -> ${to} when ...".`,
    );
  }
}

/** `max(x, 0,5)` is three arguments, but its spacing says two. */
function checkCommas(statements: readonly Statement[], report: Report): void {
  function check(call: Term): void {
    if (call.kind !== "call" || call.args.length < 3 || !/^(min|max)$/.test(call.name.text)) return;
    const gaps = call.args.slice(1).map(({ span }, i) => ({ from: call.args[i].span.to, to: span.from }));
    if (!gaps.some((gap) => report.source(gap).startsWith(", "))) return;
    gaps.forEach((gap, i) => {
      if (report.source(gap) !== ",") return;
      const whole = /(?<![\p{L}\d_.])\d+$/u.exec(report.source(call.args[i].span))?.[0];
      const part = /^\d+/.exec(report.source(call.args[i + 1].span))?.[0];
      if (!whole || !part) return;
      const span = { from: gap.from - whole.length, to: gap.to + part.length };
      report.add(span, ...decimalComma(report.source(span), gap.from));
    });
  }
  for (const statement of statements) for (const term of termsOf(statement)) visitTerm(term, check);
}

/** A misspelt label is no error, since its edge simply waits for nobody. */
function checkLabels({ automata }: Model, occurrences: readonly Occurrence[], report: Report): void {
  const users = new Map<string, Set<string>>();
  for (const { name, edges } of automata) {
    for (const { label } of edges) if (label !== undefined) users.set(label, (users.get(label) ?? new Set()).add(name));
  }
  if (users.size > 200) return;
  for (const { named, span } of occurrences) {
    const [user, ...others] = named.kind === "label" ? (users.get(named.name) ?? []) : [];
    if (user === undefined || others.length > 0) continue;
    const foreign = [...users].flatMap(([label, names]) =>
      !names.has(user) && couldBeSlip(named.name, label) ? label : [],
    );
    const meant = closest(named.name, foreign);
    if (!meant) continue;
    const message = `No other automaton uses the label "${shorten(named.name)}", so this edge waits for none. Did you mean "${meant}"?`;
    report.add(span, message, rewrite(span, meant));
  }
}

/** `go1` and `go2`, or `load` and `unload`, differ on purpose. */
function couldBeSlip(one: string, other: string): boolean {
  return Math.abs(one.length - other.length) <= 1 && one.replace(/\d/g, "") !== other.replace(/\d/g, "");
}

function checkStart(model: Model, declared: Lookup, report: Report): void {
  const { automata, updates: usual = [], rules = [] } = explicit(model);
  const starts = automata.map(({ locations, initial }) => locations[initial]);
  const updates = [...usual, ...starts.flatMap((start) => start.updates)];
  const definitions = new Map([
    ...model.definitions.map(({ name, value }) => [name, value] as const),
    ...updates.map(({ variable, value }) => [variable, value] as const),
  ]);
  // A rule that ticks at time 0 acts before the invariant is looked at.
  const ticking = rules.filter((rule) => rule.kind !== "on" && (!rule.start || evaluate(rule.start, declared) === 0));
  const changed = new Set(ticking.flatMap(({ resets }) => resets.map(({ variable }) => variable)));
  const lookup = valuesFrom((name) => definitions.get(name) ?? (changed.has(name) ? NaN : declared(name)));
  for (const { name, invariants } of starts) {
    for (const invariant of invariants) {
      if (!invariant.span || mayHold(invariant, lookup, true)) continue;
      const names = [...new Set(namesIn(invariant))].filter((each) => each && !isVisitName(each)).slice(0, 3);
      const values = names.map((each) => `${shorten(each)} = ${printNumber(Number(lookup(each).toPrecision(6)))}`);
      const where = values.length > 0 ? `, where ${values.join(", ")}` : "";
      report.add(
        invariant.span,
        `The invariant of ${shorten(name)} is false at the start${where}. Change the initial values, or start in another location.`,
      );
    }
  }
}

/** Whether a condition can count as `wanted`. On its boundary, to rounding, it counts as either. */
function mayHold(condition: Condition, lookup: Lookup, wanted: boolean): boolean {
  switch (condition.kind) {
    case "boolean":
      return condition.value === wanted;
    case "not":
      return mayHold(condition.operand, lookup, !wanted);
    case "and":
    case "or": {
      const each = (operand: Condition): boolean => mayHold(operand, lookup, wanted);
      return (condition.kind === "and") === wanted ? condition.operands.every(each) : condition.operands.some(each);
    }
    case "compare": {
      const [a, b] = [evaluate(condition.left, lookup), evaluate(condition.right, lookup)];
      const size = Math.max(
        Math.abs(a),
        Math.abs(b),
        ...namesIn(condition)
          .slice(0, 100)
          .map((name) => Math.abs(lookup(name))),
      );
      return !(Math.abs(a - b) > 8 * Number.EPSILON * size) || relations[condition.relation](a, b) === wanted;
    }
    default:
      return true;
  }
}

function checkRanges({ parameters, variables }: Model, declared: Lookup, report: Report): void {
  for (const { name, range, value } of [...parameters, ...variables]) {
    if (!range || !value.span) continue;
    const [low, high] = range.map((end) => evaluate(end, declared));
    if (!(declared(name) < low || declared(name) > high)) continue;
    report.add(
      value.span,
      `"${shorten(name)}" is ${declared(name)}, outside its range from ${low} to ${high}. Widen the range.`,
    );
  }
}
