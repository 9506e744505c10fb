import type { Result } from "../../src/engine/result.ts";
import type { Trace } from "../../src/engine/trace/trace.ts";
import { record, simulate, type Options } from "../../src/library.ts";
import type { Model } from "../../src/model/index.ts";
import { sampleTimes } from "../solution.ts";

export type Run = Trace & { readonly result: Result };

/** What the laws are tested on. The judge's own tests put a faulty one in its place. */
export interface Engine {
  simulate(model: Model, options?: Options): Result;
  record(model: Model, options?: Options): Run;
}

export const realEngine: Engine = { simulate, record: (model, options) => record(model, options) as Run };

/** A model and its first run, which each law compares with others. */
export interface Subject {
  readonly engine: Engine;
  readonly model: Model;
  readonly run: Run;
  /** The variables. */
  readonly names: readonly string[];
  /** Where traces are compared: evenly over the run, and inside its steps. */
  readonly times: readonly number[];
  /** The greatest size of each variable at those times. */
  readonly peaks: readonly number[];
}

/** Says how a subject breaks the law, if it does. */
export type Law = (subject: Subject) => string | undefined;

/** The laws run a model about twenty times, so its horizon is cut to where steps times variables come to this. */
const mostWork = 2500;
/** But a large model is still given this many steps. */
const leastSteps = 100;
/** The horizon is sought from below by this factor, so that no trial takes far more than the steps allowed. */
const horizonGrowth = 32;
/** The first trial is about this long. */
const shortestHorizon = 0.1;
/** As many again as the even times. */
const timesInSteps = 100;
/** A step shorter than this share of the time lies at a kink or a singular point, where the time of a sample matters. */
const shortStep = 1e-3;

/** Only what the engine runs is kept, so that no copy is taken for the model of a text and built anew from it. */
function withHorizon(model: Model, value: number): Model {
  const { parameters, variables, definitions, flows, automata, rules } = model;
  const settings = { ...model.settings, method: "fa", until: { kind: "number", value } } as const;
  return { parameters, variables, definitions, flows, automata, rules, settings };
}

function affordable(model: Model, engine: Engine, until: number): Model {
  const mostSteps = Math.max(leastSteps, mostWork / (1 + model.variables.length));
  const horizons = [until];
  while (horizons[0] > shortestHorizon) horizons.unshift(horizons[0] / horizonGrowth);
  for (const horizon of horizons) {
    const { steps, status } = engine.simulate(withHorizon(model, horizon), { keepEvents: false });
    if (status !== "completed") break;
    if (steps > mostSteps) return withHorizon(model, (horizon * mostSteps) / steps);
  }
  return withHorizon(model, until);
}

function timesOf(run: Run): number[] {
  const ends = [0, ...run.stepTimes(0, run.end, timesInSteps)];
  const inside = ends.slice(1).flatMap((to, i) => {
    const length = to - ends[i];
    return length > shortStep * to ? [ends[i] + sampleTimes(length, 1)[0]] : [];
  });
  return [...sampleTimes(run.end), ...inside].sort((a, b) => a - b);
}

export function subjectOf(whole: Model, until: number, engine: Engine): Subject {
  const model = affordable(whole, engine, until);
  const run = engine.record(model);
  const names = model.variables.map(({ name }) => name);
  const times = timesOf(run);
  const peaks = names.map((name) =>
    Math.max(0, ...[0, ...times].map((time) => Math.abs(run.value(name, time))).filter(Number.isFinite)),
  );
  return { engine, model, run, names, times, peaks };
}
