import { slidesAlong } from "../compile/mode.ts";
import { unknownSign } from "../compile/test.ts";
import { ContactFinder } from "../guards/contact.ts";
import { spreadOver } from "../guards/polynomial.ts";
import { negligible } from "../taylor/reach.ts";
import { endless, stride } from "../taylor/tape.ts";
import type { Point } from "./point.ts";
import type { Sides } from "./sides.ts";
import type { PartState, Watch } from "./state.ts";
import { overdue, StepKind, type Step } from "./step.ts";

/** The search looks this far past the step, so that nothing can hide in the joint between two. */
const overlap = 1.01;

/** Searches never interleave, so all runs share one finder's scratch space. */
const finder = new ContactFinder();

/** Checks every margin over the whole of a step, and cuts the step at the first that meets zero. */
export class Search {
  private readonly state: PartState;
  private readonly sides: Sides;
  private readonly point: Point;
  /** The margin that the finder is working on. */
  private subject: Watch | undefined = undefined;
  private readonly inheritedError = (): number => (this.subject ? this.point.marginError(this.subject.atom) : 0);

  constructor(state: PartState, point: Point, sides: Sides) {
    this.state = state;
    this.point = point;
    this.sides = sides;
  }

  /** `firm` if the step's end is a time that must not be passed. */
  cut(step: Step, firm: boolean): void {
    this.state.setSharp(true);
    this.scan(step, firm);
    this.state.setSharp(false);
  }

  private scan(step: Step, firm: boolean): void {
    const { watches } = this.sides;
    const { tape, series } = step;
    const last = firm ? step.reach : step.reach * overlap;
    let end = step.reach * overlap;
    for (let i = 0; i < watches.length; i++) {
      const watch = watches[i];
      const row = tape.outputRows[i];
      const degree = tape.lengthOf(row);
      const at = row * stride;
      if (degree === 0) continue;
      if (watch.side === unknownSign || (watch.side === 0 && this.hasDrifted(step, watch, at))) {
        if (!Number.isFinite(series[at]) || this.point.sign(watch.atom.node) === unknownSign) continue;
        // It has come clear of a pole, or of zero.
        step.reach = step.blur = 0;
        step.end = "guard";
        step.hit = undefined;
        step.unread = watch;
        return;
      }
      const size = Math.abs(series[at]);
      const spread = spreadOver(series, at, degree, end);
      if (size > watch.peak) watch.peak = size;
      if (watch.side * series[at] - spread > 1e-6 * watch.peak && watch.zeroAt !== this.state.instant) continue;
      if (!(size + spread < Infinity) || size + spread < negligible) continue;
      const found = this.first(step, watch, row, end);
      if (!(found <= last) || (found >= step.reach && step.end === "guard")) continue;
      step.reach = found;
      step.multiplicity = finder.multiplicity;
      step.blur = finder.blur * step.scale;
      step.hit = finder.multiplicity !== 0 ? watch : undefined;
      step.end = "guard";
      end = found * overlap;
      if (found === 0) break;
    }
    if (step.end === "guard" && !step.hit) step.end = "accuracy";
  }

  private first(step: Step, watch: Watch, row: number, end: number): number {
    const { state, point } = this;
    const { tape, series } = step;
    const at = row * stride;
    const degree = tape.lengthOf(row);
    const { side } = watch;
    if (side === 0) return this.leavesZero(step, watch) ? this.atOnce(2) : Infinity;
    let leaving = 0;
    if (watch.zeroAt === state.instant) {
      leaving = watch.leaving;
      if (step.kind !== StepKind.Taylor || watch.forcedAt === state.instant)
        while (leaving < degree && side * series[at + leaving] <= 0) leaving++;
      else if (!(side * series[at + leaving] > 0)) leaving = -1;
    } else {
      const extent = Math.abs(series[at]) + spreadOver(series, at, degree, Math.min(step.validity, 1e3 * end));
      const error = extent < 1e-6 * watch.peak || side * series[at] <= 0 ? point.marginError(watch.atom) : 0;
      if (side * series[at] < -8 * error && error > 0) return this.atOnce(overdue);
      // Lost in its own error, as on an asymptote: it keeps its side.
      if (extent <= 16 * error) return Infinity;
      if (side * series[at] <= 0) leaving = -1;
    }
    if (leaving < 0) {
      const goes = step.kind === StepKind.Taylor ? this.sides.direction(watch, false) : Math.sign(series[at + 1]);
      if (goes !== side) return goes === 0 ? Infinity : this.atOnce(step.kind === StepKind.Taylor ? 2 : overdue);
      leaving = step.kind === StepKind.Taylor ? watch.leaving : 1;
    }
    const { f } = finder;
    for (let k = 0; k < leaving; k++) f[k] = series[at + k] = 0;
    for (let k = leaving; k <= degree; k++) f[k] = side * series[at + k];
    if (leaving > 0 && !(f[leaving] > 0)) return Infinity;
    finder.degree = degree;
    finder.validity = step.validity;
    finder.truncated = tape.degree[row] === endless;
    finder.sharpens = watch.atom.lead < 0 && step.kind === StepKind.Taylor;
    finder.inheritedError = this.inheritedError;
    this.subject = watch;
    return finder.first(end);
  }

  /** A margin that has been lying on zero may come off it without any other event. */
  private leavesZero(step: Step, watch: Watch): boolean {
    return this.isFree(watch) && step.kind === StepKind.Taylor && this.sides.direction(watch, false) !== 0;
  }

  private hasDrifted(step: Step, watch: Watch, at: number): boolean {
    return this.isFree(watch) && Math.abs(step.series[at]) > 4 * this.point.marginError(watch.atom);
  }

  private isFree(watch: Watch): boolean {
    const { state } = this;
    return !state.isZero(watch) && !slidesAlong(state.mode, watch.atom);
  }

  /** With an even `multiplicity` the margin's side is worked out afresh. */
  private atOnce(multiplicity: number): number {
    finder.multiplicity = multiplicity;
    finder.blur = 0;
    return 0;
  }
}
