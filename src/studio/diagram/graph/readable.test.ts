import fc from "fast-check";
import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { parse } from "../../../language/index.ts";
import { details } from "./detail.ts";
import { fitsLegibly, readableGraph } from "./readable.ts";
import { graphOf } from "./graph.ts";

// Without a page, sizes come from the lengths of the texts.
vi.mock("../typeset/index.ts", () => ({
  marked: (tex) => tex,
  nameSize: 14,
  nameWidth: (name) => 8 * name.length,
  typesetAll() {},
  typeset: (tex) => ({ width: tex.length / 6, ascent: 0.8, descent: 0.2, glyphs: [], shapes: [] }),
}));

const options = { isCollapsed: () => false };
const trainAndGate = readFileSync("examples/train-and-gate.ha", "utf8");

function laidOut(text, width, height, wishes = {}) {
  const { model, syntax } = parse(text);
  return readableGraph(model, syntax, options, { width, height, leastText: 14 }, wishes);
}

const sides = fc.tuple(fc.integer({ min: 330, max: 2200 }), fc.integer({ min: 200, max: 1400 }));

test("three automata stand in a row in a wide panel, and in a column in a tall one", () => {
  const corners = ({ groups }) =>
    groups.map(({ origin, frame }) => [origin.x + frame.x - frame.width / 2, origin.y + frame.y - frame.height / 2]);
  const spread = (values) => Math.max(...values) - Math.min(...values);
  expect(spread(corners(laidOut(trainAndGate, 3000, 500)).map(([, y]) => y))).toBeLessThan(2);
  expect(spread(corners(laidOut(trainAndGate, 800, 1600)).map(([x]) => x))).toBeLessThan(2);
});

test("in any panel the network can be read whole, and a larger panel never shows less", () => {
  fc.assert(
    fc.property(sides, ([width, height]) => {
      const [small, large] = [1, 1.5].map((times) => laidOut(trainAndGate, times * width, times * height));
      expect(fitsLegibly(small, { width, height, leastText: 14 })).toBe(true);
      expect(details.indexOf(large.detail)).toBeLessThanOrEqual(details.indexOf(small.detail));
    }),
    { seed: 1, numRuns: 25 },
  );
});

test("stored places keep their arrangement at every detail, and gestures see them unchanged", () => {
  const text = trainAndGate
    .replace("automaton Train", "automaton Train at (0, 1500)")
    .replace("automaton Gate", "automaton Gate at (2000, 0)");
  const { model, syntax } = parse(text);
  for (const detail of details.filter(({ shows }) => shows !== "automata")) {
    const { groups, spacing } = graphOf(model, syntax, { ...options, detail });
    expect(groups[0].origin.y).toBeCloseTo(1500 * spacing.y, 9);
    expect(groups[2].origin.x).toBeCloseTo(2000 * spacing.x, 9);
    for (const { automaton, interior } of groups) {
      automaton.locations.forEach(({ position: { x, y } }, i) => {
        expect(interior.plan.boxes[i]).toMatchObject({ x, y });
        expect(interior.layout.boxes[i]).toMatchObject({ x: x * spacing.x, y: y * spacing.y });
      });
    }
  }
});

test("what the user asked for is kept, though it does not fit", () => {
  expect(laidOut(trainAndGate, 330, 200).detail.shows).toBe("automata");
  expect(laidOut(trainAndGate, 330, 200, { folds: true }).groups.some(({ collapsed }) => collapsed)).toBe(false);
  expect(laidOut(trainAndGate, 330, 200, { formulas: true }).detail.shows).toBe("all");
});

test("a figure's graph shortens no name and leaves out no flow", () => {
  const name = "A".repeat(40);
  const variables = Array.from({ length: 10 }, (_, i) => `x${i}`);
  const text = `${variables.map((each) => `var ${each} = 0\n`).join("")}location ${name} { ${variables.map((each) => `${each}' = 1`).join("; ")} }`;
  const { model, syntax } = parse(text);
  const [screen, figure] = [false, true].map(
    (whole) => graphOf(model, syntax, { ...options, whole }).groups[0].interior.boxes[0],
  );
  expect([screen.name.length, screen.lines.length]).toEqual([28, 7]);
  expect([figure.name, figure.lines.length]).toEqual([name, 10]);
});
