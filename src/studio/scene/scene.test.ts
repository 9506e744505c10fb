import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { record } from "../../engine/trace/record.ts";
import { parse } from "../../language/index.ts";
import { format, lint } from "../../language/services/index.ts";
import { modelOf } from "../../language/testing.ts";
import { drawingOf, steadyFraming } from "./drawing.ts";
import { isFinitePoint } from "./geometry.ts";
import { momentOf } from "./moment.ts";
import { poseOf } from "./pose.ts";
import { arrowOf, hatchingOf, through } from "./strokes.ts";
import { surveyOf } from "./survey.ts";
import { valueText, widened } from "./words.ts";

const near = (x, y) => ({ x: expect.closeTo(x, 6), y: expect.closeTo(y, 6) });

/** A model's scene in a picture of some size, in a type whose letters are 8 pixels wide. */
function staged(text, size = { width: 400, height: 300 }) {
  const trace = record(modelOf(text));
  const job = surveyOf(trace, trace.model.scene);
  let step = job.next();
  while (!step.done) step = job.next();
  const surface = { size, unit: 1, type: { fontSize: 13, widthOf: (words) => 8 * words.length } };
  const framing = steadyFraming(step.value, surface);
  return { trace, framing, at: (time) => drawingOf(step.value, time, surface, framing) };
}

it.each([
  ["line (t, 0) by (1, 2) to (0, 5)", [near(1, 0), near(2, 2), near(0, 5)]],
  ["box (1, 1) size (4, 2)", [near(-1, 0), near(3, 0), near(3, 2), near(-1, 2)]],
  ["box (1, 1) by (4, 2) angle pi / 2", [near(1, 1), near(1, 5), near(-1, 5), near(-1, 1)]],
  ["curve (t, t^2) over t in [0, 3 * t]", expect.arrayContaining([near(0, 0), near(1.5, 2.25), near(3, 9)])],
  ["circle (sqrt(-t), 0)", undefined],
  ["circle (0, 0) radius 1 / (t - 1)", undefined],
])("%s has its points at t = 1", (shape, points) => {
  const trace = record(modelOf(`scene { ${shape} }`));
  expect(poseOf(trace.model.scene.shapes[0], momentOf(trace, 1))?.points).toEqual(points);
});

it("shows and colours shapes by the location of any automaton", () => {
  const { at } = staged(`template Switch(delay) { location Off {}; location On {}; Off -> On when t >= delay }
    automaton a = Switch(1); automaton ab = Switch(2)
    scene { circle (0, 0) in a.On, blue, red in ab.On; circle (1, 0) when in a.Off or in ab.On }`);
  const seen = (time) => at(time).map(({ index, colour }) => `${index} ${colour}`);
  expect([0.5, 1, 3].map(seen)).toEqual([["1 undefined"], ["0 blue"], ["0 red", "1 undefined"]]);
});

describe("what only the scene reads", () => {
  // x = t² up to t = 2, where it is reset to 10 and falls at 1 a second.
  const model = `var x = 0; let y = 3 * x; param lag = 1; function half(a) = a / 2; table f(a) = [0: 0, 4: lag]
    input u in [0, 9] every 2 = [5, 7]
    location Up { x' = 2 * t }; location Down { x' = -1 }
    Up -> Down when t >= 2 do x := 10; every 0.7 do n := n + 1; var n = 0
    for i in 1..2 { automaton a[i] { location A {}; A -> A when t >= next do next := next + i; var next = i } }\n`;

  it.each([
    ["elapsed", [0.5, 1.5, 0.5, 1.5]],
    ["a[1].elapsed + 10 * a[2].elapsed", [5.5, 15.5, 5.5, 15.5]],
    ["x'", [1, 3, -1, -1]],
    ["y'", [3, 9, -3, -3]],
    ["delay(x + t, lag)", [0, 0.75, 3.75, 12]],
    ["delay(x' + elapsed, 1)", [0, 1.5, 4.5, -0.5]],
    ["delay(delay(x, 1), 1)", [0, 0, 0.25, 2.25]],
    ["delay(if in Down then 1 else 0, 1)", [0, 0, 0, 1]],
    ["delay(n, 1)", [0, 1, 3, 4]],
    ["half(f(x)) + u", [5 + 1 / 32, 5 + 9 / 32, 7.5, 7.5]],
    ["sum(i in 1..2, a[i].next)", [3, 4, 7, 8]],
  ])("gives %s from the trace, and leaves the run as it is", (formula, wanted) => {
    const trace = record(modelOf(`${model}scene { circle (${formula}, 0) }`));
    const seen = [0.5, 1.5, 2.5, 3.5].map(
      (time) => poseOf(trace.model.scene.shapes[0], momentOf(trace, time)).points[0],
    );
    expect(seen).toEqual(wanted.map((value) => near(value, 0)));
    const plain = record(modelOf(model)).result;
    expect([trace.result.steps, trace.result.final]).toEqual([plain.steps, plain.final]);
  });

  it("is framed for the whole run, with a shape for each turn of a for", () => {
    const { at } = staged(`${model}scene { for i in 1..3 { circle (i * elapsed, delay(x, i)) } }`);
    const points = [0, 1.99, 3, 10].flatMap((time) => at(time).map((drawn) => drawn.points[0]));
    expect(points).toHaveLength(12);
    expect(points.filter(({ x, y }) => !(x > 0 && x < 400 && y > 0 && y < 300))).toEqual([]);
  });
});

describe("the framing", () => {
  it("holds the whole run, on one scale, in the middle of the picture", () => {
    // The point goes round a circle of radius 3, and its own radius is 1: 8 units in 300 - 2 * (8 + 9) pixels.
    const { at } = staged("var x = 3; var y = 0; x' = -y; y' = x; scene { circle (x + 100, y) radius 1 }");
    const scale = 266 / 8;
    for (const time of [0, 1, 2.5, 7]) {
      const [{ points, radius }] = at(time);
      expect(radius).toBeCloseTo(scale, 2);
      expect(points[0].x).toBeCloseTo(200 + 3 * scale * Math.cos(time), 2);
      expect(points[0].y).toBeCloseTo(150 - 3 * scale * Math.sin(time), 2);
    }
  });

  it("finds a spike that is far narrower than its steps", () => {
    const { framing } = staged(`var h = 0; location A {}; location B { h' = 1e6 }; location C {}
      A -> B when t >= 3.3; B -> C when h >= 50 do h := 0; scene { circle (0, h) }`);
    expect(framing.scale).toBeCloseTo(266 / 50, 2);
  });

  it("gives way to a view, which may move", () => {
    const { at } = staged("scene { circle (t, 0); circle (0, 0); view (t, 0) size (384, 1) }");
    expect(at(5).map(({ points }) => Math.round(points[0].x))).toEqual([200, 195]);
  });

  it.each([
    "circle (0, 0)",
    "circle (0, 0) when false",
    "line (-1e308, 0) to (1e308, 1e-300)",
    "view (0, 0) to (0, 0); circle (1e300, 0)",
  ])("gives finite pixels for %s", (shapes) => {
    const { at, framing } = staged(`scene { ${shapes} }`);
    expect(framing.scale > 0 && framing.scale < Infinity).toBe(true);
    expect(
      at(0)
        .flatMap(({ points }) => points)
        .filter((point) => !isFinitePoint(point)),
    ).toEqual([]);
  });
});

it("a trail ends at the cursor, keeps only its last stretch if told to, and has a gap at a reset", () => {
  const { at, framing } = staged(`var x = 0; x' = 1; location A {}; A -> A when x >= 4 do x := 0
    scene { trail (x, t); trail (x, t) last 2 }`);
  const [whole, recent] = at(5).map(({ points }) => points);
  const place = (x, y) => near(framing.place({ x, y }).x, framing.place({ x, y }).y);
  expect([whole[0], recent[0], whole.at(-1), recent.at(-1)]).toEqual([
    place(0, 0),
    place(3, 3),
    place(1, 5),
    place(1, 5),
  ]);
  for (const points of [whole, recent]) {
    const gap = points.findIndex((point) => !isFinitePoint(point));
    expect([points[gap - 1], points[gap + 1]]).toEqual([place(4, 4), place(0, 4)]);
  }
});

describe("labels", () => {
  it.each([
    [[21.97, 5], "5.0"],
    [[2000, 12.4], "12"],
    [[0.0123, -0.005], "−0.0050"],
    [[0.5, -1e-9], "0.000"],
    [[3, 1], "1"],
    [[3.33e-5], "3.33e−5"],
    [[1, NaN], "undefined"],
  ])("in a run of %j the last value reads %s", (values, text) => {
    expect(valueText(values.at(-1), values.reduce(widened, undefined))).toBe(text);
  });

  it("wrap, stay inside the picture and keep clear of each other", () => {
    const long = "many words ".repeat(8);
    const { at } = staged(`scene { label "${long}" at (0, 0), left; label "one" at (t, 5); label "two" at (t, 5) }`);
    const [wrapped, one, two] = at(10).map(({ block }) => block);
    expect(wrapped.lines.join(" ")).toBe(long.trim());
    for (const { x, y, width, height } of [wrapped, one, two]) {
      expect(x >= 0 && y >= 0 && x + width <= 400 && y + height <= 300).toBe(true);
    }
    expect(Math.abs(one.y - two.y)).toBeCloseTo(one.height);
  });
});

it("strokes break at a gap, fade with their length, and hatch the ground from below", () => {
  const [a, b] = [
    { x: 0, y: 0 },
    { x: 10, y: 0 },
  ];
  expect(through([a, { x: NaN, y: 0 }, b, a])).toBe("M0.00 0.00M10.00 0.00L0.00 0.00");
  expect(arrowOf([a, a], 1)).toEqual({ shaft: "", head: "" });
  expect(hatchingOf([a, b], 1)).toBe("M7.00 0.00L0.00 7.00");
});

const examples = readdirSync("examples").map((name) => [name, readFileSync(`examples/${name}`, "utf8")]);

it("every example with a physical picture has a scene", () => {
  const without = examples.filter(([, text]) => !modelOf(text).scene).map(([name]) => name);
  expect(without).toEqual(["pest-control.ha", "relaxation-oscillator.ha", "spiking-neuron.ha"]);
});

it.each(examples.filter(([, text]) => text.includes("scene {")))(
  "%s is tidy, moves, and stays in its frame",
  (_, text) => {
    expect([lint(text, parse(text)), format(text)]).toEqual([[], text]);
    const { at, trace } = staged(text);
    const drawings = Array.from({ length: 38 }, (_, i) => at((trace.end * i) / 37));
    const outside = drawings
      .flat()
      .flatMap(({ points, radius = 0 }) =>
        points.filter(({ x, y }) => x < radius || y < radius || x > 400 - radius || y > 300 - radius),
      );
    expect(outside).toEqual([]);
    expect(
      new Set(drawings.map((drawing) => JSON.stringify(drawing.map(({ points, radius }) => [points, radius])))).size,
    ).toBeGreaterThan(5);
  },
);
