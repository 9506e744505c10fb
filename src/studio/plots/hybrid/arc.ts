import { explicitEdge, type Interval } from "../../../engine/result.ts";
import type { Curve, Trace } from "../../../engine/trace/index.ts";
import { explicit, walk, type Edge, type Expression, type Lookup } from "../../../model/index.ts";
import { equationsIn, evaluatorOf, type Equations } from "../common/equations.ts";

/** A quantity while `j` jumps have been made. Between two jumps of one instant it is a single point. */
export interface Stretch extends Interval {
  readonly j: number;
  readonly curve: Curve;
}

/** A quantity against hybrid time (t, j). */
export interface Arc {
  /** At least one, and in order. */
  readonly stretches: readonly Stretch[];
  /** The window has more jumps than these. */
  readonly cut: boolean;
}

/** More stretches than this are closer together than their lines are wide. */
export const mostJumps = 200;

/** Where the jump that starts with an event ends. Automata that meet on a label make one jump together. */
function endOfJump(trace: Trace, first: number): number {
  const { time, label, automaton } = trace.event(first);
  const joined = new Set([automaton]);
  let end = first + 1;
  for (; label !== undefined && end < trace.eventCount; end++) {
    const next = trace.event(end);
    if (next.time !== time || next.label !== label || joined.has(next.automaton)) break;
    joined.add(next.automaton);
  }
  return end;
}

function* jumpsBefore(trace: Trace, event: number): Generator<void, number> {
  if (trace.model.automata.every(({ edges }) => edges.every(({ label }) => label === undefined))) return event;
  let count = 0;
  for (let index = 0; index < event; index = endOfJump(trace, index)) if (++count % 1024 === 0) yield;
  return count;
}

function isDrawn(expression: Expression): boolean {
  let found = false;
  walk(expression, ({ kind }) => (found ||= kind === "draw"));
  return found;
}

/** The edge of an event, in the explicit model. */
function edgeOf(trace: Trace, event: number): Edge {
  return explicit(trace.model).automata[trace.automatonOf(event)].edges[explicitEdge(trace.event(event))];
}

/** The state between the jumps of one instant, which a trace does not hold: it has only the two sides of them all. */
class Instant {
  private readonly trace: Trace;
  private readonly time: number;
  private readonly equations: Equations;
  private readonly entered = new Map<number, number>();
  private readonly changed = new Map<string, number>();
  private readonly state: Lookup = (name) => this.changed.get(name) ?? this.trace.value(name, this.time, "left");
  /** The last event of the instant that resets each variable. */
  private lastResets: Map<string, number> | undefined;

  constructor(trace: Trace, time: number) {
    this.trace = trace;
    this.time = time;
    this.equations = equationsIn(
      trace.model,
      (automaton) => this.entered.get(automaton) ?? trace.visit(automaton, time, "left").location,
    );
  }

  /** Makes the jump of some events. All its resets read the state before it. */
  jump(first: number, end: number): void {
    const { trace } = this;
    const { automata } = explicit(trace.model);
    const taken = Array.from({ length: end - first }, (_, i) => ({
      automaton: trace.automatonOf(first + i),
      edge: edgeOf(trace, first + i),
    }));
    // An updated variable keeps its last value when its location is left.
    const updates = taken.flatMap(({ automaton, edge }) => automata[automaton].locations[edge.from].updates);
    const assignments = [...updates, ...taken.flatMap(({ edge }) => edge.resets)];
    const values = assignments.map(({ variable, value }) =>
      isDrawn(value) ? this.drawn(variable, end) : this.evaluate(value),
    );
    assignments.forEach(({ variable }, i) => this.changed.set(variable, values[i]));
    for (const { automaton, edge } of taken) this.entered.set(automaton, edge.to);
  }

  evaluate(expression: Expression): number {
    return evaluatorOf(this.equations, [expression])(this.state, this.time)[0];
  }

  /** What was drawn for a variable before the event `end` is known only if the instant leaves it so. */
  private drawn(variable: string, end: number): number {
    const { trace, time } = this;
    if (!this.lastResets) {
      this.lastResets = new Map();
      for (let event = end, last = trace.eventsBefore(time); event < last; event++) {
        for (const reset of edgeOf(trace, event).resets) this.lastResets.set(reset.variable, event);
      }
    }
    return (this.lastResets.get(variable) ?? -1) < end ? trace.value(variable, time) : NaN;
  }
}

function pointCurve(time: number, value: number): Curve {
  return { times: Float64Array.of(time), values: Float64Array.of(value) };
}

/** A quantity's curve between two instants, without what it was before the first or became at the second. */
function flowCurve(trace: Trace, name: string, { from, to }: Interval, pixels: number): Curve {
  const { times, values } = trace.sample(name, from, to, pixels);
  const inner = [...times.keys()].filter((i) => times[i] > from && times[i] < to);
  return {
    times: Float64Array.from([from, ...inner.map((i) => times[i]), to]),
    values: Float64Array.from([trace.value(name, from), ...inner.map((i) => values[i]), trace.value(name, to, "left")]),
  };
}

/** A quantity's hybrid arc through a window of time, to draw `pixels` wide. */
export function* arcOf(trace: Trace, name: string, window: Interval, pixels: number): Generator<void, Arc> {
  const quantity: Expression = { kind: "name", name };
  let event = trace.eventsBefore(window.from, "left");
  const last = trace.eventsBefore(window.to);
  const first = yield* jumpsBefore(trace, event);
  const spans: { from: number; to: number; value?: number }[] = [];
  let [from, instant]: [number, Instant | undefined] = [window.from, undefined];
  for (; event < last && spans.length < mostJumps; event = endOfJump(trace, event)) {
    const { time } = trace.event(event);
    if (time > from || !instant) instant = new Instant(trace, time);
    spans.push({ from, to: time, value: time > from ? undefined : instant.evaluate(quantity) });
    instant.jump(event, endOfJump(trace, event));
    from = time;
    yield;
  }
  const cut = event < last;
  const to = cut ? trace.event(event).time : window.to;
  spans.push({ from, to, value: cut ? instant?.evaluate(quantity) : trace.value(name, to) });
  const stretches = spans.map(({ value = NaN, ...span }, index) => {
    const share = (span.to - span.from) / (to - window.from);
    const curve = share > 0 ? flowCurve(trace, name, span, Math.ceil(share * pixels)) : pointCurve(span.from, value);
    return { ...span, j: first + index, curve };
  });
  return { stretches, cut };
}
