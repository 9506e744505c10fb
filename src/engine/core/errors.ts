import type { Atom } from "../compile/atoms.ts";
import { gradient } from "../compile/calculus.ts";
import type { Graph } from "../compile/graph.ts";
import { perMode, type Mode } from "../compile/mode.ts";
import { Op } from "../compile/operations.ts";
import type { Program } from "../compile/program.ts";
import { reachable } from "../compile/traversal.ts";
import { fastestRate } from "../taylor/reach.ts";
import { ValueErrors } from "../taylor/value-errors.ts";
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
  const errors = new ValueErrors(
    graph,
    driven.map((i) => flows[i].node),
  );
  return { driven, autonomous, errors };
});

/** The node of a flow's derivative by its own variable. */
const selfRatesOf = perMode(({ flows }, graph: Graph) => {
  const known: (number | undefined)[] = [];
  return (flow: number): number =>
    (known[flow] ??= gradient(graph, flows[flow].node, new Map([[flows[flow].slot, 0]])).get(0) ?? graph.zero);
});

/** A variable's own error, the largest size and speed that it belongs to, and when the value was last set. */
class History {
  own = 0.5;
  peak = 0.5;
  peakRate = 0.5;
  since = 0.5;

  constructor(own: number) {
    this.own = own;
    this.peak = this.peakRate = this.since = 0;
  }
}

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
  /** By slot. */
  private readonly histories: History[];
  /** How far into the planned step the bounds reach, or -1. */
  private covered = 0.5;

  constructor(state: State, accuracy: Accuracy) {
    this.state = state;
    this.cap = accuracy.errorCap;
    this.point = new Point(state);
    this.histories = state.errors.map((error) => new History(error));
  }

  /** A new step has been proposed. */
  begin(): void {
    const { histories, state } = this;
    this.covered = -1;
    while (histories.length < state.values.length) histories.push(new History(0));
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
    const { state, histories } = this;
    const { errors } = state;
    const { states } = step.tape;
    const { variables } = step.evaluate(s);
    for (let i = 0; i < states.length; i++) {
      const { slot, truncated } = states[i];
      errors[slot] =
        histories[slot].own + variables[i].error + (truncated || step.estimate !== undefined ? errorFloor : 0);
    }
    state.version++;
    if (step.kind > StepKind.Implicit) return;
    const { driven, errors: flows } = drivenOf(step.mode, state.program);
    for (let pass = 0, again = driven.length > 0; again && pass < longestInheritance; pass++) {
      again = false;
      flows.evaluate(state.values, errors, state.time);
      for (let j = 0; j < driven.length; j++) {
        const flow = driven[j];
        const { slot, truncated } = states[flow];
        const { error } = flows.outputs[j];
        const bound = errors[slot];
        let inherited = error * (state.time - histories[slot].since + s * step.scale);
        if (!(inherited > bound)) continue;
        // A polynomial neither forgets an error nor feeds back on itself.
        const integrated = truncated || step.estimate !== undefined;
        if (integrated) inherited = Math.min(inherited, error * this.responseTime(step, flow, error));
        const dominant = inherited > dominantInheritance * bound;
        if (dominant && integrated)
          inherited = Math.min(inherited, this.feedbackLimit(step, flow, error, variables[flow].error));
        if (!(inherited > bound && inherited < Infinity)) continue;
        again ||= dominant && driven.length > 1;
        errors[slot] = inherited;
      }
    }
  }

  /** Adds what a step has cost. It has been evaluated at its end, and `covered` up to there if an instant follows. */
  advance(step: Step, covered: boolean): void {
    const { histories, cap } = this;
    const { errors } = this.state;
    const { estimate } = step;
    const { states } = step.tape;
    const { variables } = step.flows;
    const perUnit = 1 / step.scale;
    const share = estimate !== undefined && step.reach === step.validity ? superconvergence : 1;
    let fading = false;
    for (let i = 0; i < states.length; i++) {
      const { slot, truncated } = states[i];
      const { size, slope, error: added } = variables[i];
      const history = histories[slot];
      const { peak, peakRate } = history;
      const speed = Math.abs(slope) * perUnit;
      const integrated = truncated || estimate !== undefined;
      const kept = estimate !== undefined ? history.own * estimate.damping[i] : history.own;
      let error = kept;
      if (size > peak) {
        // Where value and rate grow together, as in an exponential, so does the error.
        const grows = integrated && speed > peakRate && peakRate > 0 && peak > 0;
        if (grows) error *= Math.min(size / peak, speed / peakRate);
        history.peak = size;
      } else if (integrated && size * decayFactor < peak && speed * decayFactor <= peakRate) fading = true;
      if (speed > peakRate) history.peakRate = speed;
      error += estimate !== undefined ? added - (1 - share) * estimate.errors[i] : added;
      if (error > cap * history.peak) error = Math.max(kept, cap * history.peak);
      history.own = error;
      if (integrated) error += errorFloor;
      if (!covered || error > errors[slot]) errors[slot] = error;
    }
    if (fading) this.fade(step);
  }

  /** By slot, the errors without what is inherited. */
  ownErrors(): number[] {
    const { graph, program, errors } = this.state;
    return errors.map((error, slot) => (graph.moves(program.slotNodes[slot]) ? this.histories[slot].own : error));
  }

  /** The largest size that a variable has had since it was set. */
  peakOf(slot: number): number {
    return this.histories[slot].peak;
  }

  /** The error to keep for a value that a reset computes. Worst-case bounds would compound from reset to reset. */
  capped(slot: number, value: number, error: number): number {
    const size = Math.abs(value);
    if (clearance * error >= size || error <= this.cap * size) return error;
    return Math.min(error, this.cap * Math.max(size, this.histories[slot]?.peak ?? 0));
  }

  /** A variable has been given a new value and bound. */
  restart(slot: number): void {
    const { state } = this;
    if (slot >= this.histories.length) this.begin();
    const history = this.histories[slot];
    history.own = state.errors[slot];
    history.peak = Math.abs(state.values[slot]);
    history.peakRate = 0;
    history.since = state.time;
  }

  /** A variable's bound has been lowered, since more is known of it. */
  narrow(slot: number): void {
    if (slot >= this.histories.length) this.begin();
    this.histories[slot].own = this.state.errors[slot];
  }

  /** A variable has been put on a level that it met. Its error was all an error of time if it reads nothing else.
   * At a `singular` point it must be taken as such, since the motion there is measured from that point. */
  anchor(slot: number, mode: Mode, level: number, singular: boolean): void {
    const { state } = this;
    const history = this.histories[slot];
    history.since = state.time;
    if (singular || drivenOf(mode, state.program).autonomous[slot])
      state.errors[slot] = history.own = this.point.error(level);
  }

  /** For how long an error in a variable's flow goes on adding to the variable's. */
  private responseTime({ tape, series, scale, validity, estimate, mode }: Step, flow: number, error: number): number {
    if (estimate !== undefined) return estimate.responseTime;
    const { at } = tape.states[flow];
    // Nothing takes back a motion that is all error, unless the variable feeds back on itself.
    const isNoise = Math.abs(series[at + 1]) + Math.abs(series[at + 2]) <= errorBand * error * scale;
    if (isNoise && !this.feedsBack(mode, flow)) return Infinity;
    // No rate that shows in a series is faster than its step can follow.
    const fastest = fastestRate(series, at, tape.order);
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
    const raised = state.errors[slot] > dominantInheritance * (this.histories[slot].own + added + errorFloor);
    return raised && this.feedsBack(mode, flow) ? 0 : Infinity;
  }

  private feedsBack(mode: Mode, flow: number): boolean {
    return feedbackGroupsOf(mode, this.state.graph).some((group) => group.includes(flow));
  }

  /** An error dies away with the motion that carries it, if that motion feeds back on itself. */
  private fade(step: Step): void {
    const { histories } = this;
    const { stateSlots } = step.tape;
    for (const group of feedbackGroupsOf(step.mode, this.state.graph)) {
      let ratio = 0;
      let known = false;
      for (const i of group) {
        const { own, peak, peakRate } = histories[stateSlots[i]];
        const { size, slope } = step.flows.variables[i];
        ratio = Math.max(ratio, size / peak || 0, Math.abs(slope) / step.scale / peakRate || 0);
        known ||= size > clearance * own;
      }
      if (!known || ratio * decayFactor > 1) continue;
      for (const i of group) {
        const history = histories[stateSlots[i]];
        history.own *= ratio;
        history.peak *= ratio;
        history.peakRate *= ratio;
      }
    }
  }
}
