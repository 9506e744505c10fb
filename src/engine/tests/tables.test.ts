import { describe, expect, it } from "vitest";
import { methods } from "../../model/index.ts";
import { gives, run, sequence, until } from "./testing.ts";

const { E, log } = Math;
const peak = "table f(s) = [0: 0, 1: 2, 3: 0]\n";

describe.each(methods)("under %s", (method) => {
  const within = method === "fa" ? 1e-11 : method === "rk45" ? 1e-5 : 1e-2;
  // x' = 1 + x up to x = 1, at t = ln 2, and then x' = 2 up to 3 and beyond.
  gives("a table of the state", "table f(s) = [0: 1, 1: 2, 3: 2]\nvar x = 0; x' = f(x)\nsimulate until 4", {
    final: { x: 1 + 2 * (4 - log(2)) },
    options: { method },
    within,
  });
  gives("steps are exact", "table f(s) = [0: 1, 0.3: -2, 0.7: 5] hold\nvar x = 0; x' = f(t)\nsimulate until 1", {
    final: { x: 0.3 - 0.8 + 1.5 },
    options: { method },
    within: 1e-13,
  });
});

describe("a guard on a table", () => {
  gives("crosses between its points", until("f(t) falls to 0.5", 5, peak), { events: [2.5] });
  gives("touches at a corner", until("f(t) >= 2", 5, peak), { events: [1] });
  gives("does not pass a corner that only touches", until("f(t) > 2", 5, peak), { events: [] });
  gives("meets a level end", until("f(t) <= 0 and t > 1", 5, peak), { events: [3] });
  gives("sees a step", until("g(t) == 2", 5, "table g(s) = [0: 1, 2: 2, 2.001: 3] hold"), { events: [2] });
  // In decimals, x = g(t) from the second point to the fifth. In binary, no slope there is quite 1.
  for (const [late, high] of [
    [0, 0],
    [100, 0],
    [0, 1000],
  ]) {
    const points = [0.6, -0.3, 0, 0.3, 0.6, 0].map((y, i) => `${(late + 3.3 + 0.3 * i).toFixed(1)}: ${high + y}`);
    const start = `table g(s) = [${points.join(", ")}]; var x = ${(high - late - 3.9).toFixed(1)}; var n = 0; x' = 1`;
    const along = (guard) => `${start}; on ${guard} do n := n + 1; simulate until ${late + 6}`;
    gives(`rests along segments, at ${late} and ${high}`, along("x >= g(t)"), { events: [late + 3.6] });
    gives(`passes only after them, at ${late} and ${high}`, along("x > g(t)"), { events: [late + 4.5] });
  }
});

gives(
  "an argument that goes back and forth",
  `${peak}var x = 0; x' = f(1.5 - 1.5 * cos(t)) * 1.5 * sin(t)\nsimulate until 5 * pi`,
  { final: { x: 3 } },
);
gives("an argument that jumps", `${peak}var u = 2.5; var x = 0; x' = f(u)\nat 1 do u := 0.5\nat 2 do u := 9`, {
  final: { x: 1.5 },
});
gives("values that are parameters", "param k = 1\ntable f(s) = [0: 0, 1: k]\nvar x = 0; x' = f(t)\nsimulate until 2", {
  options: { set: { k: 4 } },
  final: { x: 6 },
});
gives("the state slides on a step", "table f(s) = [0: 1, 2: -1] hold\nvar x = 0; x' = f(x)", {
  sliding: [[2, 10]],
  final: { x: 2 },
});
gives(
  "a tick reads the step that it coincides with",
  "input u in [0, 9] every 0.1 = [1, 2, 3, 4]\nvar s = 0\nevery 0.1 do s := 10 * s + u\nsimulate until 0.35",
  { final: { s: 1234 } },
);
gives("a table of a table", `${peak}table g(s) = [0: 0, 1: 1]\nvar x = 0; x' = g(f(t))\nsimulate until 3`, {
  final: { x: 0.25 + 1.5 + 0.5 },
});
gives(
  "two arguments, beyond the grid",
  "table f(a, b) = [0: [0: 0, 1: 0], 1: [0: 0, 1: 1]] extend\nvar x = 0; x' = f(t - 1, 2 * t)\nsimulate until 3",
  { final: { x: 9 } },
);
gives(
  "points closer than the state's error",
  "table f(s) = [1: 1, 1.000000000000001: 2]\nvar x = 1 / exp(1); x' = f(x) * x\nsimulate until 2",
  { final: { x: E * E }, within: 1e-9 },
);

it("a table costs only the corners that are passed", () => {
  const steps = (points) =>
    run(
      `table f(s) = [${sequence(points, (k) => `${k}: ${k % 2}`).join(", ")}]\nvar x = 0; x' = f(t)\nsimulate until 8`,
    ).steps;
  expect(steps(100_000)).toBe(steps(10));
});

gives(
  "a reset past a step reads other steps rightly",
  "var x = 0; x' = 1; var y = 0; y' = floor(0.55 * x); var k = 0; var m = 9\nlocation A {}\nA -> A when x > 1 and k == 0 do k := floor(x), m := floor(0.55 * x)\nsimulate until 1.5",
  { final: { k: 1, m: 0 } },
);

describe.each([
  ["sign", "x' = 2 * sign(f(t) - x)"],
  ["locations", "location A { x' = 2 }; location B { x' = -2 }\nA -> B when x >= f(t); B -> A when x <= f(t)"],
])("in %s", (_, flows) => {
  for (const f of ["table f(s) = [0: 0, 1: 1, 2: 0, 4: 10]", "function f(s) = max(1 - abs(s - 1), 5 * (s - 2))"]) {
    gives(`one slide follows ${f} until it is too steep`, `${f}\nvar x = 0; ${flows}\nsimulate until 4`, {
      sliding: [[0, 2]],
      final: { x: 4 },
    });
  }
});
