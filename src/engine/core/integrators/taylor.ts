import { greatestGrowth } from "../../thresholds.ts";
import { StepKind } from "../step.ts";
import type { Acceptance } from "./acceptance.ts";
import type { Expansion } from "./expansion.ts";
import type { Integrator, Setting } from "./integrator.ts";

/** Steps along the Taylor series that has been expanded at the present instant. */
export class TaylorSteps implements Integrator {
  private readonly setting: Setting;
  private readonly expansion: Expansion;
  private readonly acceptance: Acceptance;

  constructor(setting: Setting, expansion: Expansion, acceptance: Acceptance) {
    this.setting = setting;
    this.expansion = expansion;
    this.acceptance = acceptance;
  }

  propose(): boolean {
    const { expansion } = this;
    expansion.rescale();
    if (expansion.singular) return false;
    this.begin();
    return this.acceptance.accept(expansion.irregular);
  }

  /** Begins the step along the series as they are. */
  begin(): void {
    const { step, signs, state } = this.setting;
    const { tape, series, scale, reach } = this.expansion;
    // An exact polynomial holds for ever. It is given a long piece that the horizon has no part in.
    const longest = greatestGrowth * (tape.checked.length === 0 ? Math.max(1, state.time) : 1);
    step.begin(StepKind.Taylor, signs.mode, tape, series, scale, step.flows.share * Math.min(reach, longest));
  }

  taken(): void {
    const { step } = this.setting;
    // A series that ends, such as that of a state at rest, has no length of its own.
    const ends = this.expansion.reach === Infinity;
    const natural = ends && step.reach < step.validity ? step.scale : step.validity * step.scale;
    if (natural > 0) this.expansion.scale = natural;
  }
}
