import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { record } from "../../engine/trace/record.ts";
import { parse } from "../../language/index.ts";
import { normalisedCurve } from "./course.ts";
import { barelyMoves, enlargementsOf, fit, sampleIn, vectorIn } from "./fit.ts";
import { enlargementWordings, toGo } from "./wording.ts";

const run = (text) => record(parse(text).model);
const example = (name) => run(readFileSync(`examples/${name}.ha`, "utf8"));
const wideArc = Math.asin(0.9);

// Off until t = 10 ln(20/18), then on for 10 ln(12/8), then off for 10 ln(22/18), and so on.
const thermostat = run(`var x = 20
location Off { x' = -0.1 * x }
location On { x' = 0.1 * (30 - x) }
Off -> On when x <= 18
On -> Off when x >= 22
simulate until 7`);
const switches = [10 * Math.log(20 / 18), 10 * Math.log((20 / 18) * (12 / 8))];

describe("the fitted normalisation", () => {
  test("turns each visit of a thermostat by asin(0.9), where the paper's turns by asin(0.1)", () => {
    const [first, second] = [0, 1].map((index) => thermostat.event(index).time);
    expect(thermostat.vector("x", first, "left").angle).toBeCloseTo(-Math.asin(0.1), 6);
    expect(vectorIn(thermostat, "fitted", "x", first, "left").angle).toBeCloseTo(-wideArc, 6);
    expect(vectorIn(thermostat, "fitted", "x", second, "left").angle).toBeCloseTo(wideArc, 6);
    expect(vectorIn(thermostat, "paper", "x", second, "left").range).toBe(22);
  });

  test("keeps sin θ = (x - entry) / R and θ' = x' / (R cos θ)", () => {
    const x = 30 - 12 * Math.exp(-0.1 * (3 - switches[0]));
    const range = 4 / 0.9;
    const vector = vectorIn(thermostat, "fitted", "x", 3);
    expect(vector.range).toBeCloseTo(range, 6);
    expect(Math.sin(vector.angle)).toBeCloseTo((x - 18) / range, 6);
    expect(vector.velocity).toBeCloseTo((0.1 * (30 - x)) / Math.sqrt(range ** 2 - (x - 18) ** 2), 6);
    expect(vector.guards[0].angles[1]).toBeCloseTo(Math.PI - wideArc, 6);
  });

  test("is sampled on both sides of a jump", () => {
    const { times, values } = sampleIn(thermostat, "fitted", "x", "angle", 0, 7, 100);
    const atJump = [...values].filter((_, i) => times[i] === thermostat.event(1).time);
    expect(times[values.indexOf(Math.max(...values))]).toBeCloseTo(switches[1], 5);
    expect([atJump[0], atJump.at(-1)]).toEqual([expect.closeTo(wideArc, 6), expect.closeTo(0, 6)]);
  });

  test("leaves a far level off the circle, and says so", () => {
    const trace = run("var x = 100\nlocation A { x' = 1 }\nA -> A when x >= 500\nsimulate until 9");
    const vector = vectorIn(trace, "fitted", "x", 4.5);
    expect(vector.normalised).toBeCloseTo(0.45, 9);
    expect(vector.guards[0].normalised).toBeCloseTo(40, 6);
    expect(toGo(vector).text).toBe("off circle");
  });

  test("does not magnify rounding", () => {
    const trace = run("var x = 1\nvar y = 0\nlet r = x^2 + y^2\nx' = -y\ny' = x\nsimulate until 5, tolerance 1e-12");
    expect(vectorIn(trace, "fitted", "r", 3).angle).toBeCloseTo(0, 8);
    expect(barelyMoves(trace, "r")).toBe(false);
  });

  test("is the default for the thermostat, and not for the paper's own models", () => {
    expect(barelyMoves(example("thermostat"), "temp")).toBe(true);
    expect(barelyMoves(example("steering-wheel"), "x")).toBe(false);
    expect(barelyMoves(example("water-heater"), "temp")).toBe(false);
    const robot = example("robot");
    expect(barelyMoves(robot, robot.vectors(0)[0].subject)).toBe(false);
  });
});

describe("a change of R", () => {
  // R starts as the level's distance, 1, and x = t reaches the rim at t = 1, 2 and 4.
  const trace = run("var x = 0\nlocation A { x' = 1 }\nA -> A when x <= -1\nsimulate until 6, max_step 0.3");
  const vector = trace.vector("x", 0.5);
  const enlargements = enlargementsOf(trace, vector);

  test("makes xn(t) fall back from the rim, before the cursor has come to it", () => {
    const valueAt = (time) => trace.value("x", time);
    const { times, values } = normalisedCurve(trace.sample("x", 0, 6, 50), vector, enlargements, valueAt);
    times.forEach((time, i) => {
      const ranges = [-1e-6, 1e-6].map((off) => 2 ** Math.max(0, Math.ceil(Math.log2(Math.max(0, time + off)))));
      expect(Math.min(...ranges.map((range) => Math.abs(values[i] - time / range)))).toBeLessThan(1e-6);
    });
    expect(values.at(-1)).toBeCloseTo(0.75, 9);
  });

  test("is explained by its time and its cause", () => {
    expect(enlargementWordings(trace, vector, enlargements[1])[0]).toBe(
      "R doubled at t = 2: θ reached π/2 with no guard there",
    );
  });
});

test("a vector with no arc to go says why", () => {
  const ball = example("bouncing-ball");
  const landing = Math.sqrt(4 / 9.81);
  const textAt = (time, side) => toGo(ball.vector("h", time, side)).text;
  expect(textAt(0)).toBe("at rest");
  expect(textAt(landing / 2)).toBe((Math.asin(0.25) - Math.PI / 2).toFixed(3).replace("-", "−"));
  expect(textAt(ball.event(0).time)).toBe("on guard");
  expect(textAt(1.2 * landing)).toBe("moving away");
  expect(textAt(7)).toBe("no guard");
});

test.each(readdirSync("examples").map((file) => file.replace(".ha", "")))(
  "%s: no fitted vector needs to be held on the circle",
  (name) => {
    const trace = example(name);
    const vectors = [0.03, 0.21, 0.58, 0.97].flatMap((share) => [
      ...trace.vectors(share * trace.end),
      trace.vector(trace.names[0], share * trace.end),
    ]);
    for (const { value, entry, range, normalised } of vectors.map((vector) => fit(trace, vector)))
      expect(Math.abs(entry + range * normalised - value)).toBeLessThanOrEqual(1e-9 * (1 + Math.abs(value)));
  },
);
