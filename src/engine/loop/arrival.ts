import { Op } from "../compile/graph.ts";
import { slidesAlong } from "../compile/mode.ts";
import { unknownSign } from "../compile/test.ts";
import { noiseOf } from "../guards/contact.ts";
import { slopeAt, spreadOver, valueAt } from "../guards/polynomial.ts";
import { endless, stride } from "../taylor/tape.ts";
import type { Guards } from "./guards.ts";
import type { Point } from "./point.ts";
import type { Sides } from "./sides.ts";
import type { PartState, Watch } from "./state.ts";
import { overdue, StepKind, type Step } from "./step.ts";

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
      guards.open(mode);
      state.blur = step.blur;
      state.version++;
    }
    this.faint = false;
    if (watches.length > 1 || !step.hit) step.complete();
    for (let i = 0; i < watches.length; i++) {
      const watch = watches[i];
      before[i] = watch.side;
      if (!again) watch.readAt = instant;
      if (watch === step.hit && step.multiplicity === overdue) {
        this.mark(watch, true);
        this.sides.force(watch, watch.side);
      } else if (watch === step.hit) {
        const simple = step.multiplicity === 1;
        this.mark(watch, simple);
        // The margin's height over the gap, about slope * gap / 4, against its error, slope * blur.
        this.faint = !simple || gap < 1e4 * step.blur;
      } else if (watch === step.unread || (!again && this.isUnsure(step, watch))) watch.readAt = 0;
      else if (again) continue;
      else if (watch.side === 0) this.mark(watch, false);
      else if (step.kind < StepKind.Hop) this.meet(step, watch, i);
    }
    for (let i = 0; i < watches.length; i++)
      if (watches[i].zeroAt === instant && watches[i].forcedAt !== instant) this.snap(watches[i]);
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

  /** Whether the step has not followed a margin well enough to know its side, so that its value must tell. */
  private isUnsure({ kind }: Step, watch: Watch): boolean {
    const { mode, instant } = this.state;
    if (kind === StepKind.Sampled) return watch.side === 0 && !slidesAlong(mode, watch.atom);
    if (kind < StepKind.Approach) return false;
    const wasZero = kind === StepKind.Hop && watch.zeroAt === instant - 1;
    return kind === StepKind.Limit || wasZero || watch.atom.partial || watch.side === unknownSign;
  }

  /** Marks a margin that is at zero here too, as far as the errors of both can tell. */
  private meet(step: Step, watch: Watch, index: number): void {
    const { state } = this;
    const { tape, series, reach } = step;
    const row = tape.outputRows[index];
    const degree = tape.lengthOf(row);
    if (degree === 0 || watch.side === unknownSign) return;
    const at = row * stride;
    const value = watch.side * valueAt(series, at, degree, reach);
    const slope = watch.side * slopeAt(series, at, degree, reach);
    const doubt = Math.abs(slope) * (step.blur / step.scale);
    if (!(value <= 1e-6 * (watch.peak + Math.abs(slope) * reach) + doubt)) return;
    const noise = noiseOf(series, at, degree, tape.degree[row] === endless, reach);
    if (value > this.point.marginError(watch.atom) + noise + doubt) return;
    state.setSharp(true);
    const error = this.point.marginError(watch.atom) + noise;
    state.setSharp(false);
    // It must be on its way in: not creeping along an asymptote, and not just leaving zero.
    const horizon = Math.min(step.validity, (state.time / step.scale) * 1e3);
    const spread = spreadOver(series, at, degree, horizon);
    const singular = step.kind === StepKind.Approach;
    if (!(singular ? watch.peak > 1e3 * error || spread > error : spread > 1e3 * error)) return;
    if (!singular && slope >= 0 && watch.side * series[at] <= error) return;
    const bend = Math.abs(slope - watch.side * series[at + 1]) / reach + (degree > 1 ? Math.abs(series[at + 2]) : 0);
    this.mark(watch, !singular && slope < 0 && slope * slope > 1e3 * (error + doubt) * bend);
  }

  /** At a `simple` root the margin changes side; otherwise its derivatives must tell. */
  private mark(watch: Watch, simple: boolean): void {
    const { state } = this;
    watch.zeroAt = state.instant;
    watch.pinned = simple;
    watch.found = false;
    watch.leaving = 1;
    watch.sideAt = simple ? state.motion : 0;
    if (simple) watch.side = -watch.side;
  }

  /** Puts a variable that has met a level exactly on it. That is the root's last polish: what error is left is in the time. */
  private snap(watch: Watch): void {
    const { state } = this;
    const { graph } = state;
    let { lead, level } = watch.atom;
    if (lead < 0 || graph.op[lead] !== Op.Slot) return;
    const isVariable = graph.op[level] === Op.Slot;
    // Of two variables that meet, the faster is the less certain.
    if (isVariable && Math.abs(state.rates[graph.slotOf(level)]) > Math.abs(state.rates[graph.slotOf(lead)]))
      [lead, level] = [level, lead];
    const slot = graph.slotOf(lead);
    if (state.rates[slot] === 0 && !watch.pinned && watch.side !== 0) return;
    const value = graph.isConstant(level) ? graph.value[level] : this.point.value(level);
    state.values[slot] = value;
    state.version++;
    if (!watch.pinned) return;
    state.errors[slot] = isVariable ? state.errors[graph.slotOf(level)] : 0;
    state.peaks[slot] = isVariable ? state.peaks[graph.slotOf(level)] : Math.abs(value);
  }
}
