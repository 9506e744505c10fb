import type { Settings } from "../../model/index.ts";
import { Op } from "../compile/graph.ts";
import type { Stepper } from "../methods/method.ts";
import type { Tape } from "../taylor/tape.ts";
import { advance, markNoise } from "./advance.ts";
import type { Expansion } from "./expansion.ts";
import { ImplicitSteps } from "./implicit.ts";
import type { Point } from "./point.ts";
import { SampledSteps } from "./sampled.ts";
import { Search } from "./search.ts";
import type { Sides } from "./sides.ts";
import { SingularPoints } from "./singular.ts";
import type { PartState } from "./state.ts";
import { StepKind, type Step } from "./step.ts";
import type { Accumulation } from "./zeno.ts";

/** Plans each step of a part by the run's method, up to the first zero of any margin. */
export class Planner {
  private readonly state: PartState;
  private readonly point: Point;
  private readonly sides: Sides;
  private readonly expansion: Expansion;
  private readonly until: number;
  private readonly maxStep: number;
  private readonly search: Search;
  private readonly singular: SingularPoints;
  private readonly implicit: ImplicitSteps;
  private readonly sampled: SampledSteps | undefined;
  /** The tape of the last step. */
  private advanced: Tape;
  private restarted = false;
  /** The length of the next step through a blind series. */
  private blindLength = 0.5;

  constructor(
    state: PartState,
    point: Point,
    sides: Sides,
    expansion: Expansion,
    settings: Settings,
    stepper?: Stepper,
  ) {
    this.state = state;
    this.point = point;
    this.sides = sides;
    this.expansion = expansion;
    this.advanced = expansion.tape;
    this.until = settings.until;
    this.maxStep = settings.maxStep;
    this.search = new Search(state, point, sides);
    this.singular = new SingularPoints(state, point, expansion, settings.until);
    this.implicit = new ImplicitSteps(state, expansion);
    this.sampled = stepper && new SampledSteps(state, sides, stepper);
    this.blindLength = 0;
  }

  /** The mode or the state has been changed at this instant. */
  restart(): void {
    this.blindLength = 0;
    this.singular.restart();
    this.implicit.restart();
    this.restarted = true;
  }

  plan(step: Step): void {
    const { state, sides, implicit } = this;
    const { watches } = sides;
    for (let i = 0; i < watches.length; i++) sides.after(watches[i]);
    const remaining = this.until - state.time - state.timeLow;
    const limit = Math.min(remaining, this.maxStep);
    step.start = state.time;
    // Where another method can take no step, a singular point is near: the series get past it, or say why not.
    const planned = this.sampled ? this.sampled.plan(step, limit) : implicit.active && implicit.plan(step, limit);
    if (planned) this.singular.saw(step.scale);
    else this.taylor(step, limit, remaining);

    // What is left of the horizon by rounding alone is no step of its own.
    const firm = step.reach * step.scale >= limit * (step.end === "guard" ? 1 : 1 - 1e-13);
    if (firm && (step.end !== "guard" || step.reach * step.scale > limit)) {
      step.reach = limit / step.scale;
      step.end = limit === remaining ? "until" : "max-step";
      step.hit = undefined;
      // A thousand ticks of 0.1 end at 100, though the double nearest 0.1 is a little more.
      step.blur = 8 * Number.EPSILON * this.until;
    }
    if (step.kind <= StepKind.Implicit)
      this.search.cut(step, firm || step.kind === StepKind.Implicit || step.reach * step.scale * 1.02 > limit);
    this.schedule(step);
  }

  /** Plans the straight way to the limit of accumulating jumps. */
  planLimit(step: Step, { remaining, values }: Accumulation): void {
    const { state } = this;
    const length = Math.max(remaining, Number.MIN_VALUE);
    this.expansion.update();
    const slopes = state.mode.flows.map(({ slot }) =>
      remaining > 0 ? (values[slot] - state.values[slot]) / length : 0,
    );
    this.singular.straight(step, StepKind.Limit, length, slopes);
    step.start = state.time;
    step.end = "guard";
    if (state.time + remaining > this.until) {
      step.reach = (this.until - state.time) / length;
      step.end = "until";
    }
    this.schedule(step);
  }

  /** Moves the state to the end of the planned step. */
  take(step: Step): void {
    const { state, implicit } = this;
    if (this.advanced !== step.tape) {
      // What no longer flows has no rate.
      const { stateSlots } = this.advanced;
      for (let i = 0; i < stateSlots.length; i++) state.rates[stateSlots[i]] = 0;
      this.advanced = step.tape;
    }
    advance(state, step, step.kind === StepKind.Implicit ? implicit.tolerance : 0);
    state.tick(step.endTime, step.endLow);
    if (step.kind === StepKind.Implicit) implicit.stepped(step);
    else if (step.kind === StepKind.Sampled) this.sampled?.stepped(step);
    else if (step.kind <= StepKind.Approach) this.expansion.stepped(step.length);
  }

  private taylor(step: Step, limit: number, remaining: number): void {
    const { expansion, implicit } = this;
    expansion.update();
    if (this.singular.plan(step)) return;
    if (this.restarted && expansion.tape.checked.length > 0) markNoise(this.state, this.point, expansion);
    this.restarted = false;
    let { reach } = expansion;
    if (expansion.blind) {
      this.blindLength = this.blindLength === 0 ? 1e-7 * this.until : 4 * this.blindLength;
      reach = Math.min(reach, this.blindLength / expansion.scale);
    } else if (reach < Infinity && !this.sampled) {
      implicit.consider(remaining);
      if (implicit.active && implicit.plan(step, limit)) return;
    }
    step.begin(StepKind.Taylor, expansion.tape, expansion.series, expansion.scale, reach);
  }

  private schedule(step: Step): void {
    const { state } = this;
    const { graph, time } = state;
    const length = (step.length = step.reach * step.scale);
    // Knuth's two-sum keeps what the addition rounds away.
    const sum = time + length;
    const part = sum - time;
    const low = state.timeLow + (time - (sum - part)) + (length - part);
    step.endTime = sum + low;
    step.endLow = low - (step.endTime - sum);
    const lead = step.hit && length > 0 ? step.hit.atom.lead : -1;
    const exact =
      step.end === "until"
        ? this.until
        : step.hit && lead >= 0 && graph.op[lead] === Op.Time
          ? this.levelOf(step.hit.atom.level)
          : NaN;
    // A zero that is at the horizon as far as its error can tell is at the horizon.
    if (exact >= time || step.endTime + Math.min(step.blur, 1e-9 * this.until) > this.until) {
      step.endTime = exact < this.until ? exact : this.until;
      step.endLow = 0;
    }
  }

  private levelOf(node: number): number {
    return this.state.graph.moves(node) ? NaN : this.point.value(node);
  }
}
