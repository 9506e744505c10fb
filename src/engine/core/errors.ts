import type { Atom } from "../compile/atoms.ts";
import { gradient } from "../compile/calculus.ts";
import type { Graph } from "../compile/graph.ts";
import { perMode, type Mode } from "../compile/mode.ts";
import { Op } from "../compile/operations.ts";
import type { Program } from "../compile/program.ts";
import { reachable } from "../compile/traversal.ts";
import { fastestRate } from "../taylor/reach.ts";
import { valuesWithErrors } from "../taylor/series-errors.ts";
import { doubles, endless, stride } from "../taylor/tape.ts";
import { valueTape } from "../taylor/tapes.ts";
import {
  clearance,
  coverFactor,
  decayFactor,
  dominantInheritance,
  errorBand,
  errorFloor,
  longestInheritance,
  stabilityLimit,
  superconvergence,
  type Accuracy,
} from "../thresholds.ts";
import { feedbackGroupsOf } from "./coupling.ts";
import { slopeOf } from "./direction.ts";
import { Point } from "./point.ts";
import type { State } from "./state.ts";
import { StepKind, type Step } from "./step.ts";

/**
 * The flows that can pass an error on: they read another moving thing, or a constant that is computed.
 * And the slots of those that read nothing that moves but their own variable.
 */
const drivenOf = perMode(({ flows }, program: Program) => {
  const { graph } = program;
  const driven: number[] = [];
  const autonomous = program.slotNames.map(() => false);
  flows.forEach(({ slot, node }, i) => {
    const nodes = reachable(graph, [node]);
    const isForeign = (each: number): boolean =>
      graph.op[each] === Op.Time || (graph.op[each] === Op.Slot && graph.moves(each) && graph.slotOf(each) !== slot);
    const isComputed = (each: number): boolean =>
      graph.op[each] > Op.Time && graph.op[each] !== Op.Negate && !graph.moves(each);
    autonomous[slot] = !nodes.some(isForeign);
    if (!autonomous[slot] || nodes.some(isComputed)) driven.push(i);
  });
  return {
    driven,
    autonomous,
    tape: valueTape(
      program,
      driven.map((i) => flows[i].node),
    ),
  };
});

/** The node of a flow's derivative by its own variable. */
const selfRatesOf = perMode(({ flows }, graph: Graph) => {
  const known: (number | undefined)[] = [];
  return (flow: number): number =>
    (known[flow] ??= gradient(graph, flows[flow].node, new Map([[flows[flow].slot, 0]])).get(0) ?? graph.zero);
});

/** Bounds are never worked out for two parts at once, so all share this space. */
const flowErrors = doubles(0);

/**
 * The error model, which `docs/engine.md` gives in words. It keeps `state.errors`.
 *
 * A variable's own error is the sum of what its steps and resets have added. It grows and dies away with the motion
 * that carries it, up to a cap. Its bound is the greater of that and what it inherits: the error of its flow, times
 * the time over which it responds. What is inherited is worked out afresh each time, so it never compounds.
 */
export class Errors {
  /** Evaluates with the errors that last. */
  readonly point: Point;
  private readonly state: State;
  private readonly cap: number;
  /** By slot: the own error, the largest size and speed that it belongs to, and when the value was last set. */
  private readonly own: number[];
  private readonly peaks: number[];
  private readonly peakRates: number[];
  private readonly since: number[];
  /** How far into the planned step the bounds reach, or -1. */
  private covered = 0.5;

  constructor(state: State, accuracy: Accuracy) {
    this.state = state;
    this.cap = accuracy.errorCap;
    this.point = new Point(state);
    this.own = state.errors.slice();
    this.peaks = doubles(state.values.length);
    this.peakRates = doubles(state.values.length);
    this.since = doubles(state.values.length);
  }

  /** A new step has been proposed. */
  begin(): void {
    const { own, peaks, peakRates, since, state } = this;
    this.covered = -1;
    while (own.length < state.values.length) for (const array of [own, peaks, peakRates, since]) array.push(0);
  }

  /** A bound on the error that a margin inherits from the state, up to `s` in the planned step. */
  ofMargin(step: Step, atom: Atom, s: number): number {
    if (step.exact) return this.of(atom.node) + this.of(slopeOf(this.state.graph, step.mode, atom)) * s * step.scale;
    this.cover(step, s);
    const { lead, level } = atom;
    return lead < 0 ? this.of(atom.node) : this.of(lead) + this.of(level);
  }

  /** The error of a node that holds no select. Most that are asked for are plain variables. */
  private of(node: number): number {
    const { graph, errors } = this.state;
    return graph.op[node] === Op.Slot ? errors[graph.slotOf(node)] : this.point.error(node);
  }

  /** Makes the bounds cover the planned step up to `s`, with what each variable inherits. */
  cover(step: Step, s: number): void {
    if (s <= this.covered && coverFactor * s >= this.covered) return;
    this.covered = s;
    const { state, own } = this;
    const { errors } = state;
    const { stateSlots, stateRows, degree } = step.tape;
    const added = step.evaluate(s).errors;
    for (let i = 0; i < stateSlots.length; i++) {
      errors[stateSlots[i]] =
        own[stateSlots[i]] + added[i] + (step.estimate || degree[stateRows[i]] === endless ? errorFloor : 0);
    }
    state.version++;
    if (step.kind > StepKind.Implicit) return;
    const { driven, tape } = drivenOf(step.mode, state.program);
    for (let pass = 0, again = driven.length > 0; again && pass < longestInheritance; pass++) {
      again = false;
      valuesWithErrors(tape, state.values, errors, state.time, flowErrors);
      for (let j = 0; j < driven.length; j++) {
        const slot = stateSlots[driven[j]];
        const error = flowErrors[2 * tape.outputRows[j] + 1];
        const most = error * (state.time - this.since[slot] + s * step.scale);
        if (!(most > errors[slot])) continue;
        let inherited = Math.min(most, error * this.responseTime(step, driven[j], error));
        const dominant = inherited > dominantInheritance * errors[slot];
        if (dominant) inherited = Math.min(inherited, this.feedbackLimit(step, driven[j], error, added[driven[j]]));
        if (!(inherited > errors[slot] && inherited < Infinity)) continue;
        again ||= dominant && driven.length > 1;
        errors[slot] = inherited;
      }
    }
  }

  /** Adds what a step has cost. It has been evaluated at its end, and `covered` up to there if an instant follows. */
  advance(step: Step, covered: boolean): void {
    const { own, peaks, peakRates, cap } = this;
    const { errors } = this.state;
    const { tape, estimate } = step;
    const { stateSlots, stateRows } = tape;
    const { sizes, slopes, errors: added } = step.flows;
    const perUnit = 1 / step.scale;
    const share = estimate && step.reach === step.validity ? superconvergence : 1;
    let fading = false;
    for (let i = 0; i < stateSlots.length; i++) {
      const slot = stateSlots[i];
      const size = sizes[i];
      const speed = Math.abs(slopes[i]) * perUnit;
      const integrated = estimate !== undefined || tape.degree[stateRows[i]] === endless;
      const kept = estimate ? own[slot] * estimate.damping[i] : own[slot];
      let error = kept;
      if (size > peaks[slot]) {
        // Where value and rate grow together, as in an exponential, so does the error.
        const grows = integrated && speed > peakRates[slot] && peakRates[slot] > 0 && peaks[slot] > 0;
        if (grows) error *= Math.min(size / peaks[slot], speed / peakRates[slot]);
        peaks[slot] = size;
      } else if (integrated && size * decayFactor < peaks[slot] && speed * decayFactor <= peakRates[slot])
        fading = true;
      if (speed > peakRates[slot]) peakRates[slot] = speed;
      error += estimate ? added[i] - (1 - share) * estimate.errors[i] : added[i];
      if (error > cap * peaks[slot]) error = Math.max(kept, cap * peaks[slot]);
      own[slot] = error;
      if (integrated) error += errorFloor;
      if (!covered || error > errors[slot]) errors[slot] = error;
    }
    if (fading) this.fade(step);
  }

  /** The largest size that a variable has had since it was set. */
  peakOf(slot: number): number {
    return this.peaks[slot];
  }

  /** The error to keep for a value that a reset computes. Worst-case bounds would compound from reset to reset. */
  capped(slot: number, value: number, error: number): number {
    const size = Math.abs(value);
    return clearance * error >= size ? error : Math.min(error, this.cap * Math.max(size, this.peaks[slot] ?? 0));
  }

  /** A variable has been given a new value and bound. */
  restart(slot: number): void {
    const { state } = this;
    if (slot >= this.own.length) this.begin();
    this.own[slot] = state.errors[slot];
    this.peaks[slot] = Math.abs(state.values[slot]);
    this.peakRates[slot] = 0;
    this.since[slot] = state.time;
  }

  /** A variable's bound has been lowered, since more is known of it. */
  narrow(slot: number): void {
    this.own[slot] = this.state.errors[slot];
  }

  /** A variable has been put on a level that it met. Its error was all an error of time if it reads nothing else.
   * At a `singular` point it must be taken as such, since the motion there is measured from that point. */
  anchor(slot: number, mode: Mode, level: number, singular: boolean): void {
    const { state } = this;
    this.since[slot] = state.time;
    if (singular || drivenOf(mode, state.program).autonomous[slot])
      state.errors[slot] = this.own[slot] = this.point.error(level);
  }

  /** For how long an error in a variable's flow goes on adding to the variable's. */
  private responseTime({ tape, series, scale, validity, estimate, mode }: Step, flow: number, error: number): number {
    if (estimate) return estimate.responseTime;
    const { order } = tape;
    const at = tape.stateRows[flow] * stride;
    if (tape.degree[tape.stateRows[flow]] !== endless) return Infinity;
    // Nothing takes back a motion that is all error, unless the variable feeds back on itself.
    const isNoise = Math.abs(series[at + 1]) + Math.abs(series[at + 2]) <= errorBand * error * scale;
    if (isNoise && !feedbackGroupsOf(mode, this.state.graph).some((group) => group.includes(flow))) return Infinity;
    // No rate that shows in a series is faster than its step can follow.
    const fastest = fastestRate(series, at, order);
    return fastest > 0 ? scale * Math.max(1 / fastest, validity / stabilityLimit) : 0;
  }

  /**
   * A series that lies exactly on a slow motion does not show how fast its variable feeds back on itself. An error in
   * the flow then lasts no longer than the flow's own damping allows, and goes round a cycle of variables only once.
   */
  private feedbackLimit({ mode }: Step, flow: number, error: number, added: number): number {
    const { state } = this;
    const { slot } = mode.flows[flow];
    const damping = -this.point.value(selfRatesOf(mode, state.graph)(flow));
    state.version++;
    if (damping > 0) return error / damping;
    const raised = state.errors[slot] > dominantInheritance * (this.own[slot] + added + errorFloor);
    return raised && feedbackGroupsOf(mode, state.graph).some((group) => group.includes(flow)) ? 0 : Infinity;
  }

  /** An error dies away with the motion that carries it, if that motion feeds back on itself. */
  private fade(step: Step): void {
    const { own, peaks, peakRates } = this;
    const { stateSlots } = step.tape;
    for (const group of feedbackGroupsOf(step.mode, this.state.graph)) {
      let ratio = 0;
      let known = false;
      for (const i of group) {
        const slot = stateSlots[i];
        const speed = Math.abs(step.flows.slopes[i]) / step.scale;
        ratio = Math.max(ratio, step.flows.sizes[i] / peaks[slot] || 0, speed / peakRates[slot] || 0);
        known ||= step.flows.sizes[i] > clearance * own[slot];
      }
      if (!known || ratio * decayFactor > 1) continue;
      for (const i of group) for (const array of [own, peaks, peakRates]) array[stateSlots[i]] *= ratio;
    }
  }
}
