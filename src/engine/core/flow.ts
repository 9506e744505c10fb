import type { Settings } from "../../model/index.ts";
import { Trait } from "../compile/graph.ts";
import type { Border } from "../compile/mode.ts";
import type { Rule } from "../compile/program.ts";
import { slotsOf } from "../compile/traversal.ts";
import type { Stepper } from "../methods/method.ts";
import { randomAt } from "../../model/random.ts";
import { stride, type Row } from "../taylor/tape.ts";
import { tapeOf } from "../taylor/tapes.ts";
import { clearance, clockRounding, lostDigitsShare, overflow, overlap, sumRounding, vanished } from "../thresholds.ts";
import { Search } from "./contacts/search.ts";
import { divergence } from "./faults.ts";
import { hangsOn } from "./instant/ambiguity.ts";
import { widestWindow } from "./instant/arrival.ts";
import type { Setting } from "./integrators/integrator.ts";
import { Planner } from "./integrators/planner.ts";
import { roundedPoint } from "./point.ts";
import { none } from "./shapes.ts";
import { StepKind } from "./step.ts";
import { doubts, type Warn } from "./warnings.ts";
import type { Accumulation } from "./zeno.ts";

/** The passing of time in one part: plans each step up to the first zero of any margin, and moves the state along it. */
export class Flow {
  private readonly setting: Setting;
  private readonly search: Search;
  private readonly planner: Planner;
  private readonly until: number;
  private readonly maxStep: number;
  private readonly warn: Warn;
  /** The variables that moved in the last step. */
  private moved: readonly Row[] = none;
  private mustPerturb: boolean;

  constructor(setting: Setting, settings: Settings, stepper: Stepper | undefined, perturbed: boolean, warn: Warn) {
    const { state, signs, errors, step, accuracy } = setting;
    this.setting = setting;
    this.search = new Search(state, signs, errors, step, accuracy);
    this.planner = new Planner(setting, this.search, stepper);
    this.until = settings.until;
    this.maxStep = settings.maxStep;
    this.mustPerturb = perturbed;
    this.warn = warn;
  }

  /** The flow whose variable is growing without bound. */
  get unbounded(): Rule | undefined {
    return this.planner.unbounded;
  }

  /** The dynamics have changed at this instant. */
  restart(): void {
    this.planner.restart();
  }

  /**
   * Plans the next step. The horizon only ever cuts it short, so a longer one changes nothing earlier.
   * The flows are known up to the time `known`, and a method that samples them is kept within that.
   */
  computeDelta(known: number): void {
    const { step, state, errors } = this.setting;
    const { maxStep } = this;
    if (this.mustPerturb) this.perturb();
    errors.begin();
    this.planner.propose(maxStep, this.until - state.time - state.timeLow, known - state.time - state.timeLow);
    const bounded = step.reach * step.scale >= maxStep;
    if (bounded && !(step.hit !== undefined && step.reach * step.scale === maxStep)) {
      step.reach = maxStep / step.scale;
      step.hit = undefined;
      if (step.kind !== StepKind.Start) step.end = "max-step";
    }
    if (step.kind <= StepKind.Implicit) {
      this.search.computeDelta(step.kind === StepKind.Implicit || step.reach * step.scale * overlap > maxStep);
    }
    this.schedule();
  }

  /** Plans the straight way to the limit of accumulating jumps. */
  planLimit({ remaining, limits }: Accumulation): void {
    const { state, signs, errors } = this.setting;
    const length = Math.max(remaining, Number.MIN_VALUE);
    const slopes = signs.mode.flows.map(({ slot }) =>
      remaining > 0 ? (limits[slot].value - state.values[slot]) / length : 0,
    );
    errors.begin();
    this.planner.proposeLimit(length, slopes);
    this.schedule();
  }

  /** Moves the state to the end of the planned step, where an instant `opens` or the next step follows at once. */
  advance(opens: boolean): void {
    const { state, step, errors } = this.setting;
    const { values, rates } = state;
    const { series, scale } = step;
    const { states } = step.tape;
    if (step.kind <= StepKind.Implicit) this.advanceMargins();
    if (step.mode.borders.length > 0 && step.kind <= StepKind.Implicit) this.checkRounding();
    if (opens) errors.cover(step, step.reach);
    const { variables } = step.evaluate(step.reach);
    if (this.moved !== states) for (let i = 0; i < this.moved.length; i++) rates[this.moved[i].slot] = 0;
    this.moved = states;
    let runaway = -1;
    for (let i = 0; i < states.length; i++) {
      const { slot, at, truncated } = states[i];
      const end = variables[i];
      const size = Math.abs(end.value);
      const gone = size < vanished && end.size < vanished && truncated && size < Math.abs(series[at]);
      // Where a logarithm or a divisor may read it, a variable that has died away stays just off zero.
      values[slot] = gone ? (step.mode.borders.length > 0 ? Math.sign(end.value) * vanished : 0) : end.value;
      rates[slot] = end.slope / scale;
      if (!(size < overflow)) runaway = i;
    }
    errors.advance(step, opens);
    state.tick(step.endTime, step.endLow);
    this.planner.taken();
    if (runaway >= 0) throw divergence(state, step.mode.flows[runaway]);
  }

  private advanceMargins(): void {
    const { step } = this.setting;
    const { nearMisses } = this.search;
    this.search.advance();
    for (let i = 0; i < nearMisses.length; i++) {
      const { watch, at } = nearMisses[i];
      const { deciding } = step.mode;
      if (at <= step.reach && hangsOn(this.setting.signs, watch.atom))
        this.warn(doubts.nearMiss, deciding.get(watch.atom), step.start + at * step.scale);
    }
  }

  /** A state that lingers beside a pole, as at `x / (1 - exp(-x))` for `x` near 0, integrates the rounding of its flow. */
  private checkRounding(): void {
    const { state, step, signs, errors } = this.setting;
    const { mode, tape, series, estimate } = step;
    const isNear = ({ index, functions }: Border): boolean =>
      functions.length === 0 &&
      Math.abs(series[tape.outputRows[index] * stride]) <= clearance * this.search.farFromZero(signs.watches[index]);
    if (!mode.borders.some(isNear)) return;
    const point = roundedPoint(state);
    mode.flows.forEach(({ slot, node, span }, i) => {
      const error = point.error(node) * step.length * (estimate?.damping[i] ?? 1);
      const size = Math.max(errors.peakOf(slot), Math.abs(point.value(node)) * step.endTime);
      if (state.graph.has(node, Trait.Partial) && error > lostDigitsShare * size)
        this.warn(doubts.lostDigits, span, state.time);
    });
  }

  private schedule(): void {
    const { step, state, errors } = this.setting;
    const { hit } = step;
    step.schedule();
    // A step that ends where the time meets a level ends exactly there.
    if (hit !== undefined && hit.watch.atom.timed && step.length > 0) {
      step.endTime = Math.max(state.time, errors.point.value(hit.watch.atom.level));
      step.endLow = 0;
    }
    // A zero that is at the horizon as far as its error can tell is at the horizon.
    const doubt =
      clockRounding * this.until + (hit !== undefined ? Math.min(hit.uncertainty * step.scale, widestWindow(step)) : 0);
    if (step.endTime + doubt >= this.until) step.endAt(this.until, doubt, "until");
  }

  /** Moves each flowing variable by about the tolerance, or by rounding if it is exact. Its bound covers that, so equalities survive. */
  private perturb(): void {
    const { state, signs, errors, accuracy } = this.setting;
    const tape = tapeOf(state.program, signs.mode, accuracy.order);
    const atZero = slotsOf(
      state.graph,
      signs.watches.flatMap((watch) => (signs.isZero(watch) ? watch.atom.node : [])),
    );
    this.mustPerturb = false;
    for (const { slot, truncated } of tape.states) {
      if (atZero.includes(slot)) continue;
      const share = truncated ? accuracy.tolerance : sumRounding;
      const shift = share * state.values[slot] * (1 + randomAt(slot, 1));
      state.values[slot] += shift;
      state.errors[slot] += Math.abs(shift);
      errors.restart(slot);
    }
    state.version++;
  }
}
