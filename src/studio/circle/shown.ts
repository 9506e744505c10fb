import type { Side, Subject, Trace, VectorState } from "../../engine/trace/index.ts";
import { watchesOf } from "../../engine/translation/watches.ts";
import type { Model } from "../../model/index.ts";
import { membersOf } from "../diagram/graph/members.ts";
import { shownInstances } from "../diagram/instances.ts";
import { subjectsOf, type SubjectOption } from "../plots/common/index.ts";
import { choice, isStrings } from "../state/index.ts";

/** The keys of the vectors on show; null follows the active guards. */
export const vectorKeys = choice<string[] | null>("vec", null, isStrings);

export const mostVectors = 12;

/** One place in the grid. A guard has no vector while its location is not active. */
export interface Shown {
  readonly option: SubjectOption;
  readonly vector: VectorState | undefined;
}

const guardOptions = new WeakMap<Model, ReadonlyMap<Subject, SubjectOption>>();

/** A vector of `elapsed`, a rate or a delayed value has no variable to be chosen by, so it goes by its guard. */
function optionOf({ model }: Trace, { subject, name, guards }: VectorState): SubjectOption {
  const options = subjectsOf(model);
  if (typeof subject === "string" && options.has(subject)) return options.get(subject)!;
  if (!guardOptions.has(model))
    guardOptions.set(model, new Map([...options.values()].map((each) => [each.subject, each])));
  const guard = typeof subject === "string" ? guards[0]?.comparison : subject;
  return guardOptions.get(model)!.get(guard) ?? { key: name, label: name, subject };
}

/** The automata that the diagram draws, each followed by its rules, as a trace numbers them. */
export function* drawnAutomata(model: Model, instances: readonly string[]): Generator<number> {
  for (const { index, rules } of membersOf(model, instances)) {
    if (index >= 0) yield index;
    for (const rule of rules) yield model.automata.length + rule;
  }
}

/** The first `room` vectors of the active guards and rules. It stops there, since a model may have thousands. */
function activeVectors(
  trace: Trace,
  time: number,
  side: Side,
  room: number,
  instances: readonly string[],
): VectorState[] {
  const { model } = trace;
  const found: VectorState[] = [];
  for (const automaton of drawnAutomata(model, instances)) {
    for (const { kind, name, targets } of watchesOf(model, automaton, trace.visit(automaton, time, side).location)) {
      // A variable's name means its first watcher's vector, which may be another automaton's or another rule's.
      const named = kind === "variable" ? trace.vector(name, time, side) : undefined;
      const isOwn = named?.steers && named.visit.automaton === automaton;
      const vector = isOwn ? named : trace.vector(targets[0].comparison, time, side);
      if (vector && found.push(vector) >= room) return found;
    }
  }
  return found;
}

/** With no guard to watch: the variable that was watched last, so that the picture stays, or else the first. */
function fallback(trace: Trace, time: number, instances: readonly string[]): VectorState[] {
  const jumps = trace.eventsBefore(time);
  const watched = jumps > 0 ? activeVectors(trace, trace.event(jumps - 1).time, "left", mostVectors, instances) : [];
  const name = watched.find(({ kind }) => kind === "variable")?.name ?? trace.names.at(0);
  const vector = name === undefined ? undefined : trace.vector(name, time);
  return vector ? [vector] : [];
}

/** What the circle shows at a time. Left to itself, it shows up to `room` vectors of the automata that the diagram draws. */
export function shownAt(trace: Trace, time: number, keys: readonly string[] | null, room: number): Shown[] {
  const options = subjectsOf(trace.model);
  const chosen = [...new Set(keys)].flatMap((key) => options.get(key) ?? []).slice(0, mostVectors);
  if (chosen.length > 0 || keys?.length === 0) {
    return chosen.map((option) => ({ option, vector: trace.vector(option.subject, time) }));
  }
  const instances = shownInstances.get();
  const active = activeVectors(trace, time, "right", room, instances);
  return (active.length > 0 ? active : fallback(trace, time, instances)).map((vector) => ({
    option: optionOf(trace, vector),
    vector,
  }));
}
