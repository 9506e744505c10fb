import { expect, it } from "vitest";
import { parse } from "../../language/index.ts";
import { record } from "../index.ts";
import { run } from "./testing.ts";

const count = 20_000;

it.each([
  ["uniform(1, 3)", 2, 1 / 3],
  ["normal(-1, 2)", -1, 4],
  ["exponential(0.5)", 0.5, 0.25],
  ["uniform(0, 1) - uniform(0, 1)", 0, 1 / 6],
])("%s has the mean %d and the variance %d", (draw, mean, variance) => {
  const { final } = run(
    `var x = ${draw}; var a = 0; var b = 0\nevery 1 from 1 do x := ${draw}, a := a + x, b := b + x^2\nsimulate until ${count}`,
  );
  const found = final.values.a / count;
  expect(Math.abs(found - mean)).toBeLessThan(4 * Math.sqrt(variance / count));
  expect((final.values.b / count - found ** 2) / variance).toBeCloseTo(1, 1);
});

const machine =
  "location Up {}; location Down {}\nUp -> Down after exponential(2); Down -> Up after uniform(0, 2)\nsimulate until 6000\n";

it("a duration is drawn on each entry, from the seed", () => {
  const { events } = run(machine);
  // A cycle has the mean 3 and the variance 13 / 3.
  expect(Math.abs(events.length / 2 - 2000)).toBeLessThan(4 * Math.sqrt((6000 * 13) / 81));
  expect(run(machine).events).toEqual(events);
  expect(run(machine, { seed: 2 }).events[0].time).not.toBe(events[0].time);
});

it("the trace starts from what the run drew", () => {
  const { model } = parse("var x = normal(0, 1); var y = 2 * x");
  const trace = record(model, { seed: 7 });
  expect([trace.value("x", 0, "left"), trace.value("y", 5)]).toEqual([
    trace.result.final.values.x,
    2 * trace.result.final.values.x,
  ]);
  expect(record(model).value("x", 0)).not.toBe(trace.value("x", 0));
});

it("a self-loop that draws until it succeeds is no endless loop", () => {
  const { status, final } = run("var x = 0; location A {}\nA -> A when x < 0.99 do x := uniform(0, 1)");
  expect([status, final.values.x >= 0.99]).toEqual(["completed", true]);
});

it("each visit's vector turns towards the duration that was drawn for it", () => {
  const trace = record(parse("location A {}\nA -> A after uniform(1, 2)").model);
  for (const { from, to } of trace.visits(0, 0, 7)) {
    const [{ value, guards }] = trace.vectors(from);
    expect(guards[0].value - value).toBeCloseTo(to - from, 9);
  }
});
