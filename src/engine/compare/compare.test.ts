import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parse } from "../../language/index.ts";
import { record } from "../trace/record.ts";
import { align } from "./align.ts";
import { pearson } from "./correlation.ts";
import { compareEvents, correlation } from "./index.ts";

const example = (name) => readFileSync(`examples/${name}.ha`, "utf8");

function compare(text, options) {
  const { model } = parse(text);
  const [run, reference] = [record(model, options), record(model)];
  return { run, reference, ...compareEvents(run, reference) };
}

describe("correlation", () => {
  test("of two sines is the cosine of the angle between them, in any units", () => {
    for (const unit of [1e-200, 1, 1e200]) {
      const wave = (phase) => new Float64Array(100).map((_, i) => unit * (3 + Math.sin((Math.PI * i) / 50 + phase)));
      expect(pearson(wave(0), wave(1))).toBeCloseTo(Math.cos(1), 13);
    }
  });

  test("is 1 for equal constants, has no value for one constant, and skips gaps", () => {
    expect(pearson(Float64Array.of(2, 2), Float64Array.of(2, 2))).toBe(1);
    expect(pearson(Float64Array.of(2, 2), Float64Array.of(1, 2))).toBeNaN();
    expect(pearson(Float64Array.of(1, NaN, 2), Float64Array.of(2, 5, 1))).toBeCloseTo(-1, 14);
  });

  test("is taken on a uniform grid, wherever the steps fall", () => {
    const text = "param p = 0\nvar x = sin(p)\nx' = cos(t + p)\nsimulate until 2 * pi";
    const { run, reference } = compare(text, { method: "rk45", set: { p: 1 } });
    expect(correlation(run, reference, "x")).toBeCloseTo(Math.cos(1), 3);
  });
});

describe("pairing jumps", () => {
  test("loses only the one that was skipped", () => {
    expect([...align([1, 2, 3, 4], [1, 3, 4])]).toEqual([0, -1, 1, 2]);
  });

  test("leaves an extra one out", () => {
    expect([...align([1, 2, 3], [1, 1.4, 2, 3])]).toEqual([0, 2, 3]);
  });

  test("follows a drift of more than a period", () => {
    const wanted = Array.from({ length: 30 }, (_, k) => k);
    expect([
      ...align(
        wanted,
        wanted.map((time) => 1.1 * time),
      ),
    ]).toEqual(wanted);
  });
});

describe("rk45 at a tolerance of 1e-2", () => {
  const loose = { method: "rk45", tolerance: 1e-2 };

  test("loses the steering wheel's crossings, in the step in which SciPy does", () => {
    const { counts, faults, worstError } = compare(example("steering-wheel"), loose);
    expect(counts).toEqual({ missed: 4, late: 0, early: 0, extra: 0 });
    expect(worstError).toBeNaN();
    expect(faults.map(({ inherited }) => inherited)).toEqual([false, true, true, true]);
    expect(faults[0].time).toBeCloseTo(10 * (Math.acos(-0.99) - Math.PI / 2), 9);
    expect(faults[0].step.from).toBeCloseTo(3.3373843, 6);
    expect(faults[0].step.to).toBeCloseTo(33.677242, 6);
  });

  test("drives the robot through its obstacle, in the step in which SciPy does", () => {
    const { faults } = compare(example("robot"), loose);
    expect(faults).toMatchObject([{ kind: "missed", inherited: false }]);
    expect(faults[0].step.from).toBeCloseTo(0.1111, 6);
    expect(faults[0].step.to).toBeCloseTo(1.1111, 6);
  });

  test.each([
    ["steering-wheel", 4],
    ["robot", 1],
  ])("finds every crossing of %s with a maximum step of 0.01", (name, count) => {
    const { expected, faults, worstError, run } = compare(example(name), { ...loose, maxStep: 0.01 });
    expect([expected, run.eventCount, faults]).toEqual([count, count, []]);
    expect(worstError).toBeLessThan(1e-9);
  });
});

describe("faults", () => {
  const relay = `param wait = 1
    var c = 0
    c' = 1
    location A {}
    location B {}
    A -> B when c >= (if t < 1.9 then wait else 1) do c := 0
    B -> A when c >= 1 do c := 0
    simulate until 3.8`;

  test.each([
    [1.25, "late"],
    [0.875, "early"],
  ])("a first jump at %d makes the others %s too, but only it is to blame", (wait, kind) => {
    const { faults, worstError } = compare(relay, { set: { wait } });
    expect(faults).toMatchObject([false, true, true].map((inherited) => ({ kind, inherited })));
    expect(worstError).toBeCloseTo(Math.abs(wait - 1), 12);
  });

  test("of a slow drift, the first to show is to blame", () => {
    const text = "param p = 1\nvar c = 0\nc' = 1\nlocation A {}\nA -> A when c >= p do c := 0\nsimulate until 5.5";
    const { faults } = compare(text, { set: { p: 1.002 } });
    expect(faults.map(({ time, inherited }) => [Math.round(time), inherited])).toEqual([
      [3, false],
      [4, true],
      [5, true],
    ]);
  });

  test("a jump that the reference does not take is extra", () => {
    const text = "param level = 2\nlocation A {}\nlocation B {}\nA -> B when sin(t) >= level";
    const { faults } = compare(text, { set: { level: 0.5 } });
    expect(faults).toMatchObject([{ kind: "extra", time: expect.closeTo(Math.PI / 6, 9) }]);
  });

  test("in a network, each automaton is judged by itself", () => {
    const text = `param wait = 2
      template Timer(after) { location A {}; location B {}; A -> B when t >= after }
      automaton first = Timer(after = 3)
      automaton second = Timer(after = wait)`;
    expect(compare(text, { set: { wait: 4 } }).faults).toMatchObject([{ kind: "late", automaton: 1 }]);
  });
});
