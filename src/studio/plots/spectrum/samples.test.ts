import { expect, test } from "vitest";
import { finished } from "../common/sliced.ts";
import { peakOf, spectrumOf } from "./fourier.ts";
import { peakHeld, samplesOf } from "./samples.ts";

const sampled = (signal) => finished(samplesOf(signal, { from: 1, to: 2 }));
const tone = (frequency) => (t) => Math.sin(2 * Math.PI * frequency * t);

test.each([10, 3000, 4096, 4100])("a tone of %d cycles is sampled finely enough to be found", (frequency) => {
  const { values, interval, aliased } = sampled(tone(frequency));
  expect(aliased).toBe(false);
  expect(peakOf(spectrumOf(values, interval)).frequency).toBeCloseTo(frequency, 3);
});

test.each([50_000, 65_536, 1e7])("a tone of %d cycles is reported as too fast", (frequency) => {
  expect(sampled(tone(frequency))).toMatchObject({ aliased: true, constant: false });
});

test("resets are not taken for aliasing, nor rounding for a signal", () => {
  expect(sampled((t) => (50 * t) % 1).aliased).toBe(false);
  expect(sampled((t) => Math.sin(t) ** 2 + Math.cos(t) ** 2).constant).toBe(true);
  expect(sampled((t) => 1e-20 * t).constant).toBe(false);
});

test("a single bin's peak survives thinning", () => {
  const values = new Float64Array(10_000);
  values[7777] = 3;
  const held = peakHeld(values, values.length, 100);
  expect(held.values).toHaveLength(100);
  expect(held.values[77]).toBe(3);
});
