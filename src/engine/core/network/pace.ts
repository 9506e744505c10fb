import { limits } from "../../../model/index.ts";
import type { PartRun } from "../part.ts";

/** The pace is looked at after this many steps, a tenth of a second's work, and at each doubling from there. */
const firstLook = 2 ** 17;
/** It is steady if the mean step has changed by less than this share since the last look. */
const steadyShare = 0.05;
/** A run may yet settle down, so it is refused in advance only if it is this many times over the limit. */
const hopeless = 1000;

/** Holds a run to the limit on steps, without making the user wait for a limit that it is sure to reach. */
export class Pace {
  private readonly until: number;
  private nextLook = firstLook;
  /** At the last look: the time for each step, on average, and each part's instant. */
  private lastStride = 0.5;
  private instants: readonly number[] = [];

  constructor(until: number) {
    this.until = until;
    this.lastStride = 0;
  }

  /** Why the run must stop, if it must. */
  verdict(steps: number, time: number, parts: readonly PartRun[]): string | undefined {
    return steps < this.nextLook ? undefined : this.look(steps, time, parts);
  }

  private look(steps: number, time: number, parts: readonly PartRun[]): string | undefined {
    const fix = "Shorten the horizon, or allow longer steps.";
    if (steps > limits.steps) return `the run has taken ${limits.steps} steps, the most allowed. ${fix}`;
    const stride = time / steps;
    // A guard that has not been met lately may yet be, and change everything.
    const repeats = parts.every((part, i) => part.hasMetAllSince(this.instants[i]));
    const steady = repeats && Math.abs(stride / this.lastStride - 1) < steadyShare;
    this.lastStride = stride;
    this.instants = parts.map(({ state }) => state.instant);
    this.nextLook = Math.min(2 * steps, limits.steps + 1);
    if (!steady || this.until / stride < hopeless * limits.steps) return undefined;
    const needed = (this.until / stride).toExponential(0);
    return `the run is on course for ${needed} steps, and ${limits.steps} is the most allowed. ${fix}`;
  }
}
