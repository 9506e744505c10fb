import type { Options } from "../../src/library.ts";
import type { Model } from "../../src/model/index.ts";
import { firstDifference } from "../compare.ts";
import type { Event, Solution } from "../solution.ts";
import { binary, flowing, isZenoGuard, rewrite } from "./rewrite.ts";
import type { Subject } from "./subject.ts";

/** A model that should behave as the subject does, and how to read its run in the subject's terms. */
export interface Variant {
  readonly model: Model;
  readonly options?: Options;
  /** Its name for one of the subject's variables, automata or locations. */
  readonly nameOf?: (name: string) => string;
  readonly restore?: (name: string, value: number) => number;
  /** How many rules it has before the subject's own. */
  readonly addedRules?: number;
  /** Its time for one unit of the subject's. */
  readonly timeScale?: number;
  /** The size at which it holds a variable from the start, so that smaller values are known only against that. */
  readonly sizeOf?: (name: string) => number;
}

/** Jumps closer than this share of the time may be part of an accumulation, of which any number may be listed. */
const closeJumps = 1e-4;
/** A Zeno limit is extrapolated from heights near the rounding error, and its time goes as their square root. */
const zenoAccuracy = 1e-6;
/** A probe must agree this many times better than is asked of a variant, since it is one sample of the errors. */
const probeMargin = 10;

/** A variant's run, under `ties first` and in the fewest steps. A model that is small or quick as a whole is scaled up to size 1. */
function solutionOf(subject: Subject, variant: Variant): Solution {
  const { engine, names, times, peaks } = subject;
  const { model, options, nameOf = (name) => name, restore = (_, value) => value, timeScale = 1 } = variant;
  const run = engine.record(model, { ties: "first", angle: Math.PI, ...options });
  const { status, message, time, final } = run.result;
  const [unit, timeUnit] = [Math.max(...peaks, 0), subject.run.end].map((size) => Math.min(1, size) || 1);
  const places = subject.model.automata.flatMap((each) => [each, ...each.locations]);
  const original = new Map(places.map(({ name }) => [nameOf(name), name]));
  const isSettled = status === "completed" || status === "blocked" || status === "zeno";
  return {
    status,
    message,
    names,
    time: time / timeScale / timeUnit,
    final: names.map((name) => (isSettled ? restore(name, final.values[nameOf(name)]) / unit : NaN)),
    samples: times.map((at) => ({
      time: at / timeUnit,
      values: names.map((name) => restore(name, run.value(nameOf(name), at * timeScale)) / unit),
    })),
    events: run.result.events.flatMap((event): Event[] => {
      const at = event.time / timeScale / timeUnit;
      const [automaton, from, to] = [event.automaton, event.from, event.to].map((name) => original.get(name)!);
      if (event.rule === undefined) return automaton === undefined ? [] : [{ time: at, automaton, from, to }];
      // Which automaton a rule of the top level is listed under depends on the names, so each rule has its own list.
      const rule = event.rule - (variant.addedRules ?? 0);
      return rule < 0 ? [] : [{ time: at, automaton: `rule ${rule}`, from: "the model", to: "the model", rule }];
    }),
  };
}

/** What is left of a solution when all from a time on is dropped. */
function before(solution: Solution, time: number): Solution {
  if (solution.time < time) return solution;
  return {
    ...solution,
    status: "completed",
    time,
    final: solution.final.map(() => NaN),
    samples: solution.samples.filter((sample) => sample.time < time),
    eventsUntil: Math.min(time, solution.eventsUntil ?? time),
  };
}

/** Other steps, and a start that is off by some fifty roundings. That shows chaos, and leaves a touch a touch. */
function otherSteps({ model, run }: Subject): Variant {
  const moving = flowing(model);
  const disturbed = rewrite(model, {
    start: ({ variable, value }) => ({ variable, value: moving.has(variable) ? binary(value, "*", 1 + 1e-14) : value }),
  });
  return { model: disturbed, options: { tolerance: 10 * run.result.settings.tolerance } };
}

/** Whether a model's jumps accumulate, to judge by how its run ended and by its `zeno` edges. */
export function accumulates(model: Model, status: string): boolean {
  return status === "zeno" || model.automata.some(({ edges }) => edges.some(({ guard }) => isZenoGuard(model, guard)));
}

const ownRuns = new WeakMap<Subject, Solution[]>();

/**
 * The first difference of any variant from the subject. A probe differs from the subject only by errors that the law
 * cannot exclude. From the last sample before a probe departs, the model is too sensitive to say.
 */
export function compareVariants(
  subject: Subject,
  variants: Record<string, Variant>,
  accuracy: number,
  moreProbes: Variant[] = [],
): string | undefined {
  const { model } = subject;
  if (!ownRuns.has(subject))
    ownRuns.set(
      subject,
      [{ model }, otherSteps(subject)].map((each) => solutionOf(subject, each)),
    );
  const [whole, ...probes] = [...ownRuns.get(subject)!, ...moreProbes.map((probe) => solutionOf(subject, probe))];
  const isZeno = accumulates(model, whole.status);
  const close = isZeno && whole.events.find(({ time }, i) => whole.events[i + 1]?.time - time < closeJumps * time);
  const listed = close
    ? close.time
    : whole.status === "completed" || whole.status === "blocked"
      ? Infinity
      : whole.time;
  const want = { ...whole, eventsUntil: listed * (1 - closeJumps) };
  const tolerance = isZeno ? Math.max(accuracy, zenoAccuracy) : accuracy;

  const departures = probes.map((probe) => firstDifference(want, probe, tolerance / probeMargin));
  const departure = Math.min(...departures.map((each) => each?.time ?? Infinity));
  const trusted =
    departure === Infinity ? Infinity : (want.samples.findLast(({ time }) => time < departure)?.time ?? 0);

  for (const [label, variant] of Object.entries(variants)) {
    const wanted = { ...before(want, trusted), sizes: variant.sizeOf && want.names.map(variant.sizeOf) };
    const difference = firstDifference(wanted, before(solutionOf(subject, variant), trusted), tolerance);
    if (difference) return `${label}: ${difference.describe()}`;
  }
  return undefined;
}
