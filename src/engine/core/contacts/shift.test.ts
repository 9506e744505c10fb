import fc from "fast-check";
import { expect, it } from "vitest";
import { maxDegree } from "../../observer.ts";
import { generateShift, shift } from "./shift.ts";

it("shifts s^4 by 2 to the binomial coefficients times powers of 2", () => {
  const out = [0, 0, 0, 0, 0];
  generateShift(4)([0, 0, 0, 0, 1], 2, out);
  expect(out).toEqual([16, 32, 24, 8, 1]);
});

it("shifts to the same bits unrolled as in loops", () => {
  const number = fc.double({ min: 1e-3, max: 9, noNaN: true });
  fc.assert(
    fc.property(fc.array(number, { minLength: 1, maxLength: maxDegree + 1, size: "max" }), number, (f, origin) => {
      const [looped, unrolled] = [f.slice(), f.slice()];
      shift(f, f.length - 1, -origin, looped);
      generateShift(f.length - 1)(f, -origin, unrolled);
      expect(unrolled).toEqual(looped);
    }),
    // Too few runs for `shift` to leave its loops.
    { seed: 3, numRuns: 100 },
  );
});
