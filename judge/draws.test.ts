import { describe, expect, it } from "vitest";
import { parse, record, simulate } from "../src/library.ts";
import { range } from "./random.ts";

const count = 4000;
/** Kolmogorov's distance, times the root of the count, is above this once in a thousand samples. */
const kolmogorovBound = 1.95;
/** A mean or a correlation is this many standard errors off once in 15,000 samples. */
const deviations = 4;

/** The normal distribution function, by the series z + z^3 / 3 + z^5 / 15 + ..., whose terms have one sign. */
function normalShare(z: number): number {
  let sum = 0;
  for (let n = 0, term = z; n < 100; term *= (z * z) / (2 * ++n + 1)) sum += term;
  return 0.5 + (sum * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
}

const distributions = [
  { draw: "uniform(-1, 3)", mean: 1, variance: 4 / 3, kurtosis: 1.8, share: (x: number) => (x + 1) / 4 },
  { draw: "normal(2, 3)", mean: 2, variance: 9, kurtosis: 3, share: (x: number) => normalShare((x - 2) / 3) },
  { draw: "exponential(0.5)", mean: 0.5, variance: 0.25, kurtosis: 9, share: (x: number) => 1 - Math.exp(-2 * x) },
];

const meanOf = (values: number[]) => values.reduce((sum, each) => sum + each, 0) / values.length;

function expectDistributed(values: number[], { mean, variance, kurtosis, share }: (typeof distributions)[number]) {
  const n = values.length;
  const gaps = values.toSorted((a, b) => a - b).map((x, i) => Math.max(share(x) - i / n, (i + 1) / n - share(x)));
  expect(Math.max(...gaps) * Math.sqrt(n)).toBeLessThan(kolmogorovBound);
  expect(Math.abs(meanOf(values) - mean)).toBeLessThan(deviations * Math.sqrt(variance / n));
  const spread = meanOf(values.map((x) => (x - mean) ** 2));
  expect(Math.abs(spread / variance - 1)).toBeLessThan(deviations * Math.sqrt((kurtosis - 1) / n));
}

/** For two samples of `uniform(0, 1)`: the correlation of their values, and of their distances from the middle. */
function expectIndependent(a: number[], b: number[]) {
  for (const centred of [(x: number) => x - 0.5, (x: number) => 2 * Math.abs(x - 0.5) - 0.5]) {
    const products = a.slice(0, b.length).map((x, i) => 12 * centred(x) * centred(b[i]));
    expect(Math.abs(meanOf(products))).toBeLessThan(deviations / Math.sqrt(products.length));
  }
}

/** Each name's value after each whole time. */
function sampled(text: string, names: string[], seed = 1, length = count): number[][] {
  const trace = record(text, { until: length, seed });
  return names.map((name) => range(length).map((k) => trace.value(name, k + 0.5)));
}

const uniform = "uniform(0, 1)";

describe.each(distributions)("$draw has its distribution", (distribution) => {
  const { draw } = distribution;

  it("in a reset", () => {
    expectDistributed(sampled(`var x = 0; every 1 do x := ${draw}`, ["x"])[0], distribution);
  });

  it("in the initial values of an array", () => {
    const { final } = simulate(`for i in 1..1000 { var x[i] = ${draw} }`);
    expectDistributed(Object.values(final.values), distribution);
  });

  it("over neighbouring seeds", () => {
    const model = parse(`var x = ${draw}`);
    expectDistributed(
      range(1000).map((seed) => simulate(model, { seed }).final.values.x),
      distribution,
    );
  });

  it("in a duration", () => {
    const { events } = simulate(`location A {}; A -> A after 20 + ${draw}; simulate until ${21 * count}`);
    expectDistributed(
      events.map(({ time }, i) => time - (events[i - 1]?.time ?? 0) - 20),
      distribution,
    );
  });
});

describe("draws are independent", () => {
  it.each([
    ["in one rule", `every 1 do a := ${uniform}, b := ${uniform}`],
    ["in two rules", `every 1 do a := ${uniform}\nevery 1 do b := ${uniform}`],
    ["in two calls of a function", `function noise(m) = uniform(0, m); every 1 do a := noise(1), b := noise(1)`],
    [
      "in two instances",
      `template T() { var x = 0; every 1 do x := ${uniform} }; automaton P = T(); automaton Q = T()
       every 1 from 0.25 do a := P.x, b := Q.x`,
    ],
    [
      "in two turns of a for",
      `for i in 1..2 { var x[i] = 0; every 1 do x[i] := ${uniform} }; every 1 from 0.25 do a := x[1], b := x[2]`,
    ],
  ])("%s", (_, rules) => {
    const [a, b] = sampled(`var a = 0; var b = 0; ${rules}`, ["a", "b"]);
    expectIndependent(a, b);
    expectIndependent(a, b.slice(1));
    expectIndependent(b, a.slice(1));
    expectIndependent(a, a.slice(1));
  });

  it("in the terms of a sum", () => {
    const [x] = sampled("var x = 0; every 1 do x := 2 + sum(i in 1..9, normal(0, 1))", ["x"]);
    expectDistributed(x, distributions[1]);
  });

  it("under two seeds", () => {
    const [a, b] = [1, 2].map((seed) => sampled(`var x = 0; every 1 do x := ${uniform}`, ["x"], seed)[0]);
    expectIndependent(a, b);
    expectIndependent(a.slice(1), b);
  });

  it("in two durations that race", () => {
    const { events } = simulate(`location A {}; A -> A after exponential(1); A -> A after exponential(1)
      simulate until ${count}`);
    expectDistributed(
      events.map(({ time }, i) => time - (events[i - 1]?.time ?? 0)),
      distributions[2],
    );
  });
});

describe("a seed gives the same draws", () => {
  const text = `var x = ${uniform}; var y = 0; x' = -x; every 1 do x := x + normal(0, 1)
    location A {}; location B {}; A -> B after exponential(1) do y := ${uniform}; B -> A after 1; B -> B after 1`;
  const valuesOf = (source: string) => sampled(source, ["x", "y"], 5, 50).flat();

  it.each([
    ["again", ""],
    ["beside an unread initial value", `var z = ${uniform}`],
    ["beside an unread rule", `var z = 0; every 0.3 do z := normal(0, 1)`],
    ["beside an unread automaton", `automaton Z { location A {}; A -> A after exponential(1) }`],
    ["beside an unread tie", `automaton Z { location A {}; A -> A after 0.7; A -> A after 0.7 }`],
  ])("%s", (_, added) => {
    expect(valuesOf(`${text}\n${added}`)).toEqual(valuesOf(text).map((value) => expect.closeTo(value, 10)));
  });

  it("under each method", () => {
    const timesOf = (method: "fa" | "fa-linear" | "rk45") => simulate(text, { method }).events.map(({ time }) => time);
    const times = timesOf("fa").map((time) => expect.closeTo(time, 9));
    expect([timesOf("rk45"), timesOf("fa-linear")]).toEqual([times, times]);
  });
});

it("a draw that is a function's argument is made once", () => {
  const [x] = sampled(`function less(a) = a - a; var x = 1; every 1 do x := less(${uniform})`, ["x"], 1, 10);
  expect(x).toEqual(range(10).fill(0));
});
