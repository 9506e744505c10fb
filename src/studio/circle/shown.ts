import type { Trace, VectorState } from "../../engine/trace/index.ts";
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

function optionOf(trace: Trace, vector: VectorState): SubjectOption {
  const { subject, name } = vector;
  const options = subjectsOf(trace.model);
  if (typeof subject === "string") return options.get(subject) ?? { key: subject, label: subject, subject };
  for (const option of options.values()) if (option.subject === subject) return option;
  return { key: name, label: name, subject };
}

/** With no guard to watch: the variable that was watched last, so that the picture stays, or else the first. */
function fallback(trace: Trace, time: number): VectorState[] {
  const jumps = trace.eventsBefore(time);
  const watched = jumps > 0 ? trace.vectors(trace.event(jumps - 1).time, "left") : [];
  const name = watched.find(({ kind }) => kind === "variable")?.name ?? trace.names.at(0);
  const vector = name === undefined ? undefined : trace.vector(name, time);
  return vector ? [vector] : [];
}

/** What the circle shows at a time. Left to itself, it shows up to `room` of the active guards' vectors. */
export function shownAt(trace: Trace, time: number, keys: readonly string[] | null, room: number): Shown[] {
  const options = subjectsOf(trace.model);
  const chosen = [...new Set(keys)].flatMap((key) => options.get(key) ?? []).slice(0, mostVectors);
  if (chosen.length > 0 || keys?.length === 0) {
    return chosen.map((option) => ({ option, vector: trace.vector(option.subject, time) }));
  }
  const active = trace.vectors(time);
  return (active.length > 0 ? active.slice(0, room) : fallback(trace, time)).map((vector) => ({
    option: optionOf(trace, vector),
    vector,
  }));
}
