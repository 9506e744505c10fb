import { expect, test } from "vitest";
import { simulate } from "../../engine/index.ts";
import { readSheet } from "../../formats/data/index.ts";
import { sourceOf } from "../../language/edits/source.ts";
import { applyEdits, parse } from "../../language/index.ts";
import { format } from "../../language/services/index.ts";
import { listText, measurementEdits, tableEdits, targetsIn } from "./edits.ts";
import { looksLikeData } from "./recognise.ts";
import { errorAfter, hostOf, planOf } from "./plan.ts";

/** Its area is 1.5, and 2.25 in steps. */
const triangle = listText({ times: [0, 0.5, 2], values: [0, 1.5, 0] }, "wind.csv");
/** y = t at 301 points, whose area up to t = 3 is 4.5. */
const times = Array.from({ length: 301 }, (_, i) => i / 100);
const ramp = listText({ times, values: times }, "two\nlines.csv");

function driven(text, name, list, form = "level") {
  const source = sourceOf(text);
  const target = targetsIn(source).find((each) => each.name === name);
  return applyEdits(text, tableEdits(source, { target, name: "speed", form }, list));
}

function finalOf(text) {
  const { model, diagnostics } = parse(text);
  expect(diagnostics).toEqual([]);
  return Object.entries(simulate(model, { until: 3 }).final.values).find(([name]) => name.endsWith("x"))[1];
}

test.each([
  ["k", "param k = 1 in [0, 2] # gain\nvar x = 0\nx' = k"],
  ["k", "var x = 0; let k = sin(t); x' = k"],
  ["k", "input k in [0, 1] every 1\nvar x = 0\nx' = k"],
  ["k", "table k(v) = [\n  0: 7\n] hold\nvar x = 0\nx' = k(t)"],
  ["A.k", "automaton A {\n  param k = 1\n  var x = 0\n  x' = k\n}"],
  ["T.k", 'model "M"\ntemplate T() { table k(v) = [0: 7]; var x = 0; x\' = k(t) }\nautomaton a = T()'],
])("%s follows a file in %j", (name, text) => {
  expect(finalOf(driven(text, name, triangle))).toBeCloseTo(1.5, 10);
  expect(finalOf(driven(text, name, triangle, "hold"))).toBeCloseTo(2.25, 10);
  expect(finalOf(driven(text, name, ramp))).toBeCloseTo(4.5, 10);
});

test("long lists are written as the formatter would", () => {
  const text = driven("param k = 1\nautomaton A {\n  table f(v) = [0: 7]\n}\n", "A.f", ramp);
  const all = driven(text, "k", ramp);
  expect(format(all)).toBe(all);
});

test("measurements are added at the end, or replace those of their name", () => {
  const text = "for i in 1..2 { var x[i] = 0 }\ndata x[ 2 ] = [0: 9] # old";
  const lists = [
    ["x[2]", triangle],
    ["other", ramp],
  ];
  const { measurements } = parse(applyEdits(text, measurementEdits(sourceOf(text), lists))).model;
  expect(measurements).toMatchObject([
    { name: "x[2]", values: [0, 1.5, 0] },
    { name: "other", times },
  ]);
});

test("measurements may be before time 0, at one time, and named like a parameter or a keyword", () => {
  const list = listText({ times: [-1, 0, 0, 0], values: [-1e-7, 1, 2, 3e21] }, "a.csv");
  const text = "param k = 1";
  const lists = ["k", "on", "data"].map((name) => [name, list]);
  expect(errorAfter(text, measurementEdits(sourceOf(text), lists))).toBeUndefined();
});

test.each(["every k do x := 0", "param m = 2 * k", "simulate until k"])("k cannot follow a file in %j", (line) => {
  expect(parse(driven(`param k = 1; var x = 0\n${line}`, "k", triangle)).model).toBeUndefined();
});

function planFor(csv, text) {
  const source = sourceOf(text);
  return planOf("log.csv", readSheet(csv), hostOf(source, parse(text).model, targetsIn(source)), {});
}

test("a column's name suggests its use, and makes a name that is free", () => {
  const csv = "n,time,sin,Room temp (°C)\n1,0,5,20";
  expect(planFor(csv, "var x = 0")).toMatchObject({
    use: "table",
    time: { number: 2 },
    target: undefined,
    name: "sin_table",
  });
  expect(planFor(csv, "param room_temp = 0")).toMatchObject({
    column: { number: 4 },
    target: { name: "room_temp" },
    name: "Room_temp",
  });
  const { use, candidates } = planFor(csv, "automaton Room { var temp = 0 }");
  expect([use, ...candidates.filter(({ isDrawn }) => isDrawn).map(({ over }) => over)]).toEqual([
    "measurements",
    "Room.temp",
  ]);
});

test("a file of any other name is data only if it is no model, sound or broken", () => {
  expect(looksLikeData("Scope 1\nt v\n0 1\n1 2\n2 3")).toBe(true);
  const models = ["var x = 1\nx' = 2 + 3", "var x = 1 2\nx' = 2 + 3 +", "param k = [\n1, 2,\n3, 4,\n5, 6,\n7, 8", ""];
  for (const text of models) expect(looksLikeData(text)).toBe(false);
});
