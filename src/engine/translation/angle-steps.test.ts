import { expect, test } from "vitest";
import { parse } from "../../language/index.ts";
import robot from "../../../examples/robot.ha?raw";
import wheel from "../../../examples/steering-wheel.ha?raw";
import heater from "../../../examples/water-heater.ha?raw";
import { simulate } from "../index.ts";
import { record } from "../trace/record.ts";

const close = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
const stepsOf = (text, options?) => {
  const trace = record(parse(text).model, options);
  return [...trace.stepTimes(0, trace.end)];
};
const tenth = Math.PI / 10;

test.each([
  ["steering wheel", wheel, 38],
  ["robot", robot, 16],
  ["water heater", heater, 115],
])("at pi/10 the %s takes no more steps than the paper's best", (_, text, most) => {
  expect(simulate(parse(text).model, { angle: tenth }).steps).toBeLessThanOrEqual(most);
});

test("a vector turns by the maximum angle until the guard is nearer", () => {
  const text = "var x = 2\nlocation A { x' = 1 }\nlocation B {}\nA -> B when x >= 10";
  expect(stepsOf(text)).toEqual(close([10 * Math.sin(tenth), 10 * Math.sin(2 * tenth), 8, 10]));
});

test("a guard that is a whole number of angles away adds no sliver of a step", () => {
  const text = "var x = 0\nlocation A { x' = 1 }\nlocation B {}\nA -> B when x >= 3";
  for (const parts of [2, 10, 50, 150]) {
    expect(simulate(parse(text).model, { angle: Math.PI / parts }).steps).toBe(parts / 2 + 1);
  }
});

test("of two guards the least request wins, and the other starts again from there", () => {
  const text = `var x = 2; var c = 0
    location A { x' = 1; c' = 1 }
    location B {}
    A -> B when x >= 10
    A -> B when c >= 9`;
  const turn = (range, from) => range * Math.sin(Math.asin(from / range) + tenth);
  expect(stepsOf(text).slice(0, 3)).toEqual(close([turn(9, 0), turn(9, turn(9, 0)), turn(9, turn(9, turn(9, 0)))]));
});

test("a step ends on a level even where the whole guard is still false", () => {
  const text = "var x = 0\nlocation A { x' = 1 }\nlocation B {}\nA -> B when x >= 1 and x >= 10";
  expect(stepsOf(text, { until: 12 })[0]).toBeCloseTo(1, 9);
});

test("R starts at 0 for a ball on the floor, and is enlarged to its flight", () => {
  const text = "var h = 0; var v = 4\nlocation A { h' = v; v' = -8 }\nA -> A when h falls to 0 do v := -v";
  const trace = record(parse(text).model, { until: 100.5 });
  for (const time of [0.25, 77.25]) {
    const vector = trace.vector("h", time);
    expect([vector.range, vector.normalised]).toEqual(close([1, 0.75]));
    expect(trace.enlargements(vector)).toHaveLength(1);
  }
  expect(trace.stepCount).toBeLessThanOrEqual(10 * 101);
});

test("a vector that runs away from its guard is enlarged at the rim, a few times only", () => {
  const trace = record(parse("var x = 1\nlocation A { x' = x }\nA -> A when x <= 0.5").model, { until: 20 });
  const enlargements = trace.enlargements(trace.vector("x", 20));
  expect(enlargements[0]).toMatchObject({ time: expect.closeTo(Math.LN2, 9), from: 1 });
  for (const { time, from, to } of enlargements) {
    expect((Math.exp(time) - 1) / from).toBeCloseTo(1, 6);
    expect(to).toBeGreaterThanOrEqual(2 * from);
  }
  expect(enlargements.length).toBeLessThanOrEqual(20 / Math.LN2 + 1);
});

test("a reset by another automaton enlarges R, and does not start a new visit", () => {
  const { model } = parse(`var x = 1
    automaton P { location A { x' = 0.1 }; A -> A when x <= 0 }
    automaton Q { location B {}; location C {}; B -> C when t >= 1 do x := 50 }`);
  const vector = record(model, { until: 2 }).vector("x", 1.5);
  expect(vector.entry).toBe(1);
  expect(vector.entry + vector.range * Math.sin(vector.angle)).toBeCloseTo(50.05, 9);
});

const swing = `var x = 0; var v = 1
  location A { x' = v; v' = -x + 0.1 * v }
  location B {}
  A -> B when cos(x) <= -0.9 or v * x >= 50 or t >= 40`;

test("a vector that turns back takes aim at the level on the other side", () => {
  const trace = record(parse(swing).model, { until: 50 });
  const { time } = trace.event(0);
  const vector = trace.vector("x", time, "left");
  expect(Math.abs(vector.value)).toBeCloseTo(Math.acos(-0.9), 9);
  expect(vector.guards[0].value).toBeCloseTo(vector.value, 9);
  expect(new Set(trace.levels("x", 0, time).map(({ value }) => Math.sign(value))).size).toBe(2);
});

test.each([wheel, robot, heater, swing])("no vector turns further than the maximum angle in a step (%#)", (text) => {
  for (const angle of [Math.PI / 2, tenth, Math.PI / 150]) {
    const { model } = parse(text);
    const trace = record(model, { angle });
    expect(trace.stepCount).toBe(simulate(model, { angle }).steps);
    let from = 0;
    for (const to of trace.stepTimes(0, trace.end, Infinity)) {
      for (const { quantity, entry, range, angle: before } of trace.vectors(from)) {
        const after = (trace.value(quantity, to, "left") - entry) / range;
        expect(Math.abs(after)).toBeLessThan(1 + 1e-8);
        expect(Math.abs(Math.asin(Math.max(-1, Math.min(1, after))) - before)).toBeLessThan(angle + 1e-6);
      }
      from = to;
    }
  }
});

test("an angle too small to finish with ends the run at the limit on steps", () => {
  expect(simulate(parse(wheel).model, { angle: 1e-15 }).status).toBe("limit");
});
