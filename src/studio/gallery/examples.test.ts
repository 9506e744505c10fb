import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { simulate } from "../../engine/index.ts";
import { modelFor, parse } from "../../language/index.ts";
import { format, lint } from "../../language/services/index.ts";
import { evaluate, startValues } from "../../model/index.ts";
import scipy from "./examples.scipy.json";
import { examples } from "./examples.ts";

const series = (count, term) => Array.from({ length: count }, (_, k) => term(k));
const [low, high] = [Math.acos(0.99), Math.acos(-0.99)];
const fall = Math.sqrt(4 / 9.81);
const reach = Math.sqrt(7) - 1;
const [landing, speed] = [3 * reach - 2, reach - 2];
const drain = 0.35 / 0.5;

/** `events` are all the jumps, unless `limit` says where they accumulate or `sliding` where they cease. */
const answers = {
  ...scipy.examples,
  "steering-wheel": {
    events: series(4, (k) => 10 * (high - Math.PI / 2) + (high - low) * (10.25 * (k >> 1) + 0.25 * (k & 1))),
    final: {},
  },
  // The root of the guard along the circle x = 5 (1 - cos 0.9t) / 0.9, y = 5 sin(0.9t) / 0.9.
  robot: { events: [1.0106516338905371], final: { a: 0.9 * 1.0106516338905371 } },
  "water-heater": { events: [5, 5 + Math.log(120 / 50) / 0.075], final: { temp: 100 } },
  "bouncing-ball": { events: series(8, (k) => fall * (9 - 8 * 0.8 ** k)), limit: 9 * fall, final: { h: 0, v: 0 } },
  thermostat: { events: series(7, (k) => 10 * Math.log(10 / 8) + 10 * k * Math.log(12 / 8)), final: {} },
  "train-and-gate": {
    events: [0, 47.5, 95]
      .flatMap((start) => [20, 20, 25, 25, 35, 45, 47.5, 47.5, 52.5, 52.5, 62.5].map((time) => start + time))
      .filter((time) => time <= 118),
    final: { "Train.x": 880, "Gate.angle": 90 },
  },
  "sliding-mode": { events: [reach], sliding: [landing], final: { x: -speed * Math.exp(landing - 8) } },
  "two-tanks": {
    events: series(8, (k) => 2 + (3.4 * (1 - drain ** k)) / (1 - drain)),
    limit: 2 / 0.15,
    final: { a: 0, b: 0 },
  },
};

function expectClose(got, want, within, floor = 0) {
  expect(Math.abs(got - want), `${got} should be ${want}`).toBeLessThanOrEqual(
    within * Math.max(floor, Math.abs(want)),
  );
}

test("the gallery shows every file in examples/", () => {
  expect(examples.map(({ id }) => `${id}.ha`).sort()).toEqual(readdirSync("examples").sort());
});

/** These are held to their answers in points.test.ts. */
const workedOut = ["sampled-pid", "gearbox", "platoon", "fireflies", "delayed-sensor", "failing-machine"];

describe.each(examples.filter(({ id }) => !workedOut.includes(id)))("$title", ({ id, text }) => {
  test("agrees with its closed form or with SciPy", () => {
    const { events, limit, sliding, final } = answers[id];
    const result = simulate(parse(text).model);
    expect(result.message).toBeUndefined();
    if (limit) expectClose(result.events.at(-1).time, limit, 1e-7);
    else if (!sliding) expect(result.events.length).toBe(events.length);
    events.forEach((time, k) => expectClose(result.events[k].time, time, 1e-9));
    const slides = result.sliding.flatMap(({ from, to }) => [from, to]).filter((time) => time < result.time);
    expect(slides.length).toBe(sliding?.length ?? 0);
    slides.forEach((time, k) => expectClose(time, sliding[k], 1e-9));
    for (const [name, value] of Object.entries(final)) expectClose(result.final.values[name], value, 1e-7, 1e-2);
  });
});

describe.each(examples)("$title", ({ text, shows, feature }) => {
  const { model } = parse(text);

  test("is tidy, has no warning, and shows what its card names", () => {
    const result = simulate(model);
    expect([result.message, lint(text, parse(text)), format(text)]).toEqual([undefined, [], text]);
    expect(result.stiff.length > 0).toBe(feature === "Stiff");
    expect(Object.keys(result.final.values)).toEqual(expect.arrayContaining([...shows]));
  });

  test("runs to its horizon at both ends of every slider", () => {
    const lookup = startValues(model);
    const ends = [...model.parameters, ...model.variables].flatMap(({ name, range = [] }) =>
      range.map((end) => ({ [name]: evaluate(end, lookup) })),
    );
    expect(ends.length).toBeGreaterThan(0);
    for (const set of ends)
      expect(simulate(modelFor(model, { set }), { set }).message, JSON.stringify(set)).toBeUndefined();
  });
});
