import { maxDegree } from "../observer.ts";
import { doubles } from "../taylor/tape.ts";
import { dominantPower, fallingRoot, shift, spreadOver, valueAt } from "./polynomial.ts";

const rounding = 4 * Number.EPSILON;

/** A bound on the error of a margin `s` into a step that is due to its polynomial: rounding, and truncation if any. */
export function noiseOf(c: readonly number[], at: number, degree: number, truncated: boolean, s: number): number {
  let total = 0;
  let power = 1;
  for (let k = 0; k < degree; k++, power *= s) total += Math.abs(c[at + k]) * power;
  const last = Math.abs(c[at + degree]) * power;
  return rounding * (total + last) + (truncated ? last : 0);
}

/**
 * Finds where a polynomial that starts out positive first meets zero, allowing for its error.
 *
 * It marches from the left, halving an interval until the Taylor form shows the polynomial to be monotone on it,
 * clear of zero, or flat to within its error. Roots closer together than the error can tell apart are one contact,
 * placed at their centroid, which is well conditioned though they are not. An even contact is a touch.
 */
export class ContactFinder {
  /** The caller fills `f` and sets `degree`, `truncated` and `inheritedError`. */
  readonly f = doubles(maxDegree + 2);
  degree = 0;
  truncated = false;
  /** How far the polynomial stands for the margin. */
  validity = 0.5;
  /** The error that the polynomial's values inherit from the state. It is asked for only when it matters. */
  inheritedError: () => number = () => 0;
  /** Whether a series started nearer the contact would know it better, as that of `y^3` does. */
  sharpens = true;

  /** How many roots meet at what was found. 0 means no contact yet: stop there and expand again, to see it better. */
  multiplicity = 0;
  /** How uncertain the place is. */
  blur = 0;

  private readonly g = doubles(maxDegree + 2);
  private readonly near = doubles(maxDegree + 2);
  private inherited = NaN;

  /** The first contact in `[0, end]`, or Infinity. If `f[0]` is 0, `f` must be leaving upwards. */
  first(end: number): number {
    const { f, degree } = this;
    this.inherited = NaN;
    if (degree === 1 || (degree === 2 && f[2] === 0)) return f[1] < 0 ? this.simple(-f[0] / f[1], f[1], end) : Infinity;
    if (degree === 2 && f[2] < 0) {
      const root = Math.sqrt(f[1] * f[1] - 4 * f[2] * f[0]);
      if (root > 0 && root < Infinity) {
        return this.simple(f[1] > 0 ? (f[1] + root) / (-2 * f[2]) : (2 * f[0]) / (root - f[1]), -root, end);
      }
    }
    return this.march(end);
  }

  private march(end: number): number {
    const { f, g, degree } = this;
    let lead = 1;
    if (f[0] === 0) while (lead < degree && f[lead] === 0) lead++;
    let local = f;
    let from = 0;
    let width = end;
    let lostAt = Infinity;
    while (from < end) {
      // Over the interval: the change in value and a bound on it, the leading term's slope and a bound on the others'.
      let power = width;
      for (let k = 1; k < lead; k++) power *= width;
      let change = local[lead] * power;
      let spread = Math.abs(change);
      const slope = lead * change;
      let bending = 0;
      let bendingBound = 0;
      for (let k = lead + 1; k <= degree; k++) {
        const term = local[k] * (power *= width);
        change += term;
        spread += Math.abs(term);
        bending += k * term;
        bendingBound += k * Math.abs(term);
      }
      const last = local[0] + change;
      if (slope + 0.5 * (bending + bendingBound) < 0) {
        if (last <= 0) return this.crossing(from + (local[0] > 0 ? fallingRoot(local, degree, width, last) : 0), end);
      } else if (!(slope + 0.5 * (bending - bendingBound) > 0)) {
        const lowest = local[0] + 0.5 * (change - spread);
        const zone = lowest > 0 || spread < 1e-3 * (f[0] + Math.abs(f[lead])) ? this.zone(from + width) : 0;
        if (lowest <= zone || !(lowest > 0)) {
          if (!(spread <= zone) && width > Number.EPSILON * from && width > 1e-300) {
            width *= 0.5;
            continue;
          }
          const contact = this.cluster(from, end);
          if (contact < Infinity) return contact;
          if (f[0] > 4 * zone) lostAt = Math.min(lostAt, from);
        }
      }
      // It sank into its error in no shape that can be made out, and has turned back.
      if (lostAt < from && last > 4 * this.zone(from + width)) {
        this.multiplicity = 2;
        this.blur = 0;
        return 0.5 * (lostAt + from);
      }
      from += width;
      if (from >= end) break;
      width = Math.min(2 * width, end - from);
      shift(f, degree, from, (local = g));
      lead = 1;
    }
    return Infinity;
  }

  private zone(s: number): number {
    if (Number.isNaN(this.inherited)) this.inherited = this.inheritedError();
    return this.inherited + noiseOf(this.f, 0, this.degree, this.truncated, s);
  }

  private simple(root: number, slope: number, end: number): number {
    if (!(root <= end)) return Infinity;
    this.multiplicity = 1;
    this.blur = this.zone(root) / Math.abs(slope);
    return root;
  }

  private crossing(root: number, end: number): number {
    const { f, degree } = this;
    let value = f[degree];
    let slope = 0;
    let bend = 0;
    for (let k = degree - 1; k >= 0; k--) {
      bend = bend * root + slope;
      slope = slope * root + value;
      value = value * root + f[k];
    }
    const zone = this.zone(root);
    if (!(Math.abs(bend) * zone < 1e-3 * slope * slope)) {
      const contact = this.cluster(root, end);
      if (contact < Infinity) return contact;
    }
    if (zone > 1e-3 * Math.abs(slope) * end) {
      // It drifts through zero without leaving its error, as on an asymptote. If it goes on, a later step will tell.
      shift(f, degree, root, this.near);
      if (spreadOver(this.near, 0, degree, end - root) <= 8 * zone) return Infinity;
    }
    const doubt = (zone - this.inherited) / Math.abs(slope);
    if (this.sharpens && doubt > 1e-11 * root && root > 0)
      return this.approach(Math.max(0.5 * root, root - 1e3 * doubt));
    this.multiplicity = 1;
    this.blur = Math.min(zone / Math.abs(slope), 1e-6 * end);
    return root;
  }

  private approach(stop: number): number {
    this.multiplicity = 0;
    this.blur = 0;
    return stop;
  }

  /** The contact of several roots around `start`, where the polynomial is within its error of zero; or Infinity. */
  private cluster(start: number, end: number): number {
    const { f, near, degree } = this;
    const zone = this.zone(start);
    if (this.sharpens && spreadOver(f, 0, degree, start) > 1e4 * zone) {
      // The last place where it is well clear of its error is safe to step to.
      for (let back = 1e-9 * start; back < 0.9 * start; back *= 1.5) {
        if (valueAt(f, 0, degree, start - back) > 16 * zone) return this.approach(start - back);
      }
    }
    let centre = start;
    let m = 0;
    for (let i = 0; i < 8; i++) {
      shift(f, degree, centre, near);
      // Seen from well outside the zone, the cluster looks like one root of its whole multiplicity.
      m = dominantPower(near, 0, degree, 1000 * zone);
      if (m < 2) return Infinity;
      if (i < 7) centre -= near[m - 1] / (m * near[m]);
    }
    const radius = (zone / Math.abs(near[m])) ** (1 / m);
    const within = Math.abs(near[0]) <= zone && spreadOver(near, 0, m - 1, radius) <= 2 * zone;
    // An exponential that creeps towards zero has no centre: the estimate just keeps moving on.
    const settled = Math.abs(near[m - 1]) < 0.01 * radius * Math.abs(near[m]);
    const alone =
      radius < 0.2 * this.validity && (m === degree || Math.abs(near[m + 1]) * radius < 0.1 * Math.abs(near[m]));
    if (!within || !settled || !alone || Math.abs(centre - start) > 4 * radius) return Infinity;
    // A margin that is leaving zero has had this contact already.
    if (centre < (f[0] === 0 ? radius : 0) && (f[0] === 0 || m % 2 === 0)) return Infinity;
    const before = Math.min(start, centre);

    if (centre > end) return before > radius ? this.approach(0.5 * before) : Infinity;
    this.multiplicity = m;
    this.blur = rounding * centre + radius * Math.min(1, radius / end);
    return Math.max(0, centre);
  }
}
