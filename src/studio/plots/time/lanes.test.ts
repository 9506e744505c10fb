import { expect, test } from "vitest";
import { rangeFor, splitAtResets } from "./lanes.ts";

const curve = (times, values) => ({ times: Float64Array.from(times), values: Float64Array.from(values) });

test("a reset lifts the pen and is listed with both its values", () => {
  const split = splitAtResets(curve([0, 1, 1, 2, 2, 3], [0, 5, 1, 6, 2, 7]));
  expect([...split.curve.values]).toEqual([0, 5, NaN, 1, 6, NaN, 2, 7]);
  expect(split.resets).toEqual([
    [1, 5, 1],
    [2, 6, 2],
  ]);
});

test("the axis holds a near level but is not flattened by a far one", () => {
  const range = rangeFor([curve([0, 1], [0, 1])], [{ value: 2 }, { value: 1e6 }]);
  expect(range.min).toBeCloseTo(-0.2);
  expect(range.max).toBeCloseTo(2.2);
});

test("a logarithmic axis holds a decay, and no level at or below zero", () => {
  const times = Array.from({ length: 101 }, (_, i) => i / 10);
  const decay = curve(
    times,
    times.map((time) => 10 ** -time),
  );
  const { min, max, log } = rangeFor([decay], [{ value: 0 }, { value: -1 }], true);
  expect([Math.log10(min), Math.log10(max), log]).toEqual([expect.closeTo(-11), expect.closeTo(1), true]);
});

test.each([[[0, 0]], [[3e-20, 3e-20]], [[NaN, NaN]], [[-1e308, 1e308]]])(
  "the values %j get a usable axis",
  (values) => {
    const { min, max } = rangeFor([curve([0, 1], values)], []);
    expect(max - min).toBeGreaterThan(0);
    expect(max - min).toBeLessThan(Infinity);
  },
);
