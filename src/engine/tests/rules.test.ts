import { describe, expect, it } from "vitest";
import { methods } from "../../model/index.ts";
import { parse } from "../../language/index.ts";
import { record } from "../index.ts";
import { gives, run, sequence } from "./testing.ts";

const { PI, sqrt } = Math;
const ramp = "var x = 0; x' = 1; var n = 0\n";
const wave = "var x = 0; var v = 1; x' = v; v' = -x; var n = 0\n";
const ball = "var h = 1; var v = 0\n";
const fall = sqrt(2 / 10);

describe("after", () => {
  gives(
    "reads its duration on entry, after the resets",
    `var d = 1; d' = 1; location A {}\nA -> A after d do d := d + 1\nsimulate until 12`,
    {
      events: [1, 4, 11],
    },
  );
  gives(
    "reads the updates of the first location",
    `var d = 0; location A { d = 2 + t }; location B {}\nA -> B after d`,
    { events: [2] },
  );
  gives(
    "waits for its guard too",
    `${ramp}location A {}; location B {}\nA -> B after 1 when x >= 3\nB -> A after 4 when x >= 5`,
    { events: [3, 7, 8] },
  );
  gives(
    "does not drift",
    `location A {}\nA -> A after 0.1\nvar n = 0\nat 3000 do n := elapsed\nsimulate until 3000.05`,
    { count: 30_001, final: { n: 0.1 } },
  );
  gives(
    "bounds an invariant",
    "location A { invariant elapsed <= 2 }\nA -> A after 1\nsimulate until 7, edges latest",
    { events: [2, 4, 6] },
  );
  gives("is left alone by rules", `${ramp}location A { every 0.4 do n := n + 1 }; location B {}\nA -> B after 1`, {
    events: [0, 0.4, 0.8, 1],
  });
  gives(
    "starts anew when a slide ends",
    `var x = 0; location Up { x' = 1 - t / 2 }; location Down { x' = -1 }; location Late {}
Up -> Down when x >= 0.5; Down -> Up when x <= 0.5; Up -> Late after 1 + t
simulate until 6`,
    { sliding: [[2 - sqrt(2), 2]], final: { x: 0.5 - 9 / 4 } },
  );
});

describe("in", () => {
  const lamp = "automaton Lamp { location Off {}; location On {}; Off -> On after 2; On -> Off after 1 }\n";
  gives("switches a flow", `${lamp}var x = 0; x' = if in Lamp.On then 1 else 0`, { final: { x: 3 } });
  gives("fires a rule on each entry", `${lamp}var n = 0; on in Lamp.On do n := n + t`, { final: { n: 2 + 5 + 8 } });
  gives("guards an edge", `${lamp}location A {}; location B {}\nA -> B when in Lamp.On and t > 4\nsimulate until 5.5`, {
    events: [2, 3, 5, 5],
  });
});

describe("on", () => {
  for (const method of methods) {
    gives(`bounces a ball under ${method}`, `${ball}h' = v; v' = -10\non h <= 0 do v := -v\nsimulate until 2`, {
      events: [fall, 3 * fall],
      options: { method },
      within: method === "fa-linear" ? 1e-2 : 1e-9,
    });
  }
  for (const relation of [">", ">=", "==", "rises to"]) {
    gives(`fires once for x ${relation} 1`, `${ramp}on x ${relation} 1 do n := n + 1`, { events: [1] });
  }
  gives("fires again once it has been false", `${wave}on x > 0.5 do n := n + 1`, { events: [PI / 6, PI / 6 + 2 * PI] });
  gives("is not fired by what holds at the start", `${wave}on x >= 0 do n := n + 1`, { events: [2 * PI] });
  gives("is fired by what holds just after the start", `${wave}on x > 0 do n := n + 1`, { events: [0, 2 * PI] });
  gives("is armed by a single instant", `${ramp}on x != 1 do n := n + 1`, { events: [1] });
  gives("is fired by a reset", `${ramp}every 2 from 1 do x := x - 3\non x < -1 do n := n + 1\nsimulate until 4`, {
    events: [1, 1, 3, 3],
  });
  gives("is armed by its own reset", `${ramp}on x >= n + 1 do n := n + 1\nsimulate until 3`, { events: [1, 2, 3] });
  gives(
    "sees a value that lasts for one jump",
    `var a = 1; var n = 0\nat 1 do a := 0\nat 1 do a := 1\non a == 1 do n := n + 1`,
    { final: { n: 1 } },
  );
  gives("is not fired by entry", `${wave}location A {}; location B { on x > 0.5 do n := n + 1 }\nA -> B when t >= 1`, {
    events: [1, PI / 6 + 2 * PI],
  });
  gives(
    "nor by entry past the same level",
    `${ramp}location A {}; location B { on x > 1 do n := n + 1 }\nA -> B when x > 1`,
    { final: { n: 0 } },
  );
  gives(
    "needs no value outside its location",
    `${ramp}location A { on sqrt(2 - x) <= 1 do n := 1 }; location B {}\nA -> B when x >= 1.5`,
    { events: [1, 1.5] },
  );
  gives(
    "fires once when another part wakes its own",
    `${ramp}var a = 0; var y = 0; y' = 1\non x + a == 1 + a do n := n + 1\non y >= 1 do a := 1`,
    { final: { n: 1 } },
  );
  gives("acts with edges latest", `${ramp}on x >= 1 do n := 1\nsimulate edges latest`, { events: [1] });
  gives(
    "fires once on the way into a slide",
    "var x = 0; var n = 0; location A { x' = 1 + n }; location B { x' = -1 }\nA -> B when x >= 1; B -> A when x <= 1\non x >= 1 do n := n + 1",
    {
      sliding: [[1, 10]],
      final: { n: 1, x: 1 },
    },
  );
  gives("accumulates as zeno", `${ball}h' = v; v' = -10\non h <= 0 do v := -v / 2`, {
    status: "zeno",
    time: 3 * fall,
    message: /firings of this rule/,
  });
  for (const rule of [
    "location Fly { h' = v; v' = -10; on h <= 0 do v := -v / 2 }",
    "location Fly { h' = v; v' = -10 }\non h <= 0 do v := -v / 2",
  ]) {
    gives(`takes a zeno edge: ${rule}`, `${ball}${rule}\nlocation Rest { v' = 1 }\nFly -> Rest when zeno`, {
      final: { h: 0, v: 10 - 3 * fall },
    });
  }
  gives("loops where two undo one another", "var x = -1; var u = 1; x' = u\non x > 0 do u := -1\non x < 0 do u := 1", {
    status: "loop",
    time: 1,
    message: /this rule fires/,
  });
});

describe("ticks", () => {
  it("are the numbers that they are on paper", () => {
    const times = (period) =>
      run(`var n = 0\nevery ${period} do n := n + 1\nsimulate until 100`).events.map(({ time }) => time);
    expect(times("0.1")).toEqual(sequence(1001, (k) => k / 10));
    expect(times("1 / 3 from 1 / 7")).toEqual(sequence(300, (k) => (3 + 7 * k) / 21));
  });
  gives(
    "coincide where they are no fractions",
    "var k = 0; var stale = 0\nevery pi / 3 do k := k + 1\nevery pi do stale := stale + mod(k - 1, 3)\nsimulate until 3000",
    { final: { stale: 0 } },
  );
  gives("act in the order of the text", "var a = 1\nevery 1 do a := a + 1\nat 1 do a := 10 * a\nsimulate until 1", {
    final: { a: 30 },
  });
  gives(
    "act before edges",
    "var a = 0; var b = 0; location A {}; location B {}\nA -> B after 1 do b := a\nat 1 do a := 5",
    { final: { b: 5 } },
  );
  gives("from before the start are passed over", "param s = 0; var n = 0\nevery 4 from s do n := 1\nat s do n := 2", {
    events: [1, 5, 9],
    options: { set: { s: -3 } },
  });
  gives(
    "keep to the run's clock in a location",
    "var n = 0; location A {}; location B { every 1 do n := n + t }\nA -> B after 2.5; B -> A after 1.5\nsimulate until 9",
    { final: { n: 3 + 4 + 7 + 8 } },
  );
  gives(
    "fire on an entry that they coincide with",
    `${wave}location A {}; location B { every pi / 6 do n := n + 1 }\nA -> B when x >= 0.5\nsimulate until 1`,
    { final: { n: 1 } },
  );

  it("refuse a period that is not above zero", () => {
    expect(() => run("param p = 1; var n = 0\nevery p do n := 1", { set: { p: 0 } })).toThrow("This period is 0");
  });
});

it("a firing is an event in the location that it happens in, and the trace has no implicit name", () => {
  const trace = record(
    parse(
      "var n = 0; let e = elapsed; location A {}; location B {}\nA -> B after 1\nevery 1 do n := n + 1\nsimulate until 2",
    ).model,
  );
  const told = trace.result.events.map(({ time, from, to, rule }) => [time, from, to, rule]);
  expect(told).toEqual([
    [0, "A", "A", 0],
    [1, "A", "A", 0],
    [1, "A", "B", undefined],
    [2, "B", "B", 0],
  ]);
  expect(sequence(4, (i) => trace.event(i))).toEqual(trace.result.events);
  expect(Array.from(trace.rows(1), ({ values }) => [...values])).toEqual([
    [1, 0],
    [2, 0],
    [3, 1],
  ]);
  expect(trace.result.final.values).toEqual({ n: 3, e: 1 });
});

gives(
  "a step that only a guard reads is not slid along",
  "var x = -1; var v = 1; x' = v; var n = 0\nat 1 do v := -1\non floor(x) >= 0 do n := n + 1\nsimulate until 1.5",
  { final: { x: -0.5 }, sliding: [] },
);

describe("many rules at one instant", () => {
  const digits = (rules) => `var x = 0; x' = 1; var n = 0; var k = 0\n${rules}\nsimulate until 1.5`;
  gives("fire in order", digits("for i in 1..5 { on x >= 1 do n := 10 * n + i }"), { final: { n: 12_345 } });
  gives(
    "let an earlier one cut in",
    digits("on n == 12 do n := 129\nfor i in 1..3 { at 1 do n := 10 * n + i + 0 * x }"),
    { final: { n: 1293 } },
  );
  gives("let one be called off", digits("on x >= 1 do n := 1\non x >= 1 do k := 1\non x >= 1 and k == 0 do n := 2"), {
    final: { n: 1 },
  });
  gives(
    "keep their order across parts",
    "var n = 0\nfor i in 1..3 { var x[i] = 0; x[i]' = 1; on x[i] >= 1 do n := 10 * n + i }\nfor i in 1..3 { on x[i] >= 1 do n := 10 * n + i + 3 }",
    { final: { n: 123_456 } },
  );
});

describe("under rk45, what coincides on paper stays one instant after thousands of steps", () => {
  const options = { method: "rk45", tolerance: 1e-11, maxStep: 0.01 };
  const zigzag = "var x = -1; var v = 1; var n = 0; x' = v; on x <= -2 do v := 1\n";
  gives(
    "a crossing and a tick",
    `${zigzag}on x >= 5 do v := -1, n := 1; at 20 do n := 10 * n; at 7 do n := 0; simulate until 21`,
    { events: [6, 7, 13, 20, 20], final: { n: 10 }, options },
  );
  gives("a crossing and the horizon", `${zigzag}on x >= 5 do v := -1; simulate until 27`, {
    events: [6, 13, 20, 27],
    options,
  });
  gives("a timer and a tick", "var n = 0; location A {}; location B { at 3 do n := 1 }; A -> B after 3", {
    events: [3, 3],
    options,
  });
});

describe.each(["n + 1", "mod(n + 1, 5)"])("a strict rule that sets n to %s", (value) => {
  gives(
    "leaves the steps that later resets read where they are",
    `var x = 2; var n = 0; var seen = 0; x' = -1; location A {}; location B {}
    on x < 1 do n := ${value}; A -> B after 1 do seen := if x >= 1 then 7 else 0; simulate until 2`,
    { events: [1, 1], final: { n: 1, seen: 7 } },
  );
});
