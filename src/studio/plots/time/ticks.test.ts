import { expect, test } from "vitest";
import { roundTicks } from "./ticks.ts";

test.each([
  [-0.25, 0.35, 4, ["−0.2", "0", "0.2"]],
  [0, 50, 6, ["0", "10", "20", "30", "40", "50"]],
  [0, 2.5e-9, 3, ["0", "1e−9", "2e−9"]],
  [-1e300, 1e300, 3, ["−1e300", "0", "1e300"]],
  [1000.00000005, 1000.00000035, 3, ["1000.0000001", "1000.0000002", "1000.0000003"]],
])("the ticks from %d to %d are round, and at most %d", (min, max, most, texts) => {
  expect(roundTicks({ min, max }, most, 1e5).map(({ text }) => text)).toEqual(texts);
});
