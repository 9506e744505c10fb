import type { Interval } from "../../../engine/result.ts";
import type { Curve, Trace } from "../../../engine/trace/index.ts";
import type { Lookup } from "../../../model/index.ts";
import { evaluatorOf, rulesIn } from "../common/rules.ts";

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

/** The state between the jumps of one instant, which a trace does not hold: it has only the two sides of them all. */
class Instant {
  private readonly trace: Trace;
  private readonly time: number;
  private readonly locations: number[];
  private readonly changed = new Map<string, number>();
  private readonly state: Lookup = (name) => this.changed.get(name) ?? this.trace.value(name, this.time, "left");

  constructor(trace: Trace, time: number) {
    this.trace = trace;
    this.time = time;
    this.locations = trace.locations(time, "left");
  }

  /** Makes the jump of some events. All its resets read the state before it. */
  jump(first: number, end: number): void {
    const { model } = this.trace;
    const taken = Array.from({ length: end - first }, (_, i) => {
      const event = this.trace.event(first + i);
      const automaton = model.automata.findIndex(({ name }) => name === event.automaton);
      return { automaton, edge: model.automata[automaton].edges[event.edge] };
    });
    // An updated variable keeps its last value when its location is left.
    const updates = taken.flatMap(({ automaton, edge }) => model.automata[automaton].locations[edge.from].updates);
    const assignments = [...updates, ...taken.flatMap(({ edge }) => edge.resets)];
    const expressions = assignments.map(({ value }) => value);
    const values = evaluatorOf(rulesIn(model, this.locations), expressions)(this.state, this.time);
    assignments.forEach(({ variable }, i) => this.changed.set(variable, values[i]));
    for (const { automaton, edge } of taken) this.locations[automaton] = edge.to;
  }

  valueOf(name: string): number {
    return evaluatorOf(rulesIn(this.trace.model, this.locations), [{ kind: "name", name }])(this.state, this.time)[0];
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
  let event = trace.eventsBefore(window.from, "left");
  const last = trace.eventsBefore(window.to);
  const first = yield* jumpsBefore(trace, event);
  const spans: { from: number; to: number; value?: number }[] = [];
  let [from, instant]: [number, Instant | undefined] = [window.from, undefined];
  for (; event < last && spans.length < mostJumps; event = endOfJump(trace, event)) {
    const { time } = trace.event(event);
    if (time > from || !instant) instant = new Instant(trace, time);
    spans.push({ from, to: time, value: time > from ? undefined : instant.valueOf(name) });
    instant.jump(event, endOfJump(trace, event));
    from = time;
    yield;
  }
  const cut = event < last;
  const to = cut ? trace.event(event).time : window.to;
  spans.push({ from, to, value: cut ? instant?.valueOf(name) : trace.value(name, to) });
  const stretches = spans.map(({ value = NaN, ...span }, index) => {
    const share = (span.to - span.from) / (to - window.from);
    const curve = share > 0 ? flowCurve(trace, name, span, Math.ceil(share * pixels)) : pointCurve(span.from, value);
    return { ...span, j: first + index, curve };
  });
  return { stretches, cut };
}
