import {
  evaluate,
  relations,
  namesIn,
  readingOrder,
  type Condition,
  type Lookup,
  type Model,
  type Span,
} from "../../model/index.ts";
import { Report, rewrite, shorten, type Diagnostic, type Fix } from "../diagnostic.ts";
import type { Parsed } from "../parse.ts";
import { printNumber } from "../print/expression.ts";
import { decimalComma } from "../read/mistakes.ts";
import { scopesOf, type Scope } from "../resolve/scopes.ts";
import { termsOf, visitTerm, withLocations } from "../resolve/visit.ts";
import { closest } from "../spelling.ts";
import { occurrencesOf, type Named, type Occurrence } from "./occurrences.ts";
import { checkSelfLoops } from "./self-loops.ts";
import { declaredValues, valuesFrom } from "./values.ts";

/** Warnings about a model that can be run but is probably not what was meant. A text with errors has none. */
export function lint(text: string, { model, syntax }: Parsed): Diagnostic[] {
  if (!model) return [];
  const report = new Report(text, "warning");
  const { top, inner } = scopesOf(syntax);
  const occurrences = occurrencesOf(text, syntax);
  const declared = declaredValues(model);
  for (const scope of [top, ...inner.values()]) {
    checkReach(scope, report);
    checkCommas(scope, report);
  }
  checkUse(occurrences, report);
  checkLabels(model, occurrences, report);
  checkSelfLoops(model, report);
  checkStart(model, declared, report);
  checkRanges(model, declared, report);
  return report.diagnostics();
}

function checkReach({ statements, locations }: Scope, report: Report): void {
  const all = [...locations.values()];
  const initial = (all.find((location) => location.initial) ?? all.at(0))?.name.text;
  if (initial === undefined) return;
  const targets = new Map(all.map(({ name }): [string, string[]] => [name.text, []]));
  for (const edge of statements) {
    if (edge.kind !== "edge" || (edge.when?.guard.kind === "boolean" && !edge.when.guard.value)) continue;
    targets.get(edge.from.text)?.push(edge.to.text);
  }
  const reached = new Set(readingOrder([initial], (name) => targets.get(name) ?? []).order);
  for (const { name } of all) {
    if (reached.has(name.text)) continue;
    const [from, to] = [shorten(initial), shorten(name.text)];
    report.add(
      name.span,
      `${to} is unreachable: no edges lead to it from ${from}. Add one, such as "${from} -> ${to} when ...".`,
    );
  }
}

/** `max(x, 0,5)` is three arguments, but its spacing says two. */
function checkCommas({ statements }: Scope, report: Report): void {
  for (const term of statements
    .flatMap((each) => (each.kind === "scene" ? each.block.statements : withLocations([each])))
    .flatMap(termsOf)) {
    visitTerm(term, (call) => {
      if (call.kind !== "call" || call.args.length < 3) return;
      const source = report.source(call.span);
      const pair = source.includes(", ") && /(?<![\p{L}\d_.])\d+,\d+/u.exec(source);
      if (!pair) return;
      const from = call.span.from + pair.index;
      report.add({ from, to: from + pair[0].length }, ...decimalComma(pair[0], from + pair[0].indexOf(",")));
    });
  }
}

/** A var that is given values, and a let that follows the run, are results even if nothing reads them. */
function checkUse(occurrences: readonly Occurrence[], report: Report): void {
  const used = new Set<Named>();
  let open: Named | undefined;
  for (const { named, role, span } of occurrences) {
    if (role === "uses" || (role === "sets" && named.kind === "var")) used.add(named);
    if (role === "declares") open = named;
    else if (
      open?.kind === "let" &&
      span.to <= (open.declaration?.to ?? 0) &&
      named.kind !== "param" &&
      named.name !== "pi"
    ) {
      used.add(open);
    }
  }
  for (const { named, role, span } of occurrences) {
    const { kind, name, declaration } = named;
    if (role !== "declares" || used.has(named) || kind === "location" || kind === "automaton" || !declaration) continue;
    if (!report.wants(span)) continue;
    const advice = {
      var: `Give it a flow, such as "${shorten(name)}' = 1", or remove it.`,
      template: `Make an instance with "automaton a = ${shorten(name)}(...)", or remove it.`,
    }[kind as string];
    const fixes = kind === "parameter" ? [] : [removal(report.text, declaration, name)];
    report.add(
      span,
      `The ${kind === "local" ? "let" : kind} "${shorten(name)}" is never used. ${advice ?? "Use it or remove it."}`,
      ...fixes,
    );
  }
}

/** Takes the statement's line with it, if it has the line to itself. */
function removal(text: string, span: Span, name: string): Fix {
  let from = span.from;
  while (text[from - 1] === " " || text[from - 1] === "\t") from--;
  const [tail, lineEnd] = /^[ \t]*;?[ \t]*(\r\n?|\n)?/.exec(text.slice(span.to, span.to + 200)) ?? [""];
  const wholeLine = lineEnd && (from === 0 || /[\r\n]/.test(text[from - 1]));
  const to = span.to + tail.length - (wholeLine ? 0 : (lineEnd?.length ?? 0));
  return { title: `Remove ${shorten(name)}`, edits: [{ from: wholeLine ? from : span.from, to, insert: "" }] };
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
  const starts = model.automata.map(({ locations, initial }) => locations[initial]);
  const definitions = new Map([
    ...model.definitions.map(({ name, value }) => [name, value] as const),
    ...starts.flatMap(({ updates }) => updates.map(({ variable, value }) => [variable, value] as const)),
  ]);
  const lookup = valuesFrom((name) => definitions.get(name) ?? declared(name));
  for (const { name, invariants } of starts) {
    for (const invariant of invariants) {
      if (!invariant.span || mayHold(invariant, lookup, true)) continue;
      const names = [...new Set(namesIn(invariant))].filter(Boolean).slice(0, 3);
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
