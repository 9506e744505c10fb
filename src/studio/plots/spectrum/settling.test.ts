import { expect, test } from "vitest";
import { finished } from "../common/sliced.ts";
import { exampleTrace } from "../testing.ts";
import { samplesOf } from "./samples.ts";
import { spectrumFor, startUpOf, strongestOf } from "./settling.ts";

const sine = (frequency, t) => Math.sin(2 * Math.PI * frequency * t);

function analysed(signal, to = 1) {
  const samples = finished(samplesOf(signal, { from: 0, to }));
  const skipped = startUpOf(samples);
  const values = samples.values.subarray(skipped);
  return { skipped, ...strongestOf(spectrumFor({ ...samples, values }), values.length * samples.interval) };
}

test.each(["v", "i"])("the buck converter's %s is strongest at its switching frequency", (name) => {
  const trace = exampleTrace("buck-converter");
  const { peak, trend } = analysed((time) => trace.value(name, time), trace.end);
  expect(peak.frequency * 50e-6).toBeCloseTo(1, 2);
  expect(trend).toBe(false);
});

test.each([
  ["a step", (t) => 50 * (1 - Math.exp(-20 * t))],
  ["ringing", (t) => 200 * Math.exp(-18 * t) * sine(12, t)],
])("%s at the start is left out, and the lasting ripple is found at its full size", (_, transient) => {
  const { skipped, peak } = analysed((t) => transient(t) + 0.5 * sine(40, t));
  expect(skipped).toBeGreaterThan(0);
  expect(peak).toEqual({ frequency: expect.closeTo(40, 1), amplitude: expect.closeTo(0.5, 2) });
});

test.each([
  ["a steady tone", (t) => sine(9, t), 9],
  ["a slow tone beside a weak fast one", (t) => sine(2, t) + 0.1 * sine(50, t), 2],
  ["a damped tone", (t) => Math.exp(-1.2 * t) * sine(20, t), 20],
  ["a tone that dies away", (t) => Math.exp(-8 * t) * sine(20, t), 20],
])("%s has no start-up", (_, signal, frequency) => {
  expect(analysed(signal)).toMatchObject({
    skipped: 0,
    trend: false,
    peak: { frequency: expect.closeTo(frequency, 1) },
  });
});

test("a trend has no frequency, and does not hide a ripple", () => {
  for (const trend of [(t) => t, (t) => Math.exp(-5 * t), (t) => t * t]) {
    expect(analysed(trend)).toEqual({ skipped: 0, trend: true, peak: undefined });
    const { peak } = analysed((t) => trend(t) + 0.005 * sine(30, t));
    expect(peak.frequency).toBeCloseTo(30, 1);
  }
});

test.each(["sliding-mode", "water-heater"])("the corners of %s make no oscillation", (example) => {
  const trace = exampleTrace(example);
  expect(analysed((time) => trace.value(trace.names[0], time), trace.end).peak).toBeUndefined();
});
