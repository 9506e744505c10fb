import { describe, expect, it } from "vitest";
import { ModelError, parse, record, simulate, sweep } from "./index.ts";

// x[i] = t^(i - 1) exp(-t) / (i - 1)!.
const chain = `param N = 3; param k = 1
  for i in 1..N { var x[i] = if i == 1 then 1 else 0 }
  x[1]' = -k * x[1]
  for i in 2..N { x[i]' = k * (x[i - 1] - x[i]) }
  let last = x[N]; simulate until 1`;
const factorial = (n) => (n > 1 ? n * factorial(n - 1) : 1);
const poisson = (n, k = 1) => expect.closeTo((k ** (n - 1) * Math.exp(-k)) / factorial(n - 1), 10);

describe("a model that was parsed earlier", () => {
  it("is built anew for the values that it is run with, and stays as it was", () => {
    const { model } = parse(chain);
    expect(simulate(model, { set: { N: 6 } }).final.values.last).toEqual(poisson(6));
    expect(record(model, { set: { N: 5, "x[5]": 1 } }).value("last", 1) - Math.exp(-1)).toEqual(poisson(5));
    expect(simulate(model).final.values.last).toEqual(poisson(3));
    expect(() => simulate(model, { set: { N: 2.5 } })).toThrow(ModelError);
    expect(() => simulate(model, { set: { "x[4]": 1 } })).toThrow("not a param or var");
  });

  it("gains the steps of an input that a later horizon needs", () => {
    const { model } = parse("input u in [0, 1] every 5 = [0, 1]; var x = 0; x' = u; simulate until 10");
    expect(simulate(model, { until: 20, set: { "u[4]": 0.2 } }).final.values.x).toBeCloseTo(11, 10);
  });
});

describe("a sweep", () => {
  it("takes each whole number of a count once, and names each run's values", () => {
    const axes = [
      { name: "k", from: 1, to: 2, points: 2 },
      { name: "N", from: 1, to: 4, points: 11 },
    ];
    const runs = [...sweep(chain, { axes })];
    expect(runs.map(({ point }) => point.join()).join(" ")).toBe("1,1 1,2 1,3 1,4 2,1 2,2 2,3 2,4");
    expect(runs.map(({ final }) => final.at(-1))).toEqual(runs.map(({ point: [k, N] }) => poisson(N, k)));
    expect(runs[1].names).toEqual(["x[1]", "x[2]", "last"]);
  });

  it("samples a count in whole numbers, both ends included", () => {
    const runs = [
      ...sweep(chain, { axes: [{ name: "N", from: 2, to: 4, points: 1 }], sample: { count: 40, seed: 1 } }),
    ];
    expect(new Set(runs.map(({ point }) => point[0]))).toEqual(new Set([2, 3, 4]));
  });

  it("sets an element only where there is one, and reports what cannot be built", () => {
    const runs = [...sweep(chain, { axes: [{ name: "N", from: 0, to: 2, points: 3 }] }, { set: { "x[2]": 1 } })];
    expect(runs.map(({ status }) => status)).toEqual(["error", "completed", "completed"]);
    expect(runs[2].final[1]).toBeCloseTo(2 / Math.E, 10);
  });

  it("does not round a horizon, though it decides an input's steps", () => {
    const text = "param T = 2; input u in [0, 2] every 0.5; var x = 0; x' = u; simulate until T";
    const runs = [...sweep(text, { axes: [{ name: "T", from: 1, to: 3, points: 5 }] })];
    expect(runs.map(({ final }) => final[0])).toEqual([1, 1.5, 2, 2.5, 3].map((x) => expect.closeTo(x, 10)));
  });

  it("repeats each point with the seeds from the model's on, each as a run of its own would be", () => {
    const text = "param a = 0; var x = uniform(a, a + 1); simulate seed 7";
    const runs = [...sweep(text, { axes: [{ name: "a", from: 0, to: 5, points: 2 }], seeds: 2 })];
    expect(runs.map(({ point, seed }) => `${point[0]} ${seed}`)).toEqual(["0 7", "0 8", "5 7", "5 8"]);
    expect(runs[3].final[0]).toBe(simulate(text, { seed: 8, set: { a: 5 } }).final.values.x);
    // The mean of 400 uniform values has a standard deviation of 0.0144.
    const alone = [...sweep(text, { seeds: 400 })].map(({ final }) => final[0]);
    expect(Math.abs(alone.reduce((a, b) => a + b) / 400 - 0.5)).toBeLessThan(0.05);
    expect(new Set(alone).size).toBe(400);
    expect(() => sweep(text, { seeds: 0.5 })).toThrow("number of seeds");
  });
});
