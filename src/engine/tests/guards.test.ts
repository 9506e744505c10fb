import { describe } from "vitest";
import { counting, gives, sequence, until } from "./testing.ts";

const { PI, E, sqrt, log, asin, acos, atan, exp } = Math;
const circle = "var x = 0; var v = 1; x' = v; v' = -x";

describe("touches", () => {
  gives("every touch of a long oscillation counts once", counting("x rises to 1", 2000, circle), {
    events: sequence(319, (k) => PI / 2 + 2 * PI * k),
  });
  gives("a strict guard holds at none of them", until("x > 1 or x < -1", 2000, circle), { events: [] });
  gives(
    "touches are still found after crossings have put the variable on a level",
    `${circle}; var n = 0; var m = 0\nlocation A {}\nA -> A when x crosses 0 do m := m + 1\nA -> A when x rises to 1 do n := n + 1\nsimulate until 1000`,
    { final: { n: 159, m: 318 } },
  );
  gives("an equality holds at a touch", until("sin(t) == -1", 9), { events: [1.5 * PI] });
  gives("a parabola touches zero", until("y <= 0", 9, "var y = 9; y' = 2 * (t - 3)"), { events: [3] });
  gives("it does so in tiny steps too", until("y <= 0", 9, "var y = 9; y' = 2 * (t - 3)"), {
    events: [3],
    options: { maxStep: 1e-3 },
  });
  gives("a quartic touches zero", until("y <= 0", 9, "var y = 81 / 7; y' = 4 / 7 * (t - 3)^3"), { events: [3] });
  gives("a sixth power touches zero", until("(t - 0.7)^6 <= 0", 9), { events: [0.7] });
  gives(
    "a triple root of a state is crossed at its centre",
    until("y >= 0", 9, "var y = -0.343; y' = 3 * (t - 0.7)^2"),
    { events: [0.7] },
  );
  gives("a fifth power is crossed at its centre", until("(cos(t))^5 < 0", 9), { events: [PI / 2] });
  gives("a touch of zero by an oscillator", counting("x falls to 0", 20, "var x = 2; var v = 0; x' = v; v' = 1 - x"), {
    events: [PI, 3 * PI, 5 * PI],
  });
  gives(
    "a ball just reaches the ceiling",
    until("h >= 3", 9, "var h = 0; var v = sqrt(2 * 9.8 * 3); h' = v; v' = -9.8"),
    { events: [sqrt(6 / 9.8)] },
  );
  gives("a touch meets an equality", until("x >= 1 and v == 0", 9, circle), { events: [PI / 2] });
  gives("a touch at the last instant", until("x >= 1", "pi / 2", circle), { events: [PI / 2] });
  gives("an invariant may be touched", `${circle}\nlocation A { invariant x < 1 }\nsimulate until 50`, { time: 50 });
  gives(
    "an invariant may be kept on its boundary",
    `${circle}\nlocation A { invariant x^2 + v^2 <= 1 }\nsimulate until 50`,
    { time: 50 },
  );
  gives("a conserved quantity crosses nothing", counting("x^2 + v^2 crosses 1", 200, circle), { events: [] });
  gives("a start on the level, turning away, is no crossing", until("v > 1", 20, circle), { events: [] });
  for (const size of [1e-30, 1e30]) {
    const wave = `var y = 0; y' = ${size} * cos(t)`;
    gives(`a touch at the size ${size}`, until(`y >= ${size}`, 9, wave), { events: [PI / 2] });
    gives(`a near miss at the size ${size}`, until(`y >= ${size} * (1 + 1e-10)`, 9, wave), { events: [] });
  }
  gives("a dip of 1e-10 is two crossings", counting("x crosses 1 - 1e-10", 3, circle), {
    events: [asin(1 - 1e-10), PI - asin(1 - 1e-10)],
    within: 1e-8,
  });
});

describe("asymptotes", () => {
  gives("a level that is only approached is never reached", until("x >= 150", 500, "var x = 30; x' = 150 - x"), {
    events: [],
  });
  gives(
    "nor by a critically damped approach",
    until("x >= 1", 500, "var x = 0; var v = 0; x' = v; v' = 1 - x - 2 * v"),
    { events: [] },
  );
  gives("a decay does not reach zero by underflow", until("x <= 0", 2000, "var x = 1; x' = -x"), { events: [] });
  for (const rate of [10, 1e3, 1e5, 1e9])
    gives(`nor over a long rest, at the rate ${rate}`, until("y >= 1", 100, `var y = 0; y' = ${rate} * (1 - y)`), {
      events: [],
    });
  gives("nor by logistic growth", until("y >= 1", 200, "var y = 0.1; y' = y * (1 - y)"), { events: [] });
  gives(
    "a stiff decay does not turn negative",
    until("a < 0", 200, "var a = 1; var b = 0; var c = 0; a' = -a; b' = a - 1e9 * b; c' = 1e9 * b"),
    { events: [] },
  );
  gives("nor does exp", until("exp(-t) <= 0", 2000), { events: [] });
  gives("a level is found after a decay by a hundred orders", until("x <= 1e-100", 500, "var x = 1; x' = -x"), {
    events: [100 * log(10)],
  });
  gives(
    "a damped oscillation keeps crossing as it dies away",
    counting("x crosses 0", 200, "var x = 0; var v = 1; x' = v; v' = -2 * x - 2 * v"),
    {
      events: sequence(63, (k) => PI * (k + 1)),
    },
  );
});

describe("compound guards", () => {
  gives("a window of 1e-10", until("t > 1 and t < 1 + 1e-10", 9), { events: [1] });
  gives("an empty window", until("t > 1 and t < 1", 9), { events: [] });
  gives("a window of one instant", until("t >= 1 and 3 * t <= 3", 9), { events: [1] });
  gives("an instant spelt in two ways", until("sin(t) >= 0.5 and t <= pi / 6", 9), { events: [PI / 6] });
  gives("equalities that do not coincide", until("sin(t) == 0.6 and cos(t) == 0.8000001", 9), { events: [] });
  gives("not", until("not (t < 2 or t > 3)", 9), { events: [2] });
  gives("an inequality holds just after a start on the level", until("t != 0", 9), { events: [0] });
  gives("a condition shields a logarithm", until("x > 0 and log(x) > 1", 9, "var x = -1; x' = 1"), { events: [1 + E] });
  gives("a crossing with a condition", counting("x crosses 0.5 and v < 0", 9, circle), {
    events: [(5 * PI) / 6, (17 * PI) / 6],
  });
  gives("a crossing does not hold at time 0", counting("x crosses 0", 4, circle), { events: [PI] });
  gives(
    "a reset onto the level is no crossing",
    "var x = 0; var n = 0\nlocation A {}\nA -> A when t rises to 1 do x := 5\nA -> A when x rises to 5 do n := 1\nsimulate until 2",
    { final: { n: 0 } },
  );
  gives(
    "a crossing holds in the next location at the same instant",
    "var x = 0; x' = 2\nlocation A {}; location B {}; location C {}\nA -> B when t >= 1\nB -> C when x rises to 2\nsimulate until 3",
    { events: [1, 1] },
  );
  gives(
    "each edge is enabled once by one crossing",
    "var n = 0\nlocation A {}\nA -> A when t rises to 1 do n := n + 1\nA -> A when t rises to 1 do n := n + 10",
    { final: { n: 11 } },
  );
  gives("a chirp", counting("sin(t^2) rises to 0", 30), { events: sequence(143, (k) => sqrt(2 * PI * (k + 1))) });
  gives("a late, short window", until("abs(t - 1e6) <= 1e-6", 1e7), { events: [1e6 - 1e-6], within: 1e-15 });
  gives("a guard is strict at the last instant", until("t > 2", 2), { events: [2] });
  gives(
    "the last of many ticks is at the last instant",
    "var c = 0; c' = 1\nlocation A {}\nA -> A when c >= 0.1 do c := 0\nsimulate until 100",
    { count: 1000, final: { c: 0 } },
  );
  gives(
    "a current that starts at zero and rises has not fallen to it",
    "var i = 0\nlocation on { i' = sin(t) - i }; location off {}\noff -> on when sin(t) rises to 0\non -> off when i falls to 0\nsimulate until 8",
    { count: 2, final: { i: (Math.sin(8) - Math.cos(8) + exp(2 * PI - 8)) / 2 } },
  );
  gives(
    "complementary guards pass a plain crossing",
    "var x = 0\nlocation A { x' = 1 }; location B { x' = 2 }\nA -> B when x > 1\nB -> A when x <= 1\nsimulate until 2",
    { events: [1], final: { x: 3 } },
  );
  gives(
    "complementary guards on mod make a pulse train",
    "location A {}; location B {}\nA -> B when mod(t, 1e-3) <= 3e-4\nB -> A when mod(t, 1e-3) > 3e-4\nsimulate until 0.0995",
    { events: sequence(200, (k) => 1e-3 * (Math.floor(k / 2) + 0.3 * (k % 2))) },
  );
  gives("a horizon of zero", until("t >= 0", 0), { events: [0] });
});

describe("poles and steps in guards", () => {
  gives("a pole is no meeting", until("1 / (t - 1) == 0", 3), { events: [] });
  gives("nor a crossing", counting("1 / (x - 1) crosses 0", 3, "var x = 0; x' = 1"), { events: [] });
  gives("a level is met beyond a pole", until("1 / (t - 1) == 2", 3), { events: [1.5] });
  gives("a guard holds from a pole on", until("1 / x >= 10", 3, "var x = -1; x' = 1"), { events: [1] });
  gives("tan meets a level once a period", counting("tan(t) crosses 2", 20), {
    events: sequence(7, (k) => atan(2) + k * PI),
  });
  gives("a start on a pole", until("1 / t <= 0.5", 3), { events: [2] });
  gives("a start on the edge of a domain", until("acos(cos(t)) >= 1", 3), { events: [1] });
  gives("a double pole", counting("1 / (t - 1)^2 crosses 4", 3), { events: [0.5, 1.5] });
  gives("a pole that stays", until("1 / x > 1 or t >= 2", 3, "var x = 0"), { events: [2] });
  gives("a logarithmic pole", counting("log(abs(t - 1)) crosses -1", 3), { events: [1 - 1 / E, 1 + 1 / E] });
  gives("an essential singularity", until("t > 1.1 and exp(1 / (t - 1)) <= 2", 3), { events: [1 + 1 / log(2)] });
  gives("a step is no meeting", until("floor(t) == 1.5", 5), { events: [] });
  gives("a step onto the level is", until("floor(t) == 2", 5), { events: [2] });
  gives("a step past a level", until("ceil(t) >= 2.5", 5), { events: [2] });
  gives("a step onto the level rises to it", counting("floor(t) rises to 2", 5), { events: [2] });
  gives("mod never equals its divisor", until("mod(t, 1) >= 1", 5), { events: [] });
  gives("mod is zero at each multiple", until("t > 0.1 and mod(t, 0.7) == 0", 5), { events: [0.7] });
  gives("mod rises through a level each period", counting("mod(t, 0.1) rises to 0.05", 10), {
    events: sequence(100, (k) => 0.05 + k / 10),
  });
  gives("sign is zero at an instant", until("sign(t - 1) == 0", 5), { events: [1] });
  gives("abs touches zero at its kink", counting("abs(cos(t)) falls to 0", 9), {
    events: [PI / 2, 1.5 * PI, 2.5 * PI],
  });
  gives("an angle wraps without meeting", counting("atan2(x, v) crosses 1", 14, circle), {
    events: [1, 1 + 2 * PI, 1 + 4 * PI],
  });
  gives("a distance touches zero", until("sqrt((t - 1)^2 + (2 * t - 2)^2) <= 0", 3), { events: [1] });
  gives("a guard outside its domain ends the run", until("sqrt(1 - t) > 2", 3), {
    status: "undefined",
    time: 1,
    message: /sqrt/,
  });
  gives("arccosine up to the edge of its domain", until("acos(t) <= 0.1", 3), { events: [Math.cos(0.1)] });
});

describe("what a series cannot see", () => {
  gives("a Lorentzian spike", until("1 / (1 + (1e6 * (t - 5))^2) >= 0.5", 10), { events: [5 - 1e-6], within: 1e-12 });
  gives("a sech spike", until("1 / cosh(1e4 * (t - 5)) >= 0.5", 10), { events: [5 - Math.acosh(2) / 1e4] });
  gives("a pair of tanh steps", until("tanh(1e5 * (t - 5)) - tanh(1e5 * (t - 5.01)) >= 1", 10), { events: [5] });
  gives("a logistic step", until("1 / (1 + exp(-1e4 * (t - 5))) >= 0.5", 10), { events: [5] });
  gives("a high power of a sine", counting("sin(t)^200 rises to 0.5", 7), {
    events: [0, PI].map((t) => t + asin(0.5 ** (1 / 200))),
  });
  gives("a series with gaps", until("cos(t^11) <= 0", 2), { events: [(PI / 2) ** (1 / 11)] });
  gives("near a series with gaps", until("exp(x^8) >= 2", 2, "var x = 1e-6; x' = 1"), {
    events: [log(2) ** (1 / 8) - 1e-6],
  });
  gives("a flat function", until("(if t > 1 then exp(-1 / (t - 1)^2) else 0) >= 0.1", 3), {
    events: [1 + 1 / sqrt(log(10))],
  });
  gives("a strict guard on a flat start", until("t^30 > 0", 2), { events: [0], within: 1e-6 });
  gives(
    "a pulse on a steady state",
    until("x >= 1.5", 100, "var x = 1; x' = 1 / sqrt(pi) * 1e3 * exp(-(1e3 * (t - 70))^2)"),
    { events: [70] },
  );
  gives("a very slow model", until("x <= 0.5", 1e20, "var x = 1; x' = -1e-18 * x"), { events: [1e18 * log(2)] });
  gives("a very fast one", until("x <= 0", 1e-19, "var x = 1; var v = 0; x' = v; v' = -1e40 * x"), {
    events: [acos(0) * 1e-20],
    floor: 0,
  });
  gives("a variable exponent", until("2^t >= 8 and t^t >= 27", 5), { events: [3] });
  gives("an exponent that is a parameter", until("x^p <= -exp(3)", 5, "param p = 3; var x = 1; x' = -1"), {
    events: [1 + exp(1)],
  });
});
