import { describe, expect, test } from "vitest";
import { parse } from "../../language/index.ts";
import { methods } from "../../model/index.ts";
import robot from "../../../examples/robot.ha?raw";
import wheel from "../../../examples/steering-wheel.ha?raw";
import heater from "../../../examples/water-heater.ha?raw";
import sliding from "../../../conformance/hard/sliding.ha?raw";
import { record } from "./record.ts";

const traceOf = (text, options?) => record(parse(text).model, options);
const close = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
const tenth = Math.PI / 10;
const far = Math.acos(-0.99);
const tank = "var x = 2\nlocation A { x' = 1 }\nlocation B {}\nA -> B when x >= 10";

describe.each(methods)("under %s", (method) => {
  test("the wheel's first vector has the paper's guard angle", () => {
    const [vector] = traceOf(wheel, { method, maxStep: 0.05 }).vectors(5);
    const angle = Math.asin(0.5 / far);
    expect(vector.guards[0].angles).toEqual(close([0.4966, Math.PI - 0.4966], 4));
    expect([vector.entry, vector.range, vector.angle, vector.velocity]).toEqual(
      close([Math.PI / 2, far, angle, 0.1 / far / Math.cos(angle)]),
    );
    expect(vector.ahead).toBe(0);
  });

  test("the robot's margin turns from 0 to pi/2, and has no vector afterwards", () => {
    const trace = traceOf(robot, { method, maxStep: 0.01 });
    const [{ subject, entry, range }] = trace.vectors(0);
    expect([entry, range]).toEqual(close([-65, 65]));
    expect(trace.vector(subject, trace.event(0).time, "left").angle).toBeCloseTo(Math.PI / 2, 4);
    expect(trace.vector(subject, 2)).toBeUndefined();
  });
});

test("R holds the distance from entry to level when they differ in sign", () => {
  const vector = traceOf("var x = -1\nlocation A { x' = 1 }\nlocation B {}\nA -> B when x >= 1").vector("x", 1);
  expect([vector.range, vector.normalised]).toEqual(close([2, 0.5]));
});

test("a name that no guard steers by takes its range from the whole visit", () => {
  const vector = traceOf("var x = 1; var v = 0; x' = v; v' = -x").vector("x", 1);
  expect(vector.steers).toBe(false);
  expect([vector.range, vector.normalised]).toEqual(close([2, (Math.cos(1) - 1) / 2]));
  expect(traceOf(wheel).vector("y", 1).guards[0].value).toBe(-0.99);
  expect(traceOf(wheel).vector("limit", 1)).toBeUndefined();
});

test("a vector that slides along its level at the rim stands still", () => {
  const trace = traceOf(sliding);
  const [{ from, to }] = trace.result.sliding;
  for (const share of [0.1, 0.3, 0.5, 0.9]) {
    expect(trace.vectors(from + share * (to - from)).map(({ velocity }) => velocity)).toEqual(close([0], 6));
  }
});

test("ticks are the visit's steps so far", () => {
  const trace = traceOf(tank);
  expect(trace.ticks(trace.vector("x", 7)).map(({ angle }) => angle)).toEqual(close([tenth, 2 * tenth]));
  expect(trace.ticks(trace.vector("x", 9))).toEqual([]);
});

test("the curve of the angle is the arcsine, and falls to 0 on each entry", () => {
  const trace = traceOf(wheel);
  const jump = trace.event(0).time;
  const { times, values } = trace.sampleVector("x", "angle", 0, 20, 100);
  const at = times.indexOf(jump);
  expect([...values.subarray(0, at + 1)]).toEqual(
    close([...times.subarray(0, at + 1)].map((t) => Math.asin((0.1 * t) / far))),
  );
  expect([times[at + 1], values[at + 1]]).toEqual([jump, expect.closeTo(0, 12)]);
});

describe("one step", () => {
  test("a far guard's shortest arc is capped by the maximum angle", () => {
    const { cause, requests, winner, from, to } = traceOf(tank).explain(0);
    const guard = Math.asin(0.8);
    const { arcs, chosen, turn } = requests[winner];
    expect([cause, chosen]).toEqual(["angle", 0]);
    expect([from, to, turn]).toEqual(close([0, 10 * Math.sin(tenth), tenth]));
    expect(arcs).toEqual(close([guard, Math.PI - guard, guard - 2 * Math.PI, -Math.PI - guard]));
  });

  test.each(["fa", "fa-linear"])("under %s the last step of a visit goes to the guard", (method) => {
    const { cause, requests, winner, summary } = traceOf(tank, { method }).explain(7);
    expect([cause, requests[winner].turn]).toEqual(["guard", expect.closeTo(Math.asin(0.8) - 2 * tenth, 9)]);
    expect(summary).toContain("A → B");
  });

  test("a falling vector takes a clockwise arc", () => {
    const trace = traceOf(wheel);
    const [request] = trace.explain(trace.event(0).time).requests;
    expect([request.chosen, request.turn]).toEqual([2, expect.closeTo(-tenth, 12)]);
  });

  test("the guard that loses shows the time that it asked for", () => {
    const { requests, winner } = traceOf(`${tank}\nA -> B when t >= 9`).explain(0);
    expect(requests[winner].vector.kind).toBe("time");
    expect(requests.map(({ length }) => length)).toEqual(close([10 * Math.sin(tenth), 9 * Math.sin(tenth)], 6));
  });

  test("rk45 asks no guard", () => {
    expect(traceOf(wheel, { method: "rk45" }).explain(0)).toMatchObject({
      cause: "accuracy",
      requests: [],
      winner: -1,
    });
  });

  const swing = `var x = 0; var v = 1
    location A { x' = v; v' = -x + 0.2 * v }
    A -> A when abs(x) >= 2 or v * x >= 50 do x := 0, v := 0.3
    simulate until 40`;

  test.each([wheel, robot, heater, swing].flatMap((text) => ["fa", "fa-linear"].map((method) => [method, text])))(
    "under %s no request is shorter than the step, and the winner's is the step (%#)",
    (method, text) => {
      const trace = traceOf(text, { method, ...(method === "fa-linear" && { tolerance: 1e-2 }) });
      for (let time = 0; time < trace.end; time = trace.nextStep(time)) {
        const { from, to, cause, requests, winner, trials } = trace.explain(time);
        expect([from, to]).toEqual([time, trace.nextStep(time)]);
        for (const { length } of requests) expect(length).toBeGreaterThan((to - from) * (1 - 1e-6) - 1e-10);
        if (cause === "error") expect(trials.at(-1).length).toBeCloseTo(to - from, 9);
        if (!["guard", "angle", "rim"].includes(cause)) continue;
        const { vector, turn, length } = requests[winner];
        const target = vector.entry + vector.range * Math.sin(vector.angle + turn);
        const reached =
          method === "fa" ? trace.value(vector.quantity, to, "left") : vector.value + vector.rate * length;
        expect([length, reached]).toEqual(close([to - from, target], 6));
      }
    },
  );
});
