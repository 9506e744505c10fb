import { describe, expect, it } from "vitest";
import { counting, gives, run, sequence, until } from "./testing.ts";

const { PI, E, sqrt, log, sin, cos, exp } = Math;
const integral = (flow, horizon, rest = "") => `${rest}\nvar y = 0\ny' = ${flow}\nsimulate until ${horizon}`;

describe("each function integrates to its antiderivative", () => {
  const cases = [
    ["tan(t)", 1.5, -log(cos(1.5))],
    ["asin(t)", 1, PI / 2 - 1],
    ["acos(t)", 1, 1],
    ["atan(t)", 1, PI / 4 - log(2) / 2],
    ["sinh(t) + 2 * cosh(t)", 3, Math.cosh(3) - 1 + 2 * Math.sinh(3)],
    ["tanh(t)", 50, 50 - log(2)],
    ["log(1 + t) + log10(1 + t)", 1, (2 * log(2) - 1) * (1 + 1 / log(10))],
    ["atan2(sin(t), cos(t))", 4, PI ** 2 / 2 + (4 - 2 * PI) ** 2 / 2 - PI ** 2 / 2],
    ["min(t, 1, 3 - t)", 3, 2],
    ["max(sin(t), 0)", 100 * PI, 100],
    ["floor(t^2)", 2, 5 - sqrt(2) - sqrt(3)],
    ["ceil(-t)", 3, -3],
    ["mod(-t, 2)", 3, 3.5],
    ["mod(t, -2)", 3, -3.5],
    ["mod(floor(t), 2)", 9, 4],
    ["(-1)^floor(t)", 5, 1],
    ["sign(sin(t))", 3 * PI, PI],
    ["abs(abs(t - 2) - 1)", 4, 2],
    ["if mod(t, 1e-3) < 2.5e-4 then 4 else 0", 1, 1],
    ["if t > 1 then sqrt(t - 1) else 0", 2, 2 / 3],
    ["sqrt(max(1 - t, 0))", 2, 2 / 3],
    ["sqrt(abs(t - 1))", 2, 4 / 3],
    ["sqrt(t)", 4, 16 / 3],
    ["t^1.5", 4, 12.8],
    ["t^(1 / 3)", 8, 12],
    ["sqrt(sin(t)^2)", 3 * PI, 6],
    ["sqrt(1 - t^2)", 1, PI / 4],
    ["(t - 5)^18", 10, (2 * 5 ** 19) / 19],
    ["100 * t^99", 1, 1],
    ["(exp(t - 1) - 1) / (t - 1) * (t - 1)", 2, E - 1 / E - 2],
    ["(t - 1) / abs(t - 1)", 3, 1],
    ["1 / cosh((t - 5) / 0.01)^2", 10, 0.02],
    ["1 / cosh(t)^2", 1000, 1],
    ["100 * exp(-100 * (t - 5)) / (1 + exp(-100 * (t - 5)))^2", 10, 1],
    ["1 / (1 + exp(-(t - 5) / 0.001))^2", 10, 4.999],
    ["exp(1000 * (t - 5)) / (1 + exp(1000 * (t - 5)))", 10, 5],
    ["sqrt(1 - cos(t))", 1, 2 * sqrt(2) * (1 - cos(0.5))],
    ["if t == 0 then 1 else sin(t) / t", 1, 0.946083070367183],
    ["1 / (1 + exp(-1000 * (t - 5)))", 10, 5],
    ["1 / exp(((t - 5) / 0.1)^2)", 10, 0.1 * sqrt(PI)],
    ["1 / cosh((t - 5) / 0.001)", 10, 0.001 * PI],
    ["2^-t", 3, 0.875 / log(2)],
  ];
  for (const [flow, horizon, y] of cases) gives(flow, integral(flow, horizon), { final: { y } });
});

describe("singular starts and the edges of domains", () => {
  gives("a speed from rest", integral("sqrt(u^2 + v^2)", 2, "var u = 0; var v = 0; u' = 3; v' = 4"), {
    final: { y: 10 },
  });
  gives(
    "quadratic drag from rest",
    "var u = 0; var v = 0; u' = -u * sqrt(u^2 + v^2); v' = 1 - v * sqrt(u^2 + v^2)\nsimulate until 3",
    { final: { v: Math.tanh(3), u: 0 } },
  );
  gives("a power of a state from zero", integral("x^1.5", 2, "var x = 0; var v = 0; x' = v; v' = 2"), {
    final: { y: 4 },
  });
  gives("a state that stays on the edge", "var x = 0; x' = sqrt(x) + x^1.5", { final: { x: 0 } });
  gives("a tank fills from empty", until("h >= 0.25", 9, "var h = 0; h' = 1 - sqrt(h)"), { events: [2 * log(2) - 1] });
  gives("a tank empties and stays empty", "var h = 2; h' = -0.3 * sqrt(2 * h)\nsimulate until 20", { final: { h: 0 } });
  gives(
    "a tank empties by another power",
    until("h <= 0", 9, "var h = 1; h' = -h^(1 / 3)")
      .replace("Run {}", "Run { h' = -h^(1 / 3) }")
      .replace("; h' = -h^(1 / 3)", ""),
    { events: [1.5] },
  );
  gives(
    "a tank empties by a higher power",
    "var h = 1\nlocation A { h' = -h^0.75 }\nlocation B {}\nA -> B when h <= 0",
    { events: [4], within: 1e-6 },
  );
  gives("a conical tank empties", "var h = 1\nlocation A { h' = -1 / sqrt(h) }\nlocation B {}\nA -> B when h <= 0", {
    events: [2 / 3],
  });
  gives(
    "a tank is refilled each time",
    "var h = 1\nlocation A { h' = -sqrt(h) }\nA -> A when h <= 0 do h := 1\nsimulate until 9",
    { events: [2, 4, 6, 8] },
  );
  gives("two tanks level out", "var a = 3; var b = 1; a' = -sqrt(a - b); b' = sqrt(a - b)", { final: { a: 2, b: 2 } });
  gives(
    "two tanks level out through a valve that works both ways",
    "var a = 3; var b = 1; let q = sign(a - b) * sqrt(abs(a - b)); a' = -q; b' = q",
    { final: { a: 2, b: 2 } },
  );
  gives(
    "a guard is met where a root's argument vanishes",
    "var x = 0\nlocation A { x' = sqrt(1 - x^2) }; location B {}\nA -> B when x >= 1",
    { events: [PI / 2], within: 1e-7 },
  );
  gives(
    "a guard is met at a pole of the flow",
    "var r = 1\nlocation A { r' = -1 / r }; location B {}\nA -> B when r <= 0",
    { events: [0.5] },
  );
  gives(
    "a root of abs is crossed again and again",
    "var x = 1; var v = 0; x' = v; v' = -sign(x) * sqrt(abs(x)); let energy = v^2 / 2 + 2 / 3 * abs(x)^1.5\nsimulate until 50",
    { final: { energy: 2 / 3 } },
  );
  gives(
    "a guard just short of a blow-up",
    "var x = 0\nlocation A { x' = exp(x) }\nA -> A when x >= 60 do x := 0\nsimulate until 3.5",
    { events: [1, 2, 3] },
  );
  gives(
    "a fall reaches the centre as its speed diverges",
    "var r = 1; var v = 0\nlocation A { r' = v; v' = -1 / r^2 }; location B {}\nA -> B when r <= 0",
    { events: [PI / 8 ** 0.5] },
  );
  gives("a sine stays at its top", "var x = 0; x' = sqrt(1 - x^2)", { final: { x: 1 } });
  gives(
    "a removable singularity is crossed again and again",
    integral("x * v / (1 - exp(-x)) * (1 - exp(-x))", 20, "var x = 1; var v = 0; x' = v; v' = -x"),
    { final: { y: (cos(20) ** 2 - 1) / 2 } },
  );
  gives(
    "a Hertz contact returns the speed",
    until("x rises to 1", 9, "var x = 1; var v = -1; x' = v; v' = 1e3 * max(-x, 0)^1.5"),
    { count: 1, final: { v: 1 } },
  );
});

describe("statuses", () => {
  gives("tan blows up", "var x = 0; x' = 1 + x^2", { status: "diverged", time: PI / 2, message: /x grows/ });
  gives("a cube blows up", "var x = 1; x' = x^3", { status: "diverged", time: 0.5 });
  gives("a logarithm blows up", "var x = 0; x' = exp(x)", { status: "diverged", time: 1 });
  gives("a pole in a flow", "var x = 0; x' = 1 / (1 - t)", { status: "diverged", time: 1 });
  gives("a second-order blow-up", "var x = 1; var v = 1; x' = v; v' = 2 * x^3", { status: "diverged", time: 1 });
  gives("an exponential passes the largest number", "var x = 1; x' = x\nsimulate until 1000", { status: "diverged" });
  gives("an exp that overflows where it matters says so", integral("log(1 + exp(1000 * (t - 5)))", 6), {
    status: "undefined",
    time: 5.7,
    message: /overflows/,
  });
  gives("a large exponential does not", "var x = 1; x' = x\nsimulate until 600", { final: { x: exp(600) } });
  gives("a division by a state that reaches zero", "var x = 1; x' = -1 / x", {
    status: "undefined",
    time: 0.5,
    message: /divides by zero/,
  });
  gives("a division by zero at the start", "var x = 0; x' = 1 / x", { status: "undefined", time: 0 });
  gives("a logarithm leaves its domain", integral("log(1 - t)", 2), {
    status: "undefined",
    time: 1,
    final: { y: -1 },
    message: /log/,
  });
  gives("an arcsine leaves its domain", integral("asin(t)", 2), { status: "undefined", time: 1, message: /asin/ });
  gives("a constant outside its domain", "param p = -1; var x = 0; x' = sqrt(p)", {
    status: "undefined",
    time: 0,
    message: /sqrt/,
  });
  gives("a reset outside its domain", "var x = 0\nlocation A {}\nA -> A when t rises to 1 do x := log(-t)", {
    status: "undefined",
    time: 1,
    message: /reset of x/,
  });
  gives("an update outside its domain", "var y = 0\nlocation A { y = sqrt(1 - t) }", { status: "undefined", time: 1 });
  gives(
    "a location passed through may have flows without a value",
    "var x = -1\nlocation A { x' = sqrt(x) }; location B {}\nA -> B",
    { events: [0] },
  );
  gives(
    "a bounce whose guard stays true",
    "var h = 1; var v = 0\nlocation A { h' = v; v' = -2 }\nA -> A when h <= 0 do v := -v",
    { status: "loop", time: 1, message: /falls to/ },
  );
  gives("a counter that never stops", "var n = 0\nlocation A {}\nA -> A when t >= 1 do n := n + 1", {
    status: "loop",
    time: 1,
  });
  gives("a counter that does", "var n = 0\nlocation A {}\nA -> A when t >= 1 and n < 5000 do n := n + 1", {
    count: 5000,
  });
  gives("an invariant false at the start", "var x = 3\nlocation A { invariant x <= 2 }", {
    status: "blocked",
    time: 0,
    message: /is false/,
  });
  gives("an invariant that ends at the horizon", "location A { invariant t <= 10 }", { time: 10 });
  gives(
    "a clock's invariant that ends at the horizon after many steps",
    "var c = 0; var x = 1; var v = 0; c' = 1; x' = v; v' = -3600 * x\nlocation A { invariant c <= 20 }\nsimulate until 20",
    { time: 20 },
  );
  gives("an invariant with a narrow gap", "location A { invariant t <= 3 or t >= 3.0000001 }", {
    status: "blocked",
    time: 3,
  });
  gives(
    "a target's invariant that never holds",
    "location A { invariant t <= 1 }; location B { invariant t >= 2 }\nA -> B",
    { status: "blocked", time: 1 },
  );
});

describe("updates and resets", () => {
  gives(
    "a target's invariant reads its own update",
    "var y = 0\nlocation A {}; location B { y = 2 * t; invariant y >= 3 }\nA -> B",
    { events: [1.5], final: { y: 20 } },
  );
  gives(
    "updates read one another in any order",
    "var a = 0; var b = 0; var x = 0\nlocation A { a = b + 1; b = sin(t); x' = a }",
    { final: { x: 11 - cos(10), a: 1 + sin(10) } },
  );
  gives(
    "an updated variable flows on from its last value",
    "var y = 0\nlocation A { y = t^2 }; location B { y' = -y }\nA -> B when y >= 4\nsimulate until 3",
    { final: { y: 4 / E } },
  );
  gives(
    "floor in a reset sees the level just reached",
    "var x = 0; var k = 0; x' = 0.1\nlocation A {}\nA -> A when 3 * x * x rises to 27 do k := floor(x)\nsimulate until 40",
    { final: { k: 3 } },
  );
  gives(
    "a reset sees the step that enabled it",
    "var k = 9; var x = 9.5; x' = -1\nlocation A {}\nA -> A when floor(x) != k do k := floor(x)\nsimulate until 3",
    { events: [0.5, 1.5, 2.5], final: { k: 6 } },
  );
  gives(
    "Newton's cradle keeps its resting balls still",
    "var a = -1; var u = 0; var b = 1; var v = 0; var c = 2; var w = 0; a' = u; u' = -a; b' = v; v' = 1 - b; c' = w; w' = 2 - c\nlocation A {}\nA -> A when b - a <= 1 and u > v do u := v, v := u\nA -> A when c - b <= 1 and v > w do v := w, w := v\nsimulate until 100",
    { events: sequence(64, (k) => PI * (Math.floor(k / 2) + 0.5)) },
  );
  gives(
    "a cradle of five has four collisions a swing",
    `${sequence(5, (k) => `var x${k} = ${k ? 0 : -1}; var v${k} = 0; x${k}' = v${k}; v${k}' = -x${k}`).join("\n")}\nlocation A {}\n${sequence(4, (k) => `A -> A when x${k + 1} <= x${k} and v${k} > v${k + 1} do v${k} := v${k + 1}, v${k + 1} := v${k}`).join("\n")}\nsimulate until 100`,
    { events: sequence(128, (k) => PI * (Math.floor(k / 4) + 0.5)) },
  );
  gives(
    "a sampled controller keeps time",
    "var next = 0.1; var n = 0\nlocation A {}\nA -> A when t >= next do next := next + 0.1, n := n + 1\nsimulate until 100",
    { final: { n: 1000 } },
  );
  gives(
    "a neuron fires periodically",
    "var v = 0\nlocation A { v' = 2 - v }\nA -> A when v >= 1 do v := 0\nsimulate until 700",
    { events: sequence(1009, (k) => (k + 1) * log(2)), within: 1e-12 },
  );
  gives(
    "billiards in a circle keep their period",
    "var x = 0.5; var y = 0; var u = 0; var v = 1; x' = u; y' = v; let d = x * u + y * v\nlocation A {}\nA -> A when x^2 + y^2 rises to 1 do u := u - 2 * d * x / (x^2 + y^2), v := v - 2 * d * y / (x^2 + y^2)\nsimulate until 1000",
    {
      events: sequence(577, (k) => sqrt(3) * (k + 0.5)),
    },
  );
  gives(
    "a chain of ten thousand definitions",
    counting("d9999 rises to 10000", 2, `let d0 = t\n${sequence(9999, (k) => `let d${k + 1} = d${k} + 1`).join("\n")}`),
    { events: [1] },
  );
  gives(
    "a chain of two hundred lags",
    `${sequence(200, (k) => `var x${k} = ${k ? 0 : 1}; x${k}' = ${k ? `x${k - 1}` : 0} - x${k}`).join("\n")}\nsimulate until 30`,
    {
      final: { x40: sequence(40, (k) => 30 / (k + 1)).reduce((a, b) => a * b, exp(-30)) },
      floor: 0,
    },
  );
});

describe("the limit on steps", () => {
  const swing = "var x = 1; var v = 0; x' = v; v' = -x";
  it("refuses a maximum step that is sure to pass it", () => {
    expect(() => run(swing, { maxStep: 1e-9 })).toThrow(/max_step is 1e-9/);
  });
  it("ends a run that is steadily on course to pass it by far", () => {
    const { status, steps, message } = run(swing, { until: 1e15 });
    expect(status).toBe("limit");
    expect(message).toMatch(/on course for \de\+14 steps/);
    expect(steps).toBeLessThan(1e6);
  });
});
