import { limits } from "../model/index.ts";

const firstLook = 2 ** 17;
/** A run may yet settle down, so it is refused in advance only if it is this many times over the limit. */
const hopeless = 1000;

/** Holds a run to the limit on steps, without making the user wait for a limit that it is sure to reach. */
export class Pace {
  private readonly until: number;
  private nextLook = firstLook;
  /** The time for each step, on average, at the last look. */
  private lastStride = 0.5;

  constructor(until: number) {
    this.until = until;
    this.lastStride = 0;
  }

  /** Why the run must stop, if it must. */
  verdict(steps: number, time: number): string | undefined {
    return steps < this.nextLook ? undefined : this.look(steps, time);
  }

  private look(steps: number, time: number): string | undefined {
    const fix = "Shorten the horizon, or allow longer steps.";
    if (steps > limits.steps) return `the run has taken ${limits.steps} steps, the most allowed. ${fix}`;
    const stride = time / steps;
    const steady = Math.abs(stride / this.lastStride - 1) < 0.05;
    this.lastStride = stride;
    this.nextLook = Math.min(2 * steps, limits.steps + 1);
    if (!steady || this.until / stride < hopeless * limits.steps) return undefined;
    const needed = (this.until / stride).toExponential(0);
    return `the run is on course for ${needed} steps, and ${limits.steps} is the most allowed. ${fix}`;
  }
}
