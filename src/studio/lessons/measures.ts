import type { Trace } from "../../engine/trace/index.ts";
import { declarationsOf, methods, type Model } from "../../model/index.ts";

/** What a lesson can read: a finished run, and where the cursor is. */
export interface Observation {
  readonly trace: Trace;
  readonly time: number;
}

type Measure = (seen: Observation) => number | boolean | undefined;

const statuses = ["completed", "blocked", "loop", "zeno", "diverged", "undefined", "limit"];

const fixed = new Map<string, Measure>([
  ["run.jumps", ({ trace }) => trace.eventCount],
  ["run.steps", ({ trace }) => trace.result?.steps],
  ["run.end", ({ trace }) => trace.end],
  ["run.until", ({ trace }) => trace.settings.until],
  ["run.angle", ({ trace }) => trace.settings.angle],
  ["run.tolerance", ({ trace }) => trace.settings.tolerance],
  ["run.max_step", ({ trace }) => trace.settings.maxStep],
  ...statuses.map((status): [string, Measure] => [`run.${status}`, ({ trace }) => trace.result?.status === status]),
  ...methods.map((method): [string, Measure] => [
    `run.${method.replace("-", "_")}`,
    ({ trace }) => trace.settings.method === method,
  ]),
  ["step.start", ({ trace, time }) => trace.explain(time)?.from],
  ["step.end", ({ trace, time }) => trace.explain(time)?.to],
  ["step.halvings", ({ trace, time }) => Math.max(0, (trace.explain(time)?.trials.length ?? 0) - 1)],
  ["step.to_guard", ({ trace, time }) => trace.explain(time)?.cause === "guard"],
]);

/** `final.x` and its like. */
const ofQuantity = new Map<string, (name: string) => Measure>([
  [
    "final",
    (name) =>
      ({ trace }) =>
        trace.value(name, trace.end),
  ],
  [
    "min",
    (name) =>
      ({ trace }) =>
        trace.extent(name).min,
  ],
  [
    "max",
    (name) =>
      ({ trace }) =>
        trace.extent(name).max,
  ],
  [
    "range",
    (name) =>
      ({ trace, time }) =>
        trace.vector(name, time)?.range,
  ],
  [
    "normalised",
    (name) =>
      ({ trace, time }) =>
        trace.vector(name, time)?.normalised,
  ],
  [
    "angle",
    (name) =>
      ({ trace, time }) =>
        trace.vector(name, time)?.angle,
  ],
  [
    "velocity",
    (name) =>
      ({ trace, time }) =>
        trace.vector(name, time)?.velocity,
  ],
  [
    "guard",
    (name) =>
      ({ trace, time }) =>
        trace.vector(name, time)?.guards[0]?.angles[0],
  ],
]);

/** The names that need no model, and the patterns of the others, for messages. */
export const measureNames: readonly string[] = [
  ...fixed.keys(),
  "jump1.time",
  "jump1.steps",
  "in.LOCATION",
  ...[...ofQuantity.keys()].map((prefix) => `${prefix}.NAME`),
];

/** The measure that a name stands for. With a model, the names and locations in it must be that model's. */
export function measureOf(name: string, model?: Model): Measure | undefined {
  const declares = (each: string): boolean => !model || declarationsOf(model).has(each);
  const [prefix] = name.split(".", 1);
  const rest = name.slice(prefix.length + 1);
  const jump = Number(/^jump([1-9]\d*)$/.exec(prefix)?.[1]);
  if (fixed.has(name)) return fixed.get(name);
  if (jump > 0 && (rest === "time" || rest === "steps")) {
    return ({ trace }) => {
      if (jump > trace.eventCount) return undefined;
      const { time } = trace.event(jump - 1);
      return rest === "time" ? time : trace.stepTimes(0, time, trace.stepCount).length;
    };
  }
  if (prefix === "in" && rest) {
    return ({ trace, time }) =>
      trace.locations(time).some((location, i) => {
        const automaton = trace.model.automata[i];
        return [automaton.locations[location].name, `${automaton.name}.${automaton.locations[location].name}`].includes(
          rest,
        );
      });
  }
  if (rest && ofQuantity.has(prefix) && declares(rest)) return ofQuantity.get(prefix)?.(rest);
  const isPlain = model ? declares(name) : (!["run", "step"].includes(prefix) && !(jump > 0)) || !rest;
  return isPlain ? ({ trace, time }) => trace.value(name, time) : undefined;
}

/** A name's value; true is 1, and what the run does not have is NaN, which fails every comparison but `!=`. */
export function measure(name: string, seen: Observation): number {
  return Number(measureOf(name, seen.trace.model)?.(seen));
}
