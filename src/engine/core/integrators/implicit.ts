import { Radau } from "../../methods/radau.ts";
import { expand } from "../../taylor/generate.ts";
import { interpret } from "../../taylor/interpret.ts";
import { carefulReach, irregular, quickReach } from "../../taylor/reach.ts";
import { doubles, stride } from "../../taylor/tape.ts";
import { tapeOf } from "../../taylor/tapes.ts";
import {
  clearance,
  greatestGrowth,
  implicitCost,
  implicitPatience,
  implicitSuccess,
  implicitWarmUp,
  sharpeningFactor,
  stabilityLimit,
} from "../../thresholds.ts";
import { spreadOver } from "../contacts/polynomial.ts";
import { StepKind } from "../step.ts";
import type { Acceptance } from "./acceptance.ts";
import { adopt, type ModeField } from "./field.ts";
import type { Integrator, Setting } from "./integrator.ts";

/** Radau IIA steps, for as long as they pay. Margins are expanded on each step's polynomial. */
export class ImplicitSteps implements Integrator {
  private readonly setting: Setting;
  private readonly acceptance: Acceptance;
  private readonly radau: Radau;
  private readonly field: ModeField;
  private readonly series = doubles(0);
  /** The steps of this stretch, those in a row that did not pay, and the last one's length. */
  private steps = 0;
  private poor = 0;
  private length = 0.5;
  private mustPay = false;
  /** The motion at which the last proposal ends, if it was followed to its end. */
  private continuesAt = 0;

  constructor(setting: Setting, acceptance: Acceptance, field: ModeField) {
    this.setting = setting;
    this.acceptance = acceptance;
    this.radau = new Radau(setting.step.flows.share * setting.accuracy.tolerance);
    this.field = field;
  }

  /** Whether the stretch has been long enough to repay its start. */
  get paid(): boolean {
    return this.steps >= implicitSuccess;
  }

  /** Begins a stretch after a Taylor step of `length`. With `mustPay`, its first step is taken only if it pays. */
  start(length: number, mustPay: boolean): void {
    this.radau.start((this.length = implicitWarmUp * implicitCost * length));
    this.radau.sharpness = 1;
    this.mustPay = mustPay;
    this.steps = this.poor = this.continuesAt = 0;
  }

  propose(bound: number): boolean {
    const { radau, field, series } = this;
    const { state, signs, step, accuracy } = this.setting;
    if (this.poor >= implicitPatience) return false;
    field.load(signs.mode);
    const limit = Math.min(bound, greatestGrowth * Math.max(state.time, greatestGrowth * this.length));
    const proposal = radau.propose(field, state.time, field.x, limit, this.continuesAt !== state.motion);
    const pays = (length: number): boolean => length * radau.spectralRadius > implicitCost * stabilityLimit;
    if (!(proposal.length > 0) || (this.mustPay && !pays(proposal.length))) return false;
    this.mustPay = false;

    const tape = tapeOf(state.program, signs.mode, accuracy.order, proposal.degree);
    adopt(proposal, tape, series);
    const whole = expand(tape, state.values, state.time, proposal.length, series);
    const quick = tape.checked.length === 0 ? 1 : quickReach(tape, series, accuracy.tolerance);
    if (quick === irregular && !whole) interpret(tape, state.values, state.time, proposal.length, series);
    const reach = Math.min(1, quick === irregular ? carefulReach(tape, series, accuracy.tolerance).reach : quick);
    const lacks = (row: number): boolean =>
      Number.isFinite(series[row * stride]) && !Number.isFinite(series[row * stride + tape.lengthOf(row)]);
    if (quick === irregular && tape.outputRows.some(lacks)) return false;
    step.begin(StepKind.Implicit, signs.mode, tape, series, proposal.length, reach);
    step.estimate = radau.estimate;
    if (tape.checked.length > 0 && !this.acceptance.accept(quick === irregular)) return false;

    this.length = step.validity * step.scale;
    this.followMargins();
    if (2 * step.validity < 1) radau.start(2 * this.length);
    this.poor = ++this.steps < implicitWarmUp || pays(this.length) || this.length >= limit ? 0 : this.poor + 1;
    return true;
  }

  /**
   * The tolerance is relative to the variables, and would leave few digits to a margin that is small beside them, such as
   * the voltage over a conducting diode. So it is tightened for those. And a variable that a margin hangs on is never let go.
   */
  private followMargins(): void {
    const { radau } = this;
    const { state, step, accuracy } = this.setting;
    const { tape, series, validity } = step;
    let finest = Infinity;
    radau.followed.fill(0);
    this.field.sensitivities(state.time, (margin, flow, change) => {
      const row = tape.outputRows[margin];
      const extent = Math.abs(series[row * stride]) + spreadOver(series, row * stride, tape.lengthOf(row), validity);
      if (extent < finest * change) finest = extent / change;
      if (extent < clearance * change) radau.followed[flow] = 1;
    });
    // While steps are near the fast time scale, rounding shows in their error estimates and would keep them there.
    const wanted = this.length * radau.spectralRadius > clearance ? finest / accuracy.fineMargin : 1;
    radau.sharpness = Math.min(1, Math.max(wanted, radau.sharpness / sharpeningFactor, Number.EPSILON));
  }

  taken(): void {
    const { state, step } = this.setting;
    this.continuesAt = step.reach === 1 ? state.motion : 0;
  }
}
