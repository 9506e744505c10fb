import { expect, test } from "vitest";
import { exampleTrace } from "../testing.ts";
import { areAlike, equalised } from "./plane.ts";

test.each([
  ["robot", "x", "y", true],
  ["pendulum-and-peg", "a", "w", false],
  ["bouncing-ball", "h", "v", false],
  ["buck-converter", "v", "i", false],
  ["train-and-gate", "Train.x", "Gate.angle", false],
])("in %s, %s and %s are alike: %s", (example, x, y, alike) => {
  const trace = exampleTrace(example);
  expect(areAlike(trace.model, [x, y], { x: trace.extent(x), y: trace.extent(y) })).toBe(alike);
});

test("equal scales widen the axis that has room to spare, about its middle", () => {
  const scales = { x: { min: 0, max: 2 }, y: { min: 1, max: 3 } };
  expect(equalised(scales, { left: 0, right: 400, top: 0, bottom: 100 })).toEqual({
    ...scales,
    x: { min: -3, max: 5 },
  });
  expect(equalised(scales, { left: 0, right: 100, top: 0, bottom: 200 })).toEqual({ ...scales, y: { min: 0, max: 4 } });
});
