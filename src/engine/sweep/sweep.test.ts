import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parse } from "../../language/index.ts";
import { checkPlan, outcomeOf, pointOf, rangesOf, runCount, runPool, shardOf } from "./index.ts";

const axis = (name, from, to, points = 2) => ({ name, from, to, points });
const points = (plan) => Array.from({ length: runCount(plan) }, (_, index) => pointOf(plan, index));
const { model } = parse(`param k = 1 in [0, 4]; param T = 1; var x = 1 in [k, 2 * k]; let y = 2 * x
  location A { x' = -k * x }; location B {}; A -> B when x <= 0.5; simulate until T`);

describe("a plan", () => {
  it("takes its ranges from the model", () => {
    expect(rangesOf(model, { k: 3 })).toEqual([
      { name: "k", from: 0, to: 4 },
      { name: "x", from: 3, to: 6 },
    ]);
  });

  it("walks a grid with the last axis fastest, through round decimals", () => {
    expect(points({ axes: [axis("a", 0, 1), axis("b", 5, 7, 3)] }).join(" ")).toBe("0,5 0,6 0,7 1,5 1,6 1,7");
    expect(points({ axes: [axis("a", -0.3, 0.3, 7)] }).flat()).toEqual([-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]);
    expect(points({ axes: [axis("a", 1, 2, 1)] })).toEqual([[1.5]]);
  });

  it("samples uniformly and independently, as its seed says", () => {
    const plan = (seed, count) => ({ axes: [axis("a", 0, 1), axis("b", 10, 11)], sample: { count, seed } });
    const cells = Array(100).fill(0);
    for (const [a, b] of points(plan(1, 20_000))) cells[10 * Math.floor(10 * a) + Math.floor(10 * (b - 10))]++;
    // Chi-squared with 99 degrees of freedom lies in this interval 998 times in 1000.
    const statistic = cells.reduce((sum, count) => sum + (count - 200) ** 2 / 200, 0);
    expect(statistic).toBeGreaterThan(61);
    expect(statistic).toBeLessThan(149);
    expect(points(plan(1, 9)).slice(0, 3)).toEqual(points(plan(1, 3)));
    expect(new Set([1, 2, -1, 2 ** 32 + 1].flatMap((seed) => points(plan(seed, 50)).flat())).size).toBe(400);
  });

  it("is split into shards that tile it, however many", () => {
    const tiles = (count, shards) => {
      const plan = { axes: [], sample: { count, seed: 1 } };
      const ranges = Array.from({ length: shards }, (_, index) => shardOf(plan, index + 1, shards));
      expect([0, ...ranges.map(({ to }) => to)]).toEqual([...ranges.map(({ from }) => from), count]);
    };
    fc.assert(fc.property(fc.integer({ min: 1, max: 1e9 }), fc.integer({ min: 1, max: 50 }), tiles), { seed: 1 });
  });

  it("is refused with the cause", () => {
    expect(() => checkPlan(model, { axes: [axis("y", 0, 1)] })).toThrow("not a param or var");
    expect(() => checkPlan(model, { axes: [axis("k", 0, 1), axis("k", 0, 1)] })).toThrow("twice");
    expect(() => checkPlan(model, { axes: [axis("k", 0, 1, 0.5)] })).toThrow("number of points");
    expect(() => checkPlan(model, { axes: [axis("k", 0, 1, 1e5), axis("x", 0, 1, 1e5)] })).toThrow("over the limit");
  });
});

describe("an outcome", () => {
  it("holds the final values, the event count and the first event's time", () => {
    const plan = { axes: [axis("k", 0.5, 2)] };
    const [slow, fast] = [0, 1].map((index) => outcomeOf(model, plan, index));
    expect(slow).toMatchObject({ status: "completed", eventCount: 0, firstEvent: undefined });
    expect(slow.final).toEqual([1, 2].map((factor) => expect.closeTo(factor * Math.exp(-0.5), 10)));
    expect(fast).toMatchObject({ point: [2], eventCount: 1, firstEvent: expect.closeTo(Math.LN2 / 2, 10) });
  });

  it("reports values that cannot be used, without ending the sweep", () => {
    expect(outcomeOf(model, { axes: [axis("T", -1, 1)] }, 0)).toMatchObject({
      status: "error",
      message: expect.stringContaining("until"),
    });
  });

  it("is the same to the bit whatever ran before it", () => {
    const text =
      "param mu = 1; var x = 2; var v = 0; x' = v; v' = mu * (1 - x^2) * v - x; location A {}; A -> A when x rises to 0; simulate until 30";
    const plan = { axes: [axis("mu", 0.1, 5, 200)] };
    const warm = parse(text).model;
    const all = points(plan).map((_, index) => outcomeOf(warm, plan, index));
    for (const index of [1, 57, 199]) expect(outcomeOf(parse(text).model, plan, index)).toEqual(all[index]);
  });
});

describe("a pool", () => {
  const lane = (delay) => async (range) => {
    await new Promise((resume) => setTimeout(resume, delay));
    return Array.from({ length: range.to - range.from }, (_, offset) => range.from + offset);
  };

  it("delivers every run once and in order, from lanes of any speed", async () => {
    const seen = [];
    await runPool([lane(20), lane(0), lane(3)], { from: 5, to: 3005 }, (batch) => seen.push(...batch));
    expect(seen).toEqual(Array.from({ length: 3000 }, (_, offset) => 5 + offset));
  });

  it("delivers nothing after an abort", async () => {
    const controller = new AbortController();
    let deliveries = 0;
    await runPool(
      [lane(1), lane(1)],
      { from: 0, to: 1e9 },
      () => ++deliveries === 3 && controller.abort(),
      controller.signal,
    );
    expect(deliveries).toBe(3);
  });
});
