import { Op } from "../compile/graph.ts";
import { unknownSign } from "../compile/test.ts";
import { noiseOf } from "../guards/contact.ts";
import { slopeAt, spreadOver, valueAt } from "../guards/polynomial.ts";
import { endless, stride } from "../taylor/tape.ts";
import type { Guards } from "./guards.ts";
import type { Point } from "./point.ts";
import type { Sides } from "./sides.ts";
import type { PartState, Watch } from "./state.ts";
import { StepKind, type Step } from "./step.ts";

/** Opens the instant at the end of a step: marks each margin that has come to zero, and the side that it came from. */
export class Arrival {
  /** The margin that ended the step had barely left zero since the last switch. */
  faint = false;
  private readonly state: PartState;
  private readonly point: Point;
  private readonly sides: Sides;
  private readonly guards: Guards;
  /** By the mode's atoms: the side before this instant. */
  private readonly before: number[] = [];

  constructor(state: PartState, point: Point, sides: Sides, guards: Guards) {
    this.state = state;
    this.point = point;
    this.sides = sides;
    this.guards = guards;
  }

  /** The state is at the end of `step`. `gap` is the time since the last switch; `again` if this instant is open already. */
  open(step: Step, gap: number, again: boolean): void {
    const { state, guards, before } = this;
    const { watches } = this.sides;
    const { mode, instant } = state;
    if (!again) {
      guards.forgetArrivals();
      guards.slidFrom = mode.surfaces;
      state.blur = step.blur;
      state.version++;
    }
    this.faint = false;
    if (watches.length > 1 || !step.hit) step.complete();
    const straight = step.kind >= StepKind.Hop;
    for (let i = 0; i < watches.length; i++) {
      const watch = watches[i];
      before[i] = watch.side;
      const unsure = step.kind >= StepKind.Approach && (watch.atom.partial || watch.side === unknownSign);
      const current = !again || watch.readAt === instant;
      watch.readAt = current ? instant : 0;
      if (watch === step.hit) this.mark(watch, step.multiplicity === 1 && step.kind !== StepKind.Approach, step, gap);
      else if (again && watch !== step.unread) continue;
      else if (
        unsure ||
        watch === step.unread ||
        step.kind === StepKind.Limit ||
        (straight && watch.zeroAt === instant - 1)
      )
        watch.readAt = 0;
      else if (
        watch.side === 0 &&
        step.kind === StepKind.Sampled &&
        !mode.surfaces.some(({ atom }) => atom === watch.atom)
      )
        watch.readAt = 0;
      else if (watch.side === 0 || (!straight && this.meets(step, watch, i))) this.mark(watch, false, step, gap);
    }
    for (let i = 0; i < watches.length; i++) if (watches[i].zeroAt === instant) this.snap(watches[i]);
    for (let i = 0; i < mode.surfaces.length; i++) state.watch(mode.surfaces[i].atom).pinned = true;
    if (step.kind >= StepKind.Hop) return;
    for (let i = 0; i < mode.crossings.length; i++) {
      const { atom, test, orientation, stepped } = mode.crossings[i];
      if (!atom || !test) continue;
      const watch = state.watch(atom);
      if (!stepped && !state.isZero(watch) && watch.readAt !== 0) continue;
      const from = before[watches.indexOf(watch)];
      if (from === 0 || from === unknownSign || (again && watch !== step.hit)) continue;
      const landed = (stepped || (watch.readAt === 0 && atom.partial)) && this.point.sign(test.margin) === 0;
      if (state.isZero(watch) || landed) guards.arrive(test.margin, from * orientation);
    }
  }

  /** Whether a margin is at zero here too, as far as the errors of both can tell. */
  private meets(step: Step, watch: Watch, index: number): boolean {
    const { tape, series, reach } = step;
    const row = tape.outputRows[index];
    const degree = tape.lengthOf(row);
    if (degree === 0 || watch.side === unknownSign) return false;
    const at = row * stride;
    const value = valueAt(series, at, degree, reach);
    const slope = slopeAt(series, at, degree, reach);
    const doubt = Math.abs(slope) * (step.blur / step.scale);
    if (!(watch.side * value <= 1e-6 * (watch.peak + Math.abs(slope) * reach) + doubt)) return false;
    const error = this.point.marginError(watch.atom) + noiseOf(series, at, degree, tape.degree[row] === endless, reach);
    if (watch.side * value > error + doubt) return false;
    // It must be on its way in: not creeping along an asymptote, and not just leaving zero.
    const horizon = Math.min(step.validity, (this.state.time / step.scale) * 1e3);
    if (!(spreadOver(series, at, degree, horizon) > 1e3 * error)) return false;
    return watch.side * slope < 0 || watch.side * series[at] > error;
  }

  private mark(watch: Watch, simple: boolean, step: Step, gap: number): void {
    const { state } = this;
    watch.zeroAt = state.instant;
    watch.pinned = simple;
    watch.found = false;
    watch.leaving = 1;
    watch.sideAt = simple ? state.motion : 0;
    if (!simple) {
      if (watch === step.hit) this.faint = true;
      return;
    }
    watch.side = -watch.side;
    // The margin's height over the gap, about slope * gap / 4, against its error, slope * blur.
    this.faint = gap < 1e4 * step.blur;
  }

  /** Puts a variable that has met a level exactly on it. That is the root's last polish: what error is left is in the time. */
  private snap(watch: Watch): void {
    const { state } = this;
    const { graph } = state;
    const { lead, level } = watch.atom;
    if (lead < 0 || graph.op[lead] !== Op.Slot) return;
    const slot = graph.value[lead];
    if (state.rates[slot] === 0 && !watch.pinned && watch.side !== 0) return;
    const value = graph.isConstant(level) ? graph.value[level] : this.point.value(level);
    state.values[slot] = value;
    state.version++;
    if (!watch.pinned) return;
    state.errors[slot] = 0;
    state.peaks[slot] = Math.abs(value);
  }
}
