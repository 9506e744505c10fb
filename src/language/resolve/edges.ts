import { timedGuard, type Edge } from "../../model/index.ts";
import { rewrite, shorten } from "../diagnostic.ts";
import { inSeconds } from "../read/times.ts";
import { closest, offer } from "../spelling.ts";
import type { EdgeStatement, Name } from "../syntax.ts";
import { insertStatement, replace } from "../text.ts";
import { toResets } from "./assignments.ts";
import type { Context } from "./context.ts";
import { argumentOf } from "./declarations.ts";
import { toDuration } from "./delays.ts";
import { isCondition, toCondition } from "./expressions.ts";
import { labelParameters } from "./instances.ts";
import { memberOf, writtenOut } from "./lookup.ts";
import { elapsedIn } from "./values.ts";
import { sourcesOf } from "./visit.ts";
import { statementWeight } from "./weights.ts";

/** One edge for each source. `indices` are those of the frame's locations, by key. */
export function toEdges(edge: EdgeStatement, context: Context, indices: ReadonlyMap<string, number>): Edge[] {
  const { budget, report } = context.network;
  const to = indexOf(edge.to, edge, context, indices) ?? 0;
  const sources = sourceIndices(edge, to, context, indices);
  const before = budget.terms;
  const edges = [toEdge(edge, sources[0] ?? to, to, context)];
  if (sources.length <= 1) return edges.slice(0, sources.length);
  const weight = statementWeight + budget.terms - before;
  // Another instance may have fewer locations.
  const copies = context.frame.origin ? 1 : context.copies;
  if (!budget.foresee(0, weight * (sources.length - 1), edge.span, copies)) return edges;
  for (let i = 1; i < sources.length && !report.full; i++) {
    const own = context.inner();
    own.mark = `>${i}`;
    budget.spend(statementWeight, edge.span);
    edges.push(toEdge(edge, sources[i], to, own));
  }
  return edges;
}

function sourceIndices(
  edge: EdgeStatement,
  to: number,
  context: Context,
  indices: ReadonlyMap<string, number>,
): number[] {
  if (edge.from.text === "*") return [...indices.values()].filter((index) => index !== to);
  const found = new Set<number>();
  sourcesOf(edge).forEach((source, i, all) => {
    const index = indexOf(source, edge, context, indices);
    if (index === undefined) return;
    if (found.has(index)) {
      const fix = { title: "Remove it", edits: [replace({ from: all[i - 1].span.to, to: source.span.to }, "")] };
      context.report.add(
        source.span,
        `"${context.report.excerpt(source.span)}" is listed twice. Remove one of the two.`,
        fix,
      );
    }
    found.add(index);
  });
  return [...found];
}

function toEdge(
  { after: timer, when, sync, do: resets, span }: EdgeStatement,
  from: number,
  to: number,
  context: Context,
): Edge {
  const condition = when && toCondition(when.guard, context, "guard");
  const duration = timer && toDuration(timer.duration, timer.duration.span, context);
  const guard = duration
    ? timedGuard(elapsedIn(context.frame, timer.span), duration.read, condition, timer.span)
    : condition;
  return {
    from,
    to,
    ...(guard && { guard }),
    ...(duration && { after: duration.after }),
    ...(sync && { label: labelOf(sync.label, context) }),
    resets: toResets(resets, context),
    span,
  };
}

/** A template's parameter stands for the label that it is given. */
function labelOf(label: Name, context: Context): string {
  const { frame } = context;
  const { owner } = frame.scope;
  const written = writtenOut(label, context) ?? label.text;
  const isParameter = owner?.kind === "template" && labelParameters(owner).has(label.text);
  const parameter = isParameter ? frame.member("values", label.text, label.text) : undefined;
  const argument = parameter && argumentOf(parameter);
  if (argument?.term.kind !== "name") return written;
  const given = (writtenOut(argument.term, argument.context) ?? "") + written.slice(label.text.length);
  return given.replace("][", ",");
}

function indexOf(
  name: Name,
  edge: EdgeStatement,
  context: Context,
  indices: ReadonlyMap<string, number>,
): number | undefined {
  const { frame } = context;
  const known = frame.scope.locations.get(name.text);
  if (known && !known.name.path && name === edge.to && explainBracketedGuard(name, context)) return undefined;
  if (!known) reportUnknownLocation(name, edge, context);
  const member = known && memberOf(frame, "locations", name.text, name.path?.[0], name, context);
  return member ? indices.get(member.key) : undefined;
}

/** Reports Stateflow's `A -> B [x > 1]` and `A -> B [after(5, sec)]`. */
function explainBracketedGuard({ span, path }: Name, context: Context): boolean {
  const { report } = context;
  const [guard, other] = path?.[0].indices ?? [];
  if (!guard || other) return false;
  const [time, unit] = guard.kind === "call" && guard.name.text === "after" ? guard.args : [];
  const seconds = time && inSeconds(time, report.source(time.span), unit?.kind === "name" ? unit.text : "s");
  if (!seconds && !isCondition(guard, context)) return false;
  const meant = seconds ? `after ${seconds}` : `when ${report.source(guard.span)}`;
  const brackets = { from: path![0].span.to, to: span.to };
  report.add(
    guard.span,
    `A guard has no square brackets. Did you mean "${shorten(meant)}"?`,
    rewrite(brackets, ` ${meant}`),
  );
  return true;
}

function reportUnknownLocation(
  { text, span, path }: Name,
  edge: EdgeStatement,
  { report, frame, network }: Context,
): void {
  if (!text || text === "*" || !report.wants(span)) return;
  const { scope } = frame;
  const owner = [network.scopes.top, ...network.scopes.inner.values()].find((other) => other.locations.has(text));
  const name = shorten(text);
  if (owner || text.includes(".")) {
    return report.add(
      span,
      `There is no location "${name}" in this automaton. An edge stands beside the locations it joins.`,
    );
  }
  const declaration = path ? `for i in 1..N { location ${text}[i] {} }` : `location ${text} {}`;
  const everywhere = name === edge.from.text && /^(any|all|_)$/i.test(text) ? "*" : undefined;
  const meant = everywhere ?? closest(text, scope.locations.keys());
  const { advice, fixes } = offer(path?.[0].span ?? span, meant, `Add "${shorten(declaration)}".`);
  const holdsEdge = (each: { span: Name["span"] }): boolean => each.span.to >= edge.span.to;
  const firstEdge = scope.statements.find((statement) => statement.kind === "edge" || holdsEdge(statement)) ?? edge;
  const add = {
    title: `Add location ${name}`,
    edits: [insertStatement(report.text, firstEdge.span.from, declaration)],
  };
  report.add(span, `There is no location "${name}". ${advice}`, ...fixes, ...(path ? [] : [add]));
}
