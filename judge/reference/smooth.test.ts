import { describe, expect, it } from "vitest";
import { Declined, type Reference } from "../solution.ts";
import { radau } from "./integrators.ts";
import { solveSmooth } from "./smooth.ts";

/** The first variable is within 5e-11 of the formula at every sample: a two-hundredth of what the engine is allowed. */
function expectTrace({ samples }: Reference, formula: (time: number) => number) {
  expect(samples).toHaveLength(100);
  for (const { time, values } of samples) expect(values[0]).toBeCloseTo(formula(time), 10);
}

describe("the smooth reference", () => {
  it("follows an oscillator, and finds each crossing", () => {
    const solution = solveSmooth(`var x = 0; var v = 1; x' = v; v' = -x; location Run {}
      Run -> Run when x falls to 0.5; simulate until 20`);
    expectTrace(solution, Math.sin);
    expect(solution.events.map(({ time }) => time)).toEqual(
      [5, 17, 29].map((n) => expect.closeTo((n * Math.PI) / 6, 11)),
    );
    expect(solution.error).toBeLessThan(1e-10);
  });

  it.each([
    ["abs(t - 1)", 2.5],
    ["min(t, 2, 5 - t)", 4],
    ["max(t, 1)", 5],
    ["sign(t - 1)", 1],
    ["floor(t - 0.5)", 1.5],
    ["ceil(t - 0.5)", 4.5],
    ["mod(t, 2)", 2.5],
    ["mod(t, -2)", -3.5],
    ["if 1 < t < 2 or not t < 2.5 then t else 0", 2.875],
  ])("integrates %s from 0 to 3", (flow, area) => {
    expect(solveSmooth(`var x = 0; x' = ${flow}; simulate until 3`).final[0]).toBeCloseTo(area, 12);
  });

  it("finds two crossings that are far closer than its steps", () => {
    const { events } = solveSmooth("location Run {}; Run -> Run when (t - 1.234)^2 crosses 1e-8; simulate until 2");
    expect(events.map(({ time }) => time)).toEqual([expect.closeTo(1.2339, 12), expect.closeTo(1.2341, 12)]);
  });

  it("switches locations, and gives all resets the old values", () => {
    const { events, final } = solveSmooth(`var x = 2; var y = 7; location A { x' = -x }; location B { x' = -2 * x }
      A -> B when x <= 1 do x := y, y := x; simulate until 1`);
    expect(events).toEqual([{ time: expect.closeTo(Math.LN2, 12), automaton: "main", from: "A", to: "B" }]);
    expect(final).toEqual([expect.closeTo(28 * Math.exp(-2), 11), expect.closeTo(1, 12)]);
  });

  it("is blocked where an invariant ends", () => {
    const solution = solveSmooth("var x = 1; location A { x' = x; invariant x <= 2 }; simulate until 3");
    expect(solution).toMatchObject({ status: "blocked", time: expect.closeTo(Math.LN2, 12) });
  });

  it.each([1e3, 1e9])("follows a stiff flow of rate %d", (rate) => {
    const text = `var y = 1; y' = -${rate} * (y - sin(t)) + cos(t); simulate until 5`;
    expectTrace(solveSmooth(text, { integrator: radau }), (t) => Math.sin(t) + Math.exp(-rate * t));
  });

  it.each([
    ["chaos", "var x = 1; var y = 1; var z = 1; x' = 10 * (y - x); y' = x * (28 - z) - y; z' = x * y - 8 / 3 * z"],
    ["grazing", "var x = 0; var v = 1; x' = v; v' = -x; location A {}; A -> A when x crosses 1"],
    ["sliding", "var x = 1; x' = -sign(x)"],
  ])("declines %s", (_, text) => {
    expect(() => solveSmooth(`${text}; simulate until 35`)).toThrow(Declined);
  });
});
