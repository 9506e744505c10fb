import type { Trace } from "../../../engine/trace/index.ts";
import type { Span } from "../../../model/index.ts";

/** Where in one automaton a run ended early. */
export interface Ending {
  readonly edges: readonly number[];
  /** -1 unless the fault is in a location. */
  readonly location: number;
  readonly message: string;
}

/** How far back among the events of one instant to look. */
export const mostAtOnce = 1000;

export function holdsSpan(outer: Span | undefined, inner: Span | undefined): boolean {
  return outer !== undefined && inner !== undefined && outer.from <= inner.from && inner.to <= outer.to;
}

/** The edges of an automaton that took it, at the run's last instant, out of its last location and back into it. */
function loopOf(trace: Trace, name: string): number[] {
  const first = Math.max(trace.eventsBefore(trace.end, "left"), trace.eventCount - mostAtOnce);
  const events = Array.from({ length: trace.eventCount - first }, (_, i) => trace.event(first + i));
  const jumps = events.filter(({ automaton }) => automaton === name);
  const start = jumps.findIndex(({ from }) => from === jumps.at(-1)!.to);
  return start < 0 ? [] : [...new Set(jumps.slice(start).map(({ edge }) => edge))];
}

/**
 * The edges or the location that the run's last message is about. The instances of a template share their text, so
 * only those are marked that stand at that edge or in that location at the end.
 */
export function endingIn(trace: Trace, index: number): Ending | undefined {
  const { status, span, message } = trace.result ?? {};
  if (status === "completed" || message === undefined) return undefined;
  const { name, locations, edges } = trace.model.automata[index];
  const last = trace.visit(index, trace.end).location;
  const named = [...edges.keys()].filter(
    (i) => holdsSpan(edges[i].span, span) && (edges[i].from === last || edges[i].to === last),
  );
  const looping = status === "loop" ? loopOf(trace, name) : [];
  const marked = looping.length > 0 ? looping : named;
  const location = marked.length === 0 && holdsSpan(locations[last].span, span) ? last : -1;
  return marked.length > 0 || location >= 0 ? { edges: marked, location, message } : undefined;
}
