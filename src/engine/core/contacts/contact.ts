import { maxDegree } from "../../observer.ts";
import { doubles } from "../../taylor/tape.ts";
import {
  approachBand,
  centreRounds,
  clearance,
  errorBand,
  isolatedShare,
  nearMissBand,
  rootAccuracy,
  settledShare,
  sumRounding,
  tangentReach,
  underflow,
} from "../../thresholds.ts";
import { dominantPower, exitOf, fallingRoot, spreadOver, valueAt } from "./polynomial.ts";
import { shift } from "./shift.ts";

/** A margin over one piece, signed so that it is positive on its present side. */
export interface Polynomial {
  readonly f: readonly number[];
  readonly degree: number;
  /** Its last term stands for a truncation error. */
  readonly truncated: boolean;
  /** How far it stands for the margin. */
  readonly validity: number;
  /** Whether a series started nearer a contact would know it better, as that of `y^3` does. */
  readonly sharpens: boolean;
  /** Values above this are far outside its error. */
  readonly far: number;
  /** It has come from well outside its error, rather than from zero. */
  readonly approaching: boolean;
  /** The error that it inherits from the state, up to `s`. It is asked for only when it matters. */
  inheritedError(s: number): number;
}

export interface Contact {
  readonly at: number;
  /** How many roots meet there; an even number is a touch. Or one of `NoRoot`. */
  readonly multiplicity: number;
  readonly uncertainty: number;
}

export const NoRoot = {
  /** A contact is near, and a new expansion from here will see it better. */
  Unresolved: 0,
  /** It turns back just outside its error, and meets zero nowhere. */
  NearMiss: -1,
  /** It stays within its error without crossing or turning, as on an asymptote, and so keeps its side. */
  Creeping: -2,
} as const;

/** Scratch space: the polynomial about the interval in hand, and about a root. */
const local = doubles(maxDegree + 2);
const near = doubles(maxDegree + 2);

/**
 * Where a polynomial first meets zero in `[0, end]`, allowing for its error. It depends on its arguments alone.
 *
 * Roots closer together than the error can tell apart are one contact, placed at their centroid, which is well
 * conditioned though they are not. If `f[0]` is 0 and the polynomial is not approaching, that zero has been seen.
 */
export function firstContact(p: Polynomial, end: number): Contact | undefined {
  const { f, degree } = p;
  if (f[0] === 0 && !p.approaching) {
    let lead = 1;
    while (lead < degree && f[lead] === 0) lead++;
    if (f[lead] > 0) return search(p, 0, lead, end);
  }
  if (f[0] > p.far) return search(p, 0, 1, end);
  const error = errorAt(p, 0);
  if (f[0] > error) return search(p, 0, 1, end);

  // It starts within its error of zero, or beyond. Where it comes out decides.
  const exit = f[0] < -errorBand * error ? -Number.MIN_VALUE : exitFrom(p, f, 0);
  if (exit === 0) return { at: 0, multiplicity: NoRoot.Creeping, uncertainty: 0 };
  const multiple = exit < 0 || p.approaching ? cluster(p, 0, end) : undefined;
  if (multiple !== undefined) return multiple;
  if (exit > 0) return exit < end ? march(p, exit, 1, end) : undefined;
  return f[0] > 0 ? search(p, 0, 1, end) : simple(p, 0, f[1]);
}

/** A bound on the polynomial's error at `s`: what it inherits, its rounding, and its truncation. */
function errorAt(p: Polynomial, s: number): number {
  return p.inheritedError(s) + ownError(p, s);
}

/** How far after `origin`, about which its terms are `c`, it comes out of its error, and on which side; 0 if it does not. */
function exitFrom(p: Polynomial, c: readonly number[], origin: number): number {
  return exitOf(c, 0, p.degree, (s) => errorBand * errorAt(p, origin + s), Math.max(0, p.validity - origin));
}

function ownError({ f, degree, truncated }: Polynomial, s: number): number {
  let total = 0;
  let power = 1;
  for (let k = 0; k < degree; k++, power *= s) total += Math.abs(f[k]) * power;
  const last = Math.abs(f[degree]) * power;
  return 2 * sumRounding * (total + last) + (truncated ? last : 0);
}

function simple(p: Polynomial, root: number, slope: number): Contact {
  return { at: root, multiplicity: 1, uncertainty: Math.min(errorAt(p, root) / Math.abs(slope), p.validity) };
}

/** Lines, and parabolas that open downwards, have their roots in closed form. */
function search(p: Polynomial, from: number, lead: number, end: number): Contact | undefined {
  const { f, degree } = p;
  let root = Infinity;
  let slope = f[1];
  if (degree === 1 || (degree === 2 && f[2] === 0)) root = f[1] < 0 ? -f[0] / f[1] : Infinity;
  else if (degree === 2 && f[2] < 0) {
    slope = f[0] === 0 ? f[1] : Math.sqrt(f[1] * f[1] - 4 * f[2] * f[0]);
    if (!(slope > 0 && slope < Infinity)) return march(p, from, lead, end);
    root = f[1] > 0 ? (f[1] + slope) / (-2 * f[2]) : (2 * f[0]) / (slope - f[1]);
  } else return march(p, from, lead, end);
  return root <= end ? simple(p, root, slope) : undefined;
}

/**
 * Marches from the left, halving an interval until the Taylor form shows the polynomial to be monotone on it, clear
 * of zero, or flat to within its error. `first` is the power of its first term after the constant.
 */
function march(p: Polynomial, start: number, first: number, end: number): Contact | undefined {
  const { f, degree } = p;
  let lead = first;
  let width = end - start;
  // A margin that heads for zero mostly meets it soon after its tangent does, and is monotone up to there.
  if (start === 0 && f[1] < 0 && f[0] > p.far) width = Math.min(width, (tangentReach * f[0]) / -f[1]);
  let lostAt = Infinity;
  let miss: Contact | undefined;
  for (let from = start, c = start === 0 ? f : shifted(p, start); ;) {
    // Over the interval: how far the terms can raise and lower the value, and the same for the slope beyond the first term.
    let power = width;
    for (let k = 1; k < lead; k++) power *= width;
    const leading = c[lead] * power;
    let rise = Math.max(leading, 0);
    let fall = Math.max(-leading, 0);
    let steeper = 0;
    let shallower = 0;
    for (let k = lead + 1; k <= degree; k++) {
      const term = c[k] * (power *= width);
      const up = 0.5 * (Math.abs(term) + term);
      const down = 0.5 * (Math.abs(term) - term);
      rise += up;
      fall += down;
      steeper += k * up;
      shallower += k * down;
    }
    const last = c[0] + (rise - fall);
    if (lead * leading + steeper < 0) {
      if (last <= 0) return crossing(p, from + (c[0] > 0 ? fallingRoot(c, degree, width, last) : 0), end);
    } else if (!(lead * leading > shallower)) {
      const lowest = c[0] - fall;
      const spread = rise + fall;
      // The error matters only once the interval's bounds are about as tight.
      const error = lowest <= p.far && (lowest > 0 || spread <= p.far) ? errorAt(p, from + width) : 0;
      if (!(lowest > nearMissBand * error)) {
        if (!(spread <= error) && width > Number.EPSILON * from && width > underflow) {
          width *= 0.5;
          continue;
        }
        const contact = lowest > error ? undefined : cluster(p, from, end);
        if (contact !== undefined) return contact;
        if (f[0] > nearMissBand * error) {
          if (lowest > error) miss ??= { at: from, multiplicity: NoRoot.NearMiss, uncertainty: 0 };
          else lostAt = Math.min(lostAt, from);
        }
      }
    }
    // It sank into its error in no shape that can be made out, and has turned back.
    if (lostAt < from && last > errorBand * errorAt(p, from + width)) {
      return { at: 0.5 * (lostAt + from), multiplicity: 2, uncertainty: 0 };
    }
    from += width;
    if (from >= end) return miss;
    width = Math.min(2 * width, end - from);
    c = shifted(p, from);
    lead = 1;
  }
}

function shifted({ f, degree }: Polynomial, origin: number): readonly number[] {
  shift(f, degree, origin, local);
  return local;
}

function crossing(p: Polynomial, root: number, end: number): Contact | undefined {
  const { f, degree, validity } = p;
  let value = f[degree];
  let slope = 0;
  let bend = 0;
  for (let k = degree - 1; k >= 0; k--) {
    bend = bend * root + slope;
    slope = slope * root + value;
    value = value * root + f[k];
  }
  const own = ownError(p, root);
  const error = p.inheritedError(root) + own;
  const multiple = clearance * Math.abs(bend) * error < slope * slope ? undefined : cluster(p, root, end);
  if (multiple !== undefined) return multiple;
  if (clearance * error > Math.abs(slope) * validity) {
    // It may drift through zero without leaving its error, as on an asymptote. If it goes on, a later step will tell.
    shift(f, degree, root, near);
    if (exitFrom(p, near, root) >= 0) return undefined;
  }
  const doubt = own / Math.abs(slope);
  if (p.sharpens && doubt > rootAccuracy * root && root > 0) {
    return unresolved(Math.max(0.5 * root, root - clearance * doubt));
  }
  return { at: root, multiplicity: 1, uncertainty: Math.min(error / Math.abs(slope), validity) };
}

function unresolved(at: number): Contact {
  return { at, multiplicity: NoRoot.Unresolved, uncertainty: 0 };
}

/** The contact of several roots around `start`, where the polynomial is within its error of zero, if there is one. */
function cluster(p: Polynomial, start: number, end: number): Contact | undefined {
  const { f, degree, validity } = p;
  const error = errorAt(p, start);
  if (p.sharpens && spreadOver(f, 0, degree, start) > approachBand * clearance * error) {
    // The last place where it is well clear of its error is safe to step to.
    for (let back = rootAccuracy * start; back < start; back *= Math.SQRT2) {
      if (valueAt(f, 0, degree, start - back) > approachBand * error) return unresolved(start - back);
    }
  }
  let centre = start;
  let m = 0;
  for (let round = 1; round <= centreRounds; round++) {
    shift(f, degree, centre, near);
    // Seen from well outside the error, the cluster looks like one root of its whole multiplicity.
    m = dominantPower(near, 0, degree, clearance * error);
    if (m < 2) return undefined;
    if (round < centreRounds) centre -= near[m - 1] / (m * near[m]);
  }
  const radius = (error / Math.abs(near[m])) ** (1 / m);
  const within = Math.abs(near[0]) <= error && spreadOver(near, 0, m - 1, radius) <= 2 * error;
  // An exponential that creeps towards zero has no centre: the estimate just keeps moving on.
  const settled = Math.abs(near[m - 1]) < settledShare * radius * Math.abs(near[m]);
  const next = m === degree ? 0 : Math.abs(near[m + 1] / near[m]);
  const isolated = radius < isolatedShare * validity && 2 * next * radius < isolatedShare;
  if (!within || !settled || !isolated || Math.abs(centre - start) > errorBand * radius) return undefined;
  // A margin that is leaving zero has had this contact already.
  if (!p.approaching && centre < radius && f[0] <= error && (f[0] === 0 || m % 2 === 0)) return undefined;
  if (centre > end) return start > radius ? unresolved(0.5 * start) : undefined;
  const uncertainty =
    sumRounding * Math.abs(centre) + radius * Math.min(1, radius / Math.min(validity, Math.max(centre, 1)));
  return { at: Math.max(0, centre), multiplicity: m, uncertainty };
}
