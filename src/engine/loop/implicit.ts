import { Radau } from "../methods/radau.ts";
import { expand } from "../taylor/generate.ts";
import { interpret } from "../taylor/interpret.ts";
import { carefulReach, irregular, quickReach } from "../taylor/reach.ts";
import { doubles, endless, stride } from "../taylor/tape.ts";
import { tapeOf } from "../taylor/tapes.ts";
import type { Expansion } from "./expansion.ts";
import { adopt, ModeField } from "./field.ts";
import type { PartState } from "./state.ts";
import { StepKind, type Step } from "./step.ts";

/** Taylor steps in a row that must look stiff before the implicit method is tried. */
const firstPatience = 6;
/** Taylor steps after which it is tried without such a sign. */
const firstHunch = 300;
/** An implicit step costs several explicit ones, so it must be this much longer to pay. */
const worthwhile = 3;
/** A Taylor series is stable for `step * spectral radius` up to about this. */
const stabilityLimit = 7;

/** Notices stiffness, takes Radau IIA steps while they pay, and hands back to the Taylor series when they do not. */
export class ImplicitSteps {
  active = false;
  /** The relative error of an implicit step. */
  readonly tolerance: number;
  private readonly state: PartState;
  private readonly expansion: Expansion;
  private tools: { radau: Radau; field: ModeField; series: number[] } | undefined = undefined;
  private suspicion = 0;
  private suspectScale = 0.5;
  private patience = firstPatience;
  /** Taylor steps since the dynamics last changed. */
  private explicit = 0;
  private hunchAfter = firstHunch;
  /** The next implicit step is to be taken only if it pays at once. */
  private hunch = false;
  private taken = 0;
  private poor = 0;
  /** The instant and motion at which the last proposal ends, if it is followed to its end. */
  private continuesAt = 0;
  private motion = 0;

  constructor(state: PartState, expansion: Expansion) {
    this.state = state;
    this.expansion = expansion;
    this.tolerance = 16 * expansion.tolerance;
  }

  /** The dynamics have changed; their fast transient is the series' work. */
  restart(): void {
    this.active = false;
    this.suspicion = this.explicit = 0;
  }

  /**
   * Looks at a fresh expansion. It is stiff if every variable is all but straight over the step that it allows, yet some
   * has last terms that are not negligible: what limits the step is then a fast mode that has died away.
   */
  consider(remaining: number): void {
    const { tape, series, reach, scale } = this.expansion;
    const { stateRows } = tape;
    let stiff = remaining > 100 * reach * scale && !this.expansion.blind;
    let rough = false;
    for (let i = 0; stiff && i < stateRows.length; i++) {
      if (tape.degree[stateRows[i]] !== endless) continue;
      const at = stateRows[i] * stride;
      const bend = (Math.abs(series[at + 3]) + Math.abs(series[at + 4]) * reach) * reach * reach * reach;
      stiff =
        bend <=
        1e-6 * (Math.abs(series[at]) + Math.abs(series[at + 1]) * reach + 1e-3 * this.state.peaks[tape.stateSlots[i]]);
      rough ||= stiff && Math.abs(series[at + tape.order]) * reach ** tape.order > 1e-24 * Math.abs(series[at]);
    }
    // Steps that keep shrinking are nearing a singular point instead.
    if (this.suspicion === 0) this.suspectScale = scale;
    this.suspicion = stiff && rough && scale > 0.5 * this.suspectScale ? this.suspicion + 1 : 0;
    // Variables that are born, or die, at the fast rate hide the sign; so a long run of short steps is tried anyway.
    this.hunch = ++this.explicit > this.hunchAfter + stateRows.length ** 2 / 20 && remaining > 1000 * reach * scale;
    if (this.hunch) this.hunchAfter = 4 * this.explicit;
    else if (this.suspicion < this.patience) return;
    this.tools ??= { radau: new Radau(this.tolerance), field: new ModeField(this.state), series: doubles(0) };
    this.tools.radau.start(4 * worthwhile * reach * scale);
    this.active = true;
    this.taken = this.poor = this.continuesAt = 0;
  }

  /** Plans an implicit step of at most `limit`, or gives up and returns false. */
  plan(step: Step, limit: number): boolean {
    const { state, expansion } = this;
    if (!this.tools || this.poor >= 3) return this.giveUp();
    const { radau, field, series } = this.tools;
    field.load();
    const fresh = this.continuesAt !== state.instant || this.motion !== state.motion;
    const proposal = radau.propose(field, state.time, field.x, limit, fresh);
    if (!(proposal.length > 0)) return this.giveUp();
    if (this.hunch && proposal.length * radau.spectralRadius < worthwhile * stabilityLimit)
      return (this.active = false);
    this.hunch = false;
    const tape = tapeOf(state.program, state.mode, expansion.order, proposal.degree);
    adopt(proposal, tape, series);
    const whole = expand(tape, state.values, state.time, proposal.length, series);
    let reach = tape.checked.length === 0 ? 1 : quickReach(tape, series, this.tolerance);
    if (reach === irregular) {
      if (!whole) interpret(tape, state.values, state.time, proposal.length, series);
      const careful = carefulReach(tape, series, this.tolerance);
      const lacking = tape.outputRows.some(
        (row) => Number.isFinite(series[row * stride]) && !Number.isFinite(series[row * stride + tape.lengthOf(row)]),
      );
      if (careful.blind || lacking) return this.giveUp();
      ({ reach } = careful);
    }
    for (let i = 0; i < field.size; i++) {
      const slot = tape.stateSlots[i];
      state.errors[slot] = Math.max(state.errors[slot], this.tolerance * Math.abs(field.x[i]));
    }
    state.version++;
    step.begin(StepKind.Implicit, tape, series, proposal.length, Math.min(1, reach));
    const length = step.reach * step.scale;
    if (reach < 0.5) radau.start(2 * length);
    const pays = length * radau.spectralRadius > worthwhile * stabilityLimit || length >= limit;
    this.poor = pays || ++this.taken < 4 ? 0 : this.poor + 1;
    if (pays) this.taken++;
    return true;
  }

  /** Called once an implicit step has been taken. */
  stepped(step: Step): void {
    this.continuesAt = step.reach === 1 ? this.state.instant : 0;
    this.motion = this.state.motion;
  }

  private giveUp(): boolean {
    this.patience = this.taken < 12 ? 4 * this.patience : firstPatience;
    if (this.taken >= 12) this.hunchAfter = firstHunch;
    this.restart();
    return false;
  }
}
