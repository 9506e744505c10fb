import { explicit } from "../../model/index.ts";
import { explicitEdge } from "../result.ts";
import type { Interval } from "../result.ts";
import type { Trace } from "../trace/index.ts";
import { align } from "./align.ts";

/** A jump that a run did not take when the reference did. */
export interface Fault {
  /** `extra` is a jump that only the run took. */
  readonly kind: "missed" | "late" | "early" | "extra";
  /** Indices into the explicit model's `automata`, and that automaton's `edges`. */
  readonly automaton: number;
  readonly edge: number;
  /** When the reference jumped; for `extra`, when the run did. */
  readonly time: number;
  /** When the run jumped, unless it never did. */
  readonly taken?: number;
  /** It only follows from an earlier fault, and no step of its own is to blame. */
  readonly inherited: boolean;
  /** The run's step in which the jump was due. */
  readonly step: Interval;
}

export interface EventComparison {
  /** The reference's jumps, and how many of each kind of fault there are. */
  readonly expected: number;
  readonly counts: Readonly<Record<Fault["kind"], number>>;
  /** The greatest difference in time among the jumps that both took; NaN if there are none. */
  readonly worstError: number;
  /** The first faults, in order of time. */
  readonly faults: readonly Fault[];
}

interface Pair {
  readonly automaton: number;
  readonly edge: number;
  readonly time: number;
  readonly taken: number | undefined;
  readonly extra: boolean;
  /** How far apart the two times may be. */
  readonly slack: number;
}

const mostFaults = 200;

/**
 * Sets a run's jumps against the reference's, edge by edge. A jump is on time within a thousandth of the horizon
 * and a tenth of the time since the reference last took that edge. A run that was cut off is judged to its end.
 */
export function compareEvents(run: Trace, reference: Trace): EventComparison {
  const pairs = pairsOf(run, reference);
  const counts = { missed: 0, late: 0, early: 0, extra: 0 };
  const faults: Fault[] = [];
  const states = explicit(reference.model).automata.map(() => ({ lag: 0, astray: false, faulty: false }));
  let worstError = NaN;
  for (const { automaton, edge, time, taken, extra, slack } of pairs) {
    const state = states[automaton];
    const { from, to, resets } = explicit(reference.model).automata[automaton].edges[edge];
    const due = extra ? time : time + state.lag;
    const paired = taken !== undefined && !extra;
    const error = paired ? taken - time : NaN;
    if (paired && !(Math.abs(error) <= worstError)) worstError = Math.abs(error);
    if (!(Math.abs(error) <= slack)) {
      const kind = extra ? "extra" : !paired ? "missed" : error > 0 ? "late" : "early";
      counts[kind]++;
      if (faults.length < mostFaults) {
        const lagging = due > run.end || (paired && Math.abs(taken - due) <= slack);
        const inherited = state.astray || (state.faulty && lagging);
        const step = stepAround(run, automaton, Math.min(due, taken ?? Infinity));
        faults.push({ kind, automaton, edge, time, taken, inherited, step });
      }
      state.faulty = true;
    }
    if (paired) state.lag = error;
    // After a jump that changes something, taken by only one of the two, they are no longer in the same state.
    state.astray = !paired && (state.astray || from !== to || resets.length > 0);
  }
  return { expected: pairs.length - counts.extra, counts, worstError, faults };
}

function pairsOf(run: Trace, reference: Trace): Pair[] {
  const cutOff = [run, reference].filter(({ result }) => !result || result.status === "limit");
  const end = Math.min(...cutOff.map((trace) => trace.end));
  const [wanted, found] = [timesByEdge(reference, end), timesByEdge(run, end)];
  const pairs: Pair[] = [];
  wanted.forEach((edges, automaton) =>
    edges.forEach((times, edge) => {
      const taken = found[automaton][edge];
      const unpaired = new Set(taken.keys());
      align(times, taken).forEach((j, i) => {
        const since = i > 0 ? times[i] - times[i - 1] : Infinity;
        const slack = Math.max(Math.min(1e-3 * reference.settings.until, 0.1 * since), 1e-9 * times[i]);
        pairs.push({ automaton, edge, time: times[i], taken: taken[j], extra: false, slack });
        unpaired.delete(j);
      });
      for (const j of unpaired) pairs.push({ automaton, edge, time: taken[j], taken: taken[j], extra: true, slack: 0 });
    }),
  );
  return pairs.sort((a, b) => a.time - b.time);
}

function timesByEdge(trace: Trace, end: number): number[][][] {
  const times = explicit(trace.model).automata.map(({ edges }) => edges.map((): number[] => []));
  for (let index = 0; index < trace.eventCount; index++) {
    const event = trace.event(index);
    if (event.time <= end) times[trace.automatonOf(index)][explicitEdge(event)].push(event.time);
  }
  return times;
}

/** In a network, parts step apart, so the step is that of the automaton's own part. */
function stepAround(run: Trace, automaton: number, time: number): Interval {
  const { from, to } = run.explain(Math.min(time, run.end) * (1 - 1e-12), automaton) ?? { from: 0, to: run.end };
  return { from, to };
}
