import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse, parseExpression, printExpression } from "../../language/index.ts";
import { evaluate, functionArity } from "../../model/index.ts";
import wheel from "../../../examples/steering-wheel.ha?raw";
import { Run } from "../run.ts";
import { Recorder, Trace } from "./index.ts";
import { record } from "./record.ts";

const traceOf = (text, options?) => record(parse(text).model, options);
const close = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
const sawtooth = "var x = 0; let y = x^2\nlocation A { x' = 2 }\nA -> A when x >= 2 do x := 0\nsimulate until 3.5";
const spring = "var x = 0; var v = 1; x' = v; v' = -x; let e = x * v";

describe("values", () => {
  test("a var and a let, and their rates, follow the closed form at any time", () => {
    const trace = traceOf(spring, { until: 30 });
    fc.assert(
      fc.property(fc.double({ min: 0, max: 30, noNaN: true }), (t) => {
        const read = [trace.value("x", t), trace.rate("x", t), trace.value("e", t), trace.rate("e", t)];
        expect(read).toEqual(close([Math.sin(t), Math.cos(t), Math.sin(2 * t) / 2, Math.cos(2 * t)], 8));
      }),
      { seed: 3 },
    );
  });

  test("each function has the value of the model's own evaluation, and the rate of its differences", () => {
    const trace = traceOf("var x = 0; x' = 1");
    const calls = Object.entries(functionArity).map(
      ([name, [least]]) => `${name}(${least > 1 ? "3 * x, 1.2 - x" : "x / 2"})`,
    );
    for (const text of [...calls, "x^x", "-x^3 / (1 + t)", "if not x > 1 and (x < 0 or x != 2) then x^2 else 0"]) {
      const expression = parseExpression(text);
      const at = (x) => evaluate(expression, () => x, x);
      const read = [trace.value(expression, 0.7), trace.rate(expression, 0.7)];
      expect(read, text).toEqual(close([at(0.7), (at(0.70001) - at(0.69999)) / 2e-5], 6));
    }
  });

  test("a reset has a value on each side", () => {
    const trace = traceOf(sawtooth);
    const { time } = trace.event(1);
    expect([trace.value("y", time, "left"), trace.value("y", time)]).toEqual(close([4, 0]));
  });

  test("jumps at the first and last instant have both sides too", () => {
    const trace = traceOf(
      "var x = 1\nlocation A {}; location B {}; location C {}\nA -> B do x := 2\nB -> C when t >= 10 do x := 3",
    );
    expect([
      trace.value("x", 0, "left"),
      trace.value("x", 0),
      trace.value("x", 10, "left"),
      trace.value("x", 10),
    ]).toEqual([1, 2, 2, 3]);
    expect([trace.locations(0, "left"), trace.locations(5), trace.locations(10)]).toEqual([[0], [1], [2]]);
  });

  test("a run of no length, and a trace with no chunk yet, can be read", () => {
    for (const trace of [traceOf(wheel, { until: 0 }), new Trace(parse(wheel).model)]) {
      expect([...trace.sample("x", 0, 1, 10).values]).toEqual([Math.PI / 2]);
      expect(trace.vectors(0)[0].angle).toBe(0);
      expect([trace.explain(0), trace.nextStep(0), trace.stepCount]).toEqual([undefined, undefined, 0]);
    }
  });

  test("a chain of ten thousand lets is read, and guarded", () => {
    const chain = Array.from({ length: 10_000 }, (_, i) => `let a${i + 1} = a${i} + 1`).reverse();
    const trace = traceOf(
      `var a0 = 0\n${chain.join("\n")}\nlocation A { a0' = 1 }; location B {}\nA -> B when a10000 >= 10002`,
    );
    expect([trace.value("a10000", 1), trace.vectors(1)[0].normalised]).toEqual(close([10_001, 0.5]));
  });

  test("names of objects' own members are ordinary names", () => {
    const trace = traceOf("var __proto__ = 1; __proto__' = 1; let constructor = 2 * __proto__");
    expect([trace.value("constructor", 1), trace.value("__proto__", 10)]).toEqual(close([4, 11]));
  });
});

describe("curves", () => {
  test("a reset is two points at one time, and nothing else is", () => {
    const { times, values } = traceOf(sawtooth).sample("x", 0, 3.5, 100);
    const jumps = [...times.keys()].filter((i) => times[i] === times[i + 1]);
    expect(jumps.flatMap((i) => [times[i], values[i], values[i + 1]])).toEqual(close([1, 2, 0, 2, 2, 0, 3, 2, 0]));
  });

  test("every point of a curve is on the trajectory, in order, at any zoom", () => {
    const trace = traceOf(spring, { until: 3000 });
    for (const [from, to] of [
      [0, 3000],
      [100, 200],
      [7, 7.0001],
    ]) {
      const { times, values } = trace.sample("x", from, to, 200);
      expect(times.length).toBeGreaterThan(200);
      expect([...times]).toEqual([...times].sort((a, b) => a - b));
      expect([...values]).toEqual(close([...times].map(Math.sin), 7));
    }
  });

  test("one spike among many thousand steps keeps its height, in a var, a let and an expression", () => {
    const text = `var x = 0; var c = 0; let y = 3 * x
      location A { c' = 1 }; location Up { x' = 1000 }; location Down { x' = -1000 }
      A -> A when c >= 0.1 do c := 0
      A -> Up when t rises to 777.77
      Up -> Down when x >= 1
      Down -> A when x <= 0`;
    const trace = traceOf(text, { until: 2000 });
    expect(trace.stepCount).toBeGreaterThan(50_000);
    for (const [quantity, height] of [
      ["x", 1],
      ["y", 3],
      [parseExpression("x + 4"), 5],
    ]) {
      const { values } = trace.sample(quantity, 0, 2000, 300);
      expect(values.length).toBeLessThan(300 * 5);
      expect(Math.max(...values)).toBeCloseTo(height, 6);
    }
  });

  test("a let of many variables keeps its spike too", () => {
    const names = Array.from({ length: 20 }, (_, i) => `x${i}`);
    const flows = names.map((name) => `var ${name} = 0; ${name}' = u`).join("\n");
    const trace = traceOf(
      `var u = 0; ${flows}\nlet sum = ${names.join(" + ")}
      location A {}; location Up {}; location Down {}
      A -> Up when t rises to 77.77 do u := 1000
      Up -> Down when x0 >= 1 do u := -1000
      Down -> A when x0 <= 0 do u := 0`,
      { until: 200, maxStep: 0.05 },
    );
    expect(Math.max(...trace.sample("sum", 0, 200, 100).values)).toBeCloseTo(20, 6);
    expect(trace.extent("sum").max).toBeCloseTo(20, 6);
  });

  test("the extent of any window is that of the closed form", () => {
    const trace = traceOf("var x = 0; x' = sin(t) + t * cos(t)", { until: 1000 });
    const turn = fc.integer({ min: 1, max: 150 });
    fc.assert(
      fc.property(turn, turn, (a, b) => {
        const [from, to] = [Math.min(a, b), Math.max(a, b) + 1].map((each) => each * 2 * Math.PI);
        // t sin t peaks within 1 / 2t of t, in the window's last turn.
        const { min, max } = trace.extent("x", from, to);
        expect(Math.abs(max - (to - 1.5 * Math.PI))).toBeLessThan(0.07);
        expect(Math.abs(min + (to - 0.5 * Math.PI))).toBeLessThan(0.07);
      }),
      { seed: 4 },
    );
  });

  test("uniform samples include both ends", () => {
    expect([...traceOf(spring).sampleUniform("x", 1, 3, 3)]).toEqual(close([1, 2, 3].map(Math.sin)));
  });
});

describe("events, visits and steps", () => {
  test("the trace's events are the result's", () => {
    const trace = traceOf(`${wheel}\nL1 -> L2 when y <= -limit`);
    expect(Array.from({ length: trace.eventCount }, (_, i) => trace.event(i))).toEqual(trace.result.events);
    expect(trace.event(0).tie).toHaveLength(2);
    expect(() => trace.event(4)).toThrow("the trace has 4");
  });

  test("stepping forwards and back meets every step once, and every jump", () => {
    const trace = traceOf(wheel);
    const forwards = [];
    for (let time = 0; time !== undefined; time = trace.nextStep(time)) forwards.push(time);
    const backwards = [];
    for (let time = 50; time !== undefined; time = trace.previousStep(time)) backwards.unshift(time);
    expect(forwards).toEqual(backwards);
    expect(forwards).toHaveLength(trace.result.steps + 1);
    expect(forwards).toEqual(expect.arrayContaining([...trace.jumpTimes(0, 50)]));
    expect([trace.nextJump(0), trace.previousJump(50)]).toEqual([trace.event(0).time, trace.event(3).time]);
  });

  test("visits tile a window, also when they are thinned", () => {
    const trace = traceOf(sawtooth, { until: 1000.5 });
    expect(trace.visits(0, 0.5, 2.5).map(({ from }) => from)).toEqual(close([0, 1, 2]));
    const thinned = trace.visits(0, 0, 1000, 10);
    expect(thinned.flatMap(({ from, to }) => [from, to])).toEqual(thinned.flatMap((_, i) => [100 * i, 100 * i + 100]));
  });

  test("a let reads across the independent parts of a network", () => {
    const trace = traceOf(`template Saw(top) { var x = 0; location A { x' = 1 }; A -> A when x >= top do x := 0 }
      automaton a = Saw(top = 1); automaton b = Saw(top = 1.7)
      let sum = a.x + b.x`);
    expect(trace.value("sum", 4.2)).toBeCloseTo(0.2 + 0.8, 9);
    expect(trace.stepCount).toBe(trace.result.steps);
    expect(Math.max(...trace.sample("sum", 0, 4, 50).values)).toBeCloseTo(1.7 + 0.7, 9);
  });
});

describe("recording", () => {
  test("chunks survive a transfer, and a trace can be read while it grows", () => {
    const { model } = parse(spring);
    const run = new Run(model, { until: 100 });
    const recorder = new Recorder(run);
    const trace = new Trace(model);
    const ends = [];
    for (let going = true; going;) {
      going = run.advance(5);
      const { chunk, transfer } = recorder.flush();
      trace.append(structuredClone(chunk, { transfer }));
      expect(trace.value("x", Infinity)).toBeCloseTo(Math.sin(trace.end), 8);
      ends.push(trace.end);
    }
    expect(new Set(ends).size).toBeGreaterThan(3);
    expect(ends.at(-1)).toBeCloseTo(100, 9);
  });

  test("a trace that reaches its limit ends the run, and is kept", () => {
    const { model } = parse(spring);
    const run = new Run(model, { until: 1e6 });
    const recorder = new Recorder(run, 2 ** 20);
    while (run.advance());
    const trace = new Trace(model);
    trace.append(recorder.flush().chunk);
    trace.finish(run.result());
    expect(trace.result).toMatchObject({ status: "limit", message: expect.stringContaining("1 MB") });
    expect(trace.value("x", trace.end - 0.1)).toBeCloseTo(Math.sin(trace.end - 0.1), 6);
  });
});

describe("levels", () => {
  test("the wheel's guards are levels of y as written, and of x as inverted", () => {
    const trace = traceOf(wheel);
    expect(trace.levels("y", 0, 20).map(({ value }) => value)).toEqual([-0.99, 0.99, -0.99]);
    const levels = trace.levels("x", 0, 20);
    expect(levels.map(({ value }) => value)).toEqual(close([-0.99, 0.99, -0.99].map(Math.acos)));
    expect(levels.map(({ to }) => to)).toEqual([trace.event(0).time, trace.event(1).time, 20]);
  });

  test("a level that lasts through several visits is one span", () => {
    expect(traceOf(sawtooth).levels("x", 0, 3.5)).toMatchObject([{ value: 2, from: 0, to: 3.5 }]);
  });

  test("moving a level of x asks for the matching bound on cos(x)", () => {
    const trace = traceOf(wheel);
    const { bound, value } = trace.boundFor(trace.levels("x", 0, 1)[0], "x", 2.5);
    expect([printExpression(bound), value]).toEqual(["-limit", Math.cos(2.5)]);
  });
});
