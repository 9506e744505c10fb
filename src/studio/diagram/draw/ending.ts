import type { JumpEvent } from "../../../engine/result.ts";
import type { Trace } from "../../../engine/trace/index.ts";
import { hostOf, type Span } from "../../../model/index.ts";

/** Where in one automaton a run ended early. */
export interface Ending {
  readonly edges: readonly number[];
  /** Indices into the model's `rules`. */
  readonly rules: readonly number[];
  /** -1 unless the fault is in a location. */
  readonly location: number;
  readonly message: string;
}

/** How far back among the events of one instant to look. */
const mostAtOnce = 1000;

export function holdsSpan(outer: Span | undefined, inner: Span | undefined): boolean {
  return outer !== undefined && inner !== undefined && outer.from <= inner.from && inner.to <= outer.to;
}

function lastEvents(trace: Trace): JumpEvent[] {
  const first = Math.max(trace.eventsBefore(trace.end, "left"), trace.eventCount - mostAtOnce);
  return Array.from({ length: trace.eventCount - first }, (_, i) => trace.event(first + i));
}

/** The edges of an automaton that took it, at the run's last instant, out of its last location and back into it. */
function loopOf(trace: Trace, name: string): number[] {
  const jumps = lastEvents(trace).filter(({ automaton, rule }) => automaton === name && rule === undefined);
  const start = jumps.findIndex(({ from }) => from === jumps.at(-1)!.to);
  return start < 0 ? [] : [...new Set(jumps.slice(start).map(({ edge }) => edge))];
}

/** An automaton's rules that the last message is about, and those that fired again and again in a loop. */
function rulesAtFault(trace: Trace, automaton: number): number[] {
  const { model, result } = trace;
  const fired = result?.status === "loop" ? lastEvents(trace).map(({ rule }) => rule) : [];
  const repeated = new Set(fired.filter((rule, i) => fired.indexOf(rule) < i));
  return (model.rules ?? []).flatMap((rule, i) =>
    hostOf(model, rule) === automaton && (repeated.has(i) || holdsSpan(rule.span, result?.span)) ? i : [],
  );
}

/**
 * The edges, the rules or the location that the run's last message is about. The instances of a template share their
 * text, so only those are marked that stand at that edge or in that location at the end. An index of -1 asks for the
 * top-level rules of a model without `main`.
 */
export function endingIn(trace: Trace, index: number): Ending | undefined {
  const { status, span, message } = trace.result ?? {};
  if (status === "completed" || message === undefined) return undefined;
  const rules = rulesAtFault(trace, index);
  if (index < 0) return rules.length > 0 ? { edges: [], rules, location: -1, message } : undefined;
  const { name, locations, edges } = trace.model.automata[index];
  const last = trace.visit(index, trace.end).location;
  const named = [...edges.keys()].filter(
    (i) => holdsSpan(edges[i].span, span) && (edges[i].from === last || edges[i].to === last),
  );
  const looping = status === "loop" ? loopOf(trace, name) : [];
  const marked = looping.length > 0 ? looping : named;
  const hasMarks = marked.length + rules.length > 0;
  const location = !hasMarks && holdsSpan(locations[last].span, span) ? last : -1;
  return hasMarks || location >= 0 ? { edges: marked, rules, location, message } : undefined;
}
