import { explicit, type Model } from "../../model/index.ts";
import type { Agreement, Sensitivity } from "./confirmation.ts";
import type { Progress, Unmatched } from "./events.ts";

const repeat = "a repeat with other steps and a perturbed start";

/** A time from which a run is in doubt is known only roughly. */
const roughDigits = 4;
/** Enough to show the difference between two times that can be told apart. */
const fullDigits = 7;

function shown(time: number, digits = fullDigits): string {
  return `t = ${Number(time.toPrecision(digits))}`;
}

function toDigits(count: number): string {
  return `to ${count} digit${count === 1 ? "" : "s"}`;
}

/** `cutShort` says that `until` is before the run's end. */
export function agreement(found: Omit<Agreement, "kind" | "message">, cutShort: boolean): Agreement {
  const { until, eventDigits, valueDigits } = found;
  const claims: string[] = [];
  if (eventDigits !== undefined) claims.push(`the events agree ${toDigits(eventDigits)}`);
  if (valueDigits !== undefined) claims.push(`the values agree ${toDigits(valueDigits)}`);
  const rest = cutShort ? `, up to ${shown(until)}, where the repeat reaches a limit` : "";
  const message = `In ${repeat}, ${claims.join(" and ") || "the run ends in the same way"}${rest}.`;
  return { kind: "agrees", message, ...found };
}

function sensitivity(cause: Sensitivity["cause"], from: number, why: string): Sensitivity {
  const message = `From ${shown(from, roughDigits)} the model is too sensitive for this run to be trusted. In ${repeat}, ${why}.`;
  return { kind: "sensitive", message, from, cause };
}

export function otherValues(model: Model, variable: number, from: number): Sensitivity {
  return sensitivity("values", from, `${model.variables[variable].name} goes a different way`);
}

export function otherLocation(model: Model, automaton: number, from: number): Sensitivity {
  const who = model.automata.length > 1 ? model.automata[automaton].name : "the automaton";
  return sensitivity("events", from, `${who} is in a different location`);
}

export function otherEvent(model: Model, { which, automaton, edge, time, otherTime }: Unmatched): Sensitivity {
  const { name, locations, edges, rule } = explicit(model).automata[automaton];
  const { from, to } = edges[edge];
  const jump =
    rule !== undefined
      ? name
      : `${locations[from].name} -> ${locations[to].name}${model.automata.length > 1 ? ` in ${name}` : ""}`;
  const [inRun, inRepeat] = which === 0 ? [time, otherTime] : [otherTime, time];
  if (inRepeat === undefined) return sensitivity("events", time, `${jump} is not taken at ${shown(time)}`);
  const instead = inRun === undefined ? ", and in this run it is not" : ` instead of ${shown(inRun)}`;
  return sensitivity("events", time, `${jump} is taken at ${shown(inRepeat)}${instead}`);
}

export function otherEnding(first: Progress, second: Progress): Sensitivity {
  const why = second.status
    ? `the run ends as "${second.status}" at ${shown(second.time)}`
    : `the run goes on past ${shown(first.time)}`;
  return sensitivity("status", Math.min(first.time, second.time), why);
}
