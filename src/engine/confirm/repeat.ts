import type { Model } from "../../model/index.ts";
import type { RunOptions } from "../options.ts";
import type { Result } from "../result.ts";
import { Run } from "../run.ts";
import type { Confirmation, Sensitivity } from "./confirmation.ts";
import { EventPairing, type Progress, type Which } from "./events.ts";
import { Samples, sampleTimes } from "./samples.ts";
import { agreement, otherEnding, otherEvent, otherLocation, otherValues } from "./sentences.ts";
import { compareLocations, compareValues } from "./states.ts";
import { digitsOf, resolutionOf, visible } from "./thresholds.ts";

/** The most pieces by which one run gets ahead of the other, which bounds the jumps that wait for a partner. */
const turn = 64;

/**
 * Repeats a finished run with other steps and a perturbed start, and compares the two. The run itself is made again
 * beside its repeat, so that nothing of either need be kept but a fixed number of samples.
 */
export class Repeat {
  private readonly model: Model;
  private readonly result: Result;
  private readonly resolution: number;
  private readonly runs: readonly Run[];
  private readonly samples: readonly Samples[];
  private readonly progress: [Progress, Progress] = [{ time: 0 }, { time: 0 }];
  private readonly events: EventPairing;
  /** Marks the samples that fall between a jump in one run and the same jump in the other. */
  private readonly straddling: Uint8Array;

  /** `result` is what the model gave with `options`. */
  constructor(model: Model, options: RunOptions, result: Result) {
    const { settings, status, time: end } = result;
    const plain: RunOptions = {
      ...options,
      until: status === "limit" ? end : settings.until,
      // Under `fa` the angle changes only the picture, and the widest is the quickest.
      angle: settings.method === "fa" ? Math.PI : settings.angle,
      keepEvents: false,
      observers: [],
    };
    const times = sampleTimes(end, model.variables.length + model.automata.length);
    this.model = model;
    this.result = result;
    this.resolution = resolutionOf(settings.tolerance);
    this.runs = [new Run(model, plain), new Run(model, { ...plain, perturbed: true })];
    this.samples = this.runs.map((run) => new Samples(run, times));
    this.straddling = new Uint8Array(times.length);
    this.events = new EventPairing(this.runs[0].explicit, this.resolution, end, (from, to) => {
      for (let k = firstFrom(times, from); times[k] <= to; k++) this.straddling[k] = 1;
    });
    for (const which of [0, 1] as const)
      this.runs[which].observe({ jump: (event, automaton) => this.events.add(which, automaton, event) });
  }

  /** Computes up to about `pieces` more pieces. Returns false once the outcome is known. */
  advance(pieces = Infinity): boolean {
    for (let left = pieces; left > 0; left -= turn) {
      const which = this.behind();
      if (which === undefined) return false;
      const run = this.runs[which];
      const { time, status }: Progress = run.advance(Math.min(left, turn)) ? { time: run.time } : run.result();
      this.progress[which] = { time, status };
      this.events.settle(this.progress);
    }
    return this.behind() !== undefined;
  }

  /** Runs to the end, if it has not yet, and says how far the run can be trusted. */
  confirmation(): Confirmation {
    this.advance();
    const { model, events, result } = this;
    const [first, second] = this.samples;
    const shared = Math.min(first.values.length, second.values.length);
    const until = Math.min(result.time, this.progress[1].time);
    // Just before an early end, such as a blow-up, the least shift in time makes a great difference in value.
    const last = result.status === "completed" ? until : until - events.slackAt(until);
    const indices = [...first.times.keys()].filter((k) => k < shared && !this.straddling[k] && first.times[k] <= last);
    const pair = { first, second, indices };

    let found: Sensitivity | undefined;
    if (events.unmatched) found = otherEvent(model, events.unmatched);
    else if (this.endsDiffer()) found = otherEnding(result, this.progress[1]);
    const moved = compareLocations(pair, model.automata.length);
    if (moved && moved.shows < (found?.from ?? Infinity)) found = otherLocation(model, moved.index, moved.from);
    const { difference, parting } = compareValues(pair, model.variables.length, this.resolution, found !== undefined);
    if (parting && parting.shows < (found?.from ?? Infinity)) found = otherValues(model, parting.index, parting.from);
    if (found) return found;

    const { tolerance } = result.settings;
    const cutShort = this.progress[1].status === "limit" && until < result.time;
    return agreement(
      {
        until: cutShort ? until : result.time,
        ...(events.difference !== undefined && { eventDigits: digitsOf(events.difference, tolerance) }),
        ...(difference !== undefined && { valueDigits: digitsOf(difference, tolerance) }),
      },
      cutShort,
    );
  }

  /** The run that must go on next, if the outcome is still open. */
  private behind(): Which | undefined {
    const [first, second] = this.progress;
    if (this.events.unmatched || (first.status && second.status)) return undefined;
    if (first.status) return this.isPast(second, first) ? undefined : 1;
    if (second.status) return this.isPast(first, second) ? undefined : 0;
    return first.time <= second.time ? 0 : 1;
  }

  /** Whether one run has gone visibly beyond the time at which the other ended. */
  private isPast(one: Progress, ended: Progress): boolean {
    return one.time > ended.time + Math.max(visible * ended.time, this.events.slackAt(ended.time));
  }

  /** A limit on work says nothing about the model, and an early end may fall on either side of the horizon. */
  private endsDiffer(): boolean {
    const [first, second] = this.progress;
    const statuses = [first.status, second.status];
    if (statuses.includes("limit")) return false;
    if (this.isPast(first, second) || this.isPast(second, first)) return true;
    return first.status !== second.status && !statuses.includes("completed");
  }
}

/** `result`, which the model gave with `options`, with its confirmation. */
export function confirmed(model: Model, options: RunOptions, result: Result): Result {
  return { ...result, confirmation: new Repeat(model, options, result).confirmation() };
}

/** The index of the first of the rising `times` that is at least `time`. */
function firstFrom(times: Float64Array, time: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] < time) low = middle + 1;
    else high = middle;
  }
  return low;
}
