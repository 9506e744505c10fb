import { fastestRate } from "../../taylor/reach.ts";
import { explicitSteps, factoringCost, stiffSteps, straightShare, trialBackoff } from "../../thresholds.ts";
import type { Step } from "../step.ts";

export const Suspicion = {
  None: 0,
  /** Several steps in a row have looked stiff. */
  Signs: 1,
  /** There have been many steps. Variables that are born, or die, at the fast rate hide the signs. */
  Length: 2,
} as const;

/** Looks at Taylor steps, and says when the implicit method is worth a trial. */
export class StiffnessTest {
  private stiff = 0;
  private firstLength = 0.5;
  private patience = stiffSteps;
  private steps = 0;
  private trialAfter = explicitSteps;

  restart(): void {
    this.stiff = this.steps = 0;
  }

  /** An implicit stretch has ended. */
  learn(paid: boolean): void {
    this.patience = paid ? stiffSteps : trialBackoff * this.patience;
    if (paid) this.trialAfter = explicitSteps;
    this.restart();
  }

  /**
   * A step is stiff if every variable is all but straight over it, yet the last terms of some show a rate as fast as the step:
   * what limits the step is then a fast mode that has died away.
   */
  consider({ tape, series, validity: s, scale }: Step): number {
    const { states, order } = tape;
    let straight = true;
    let rough = false;
    for (let i = 0; straight && i < states.length; i++) {
      const { at, truncated } = states[i];
      if (!truncated) continue;
      const bend = (Math.abs(series[at + 3]) + Math.abs(series[at + 4]) * s) * s * s * s;
      straight = bend <= straightShare * (Math.abs(series[at]) + Math.abs(series[at + 1]) * s);
      rough ||= straight && fastestRate(series, at, order) * s > 1;
    }
    // Steps that keep shrinking are nearing a singular point instead.
    if (this.stiff === 0) this.firstLength = s * scale;
    this.stiff = straight && rough && 2 * s * scale > this.firstLength ? this.stiff + 1 : 0;
    if (++this.steps > this.trialAfter + (states.length * states.length) / factoringCost) {
      this.trialAfter = trialBackoff * this.steps;
      return Suspicion.Length;
    }
    return this.stiff < this.patience ? Suspicion.None : Suspicion.Signs;
  }
}
