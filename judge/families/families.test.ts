import { describe, expect, it } from "vitest";
import { largestDifference } from "../compare.ts";
import { range } from "../random.ts";
import { modelOf } from "../reference/network.ts";
import { solveSmooth } from "../reference/smooth.ts";
import { families, problemOf } from "./index.ts";

describe("a family", () => {
  it.each(Object.keys(families))("%s gives valid models, one for each seed", (family) => {
    const texts = range(20).map((seed) => problemOf(family, seed).text);
    for (const text of texts) expect(() => modelOf(text)).not.toThrow();
    expect(new Set(texts).size).toBe(texts.length);
    expect(problemOf(family, 7).text).toBe(texts[7]);
  });
});

describe("the closed form", () => {
  it("of a tally agrees with integration", () => {
    const { text, solve } = problemOf("tallies", 3);
    const { time, values } = solve().samples[10];
    const { final } = solveSmooth(text.replace(/until .*/, `until ${time}`));
    expect(values[1]).toBeGreaterThan(3);
    expect(final.slice(0, 3)).toEqual(values.map((value) => expect.closeTo(value, 9)));
  });

  it.each([3, 4, 6])("of a second surface is the limit of hysteresis, with seed %d", (seed) => {
    const { text, solve } = problemOf("second-surface", seed);
    // Each dead band is 0.004 wide, and rates differ by a factor of up to ten.
    const banded = text.replaceAll(/<=? 0$/gm, "< -0.002").replaceAll(/>=? 0$/gm, "> 0.002");
    expect(largestDifference(solve(), solveSmooth(banded)).size).toBeLessThan(0.04);
  });

  it.each([1, 2, 3, 4])("of a slide of second order agrees with integration before the limit, with seed %d", (seed) => {
    const { text, solve } = problemOf("second-order", seed);
    const { samples } = solve();
    const early = samples.slice(
      0,
      samples.findLastIndex(({ values }) => Math.abs(values[0]) > 1e-4),
    );
    const times = early.map(({ time }) => time);
    // The root is rounded off within 1e-12 of zero, where it has no derivative.
    const rounded = text.replace("abs(s)", "sqrt(s^2 + 1e-24)").replace(/until .*/, `until ${times.at(-1)}`);
    expect(early.length).toBeGreaterThan(3);
    expect(solveSmooth(rounded, { times }).samples).toEqual(
      early.map(({ time, values }) => ({ time, values: values.map((value) => expect.closeTo(value, 7)) })),
    );
  });
});
