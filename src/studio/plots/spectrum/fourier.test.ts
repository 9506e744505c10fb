import fc from "fast-check";
import { expect, test } from "vitest";
import { finished } from "../common/sliced.ts";
import { bandwidthOf, peakOf, spectrogramOf, spectrumOf } from "./fourier.ts";

const count = 4096;
const interval = 8 / count;
const sampled = (signal) => Float64Array.from({ length: count }, (_, i) => signal(i * interval));
const sine = (frequency, t) => Math.sin(2 * Math.PI * frequency * t);
const at = (spectrum, frequency) => spectrum.amplitudes[Math.round(frequency / spectrum.resolution)];

test("two tones on an offset give their own amplitudes and nothing else", () => {
  const spectrum = spectrumOf(
    sampled((t) => 100 + 3 * sine(5, t) + 0.25 * sine(40, t + 0.3)),
    interval,
  );
  expect(at(spectrum, 5)).toBeCloseTo(3, 10);
  expect(at(spectrum, 40)).toBeCloseTo(0.25, 10);
  for (const frequency of [0, 1, 20, 100]) expect(at(spectrum, frequency)).toBeLessThan(1e-10);
  expect(bandwidthOf(spectrum, 0.01)).toBeGreaterThan(40);
  expect(bandwidthOf(spectrum, 0.01)).toBeLessThan(41);
});

test("a square wave has odd harmonics of 4 / (pi k)", () => {
  const spectrum = spectrumOf(
    sampled((t) => (t % 1 < 0.5 ? 1 : -1)),
    interval,
  );
  for (const k of [1, 3, 5, 7]) expect(at(spectrum, k)).toBeCloseTo(4 / (Math.PI * k), 3);
  for (const k of [2, 4, 6]) expect(at(spectrum, k)).toBeLessThan(1e-10);
});

test("a tone between bins is found to a hundredth of a bin", () => {
  fc.assert(
    fc.property(fc.double({ min: 2, max: 200, noNaN: true }), fc.integer({ min: -12, max: 12 }), (frequency, power) => {
      const samples = sampled((t) => 10 ** power * sine(frequency, t));
      const peak = peakOf(spectrumOf(samples, interval, 4));
      expect(Math.abs(peak.frequency - frequency)).toBeLessThan(0.01 / 8);
      expect(peak.amplitude / 10 ** power).toBeCloseTo(1, 3);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test("the spectrogram of a chirp follows its instantaneous frequency", () => {
  const samples = sampled((t) => Math.sin(2 * Math.PI * (20 * t + 5 * t * t)));
  const { times, frames, resolution } = finished(spectrogramOf(samples, interval, 256, 12));
  expect(frames).toHaveLength(12);
  frames.forEach((amplitudes, i) => {
    expect(peakOf({ amplitudes, resolution }).frequency).toBeCloseTo(20 + 10 * times[i], 1);
  });
});

test("silence has no peak, and a sample without a value spoils nothing", () => {
  expect(peakOf(spectrumOf(new Float64Array(count), interval))).toBeUndefined();
  const samples = sampled((t) => sine(5, t));
  samples[0] = NaN;
  expect(at(spectrumOf(samples, interval), 5)).toBeCloseTo(1, 10);
});
