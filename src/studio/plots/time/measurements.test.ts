import { expect, test } from "vitest";
import { dotsOf, measuredAt } from "./measurements.ts";

const few = { name: "x", times: [0, 1, 1, 3], values: [0, 2, 4, 8] };

test("a few measurements are all drawn, those at the ends of the window too", () => {
  expect([...dotsOf(few, { from: 1, to: 3 }, 600, false).points.values]).toEqual([2, 4, 8]);
  expect([...dotsOf(few, { from: 0.5, to: 2 }, 600, false).points.values]).toEqual([2, 4]);
  for (const from of [-2, 4]) expect(dotsOf(few, { from, to: from + 1 }, 600, false).points.times).toHaveLength(0);
});

test("a measured value is straight between its neighbours, and there is none beyond them", () => {
  expect([-1, 0.5, 1, 2, 3, 4].map((time) => measuredAt(few, time))).toEqual([NaN, 1, 4, 6, 8, NaN]);
});

test.each([false, true])("thinning keeps an outlier, and every column (logarithmic: %s)", (log) => {
  const times = Array.from({ length: 100_000 }, (_, i) => 1 + i / 1000);
  const values = times.map((time, i) => (i === 54_321 ? 30 : 2 + Math.sin(time)));
  const { points } = dotsOf({ name: "x", times, values }, { from: 1, to: 101, log }, 600, log);
  expect(points.times.length).toBeLessThan(3000);
  expect(points.values).toContain(30);
  const pixels = [...points.times].map((time) => 600 * (log ? Math.log(time) / Math.log(101) : (time - 1) / 100));
  expect(Math.max(...pixels.slice(1).map((pixel, i) => pixel - pixels[i]))).toBeLessThan(6);
});
