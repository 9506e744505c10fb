import { expect, it } from "vitest";
import { compareEvents } from "../../engine/compare/index.ts";
import { record } from "../../engine/index.ts";
import { parse } from "../../language/index.ts";
import { guardedName, headline, subjectOf } from "./faults.ts";

it("names the rule that a run missed, and draws its condition", () => {
  // x is above 0 only from 4.999 to 5.001, and rk45 steps over a parabola exactly.
  const { model } = parse("var n = 0; var x = 1e-6 - 25; x' = 10 - 2 * t; on x >= 0 do n := n + 1");
  const [reference, run] = [record(model), record(model, { method: "rk45", tolerance: 1e-2 })];
  const [fault] = compareEvents(run, reference).faults;
  expect(headline(model, fault)).toBe('Missed the rule "on x >= 0" at t = 4.999.');
  expect(subjectOf(fault, run, reference)).toMatchObject({ label: "x", level: 0 });
  expect(guardedName(model, reference.names)).toBe("x");
});
