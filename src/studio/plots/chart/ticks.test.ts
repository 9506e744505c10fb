import fc from "fast-check";
import { expect, test } from "vitest";
import { shareOf } from "./scale.ts";
import { textWidth } from "./text.ts";
import { logTicks, roundTicks, ticksAcross } from "./ticks.ts";

test.each([
  [-0.25, 0.35, 4, ["−0.2", "0", "0.2"]],
  [0, 50, 6, ["0", "10", "20", "30", "40", "50"]],
  [0, 2.5e-9, 3, ["0", "1e−9", "2e−9"]],
  [-1e300, 1e300, 3, ["−1e300", "0", "1e300"]],
  [1000.00000005, 1000.00000035, 3, ["1000.0000001", "1000.0000002", "1000.0000003"]],
])("the ticks from %d to %d are round, and at most %d", (min, max, most, texts) => {
  expect(roundTicks({ min, max }, most, 1e5).map(({ text }) => text)).toEqual(texts);
});

test.each([
  [0.9, 60, 8, ["1", "2", "5", "10", "20", "50"]],
  [0.009, 110, 6, ["0.01", "0.1", "1", "10", "100"]],
  [1e-9, 2, 4, ["1e−9", "1e−6", "1e−3", "1"]],
  [18, 22, 3, ["18", "20", "22"]],
])("the logarithmic ticks from %d to %d are at most %d", (min, max, most, texts) => {
  expect(logTicks({ min, max, log: true }, most, 1e5).map(({ text }) => text)).toEqual(texts);
});

test("the labels of a scale never meet, however deep the zoom or short the axis", () => {
  const power = fc.integer({ min: -12, max: 12 });
  fc.assert(
    fc.property(power, power, fc.integer({ min: 60, max: 1500 }), fc.boolean(), (start, span, length, log) => {
      const scale = { min: 1.234 * 10 ** start, max: 1.234 * 10 ** start * (1 + 10 ** span), log };
      const boxes = ticksAcross(scale, length, 16).map(({ value, text }) => [
        length * shareOf(scale, value),
        textWidth(text, 16) / 2,
      ]);
      boxes.slice(1).forEach(([x, half], i) => expect(x - half).toBeGreaterThan(boxes[i][0] + boxes[i][1]));
    }),
    { seed: 1 },
  );
});
