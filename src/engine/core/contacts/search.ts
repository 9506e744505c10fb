import { sliding } from "../../compile/mode.ts";
import { unknownSign } from "../../compile/test.ts";
import { maxDegree } from "../../observer.ts";
import { doubles, type Row } from "../../taylor/tape.ts";
import {
  clearance,
  clockRounding,
  errorBand,
  overlap,
  renewalFactor,
  sumRounding,
  underflow,
  type Accuracy,
} from "../../thresholds.ts";
import type { Errors } from "../errors.ts";
import { objects, unset } from "../shapes.ts";
import type { Signs } from "../signs.ts";
import type { State } from "../state.ts";
import { MeetingKind, StepKind, type Step } from "../step.ts";
import type { Watch } from "../watch.ts";
import { firstContact, NoRoot, type Contact, type Polynomial } from "./contact.ts";
import { exitOf, spreadOver, valueAt } from "./polynomial.ts";

/** Searches never interleave, so all runs share the coefficients' space. */
const coefficients = doubles(maxDegree + 2);

/** The paper's `computeDelta`: asks each margin how far the planned step may go, and cuts it at the least answer. */
export class Search implements Polynomial {
  /** The margin in hand, as `firstContact` sees it. */
  readonly f = coefficients;
  degree = 0;
  truncated = false;
  validity = 0.5;
  sharpens = false;
  far = 0.5;
  approaching = false;
  /** The margins that come within about their error of zero in the planned step without meeting it, and where. */
  readonly nearMisses: { readonly watch: Watch; readonly at: number }[] = objects();
  private readonly state: State;
  private readonly signs: Signs;
  private readonly errors: Errors;
  private readonly step: Step;
  private readonly farShare: number;
  private watch: Watch = unset;
  private measuring = false;
  /** The latest meeting that may end the step. */
  private limit = 0.5;

  constructor(state: State, signs: Signs, errors: Errors, step: Step, accuracy: Accuracy) {
    this.state = state;
    this.signs = signs;
    this.errors = errors;
    this.step = step;
    this.farShare = accuracy.farShare;
  }

  /** A margin above this is far from zero, whatever its error has grown to since it was worked out. */
  farFromZero(watch: Watch): number {
    return Math.max(this.farShare * watch.peak, clearance * watch.error);
  }

  /** `firm` if the step must not be drawn out, even a little, to meet a zero. */
  computeDelta(firm: boolean): void {
    const { step, state } = this;
    const { watches } = this.signs;
    const { tape, series } = step;
    this.limit = firm ? step.reach : step.reach * overlap;
    let end = step.reach * overlap;
    // A step kernel has bounded the margins over its whole step.
    const { flows } = step;
    const bounded = flows.at === step.reach && flows.agrees ? end : -1;
    this.measuring = false;
    while (this.nearMisses.length > 0) this.nearMisses.pop();
    for (let i = 0; i < watches.length; i++) {
      const watch = watches[i];
      const row = tape.outputs[i];
      const { at, degree } = row;
      if (degree === 0) continue;
      const { side } = watch;
      const size = Math.abs(series[at]);
      const spread = end === bounded ? flows.spreads[i] : spreadOver(series, at, degree, end);
      if (size > watch.peak) watch.peak = size;
      const fresh = watch.zeroAt === state.instant || ++watch.age > watch.renewal;
      if (side * series[at] - spread > this.farFromZero(watch) && side !== unknownSign && !fresh) {
        watch.clear = true;
        watch.offset = NaN;
        continue;
      }
      if (!(size + spread < Infinity)) continue;
      this.watch = watch;
      if (side === 0 || side === unknownSign) this.leaveZero(at, degree, end);
      else if (size + spread > underflow || watch.zeroAt === state.instant || watch.offset === watch.offset) {
        const found = firstContact(this.load(row), end);
        const contact = this.isSwamped(size, spread) ? this.retreat() : found;
        if (contact !== undefined) this.note(contact);
      }
      if (step.hit !== undefined) end = Math.min(end, step.reach * overlap + (clockRounding * state.time) / step.scale);
    }
  }

  /** Follows the margins that are measured from a pinned zero to the end of the step. */
  advance(): void {
    if (!this.measuring) return;
    const { tape, series, reach, length, hit } = this.step;
    // One that ends the step by meeting zero is measured afresh from there.
    const met = hit !== undefined && hit.kind === MeetingKind.Crossing ? hit.watch : undefined;
    const { watches } = this.signs;
    for (let i = 0; i < watches.length; i++) {
      const watch = watches[i];
      if (watch === met || watch.offset !== watch.offset) continue;
      const { at, degree } = tape.outputs[i];
      if (degree > 0) watch.offset += reach * valueAt(series, at + 1, degree - 1, reach);
      watch.offsetError += watch.slopeError * length + sumRounding * spreadOver(series, at, degree, reach);
      if (!(watch.offsetError < watch.error)) watch.offset = NaN;
    }
  }

  inheritedError(s: number): number {
    const { watch, step } = this;
    watch.error = this.errors.ofMargin(step, watch.atom, s);
    watch.renewal = renewalFactor * (watch.age + 1);
    if (watch.offset !== watch.offset) return watch.error;
    return Math.min(watch.error, watch.offsetError + watch.slopeError * s * step.scale);
  }

  private load({ at, degree, truncated }: Row): Polynomial {
    const { f, watch, step, state } = this;
    const { side } = watch;
    const { series } = step;
    for (let k = 0; k <= degree; k++) f[k] = side * series[at + k];
    if (watch.zeroAt === state.instant) {
      // The terms below the one that gave it its side are noise.
      f[0] = 0;
      for (let k = 1; k < degree && (k < watch.leaving || !(f[k] > 0)); k++) f[k] = 0;
      // From a pinned zero it is known far better than its variables are, as a low bounce on a high floor is.
      const measured =
        watch.pinned && watch.leaving === 1 && watch.sideIn === step.mode && step.kind === StepKind.Taylor;
      watch.offset = measured ? 0 : NaN;
      watch.offsetError = 0;
    } else if (watch.offset === watch.offset) f[0] = side * watch.offset;
    this.measuring ||= watch.offset === watch.offset;
    if (watch.age > watch.renewal) {
      this.inheritedError(0);
      watch.peak = Math.abs(f[0]);
    }
    this.far = this.farFromZero(watch);
    if (!watch.clear && f[0] > 0 && (f[0] > this.far || f[0] > errorBand * this.inheritedError(0))) watch.clear = true;
    this.approaching = watch.clear;
    this.degree = degree;
    this.truncated = truncated;
    this.validity = step.validity;
    this.sharpens = watch.atom.lead < 0 && step.kind === StepKind.Taylor;
    return this;
  }

  /** A margin that was well known may be lost in the error of one long step. That step tells nothing, and is cut short. */
  private isSwamped(size: number, spread: number): boolean {
    const { far, watch, step } = this;
    return size > far && watch.error > far && clearance * watch.error > size + spread && !step.exact;
  }

  private retreat(): Contact {
    return { at: (this.step.reach * this.far) / this.watch.error, multiplicity: NoRoot.Unresolved, uncertainty: 0 };
  }

  private note({ at, multiplicity, uncertainty }: Contact): void {
    const { step, watch, limit } = this;
    if (multiplicity > 0) {
      const kind =
        multiplicity === 1 ? MeetingKind.Crossing : multiplicity % 2 ? MeetingKind.Inflection : MeetingKind.Touch;
      // A margin that is far beyond zero already crossed it in an earlier step, hidden by a wider error.
      const overdue = this.f[0] < -this.far ? Math.min(Math.abs(this.f[0] / this.f[1]), step.start / step.scale) : 0;
      step.meet({ watch, kind, at, uncertainty: Math.max(uncertainty, overdue) }, limit);
    } else if (multiplicity !== NoRoot.Unresolved) {
      if (watch.clear) this.nearMisses.push({ watch, at });
      if (multiplicity === NoRoot.Creeping) watch.clear = false;
    } else if (at < step.reach) {
      step.reach = this.limit = at;
      step.hit = undefined;
      step.end = "accuracy";
    }
  }

  /** A margin that lies on zero, or has no value, may come off it without any other event. */
  private leaveZero(at: number, degree: number, end: number): void {
    const { step, watch, signs, limit } = this;
    if (watch.side === unknownSign) {
      const known = signs.point.sign(watch.atom.node) !== unknownSign;
      if (known) step.meet({ watch, kind: MeetingKind.Break, at: 0, uncertainty: 0 }, limit);
      return;
    }
    if (watch.branch === sliding) return;
    const { series } = step;
    const band = (s: number): number => errorBand * this.inheritedError(s);
    const outside = Math.abs(series[at]) > band(0);
    const exit = outside ? series[at] : exitOf(series, at, degree, band, end);
    // Over a long exact step, the errors of the higher terms outgrow that of the value.
    if (exit === 0 || (!outside && step.exact && signs.drift(watch) === 0)) return;
    const kind = exit > 0 ? MeetingKind.Rise : MeetingKind.Fall;
    step.meet({ watch, kind, at: outside ? 0 : Math.abs(exit), uncertainty: 0 }, limit);
  }
}
