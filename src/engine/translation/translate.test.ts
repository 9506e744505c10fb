import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, printExpression } from "../../language/index.ts";
import { evaluate, startValues } from "../../model/index.ts";
import wheel from "../../../examples/steering-wheel.ha?raw";
import robot from "../../../examples/robot.ha?raw";
import { translate } from "./index.ts";
import { levelAhead, levelsOf } from "./levels.ts";
import { watchesOf } from "./watches.ts";

const guarded = (guard, more = "") => parse(`var x = 0; ${more}\nlocation A { x' = 1 }\nA -> A when ${guard}`).model;
const levelsIn = (model, set?) => levelsOf(watchesOf(model, 0, 0)[0].targets[0].stage, startValues(model, set));

test("the steering wheel's guard is inverted through its let to a level of x", () => {
  const [{ locations, edges }] = translate(parse(wheel).model);
  const [vector] = locations[0].vectors;
  expect([vector.kind, vector.name]).toEqual(["variable", "x"]);
  expect(printExpression(vector.guards[0].solutions[0])).toBe("acos(-limit) + 2 * pi * k");
  expect(printExpression(vector.range.value)).toBe("max(abs(x_0), abs(x_g), abs(x_g - x_0))");
  expect(printExpression(vector.velocity.value)).toBe("0.1 / (R_x * cos(θ_x))");
  const symbols = { x_0: Math.PI / 2, x_g: Math.acos(-0.99), R_x: Math.acos(-0.99) };
  expect(evaluate(vector.guards[0].angle, (name) => symbols[name])).toBeCloseTo(0.4966, 4);
  expect(edges[0].guards[0].vector).toBe(vector);
  expect(edges[0].resets.map(({ variable }) => variable)).toEqual(["θ_x"]);
});

test("the robot's guard gets a vector for its margin, before those of the flowing variables", () => {
  const { vectors } = translate(parse(robot).model)[0].locations[0];
  expect(vectors.map(({ kind, name }) => `${kind} ${name}`)).toEqual([
    "margin g1",
    "variable x",
    "variable y",
    "variable a",
  ]);
});

test.each([
  ["3 - 2 * x <= 1", [1]],
  ["5 >= x / 2 + 1", [8]],
  ["x^2 >= 9", [3, -3]],
  ["x^3 <= -8", [-2]],
  ["x^1.5 >= 8", [4]],
  ["2^x >= 8", [3]],
  ["6 / x <= 2", [3]],
  ["abs(x - 1) >= 2", [3, -1]],
  ["abs(sqrt(x) - 1) == 2", [9]],
  ["log10(x) rises to 2", [100]],
  ["exp(-x) < 0.5", [Math.LN2]],
  ["tanh(x) > 0.5", [Math.atanh(0.5)]],
  ["sinh(x) > 2", [Math.asinh(2)]],
  ["cosh(x) > 2", [Math.acosh(2), -Math.acosh(2)]],
  ["sqrt(x) == -1", []],
  ["atan(x) > 2", []],
  ["cos(x) > 2", []],
])("%s changes at x = %j", (guard, levels) => {
  expect(levelsIn(guarded(guard)).bases).toEqual(levels.map((level) => expect.closeTo(level, 12)));
});

test.each(["x + x >= 1", "x >= t", "floor(x) >= 1", "cos(exp(x)) >= 0.5", "max(x, 1) >= 2"])(
  "%s is a margin",
  (guard) => {
    expect(watchesOf(guarded(guard), 0, 0).map(({ kind }) => kind)).toEqual(["margin"]);
  },
);

test("a location's update is undone, and another automaton's is not", () => {
  const own = parse("var x = 0; var y = 0\nlocation A { x' = 1; y = 2 * x }\nA -> A when y >= 3").model;
  expect([watchesOf(own, 0, 0)[0].name, ...levelsIn(own).bases]).toEqual(["x", 1.5]);
  const other = parse(`var x = 0; var y = 0; x' = 1
    automaton P { location A {}; A -> A when y >= 3 }
    automaton Q { location B { y = 2 * x } }`).model;
  const index = other.automata.findIndex(({ name }) => name === "P");
  expect(watchesOf(other, index, 0)[0].kind).toBe("margin");
});

test("comparisons of one variable share its vector, and constant ones have none", () => {
  const watches = watchesOf(guarded("(1 < x < 2 or t > 5) and c > 0", "param c = 1"), 0, 0);
  expect(watches.map(({ kind, targets }) => [kind, targets.length])).toEqual([
    ["variable", 2],
    ["time", 1],
  ]);
});

test("levels follow the parameters of each run", () => {
  const model = guarded("x >= 2 * c", "param c = 1");
  expect([{}, { c: 3 }, {}].map((set) => levelsIn(model, set).bases[0])).toEqual([2, 6, 2]);
});

test("the translation's symbols keep clear of the model's names", () => {
  const model = guarded("sin(x) >= k", "param k = 0.5; param x_0 = 1; param R_x = 2");
  const [vector] = translate(model)[0].locations[0].vectors;
  expect([vector.entry, vector.range.name, vector.guards[0].integer]).toEqual(["x_0_", "R_x_", "k_"]);
  expect(levelsIn(model).bases[0]).toBeCloseTo(Math.PI / 6, 14);
});

test("the level ahead of a periodic guard is the first place where its sides meet", () => {
  const real = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((each) => each / 1000 + 1e-5);
  const cases = fc.tuple(
    fc.constantFrom("sin", "cos"),
    real(-3, 3),
    real(-0.9, 0.9),
    real(-50, 50),
    fc.constantFrom(1, -1),
  );
  fc.assert(
    fc.property(cases, ([name, rate, bound, from, direction]) => {
      const margin = (x) => Math[name](rate * x + 1) - bound;
      const level = levelAhead(levelsIn(guarded(`${name}(${rate} * x + 1) >= ${bound}`)), from, direction);
      expect(Math.abs(margin(level))).toBeLessThan(1e-9);
      expect(Math.sign(level - from)).toBe(direction);
      for (let i = 1; i < 50; i++) expect(margin(from + ((level - from) * i) / 50) * margin(from)).toBeGreaterThan(0);
    }),
    { seed: 2, numRuns: 200 },
  );
});
