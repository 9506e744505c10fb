import fc from "fast-check";
import { expect, test } from "vitest";
import { roundest } from "./roundest.ts";
import { scaled, shifted, within } from "./window.ts";

const whole = { from: 0, to: 50 };

test("no zooming or panning leaves the run or makes an empty window", () => {
  const move = fc.record({
    power: fc.integer({ min: -12, max: 3 }),
    about: fc.nat(100),
    by: fc.integer({ min: -3, max: 3 }),
  });
  fc.assert(
    fc.property(fc.array(move, { maxLength: 40 }), (moves) => {
      let window = whole;
      for (const { power, about, by } of moves) {
        const length = window.to - window.from;
        window = within(shifted(scaled(window, 10 ** power, window.from + (about / 100) * length), by * length), whole);
        expect(window.from).toBeGreaterThanOrEqual(0);
        expect(window.to).toBeGreaterThan(window.from);
        expect(window.to).toBeLessThanOrEqual(50);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("zooming keeps the time under the pointer in its place", () => {
  expect(scaled({ from: 10, to: 30 }, 0.5, 15)).toEqual({ from: 12.5, to: 22.5 });
});

test("a window from a longer run slides back inside", () => {
  expect(within({ from: 90, to: 100 }, whole)).toEqual({ from: 40, to: 50 });
});

test.each([
  [21.47, 21.53, 21.5],
  [-0.9871, -0.9912, -0.99],
  [-0.01, 0.02, 0],
  [1.9e-9, 2.1e-9, 2e-9],
  [1000000.21, 1000000.39, 1000000.3],
])("a drag between %d and %d writes %d", (a, b, written) => {
  expect(roundest(a, b)).toBe(written);
});
