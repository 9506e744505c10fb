import type { Rule } from "../../compile/program.ts";
import type { Stepper } from "../../methods/method.ts";
import { clockRounding, overlap } from "../../thresholds.ts";
import type { Search } from "../contacts/search.ts";
import { StepKind } from "../step.ts";
import { Acceptance } from "./acceptance.ts";
import { Expansion } from "./expansion.ts";
import { ModeField } from "./field.ts";
import { ImplicitSteps } from "./implicit.ts";
import type { Integrator, Setting } from "./integrator.ts";
import { SampledSteps } from "./sampled.ts";
import { SingularApproach, Situation } from "./singular.ts";
import { SingularStart } from "./start.ts";
import { StiffnessTest, Suspicion } from "./stiffness.ts";
import { TaylorSteps } from "./taylor.ts";

/** Chooses the integrator for each step of a part. */
export class Planner {
  private readonly setting: Setting;
  private readonly expansion: Expansion;
  private readonly acceptance: Acceptance;
  private readonly taylor: TaylorSteps;
  private readonly search: Search;
  private approach: SingularApproach | undefined = undefined;
  private start: SingularStart | undefined = undefined;
  private readonly sampled: SampledSteps | undefined;
  private readonly stiffness = new StiffnessTest();
  private field: ModeField | undefined = undefined;
  private implicit: ImplicitSteps | undefined = undefined;
  private current: Integrator;

  /** `stepper` is the run's method, unless that is `fa`. */
  constructor(setting: Setting, search: Search, stepper: Stepper | undefined) {
    this.setting = setting;
    this.expansion = new Expansion(setting.state, setting.accuracy, setting.step.flows);
    this.acceptance = new Acceptance(setting);
    this.current = this.taylor = new TaylorSteps(setting, this.expansion, this.acceptance);
    this.search = search;
    this.sampled = stepper && new SampledSteps(setting, stepper);
  }

  /** The flow whose variable is growing without bound. */
  get unbounded(): Rule | undefined {
    return this.approach === undefined ? undefined : this.approach.unbounded;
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
   * which only `rk45` and `fa-linear` are told. Beyond `known` the flows are mere extrapolations.
   */
  propose(bound: number, remaining: number, known: number): void {
    const { sampled, implicit, expansion, stiffness } = this;
    const { step, signs } = this.setting;
    const onBorder = signs.mode.borders.length > 0 && (this.current === this.start || this.touchesBorder());
    // Where another method can take no step, a singular point is near: the series get past it, or say why not.
    if (sampled !== undefined && !onBorder && this.tries(sampled, Math.min(bound, remaining, known))) return;
    if (implicit !== undefined && this.current === implicit) {
      if (!onBorder && implicit.propose(Math.min(bound, overlap * known))) return;
      stiffness.learn(implicit.paid);
    }
    expansion.expand(signs.mode);
    if (expansion.settled && sampled === undefined && this.isRegular()) {
      (this.current = this.taylor).begin();
      return this.considerStiffness(bound);
    }
    if (!this.isPlain() && this.proposeSingular(bound)) return;
    this.current = this.taylor;
    if (!this.taylor.propose()) this.tries(this.starter(), bound);
    else if (sampled === undefined && !expansion.degenerate && expansion.reach < Infinity && !step.exact)
      this.considerStiffness(bound);
  }

  /** Whether the fresh expansion shows no sign of a singular point. */
  private isPlain(): boolean {
    const { irregular, tape, series } = this.expansion;
    const { states } = tape;
    for (let i = 0; i < states.length; i++) if (!Number.isFinite(series[states[i].at + 1])) return false;
    return !irregular && this.isRegular();
  }

  /** The part of that which does not hang on the series' terms. */
  private isRegular(): boolean {
    const { state, signs } = this.setting;
    const { reach, scale } = this.expansion;
    return (
      signs.mode.borders.length === 0 && this.unbounded === undefined && !(reach * scale < clockRounding * state.time)
    );
  }

  private proposeSingular(bound: number): boolean {
    const approach = (this.approach ??= new SingularApproach(this.setting, this.expansion, this.search));
    const situation = approach.examine();
    return (
      situation !== Situation.Regular && this.tries(situation === Situation.Before ? approach : this.starter(), bound)
    );
  }

  private starter(): SingularStart {
    return (this.start ??= new SingularStart(this.setting, this.expansion));
  }

  /** Begins the straight step to the limit of accumulating jumps. */
  proposeLimit(length: number, slopes: readonly number[]): void {
    this.expansion.expand(this.setting.signs.mode);
    (this.current = this.starter()).straight(StepKind.Limit, length, slopes);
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
    const { step, state, signs } = this.setting;
    const length = step.validity * step.scale;
    const suspicion = length < bound ? this.stiffness.consider(step) : Suspicion.None;
    if (suspicion === Suspicion.None) return;
    // Steps that no rate of the model comes near are limited by their accuracy alone.
    const field = (this.field ??= new ModeField(state));
    field.load(signs.mode);
    if (suspicion === Suspicion.Length && length * field.spectralRadius(state.time) < 1) return;
    const implicit = (this.implicit ??= new ImplicitSteps(this.setting, this.acceptance, field));
    implicit.start(length, suspicion === Suspicion.Length);
    if (this.tries(implicit, bound)) return;
    if (suspicion === Suspicion.Signs) this.stiffness.learn(false);
    step.flows.at = -1;
    this.tries(this.taylor, bound);
  }
}
