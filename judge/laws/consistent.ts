import type { JumpEvent } from "../../src/engine/result.ts";
import { distance } from "../compare.ts";
import { isUndue } from "./firings.ts";
import { Reader, type Point } from "./reader.ts";
import { isZenoGuard, updated } from "./rewrite.ts";
import type { Law, Subject } from "./subject.ts";

/** The trace and the result are two readings of one piece, and a variable that meets a level is put exactly on it. */
const accuracy = 1e-9;

function differs({ peaks }: Subject, index: number, want: number, got: number, error = 0): boolean {
  const size = Math.max(peaks[index] ?? 0, Math.abs(want));
  return distance(want, got, 1) > accuracy * size + error;
}

function endDifference(subject: Subject): string | undefined {
  const { model, run } = subject;
  const { time, final, events, eventCount } = run.result;
  if (run.end !== time) return `the trace ends at ${run.end}, and the result at ${time}`;
  if (events.length !== eventCount) return `${events.length} events are listed, and ${eventCount} counted`;
  if (events.some((event, i) => event.time > (events[i + 1]?.time ?? time))) return "the events are out of order";
  const name = run.names.find((each, i) => differs(subject, i, final.values[each], run.value(each, time)));
  if (name) return `${name} ends as ${run.value(name, time)} in the trace, and ${final.values[name]} in the result`;
  const locations = run.locations(time);
  const wrong = model.automata.find((each, i) => each.locations[locations[i]].name !== final.locations[each.name]);
  return wrong && `${wrong.name} ends in different locations in the trace and the result`;
}

function placesAt({ model, run }: Subject, time: number, side?: "left"): number[] {
  return run.locations(time, side).slice(0, model.automata.length);
}

/** The events of each instant, in order. */
function instantsOf(events: readonly JumpEvent[]): Map<number, JumpEvent[]> {
  const instants = new Map<number, JumpEvent[]>();
  for (const event of events) {
    if (!instants.has(event.time)) instants.set(event.time, []);
    instants.get(event.time)!.push(event);
  }
  return instants;
}

/**
 * Takes the events of an instant, from the trace just before it, and compares the outcome with the trace just after.
 * A variable with an update is not followed from jump to jump, and nor is what is computed from one, or drawn.
 */
function instantDifference(subject: Subject, reader: Reader, time: number, events: JumpEvent[]): string | undefined {
  const { model, names } = subject;
  const unknown = updated(model);
  const locations = time === 0 ? model.automata.map(({ initial }) => initial) : placesAt(subject, time, "left");
  let state = reader.at(time, "left").state.map((value, i) => (unknown.has(names[i]) ? NaN : value));
  const errors = names.map(() => 0);
  let joint: JumpEvent[] = [];
  let before: Point = { time, state };
  for (const event of events) {
    const isJoint =
      event.label && joint.every((each) => each.label === event.label && each.automaton !== event.automaton);
    if (!isJoint || joint.length === 0) [joint, before] = [[], { time, state: state.slice() }];
    joint.push(event);
    const index = model.automata.findIndex(({ name }) => name === event.automaton);
    const rule = model.rules?.[event.rule ?? -1];
    const edge = rule ? undefined : model.automata[index].edges[event.edge];
    if (rule) {
      if (rule.location !== undefined && rule.location !== locations[index])
        return `rule ${event.rule} fires outside its location`;
      if (isUndue(rule, reader, before)) return `rule ${event.rule} fires, though it is not due`;
    } else if (edge) {
      // At a Zeno point the state goes to its limit, which no reset gives.
      if (isZenoGuard(model, edge.guard)) return undefined;
      if (edge.from !== locations[index]) return `${event.automaton} leaves ${event.from}, where it is not`;
      if (reader.isSurely(false, edge.guard, before))
        return `${event.from} -> ${event.to} is taken, though its guard fails`;
      locations[index] = edge.to;
    }
    state = reader.afterEvent(state, event.automaton, edge && event.to);
    for (const { variable, value } of (rule ?? edge!).resets) {
      const i = names.indexOf(variable);
      [state[i], errors[i]] = [unknown.has(variable) ? NaN : reader.value(value, before), reader.error(value, before)];
    }
  }
  if (locations.join() !== placesAt(subject, time).join())
    return "the trace is in other locations than the events lead to";
  const after = reader.at(time).state;
  const i = names.findIndex((_, k) => !Number.isNaN(state[k]) && differs(subject, k, state[k], after[k], errors[k]));
  return i < 0 ? undefined : `the jumps give ${names[i]} = ${state[i]}, and the trace has ${after[i]}`;
}

/** Law 5: the trace agrees with the result, at each event and at the end. */
export const consistent: Law = (subject) => {
  const { events, sliding, status, time: end } = subject.run.result;
  const reader = new Reader(subject);
  for (const [time, instant] of instantsOf(events)) {
    // The jumps of a slide between locations are not listed, and nor are all those of a loop or a Zeno point.
    if (sliding.some(({ from, to, locations }) => locations && from <= time && time <= to)) continue;
    if (time === end && (status === "loop" || status === "zeno")) continue;
    const difference = instantDifference(subject, reader, time, instant);
    if (difference) return `at t = ${time}, ${difference}`;
  }
  return endDifference(subject);
};
