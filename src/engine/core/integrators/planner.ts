import type { Rule } from "../../compile/program.ts";
import type { Stepper } from "../../methods/method.ts";
import type { Search } from "../contacts/search.ts";
import { StepKind } from "../step.ts";
import { Acceptance } from "./acceptance.ts";
import { Expansion } from "./expansion.ts";
import { ImplicitSteps } from "./implicit.ts";
import type { Integrator, Setting } from "./integrator.ts";
import { SampledSteps } from "./sampled.ts";
import { Situation, SingularApproach } from "./singular.ts";
import { SingularStart } from "./start.ts";
import { StiffnessTest, Suspicion } from "./stiffness.ts";
import { TaylorSteps } from "./taylor.ts";

/** Chooses the integrator for each step of a part. */
export class Planner {
  private readonly setting: Setting;
  private readonly expansion: Expansion;
  private readonly acceptance: Acceptance;
  private readonly taylor: TaylorSteps;
  private readonly approach: SingularApproach;
  private readonly start: SingularStart;
  private readonly sampled: SampledSteps | undefined;
  private readonly stiffness = new StiffnessTest();
  private implicit: ImplicitSteps | undefined = undefined;
  private current: Integrator;

  /** `stepper` is the run's method, unless that is `fa`. */
  constructor(setting: Setting, search: Search, stepper: Stepper | undefined) {
    this.setting = setting;
    this.expansion = new Expansion(setting.state, setting.accuracy, setting.step.flows);
    this.acceptance = new Acceptance(setting);
    this.current = this.taylor = new TaylorSteps(setting, this.expansion, this.acceptance);
    this.approach = new SingularApproach(setting, this.expansion, search);
    this.start = new SingularStart(setting, this.expansion);
    this.sampled = stepper && new SampledSteps(setting, stepper);
  }

  /** The flow whose variable is growing without bound. */
  get unbounded(): Rule | undefined {
    return this.approach.unbounded;
  }

  /** The dynamics have changed at this instant. Their fast transient is the series' work. */
  restart(): void {
    if (this.current === this.implicit) {
      if (this.implicit.paid) this.stiffness.learn(true);
      this.current = this.taylor;
    }
    this.stiffness.restart();
  }

  /**
   * Begins the next step. `bound` is the most that will be used of it, and `remaining` the time to the horizon,
   * which only `rk45` and `fa-linear` are told.
   */
  propose(bound: number, remaining: number): void {
    const { sampled, implicit, expansion, stiffness } = this;
    const { step, signs } = this.setting;
    const onBorder = signs.mode.borders.length > 0 && (this.current === this.start || this.touchesBorder());
    // Where another method can take no step, a singular point is near: the series get past it, or say why not.
    if (sampled && !onBorder && this.tries(sampled, Math.min(bound, remaining))) return;
    if (implicit && this.current === implicit) {
      if (!onBorder && implicit.propose(bound)) return;
      stiffness.learn(implicit.paid);
    }
    expansion.expand(signs.mode);
    const situation = this.approach.examine();
    if (situation === Situation.Before) this.tries(this.approach, bound);
    else if (situation === Situation.On || !this.tries(this.taylor, bound)) this.tries(this.start, bound);
    else if (!sampled && !step.exact && !expansion.degenerate && expansion.reach < Infinity)
      this.considerStiffness(bound);
  }

  /** Begins the straight step to the limit of accumulating jumps. */
  proposeLimit(length: number, slopes: readonly number[]): void {
    this.expansion.expand(this.setting.signs.mode);
    (this.current = this.start).straight(StepKind.Limit, length, slopes);
  }

  taken(): void {
    this.current.taken();
  }

  private tries(integrator: Integrator, bound: number): boolean {
    this.current = integrator;
    return integrator.propose(bound);
  }

  private touchesBorder(): boolean {
    const { signs } = this.setting;
    return signs.mode.borders.some(
      ({ index }) => signs.isZero(signs.watches[index]) && signs.watches[index].side !== 0,
    );
  }

  private considerStiffness(bound: number): void {
    const { step } = this.setting;
    const length = step.validity * step.scale;
    const suspicion = length < bound ? this.stiffness.consider(step) : Suspicion.None;
    if (suspicion === Suspicion.None) return;
    const implicit = (this.implicit ??= new ImplicitSteps(this.setting, this.acceptance));
    implicit.start(length, suspicion === Suspicion.Length);
    if (this.tries(implicit, bound)) return;
    if (suspicion === Suspicion.Signs) this.stiffness.learn(false);
    step.flows.at = -1;
    this.tries(this.taylor, bound);
  }
}
