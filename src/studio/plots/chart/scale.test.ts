import { expect, test } from "vitest";
import { nearestOn } from "./nearest.ts";
import { padded, scaleOver, shareOf, valueAlong } from "./scale.ts";

test("the middle of a logarithmic scale is the geometric mean, and zero has no place on it", () => {
  const scale = { min: 0.01, max: 100, log: true };
  expect(valueAlong(scale, 0.5)).toBeCloseTo(1, 12);
  expect(shareOf(scale, 10)).toBeCloseTo(0.75, 12);
  expect([shareOf(scale, 0), shareOf(scale, -1)]).toEqual([NaN, NaN]);
});

test("a touch of zero does not stretch a logarithmic scale down to rounding", () => {
  const values = Array.from({ length: 1001 }, (_, i) => Math.abs(Math.sin((Math.PI * i) / 1000)));
  expect(values.at(-1)).toBeLessThan(1e-15);
  expect(scaleOver([values], true).min).toBeGreaterThan(1e-3);
});

test("values with none above zero keep a linear scale", () => {
  expect(scaleOver([[-3, 0, NaN]], true)).toEqual({ min: -3, max: 0 });
});

test.each([[[5, 5]], [[5e-324, 1e308]]])("the values %j get a usable logarithmic scale", (values) => {
  const share = shareOf(padded(scaleOver([values], true), 0.1), values[1]);
  expect(share).toBeGreaterThan(0);
  expect(share).toBeLessThanOrEqual(1);
});

test("a pointer finds the foot of its perpendicular on a line, but not across a gap", () => {
  const line = [
    [0, 0],
    [100, 0],
    [NaN, NaN],
    [200, 0],
  ];
  expect(nearestOn(line, [25, 4])).toEqual({ index: 0, share: 0.25 });
  expect(nearestOn(line, [150, 0])).toBeUndefined();
  expect(nearestOn(line, [203, 0])).toEqual({ index: 3, share: 0 });
});
