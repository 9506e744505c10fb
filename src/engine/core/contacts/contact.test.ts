import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { firstContact, NoRoot } from "./contact.ts";

const settings = { seed: 9, numRuns: 300 };
const inside = fc.integer({ min: 50, max: 950 }).map((n) => n / 1000);

/** The coefficients of `lift + (r1 - s)(r2 - s)...`, which is positive at 0. */
function withRoots(roots, lift = 0) {
  const f = roots.reduce((c, root) => [...c, 0].map((term, k) => root * term - (c[k - 1] ?? 0)), [1]);
  return [f[0] + lift, ...f.slice(1)];
}

function contactOf(f, error, end = 1) {
  const exact = { f, degree: f.length - 1, truncated: false, validity: 1, sharpens: false, approaching: true };
  return firstContact({ ...exact, far: 1e4 * error, inheritedError: () => error }, end);
}

describe("the first contact of a polynomial", () => {
  it("is the least of its simple roots, to within the uncertainty that it gives", () => {
    const roots = fc.uniqueArray(fc.integer({ min: 1, max: 15 }), { minLength: 1, maxLength: 6 });
    fc.assert(
      fc.property(roots, (sixteenths) => {
        const { at, multiplicity, uncertainty } = contactOf(withRoots(sixteenths.map((n) => n / 16)), 1e-16);
        expect(multiplicity).toBe(1);
        expect(Math.abs(at - Math.min(...sixteenths) / 16)).toBeLessThanOrEqual(uncertainty);
        expect(uncertainty).toBeLessThan(1e-8);
      }),
      settings,
    );
  });

  it("is none if the roots lie beyond the interval, or the dip stays clear of the error", () => {
    expect(contactOf(withRoots([0.7, 0.9]), 1e-13, 0.6)).toBeUndefined();
    expect(contactOf(withRoots([0.5, 0.5], 1e-9), 1e-13)).toBeUndefined();
  });

  it("is a touch if the dip ends within the error of zero, on either side", () => {
    fc.assert(
      fc.property(inside, fc.constantFrom(-5e-13, 0, 5e-13), (root, lift) => {
        const { at, multiplicity } = contactOf(withRoots([root, root], lift), 1e-12);
        expect(multiplicity).toBe(2);
        expect(at).toBeCloseTo(root, 12);
      }),
      settings,
    );
  });

  it("is a crossing if the dip is deeper than the error", () => {
    const { at, multiplicity } = contactOf(withRoots([0.5, 0.5], -1e-10), 1e-14);
    expect(multiplicity).toBe(1);
    expect(at).toBeCloseTo(0.5 - 1e-5, 10);
  });

  it("is a near miss if the dip ends just outside the error", () => {
    expect(contactOf(withRoots([0.5, 0.5], 8e-12), 1e-12).multiplicity).toBe(NoRoot.NearMiss);
  });

  it("is one contact, at their centroid, for three roots that the error cannot tell apart", () => {
    const { at, multiplicity } = contactOf(withRoots([0.5 - 2e-6, 0.5, 0.5 + 5e-6]), 1e-12);
    expect(multiplicity).toBe(3);
    expect(at).toBeCloseTo(0.5 + 1e-6, 10);
  });

  it("is no root for a margin that stays within its error", () => {
    expect(contactOf([1e-14, -2e-14], 1e-12).multiplicity).toBe(NoRoot.Creeping);
  });
});
