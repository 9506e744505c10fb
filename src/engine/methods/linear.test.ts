import { expect, test } from "vitest";
import { parse } from "../../language/index.ts";
import robot from "../../../examples/robot.ha?raw";
import wheel from "../../../examples/steering-wheel.ha?raw";
import heater from "../../../examples/water-heater.ha?raw";
import { simulate } from "../index.ts";
import { record } from "../trace/record.ts";

const method = "fa-linear";
const linear = (text, options?) => simulate(parse(text).model, { method, ...options });

const [near, far] = [Math.acos(0.99), Math.acos(-0.99)];
const firstTurn = (far - Math.PI / 2) / 0.1;
const [back, forth] = [(far - near) / 4, (far - near) / 0.1];
const wheelTimes = [firstTurn, firstTurn + back, firstTurn + back + forth, firstTurn + 2 * back + forth];

/** By bisection on the robot's closed-form circle. */
function robotTime() {
  let [low, high] = [0.9, 1.04];
  while (high - low > 1e-14) {
    const t = (low + high) / 2;
    const [x, y] = [(1 - Math.cos(0.9 * t)) / 0.18, Math.sin(0.9 * t) / 0.18];
    if (y >= 12 * x * x - 54 * x + 65) high = t;
    else low = t;
  }
  return high;
}

test("the steering wheel takes the same steps, at most 38, and is exact whatever the tolerance", () => {
  const runs = [1, 1e-2, 1e-4, 1e-6, 1e-12].map((tolerance) => linear(wheel, { tolerance }));
  expect(new Set(runs.map(({ steps }) => steps)).size).toBe(1);
  for (const { steps, events } of runs) {
    expect(steps).toBeLessThanOrEqual(38);
    expect(events.map(({ time }) => time)).toEqual(wheelTimes.map((time) => expect.closeTo(time, 9)));
  }
});

test.each([
  ["robot", robot, robotTime()],
  ["water heater", heater, 5 + Math.log(120 / 50) / 0.075],
])("on the %s the error falls with the square root of the tolerance", (_, text, time) => {
  const errors = [1e-2, 1e-4, 1e-6, 1e-8].map((tolerance) =>
    Math.abs(linear(text, { tolerance }).events.at(-1).time - time),
  );
  for (let i = 1; i < errors.length; i++) expect(errors[i]).toBeLessThan(errors[i - 1] / 4);
  expect(errors[3]).toBeLessThan(1e-4 * time);
});

test("each step is the chord, halved until one step agrees with two half steps", () => {
  const trace = record(parse(heater).model, { method, tolerance: 1e-2 });
  const { trials, cause, requests, winner, from, to } = trace.explain(trace.event(0).time);
  const chord = (100 * Math.sin(Math.PI / 10)) / 9;
  // For temp' = k (150 - temp), the two differ by k temp' h^2 / 4.
  const errorOf = (length) => (0.075 * 9 * length ** 2) / 4;
  expect(requests[winner]).toMatchObject({ aim: "angle", length: expect.closeTo(chord, 9) });
  expect(trials).toEqual(
    [1, 2, 4, 8, 16].map((part) => ({
      length: expect.closeTo(chord / part, 9),
      error: expect.closeTo(errorOf(chord / part), 9),
    })),
  );
  expect([cause, to - from]).toEqual(["error", expect.closeTo(chord / 16, 9)]);
});

test("no step ends beyond a guard", () => {
  expect(linear(heater, { tolerance: 1e-2 }).final.values.temp).toBeCloseTo(100, 10);
});

test("a ball whose R starts at 0 bounces", () => {
  const text = "var h = 0; var v = 4\nlocation A { h' = v; v' = -8 }\nA -> A when h falls to 0 do v := -v";
  const { events } = linear(text, { until: 2.5, tolerance: 1e-7 });
  expect(events.map(({ time }) => time)).toEqual([1, 2].map((time) => expect.closeTo(time, 2)));
});

test("a model with no guard is still held to the tolerance", () => {
  expect(linear("var x = 1; x' = -x", { until: 1, tolerance: 1e-8 }).final.values.x).toBeCloseTo(Math.exp(-1), 3);
});

test("a guard on the time is met exactly", () => {
  const { events, steps } = linear("location A {}\nlocation B {}\nA -> B when t >= 3");
  expect([events[0].time, steps]).toEqual([expect.closeTo(3, 12), 6]);
});

test.each([
  ["diverged", "var x = 1; x' = x^2"],
  ["undefined", "var x = 1; var y = 0; x' = -1; y' = log(x)"],
])("a run that cannot go on ends as %s", (status, text) => {
  expect(linear(text, { tolerance: 1e-2 }).status).toBe(status);
});
