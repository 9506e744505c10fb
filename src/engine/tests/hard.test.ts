import { describe, expect, it } from "vitest";
import { counting, expectNear, gives, run, sequence, until } from "./testing.ts";

const { PI, sqrt, log, sin, cos, asin, exp } = Math;

describe("sliding", () => {
  const relay = (down, up) =>
    `var x = 1\nlocation A { x' = t - 2 }; location B { x' = t + 2 }\nA -> B when ${down}\nB -> A when ${up}\nsimulate until 4`;
  const slid = { sliding: [[2 - sqrt(2), 2]], final: { x: 2 } };
  gives("between two locations, until one lets go", relay("x < 0", "x > 0"), slid);
  gives("with guards that include the surface", relay("x <= 0", "x >= 0"), slid);
  gives("with one that does and one that does not", relay("x <= 0", "x > 0"), slid);
  gives("with the surface spelt in two ways", relay("x < 0", "exp(x) > 1"), slid);
  gives(
    "with invariants and edges taken as late as possible",
    "var x = 1\nlocation A { x' = t - 2; invariant x >= 0 }; location B { x' = t + 2; invariant x <= 0 }\nA -> B\nB -> A\nsimulate until 4, edges latest",
    slid,
  );
  gives(
    "and leaves by the other location",
    "var x = 1\nlocation A { x' = -1 }; location B { x' = 2 - t }\nA -> B when x <= 0\nB -> A when x >= 0\nsimulate until 4",
    { sliding: [[1, 2]], events: [2], final: { x: -2 } },
  );
  gives(
    "an edge of the other location ends a slide",
    `${relay("x < 0", "x > 0")}\nlocation C {}\nB -> C when t >= 1.5`,
    { sliding: [[2 - sqrt(2), 1.5]], final: { x: 0 } },
  );
  gives("on a cubed surface", "var v = 0.5; v' = 0.5 * t - sign(v^3)\nsimulate until 4", { final: { v: 1 } });
  gives(
    "across synchronised edges",
    "var x = 1\nautomaton Plant { location A { x' = t - 2 }; location B { x' = t + 2 }\nA -> B sync up\nB -> A sync down }\nautomaton Relay { location A {}; location B {}\nA -> B when x < 0 sync up\nB -> A when x > 0 sync down }\nsimulate until 4",
    slid,
  );
  gives(
    "a stiff diode does not slide",
    "var v = 0\nlocation on { v' = (sin(t) - v) * 1e8 - v / 10 }; location off { v' = -v / 10 }\non -> off when v > sin(t)\noff -> on when v < sin(t)\nsimulate until 4",
    { sliding: [], final: { v: sin(PI - Math.atan(10)) * exp((PI - Math.atan(10) - 4) / 10) }, within: 1e-6 },
  );
  gives("nor does one written with max", "var v = 0; v' = max(sin(t) - v, 0) * 1e8 - v / 10\nsimulate until 4", {
    sliding: [],
    final: { v: sin(PI - Math.atan(10)) * exp((PI - Math.atan(10) - 4) / 10) },
    within: 1e-6,
  });
  for (const method of ["rk45", "fa-linear"])
    gives(
      `to the horizon under ${method}`,
      "var x = 1; var v = 0; x' = v\nlocation A { v' = -3 }; location B { v' = 3 }\nA -> B when x^3 + v < 0\nB -> A when x^3 + v > 0\nsimulate until 8",
      { time: 8, options: { method, tolerance: 1e-4 } },
    );
  gives(
    "in a relay whose edges set its output",
    "var x = 1; var u = -2; x' = t + u\nlocation A {}; location B {}\nA -> B when x < 0 do u := 2\nB -> A when x > 0 do u := -2\nsimulate until 4",
    slid,
  );
  gives("when the edges put the state on the surface", relay("x <= 0 do x := 0", "x >= 0 do x := 0"), slid);
  gives("when they count their jumps for nothing to read", `var n = 0\n${relay("x < 0 do n := n + 1", "x > 0")}`, {
    ...slid,
    warnings: ["not-unique"],
  });
  gives(
    "but not when a flow reads that count",
    `var n = 0; var y = 0; y' = n\n${relay("x < 0 do n := n + 1", "x > 0")}`,
    {
      status: "loop",
      time: 2 - sqrt(2),
    },
  );
  gives("in an if", "var x = 1; x' = t + (if x > 0 then -2 else 2)\nsimulate until 4", slid);
  gives("on a step of floor", "var x = 0; x' = 1.5 - floor(x)", { sliding: [[8 / 3, 10]], final: { x: 2 } });
  gives(
    "along a circle",
    "var x = 2; var y = 0; let r = sqrt(x^2 + y^2); let s = sign(x^2 + y^2 - 1)\nx' = -y - s * x / r; y' = x - s * y / r\nsimulate until 50",
    { sliding: [[1, 50]], final: { x: cos(50), y: sin(50) } },
  );
  gives("along a moving surface", "var x = 0; x' = -2 * sign(x - sin(t))", {
    sliding: [[0, 10]],
    final: { x: sin(10) },
  });
  gives(
    "sliding-mode control decays along its line",
    "var x = 1; var v = -1; x' = v; v' = -3 * sign(x + v)\nsimulate until 5",
    { final: { x: exp(-5) } },
  );
  gives(
    "Coulomb friction stops a spring in its dead band",
    "var x = 5.5; var v = 0; x' = v; v' = -x - sign(v)\nsimulate until 20",
    { sliding: [[3 * PI, 20]], final: { x: 0.5, v: 0 } },
  );
  gives(
    "a block on a belt sticks, then slips",
    until("v < 0.5", 9, "var x = 0; var v = 0.5; x' = v; v' = -x - sign(v - 0.5)"),
    { events: [2] },
  );
  gives("a mass sticks until a sine overcomes friction", "var v = 0; v' = 2 * sin(t) - sign(v)\nsimulate until 2", {
    sliding: [[0, asin(0.5)]],
    final: { v: sqrt(3) - 2 * cos(2) - 2 + PI / 6 },
  });
  gives("a force that only touches the friction moves nothing", "var v = 0; v' = sin(t) - sign(v)\nsimulate until 20", {
    final: { v: 0 },
  });
  gives("a surface that repels is left alone from on it", "var x = 0; x' = sign(x)", { sliding: [], final: { x: 0 } });
  gives("a surface that is crossed is not slid along", "var x = 1; x' = -2 - sign(x)\nsimulate until 1", {
    sliding: [],
    final: { x: -2 / 3 },
  });
  gives("two surfaces at once", "var a = 1; var b = 2; a' = t / 4 - sign(a); b' = t / 5 - sign(b)\nsimulate until 6", {
    final: { a: 0.5, b: 0.1 },
  });
  gives(
    "an integrator held at its limit",
    "var x = 0; x' = if x >= 1 and cos(t) > 0 then 0 else 2 * cos(t)\nsimulate until pi",
    { final: { x: -1 } },
  );
  gives(
    "an update shows the equivalent control",
    "var x = 1; var u = 0; var w = 0\nlocation A { u = -sign(x); x' = u + 0.5; w' = u }",
    { final: { x: 0, w: -6 } },
  );
  gives(
    "two automata slide side by side",
    `template T(k) { var x = k\nlocation A { x' = -1 }; location B { x' = 1 }\nA -> B when x < 0\nB -> A when x > 0 }\nautomaton p = T(k = 1); automaton q = T(k = 2)`,
    {
      sliding: [
        [1, 10],
        [2, 10],
      ],
    },
  );
  gives(
    "a controller and its plant are separate automata",
    `var x = 1; var u = 0\nautomaton Plant { x' = u + t }\nautomaton Relay { location A { u = -2 }; location B { u = 2 }\nA -> B when x < 0\nB -> A when x > 0 }\nsimulate until 4`,
    slid,
  );
  gives(
    "a relay that resets its output at the surface is a loop",
    "var x = 1; var u = -1; x' = u\nlocation A {}\nA -> A when x * u > 0 do u := -u",
    { status: "loop", time: 1 },
  );
});

describe("Zeno", () => {
  const ball = (e, guard = "h falls to 0", floor = 0) =>
    `var h = ${floor} + 1; var v = 0\nlocation Fly { h' = v; v' = -2 }\nFly -> Fly when ${guard} do v := -${e} * v\nsimulate until 1e5`;
  for (const e of [0.001, 0.1, 0.8, 0.99, 0.999]) {
    const limit = { status: "zeno", time: (1 + e) / (1 - e), within: 1e-7 };
    gives(`a ball with restitution ${e}`, ball(e), { ...limit, final: { h: 0, v: 0 } });
    gives(`the same with a compound guard`, ball(e, "h <= 0 and v < 0"), { ...limit, final: { h: 0, v: 0 } });
    gives(`the same on a raised floor`, ball(e, "h <= 7 and v < 0", 7), { ...limit, final: { h: 7, v: 0 } });
    gives(`the same with a guard that is no plain level`, ball(e, "h^3 falls to 8", 2), {
      ...limit,
      final: { h: 2, v: 0 },
    });
  }
  gives("a ball with an invariant", ball(0.5, "h == 0 and v <= 0").replace("-2 }", "-2; invariant h >= 0 }"), {
    status: "zeno",
    time: 3,
  });
  gives(
    "a ball on a rising table",
    "var h = 1; var v = 1\nlocation Fly { h' = v; v' = -2 }\nFly -> Fly when h falls to t do v := 1 - 0.5 * (v - 1)",
    { status: "zeno", time: 3, final: { h: 3, v: 1 }, within: 1e-7 },
  );
  gives(
    "a ball with drag",
    "var h = 1; var v = 0\nlocation Fly { h' = v; v' = -2 - v * abs(v) }\nFly -> Fly when h falls to 0 do v := -0.7 * v",
    { status: "zeno", final: { h: 0, v: 0 } },
  );
  gives(
    "a ball that a threshold brings to rest",
    `${ball(0.5, "h falls to 0 and v <= -1e-8")}\nlocation Rest {}\nFly -> Rest when h falls to 0 and abs(v) < 1e-8`,
    { count: 29 },
  );
  gives(
    "a ball through two locations",
    "var h = 1; var v = 0; h' = v; v' = -2\nlocation Down {}; location Up {}; location Rest { v' = 0 }\nDown -> Up when h <= 0 do v := -v / 2\nUp -> Down when v <= 0\nUp -> Rest when zeno",
    { final: { h: 0, v: 0 } },
  );
  gives(
    "a ball is dropped again after each rest",
    `${ball(0.5).replace("1e5", "10")}\nvar n = 0\nFly -> Fly when zeno do h := 1, n := n + 1`,
    { final: { n: 3 } },
  );
  gives(
    "two coupled balls come to rest together",
    "template B() { var h = 1; var v = 0; location F { h' = v; v' = -2 }; location R {}\nF -> F when h falls to 0 do v := -0.5 * v\nF -> R when zeno }\nautomaton a = B(); automaton b = B(); var q = 0; q' = a.h + b.h",
    { final: { "a.h": 0, "b.h": 0, q: 4 / 3 + 8 / 21 } },
  );
  gives(
    "a zeno edge takes its partner along",
    "automaton B { var h = 1; var v = 0; location F { h' = v; v' = -2 }; location R {}\nF -> F when h falls to 0 do v := -0.5 * v\nF -> R when zeno sync r }\nautomaton W { var c = 0; location A {}; location D { c' = 1 }\nA -> D sync r }",
    { final: { "W.c": 7 } },
  );
  gives(
    "a twisting controller rests where its switches accumulate",
    "var x = 1; var v = 0; x' = v; v' = -2 * sign(x) - sign(v)\nsimulate until 20",
    { final: { x: 0, v: 0 } },
  );
  gives(
    "it does so against a disturbance",
    "var x = 1; var v = 0; x' = v; v' = -2 * sign(x) - sign(v) + 0.2 * sin(t)\nsimulate until 20",
    { final: { x: 0, v: 0 } },
  );
  gives("Fuller's problem rests at the origin", "var x = 1; var v = 0; x' = v; v' = -sign(x + 0.4446 * v * abs(v))", {
    final: { x: 0, v: 0 },
  });
  gives(
    "the super-twisting controller rests at the origin, where its flow is singular",
    "var x = 1; var w = 0; x' = -1.5 * sqrt(abs(x)) * sign(x) + w; w' = -1.1 * sign(x)",
    { final: { x: 0, w: 0 } },
  );
  gives("a horizon just before the limit", ball(0.5).replace("1e5", "2.999"), { time: 2.999 });
  gives(
    "three tanks",
    "var a = 1; var b = 1; var c = sqrt(2); a' = -1; b' = -1; c' = -1\nlocation A { a' = 1 }; location B { b' = 1 }; location C { c' = 1 }\nA -> B when b falls to 0\nA -> C when c falls to 0\nB -> A when a falls to 0\nB -> C when c falls to 0\nC -> A when a falls to 0\nC -> B when b falls to 0",
    { status: "zeno", time: 2 + sqrt(2), within: 1e-7 },
  );
  gives(
    "tanks with a floor at 1",
    "var a = 2; var b = 2\nlocation A { a' = 0.25; b' = -0.5 }; location B { a' = -0.5; b' = 0.25 }\nA -> B when b <= 1\nB -> A when a <= 1",
    { status: "zeno", time: 8, final: { a: 1, b: 1 } },
  );
  gives("a halving clock", "var c = 0; var d = 1; c' = 1\nlocation A {}\nA -> A when c >= d do c := 0, d := d / 2", {
    status: "zeno",
    time: 2,
    final: { d: 0 },
  });
  gives(
    "a halving deadline",
    "var next = 1; var d = 1\nlocation A {}\nA -> A when t >= next do next := next + d / 2, d := d / 2",
    { status: "zeno", time: 2 },
  );
  gives(
    "gaps that shrink as 1 / n^2",
    "var c = 0; var n = 1; c' = 1\nlocation A {}\nA -> A when c >= 1 / n^2 do c := 0, n := n + 1",
    { status: "zeno", time: PI ** 2 / 6, options: { angle: PI } },
  );
  gives(
    "across two automata",
    "var c = 0; var d = 1; var turn = 0; c' = 1\nautomaton P { location A {}\nA -> A when turn == 0 and c >= d do c := 0, turn := 1 }\nautomaton Q { location A {}\nA -> A when turn == 1 and c >= d do c := 0, turn := 0, d := d / 2 }",
    { status: "zeno", time: 4 },
  );
  gives(
    "across automata that share no moving variable",
    "var next = 1; var d = 1; var turn = 0\nautomaton P { location A {}\nA -> A when turn == 0 and t >= next do next := next + d, turn := 1 }\nautomaton Q { location A {}\nA -> A when turn == 1 and t >= next do turn := 0, next := next + d / 2, d := d / 2 }",
    { status: "zeno", time: 4 },
  );
  gives(
    "a narrow hysteresis is merely fast",
    "var x = 0\nlocation Up { x' = 1 }; location Down { x' = -1 }\nUp -> Down when x >= 1 + 1e-9\nDown -> Up when x <= 1\nsimulate until 1 + 1.00005e-5",
    { count: 10000 },
  );
  gives(
    "a late burst is merely fast",
    "var c = 0; var n = 0\nlocation A {}; location B { c' = 1 }\nA -> B when t >= 1000\nB -> B when c >= 1e-12 and n < 1000 do c := 0, n := n + 1\nsimulate until 1001",
    { final: { n: 1000 } },
  );
  gives(
    "a shrinking that levels off is merely fast",
    "var c = 0; var d = 1; c' = 1\nlocation A {}\nA -> A when c >= d do c := 0, d := max(d / 2, 1e-7)\nsimulate until 2.001",
    {},
  );
});

describe("stiffness", () => {
  it("is noticed, and left when it ends", () => {
    const got = run(
      "var y = 0\nlocation A { y' = -1e8 * (y - sin(t)) + cos(t) }; location B { y' = -y }\nA -> B when t >= 5",
    );
    expectNear(got.final.values.y, sin(5) * exp(-5));
    expect(got.stiff).toHaveLength(1);
    expectNear(got.stiff[0].to, 5);
  });
  it("is not suspected of an oscillator or a fast guard", () => {
    expect(run(counting("sin(1000 * t) rises to 0", 20, "var x = 1; var v = 0; x' = v; v' = -x")).stiff).toEqual([]);
  });
  it("takes few steps when the fast variable is only an error", () => {
    const got = run("var e = 0; var x = 0; x' = cos(t) + e; e' = -1e7 * (e - (sin(t) - x))\nsimulate until 20", {
      angle: PI,
    });
    expectNear(got.final.values.x, sin(20));
    expect(got.steps).toBeLessThan(20000);
  });
  gives(
    "a fast variable that dies away altogether",
    "var x = 1; var z = 1; z' = -z; x' = -1e9 * x\nsimulate until 20",
    { final: { z: exp(-20) }, floor: 0 },
  );
  it("takes few steps when the fast variable starts flat", () => {
    const got = run("var y = 0; y' = -1e9 * (y - (1 - cos(t))) + sin(t)\nsimulate until 20");
    expectNear(got.final.values.y, 1 - cos(20));
    expect(got.steps).toBeLessThan(3000);
  });
  gives("a touch on a stiff trajectory", until("y >= 1", 9, "var y = 0; y' = -1e7 * (y - sin(t)) + cos(t)"), {
    events: [PI / 2],
    within: 1e-6,
  });
  gives("a near miss on one", until("y >= 1 + 1e-8", 99, "var y = 0; y' = -1e7 * (y - sin(t)) + cos(t)"), {
    events: [],
  });
  gives(
    "a fast guard on one",
    counting("sin(200 * y) crosses 0", 1.5, "var y = 0; y' = -1e7 * (y - sin(t)) + cos(t)"),
    { events: sequence(63, (k) => asin(((k + 1) * PI) / 200)) },
  );
  gives(
    "a pulse in one",
    "var y = 1; var q = 0; y' = -1e7 * (y - 1 - 0.1 * t - exp(-((t - 5) / 0.01)^2)); q' = y - 1 - 0.1 * t",
    { final: { q: 0.01 * sqrt(PI) - 1e-7 } },
  );
  gives("a stiff pair of decays", until("x <= 1e-3", 99, "var x = 1; var y = 0; x' = -x; y' = 1e9 * (x - y)"), {
    events: [log(1e3)],
  });
  gives(
    "a stiff sensor in a thermostat",
    "var x = 20; var s = 20; s' = 1e9 * (x - s)\nlocation off { x' = -0.1 * x }; location on { x' = 0.1 * (30 - x) }\noff -> on when s <= 18\non -> off when s >= 22\nsimulate until 100",
    { count: 33 },
  );
  gives("a stiff model at rest for a long time", "var y = 0; y' = 1e9 * (1 - y)\nsimulate until 1e6", {
    final: { y: 1 },
  });
  gives("kinks in a stiff flow", "var y = 0; var q = 0; y' = 1e9 * (abs(sin(t)) - y); q' = y\nsimulate until 10 * pi", {
    final: { q: 20 },
  });
});
