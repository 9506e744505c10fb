import fc from "fast-check";
import { expect, test } from "vitest";
import { numberText, shortened } from "./labels.ts";

test.each([
  ["x ≥ 3.33333333333e−5", 12, "x ≥ …"],
  ["x ≥ 1,200 and y", 8, "x ≥ …"],
  ["x ≥ 22 and y ≤ 3", 8, "x ≥ 22 …"],
  ["Controller", 9, "Controll…"],
  ["x ≥ 22", 6, "x ≥ 22"],
])("%s in %d characters is %s", (text, most, expected) => {
  expect(shortened(text, most)).toBe(expected);
});

test("a shortened label has all of a number or none of it", () => {
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.integer({ min: 1, max: 30 }), (value, most) => {
      const number = numberText(value, 12);
      const text = shortened(`x < ${number} and y`, most);
      expect(text.includes(number) || !/[\d−]/.test(text)).toBe(true);
    }),
    { seed: 1 },
  );
});
