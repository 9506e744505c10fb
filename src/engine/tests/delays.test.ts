import { describe, expect, it } from "vitest";
import { methods } from "../../model/index.ts";
import { parse } from "../../language/index.ts";
import { record } from "../index.ts";
import { expectNear, gives, run, sequence, until } from "./testing.ts";

const { PI, cos, exp, log, sin } = Math;

/** The solution of x' = -delay(x, 1) from 1, by the method of steps. */
function bySteps(time) {
  const term = (k) => sequence(k, (j) => -(time - k + 1) / (j + 1)).reduce((a, b) => a * b, 1);
  return sequence(Math.ceil(time) + 1, term).reduce((a, b) => a + b);
}

/** Its solution is cos(pi t / 2). */
const cosine = "param w = pi / 2; var x = 1\nx' = if t < 1 then -w * sin(w * t) else -w * delay(x, 1)\n";
/** So is this one's, since the two delayed terms cancel on it. */
const twoLags = `param w = pi / 2; var x = 1
function past(d) = cos(w * max(t - d, 0))
x' = -w * sin(w * t) - 0.4 * (delay(x, 1) - past(1)) - 0.3 * (delay(x, sqrt(2)) - past(sqrt(2)))\n`;

describe.each(methods)("under %s", (method) => {
  const within = method === "fa" ? 1e-11 : method === "rk45" ? 1e-5 : 1e-2;
  it("the whole trace follows the method of steps", () => {
    const trace = record(parse("var x = 1; x' = -delay(x, 1); let y = delay(x, 1)\nsimulate until 12").model, {
      method,
    });
    for (const time of sequence(49, (k) => k / 4)) {
      expectNear(trace.value("x", time), bySteps(time), within);
      expectNear(trace.value("y", time), time < 1 ? 1 : bySteps(time - 1), within);
    }
  });
  gives(
    "a step is carried forward exactly",
    "var u = 0; var x = 0; x' = delay(u, 0.7)\nat 1 do u := 1\nsimulate until 3",
    { final: { x: 1.3 }, options: { method }, within: 1e-13 },
  );
  gives("a corner that touches a level meets it", until("delay(x, 0.5) >= 1", 5, "var x = 0; x' = sign(1 - t)"), {
    events: [1.5],
    options: { method },
  });
  it("ten times the horizon takes about ten times the steps", () => {
    const steps = (horizon) =>
      run(twoLags, { method, until: horizon, angle: PI, tolerance: method === "fa-linear" ? 1e-2 : undefined }).steps;
    expect(steps(300)).toBeLessThan(15 * steps(30));
  });
});

gives("a long run keeps its digits", `${cosine}simulate until 1000.5`, { final: { x: cos(PI / 4) } });
gives("so do two lags", `${twoLags}simulate until 200.5`, { final: { x: cos(PI / 4) } });
gives(
  "a decay keeps its digits",
  "var x = 1; x' = if t < 0.2 then -x else -exp(-0.2) * delay(x, 0.2)\nsimulate until 100",
  { final: { x: exp(-100) }, floor: 0 },
);
gives(
  "a lag shorter than the steps",
  "var x = 1; x' = if t < 0.001 then -x else -exp(-0.001) * delay(x, 0.001)\nsimulate until 5",
  { final: { x: exp(-5) }, floor: 0 },
);
gives(
  "a stiff flow",
  "var x = 1; x' = -1e6 * (x - cos(t)) - sin(t) + delay(x, 1) - cos(max(t - 1, 0))\nsimulate until 20",
  { final: { x: cos(20) } },
);
gives("a delay of a delay", "var x = 0; x' = delay(delay(sin(t), 1), 2)", { final: { x: 1 - cos(7) } });
gives(
  "the first value is that of the updates, before any jump",
  "var y = 0; var u = 3; location A { y = 2 + t }\nat 0 do u := 5\nlet a = delay(y, 1); let b = delay(u, 1)\nsimulate until 0.5",
  { final: { a: 2, b: 3 } },
);
gives(
  "a tick reads the sample of one period ago",
  "var n = 0; var stale = 0\nevery 0.1 do n := n + 1, stale := stale + n - delay(n, 0.1)\nsimulate until 50",
  { final: { stale: 0 } },
);

describe("a guard on a delayed value", () => {
  gives(
    "leaves rules their turn at a step",
    "var x = 0; x' = 1; var n = 0; var m = 0; location A {}; location B {}\nat 1 do x := 0\non delay(x, 0.5) >= 1 do n := n + 1\non delay(x, 0.5) < 0.5 do n := 10 * n\nA -> B after 1.5 do m := n\nsimulate until 1.6",
    { final: { m: 10 } },
  );
  gives("does not pass the top of a sawtooth", until("delay(x, 0.5) > 1", 1.8, "var x = 0; x' = 1\nat 1 do x := 0"), {
    events: [1],
  });
  for (const relation of [">=", "<="]) {
    gives(
      `holds ${relation} where it is a level all along`,
      until(`t >= 0.6 and x - delay(x, 0.1) ${relation} 0.1`, 2, "var x = 0.1; x' = 1"),
      { events: [0.6] },
    );
    gives(
      `holds ${relation} where it repeats`,
      until(`t >= 7.7 and x ${relation} delay(x, 2 * pi)`, 9, "var x = 0; x' = cos(t)"),
      { events: [7.7] },
    );
  }
  const sawtooth = "var x = 0; x' = 1; var n = 0\non x >= 1 do x := 0\n";
  gives("sees the top of a sawtooth", `${sawtooth}on delay(x, 0.25) >= 1 do n := n + t\nsimulate until 3.5`, {
    final: { n: 6.75 },
  });
  gives("does not pass a corner that only touches", until("delay(x, 0.5) > 1", 5, "var x = 0; x' = sign(1 - t)"), {
    events: [],
  });
  gives(
    "crosses once where the past had an event",
    `var x = 0; x' = 1 + k; var k = 0; var n = 0\non x >= 1 do k := 1\non delay(x, 2) > 1 do n := n + 1`,
    { events: [1, 3] },
  );
  gives("touches a smooth peak", until("delay(x, 0.5) >= 1", 5, "var x = 0; var v = 1; x' = v; v' = -x"), {
    events: [PI / 2 + 0.5],
    warnings: ["touch"],
    within: 1e-6,
  });

  // The room goes on for half a unit of time past each level.
  const off = 10 * log(20 / 18) + 0.5;
  const on = off + 10 * log((30 - 18 * exp(-0.05)) / 8) + 0.5;
  gives(
    "makes a thermostat overshoot",
    `var x = 20; location Off { x' = -0.1 * x }; location On { x' = 0.1 * (30 - x) }
Off -> On when delay(x, 0.5) <= 18; On -> Off when delay(x, 0.5) >= 22
simulate until 10`,
    { events: [off, on, on + 10 * log((30 - 8 * exp(-0.05)) / 18) + 0.5] },
  );
  gives("turns a relay into an oscillator", "var x = 1; x' = -sign(delay(x, 0.5))\nsimulate until 101.25", {
    final: { x: -0.25 },
    sliding: [],
  });
});

it("a lag that is not above zero, or too short for the horizon, is refused", () => {
  const lagged = (d) => () => run("param d = 1; var x = 0; x' = delay(x, d)", { set: { d } });
  expect(lagged(-1)).toThrow("This delay is -1");
  expect(lagged(1e-9)).toThrow("steps allowed");
});

describe("a rate", () => {
  gives("of a rate", "var x = 1; x' = -x; let v = x'; let a = v'\nsimulate until 1", { final: { a: exp(-1) } });
  gives(
    "is the sliding one in a flow too",
    "var x = 1; x' = if x > 0 then -1 else 2\nvar e = 0; e' = x'^2; var d = 0; d' = abs(x') + e'\nsimulate until 3",
    { final: { e: 1, d: 2 } },
  );
  gives("of a sliding rate", "var x = 0; x' = 2 * sign(sin(t) - x); let v = x'; let a = v'\nsimulate until 1", {
    final: { v: cos(1), a: -sin(1) },
  });
  gives(
    "follows the location",
    "var x = 0; var y = 0; y' = x'^2\nx' = 3\nlocation A { x' = 1 }; location B {}; location C { x = sin(t) }\nA -> B after 1; B -> C when t >= pi\nsimulate until 2 * pi",
    {
      final: { y: 1 + 9 * (PI - 1) + PI / 2 },
    },
  );
  gives(
    "of a let is its derivative",
    "table f(s) = [0: 0, 1: 2, 9: 3]\nvar x = 0.5; x' = x\nlet e = abs(x - 1) * atan2(x, 2) + f(x) + max(t, 0.3)^2 + delay(x, 0.5)\nvar y = e; y' = e'; let gap = y - e\nsimulate until 2",
    { final: { gap: 0 } },
  );
  gives(
    "is read by a reset from before the jump",
    "var x = 0; var s = 0; location A { x' = cos(t) }; location B {}\nA -> B after 1 do s := x'",
    { final: { s: cos(1), x: sin(1) } },
  );
  gives("is that of the slide, in a sign", "var x = 1; x' = 0.5 - sign(x); let r = x'; var y = 0; y' = x'", {
    final: { r: 0, y: -1 },
  });
  gives(
    "and between locations",
    "var x = 0; location A { x' = 2 }; location B { x' = -1 }\nA -> B when x >= t / 2 + 3; B -> A when x <= t / 2 + 3\nlet r = x'",
    { final: { r: 0.5 }, sliding: [[2, 10]] },
  );
});

it("under rk45, the delay of a sum takes about the steps that its parts take", () => {
  const model = (sum) => `var x = 0.6; var u = 0.2; x' = -2 * delay(x, 0.2) + ${sum}; at 9 do u := 0; simulate until 3`;
  const options = { method: "rk45", tolerance: 1e-11 };
  const [whole, parts] = ["delay(0.1 * x + u, 0.15)", "0.1 * delay(x, 0.15) + u"].map((sum) =>
    run(model(sum), options),
  );
  expect(whole.steps).toBeLessThan(2 * parts.steps);
});
