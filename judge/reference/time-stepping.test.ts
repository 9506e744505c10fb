import { describe, expect, it } from "vitest";
import { largestDifference } from "../compare.ts";
import { problemOf } from "../families/index.ts";
import { radau } from "./integrators.ts";
import { solveSmooth } from "./smooth.ts";
import { solveRelays, type Forcing, type RelaySystem } from "./time-stepping.ts";

/** Within the tolerance that the engine is given for such a system, at every sample. */
function expectTrace(system: RelaySystem, formula: (time: number) => number[]) {
  const { samples } = solveRelays(system);
  expect(samples).toHaveLength(100);
  for (const { time, values } of samples)
    expect(values).toEqual(formula(time).map((value) => expect.closeTo(value, 7)));
}

/** The floor carries at most 1, and the contact between the blocks at most 2. */
function twoBlocks(pull: Forcing): RelaySystem {
  const relays = [
    { normal: [1, 0], level: 0, gains: [1, 0] },
    { normal: [-1, 1], level: 0, gains: [-2, 2] },
  ];
  return {
    names: ["v1", "v2"],
    start: [0, 0],
    matrix: [
      [0, 0],
      [0, 0],
    ],
    forcing: [{}, pull],
    relays,
    until: 5,
  };
}

describe("time stepping", () => {
  it("holds two stacked blocks at rest", () => {
    expectTrace(twoBlocks({ constant: 0.5 }), () => [0, 0]);
  });

  it("lets the floor yield at t = 1, and the upper contact at t = 3", () => {
    expectTrace(twoBlocks({ ramp: 1 }), (t) => {
      const together = Math.max(0, t - 1) ** 2 / 4;
      return t < 3 ? [together, together] : [t - 2, (t - 2) ** 2 / 2 + 0.5];
    });
  });

  it("takes twice the friction from each swing of a spring, until it sticks", () => {
    const relays = [{ normal: [1, 0], level: 0, gains: [1, 0] }];
    const system = {
      names: ["v", "x"],
      start: [0, 4.5],
      matrix: [
        [0, -1],
        [1, 0],
      ],
      forcing: [{}, {}],
      relays,
      until: 8,
    };
    expectTrace(system, (t) => {
      if (t < Math.PI) return [-3.5 * Math.sin(t), 1 + 3.5 * Math.cos(t)];
      return t < 2 * Math.PI ? [-1.5 * Math.sin(t), 1.5 * Math.cos(t) - 1] : [0, 0.5];
    });
  });

  it("is the limit of steep saturations, on random coupled contacts", () => {
    const problems = [5, 6, 7, 8].map((seed) => problemOf("friction", seed));
    const inSign = problems.filter(({ text }) => !text.includes("if"));
    expect(inSign.length).toBeGreaterThan(1);
    for (const { text, solve } of inSign) {
      // A stuck contact creeps at up to 1e-6, for up to five seconds, and springs pass that on.
      const steep = text.replaceAll(/sign\(([^()]*)\)/g, "max(-1, min(1, 1e6 * ($1)))");
      expect(largestDifference(solve(), solveSmooth(steep, { integrator: radau })).size).toBeLessThan(2e-5);
    }
  });
});
