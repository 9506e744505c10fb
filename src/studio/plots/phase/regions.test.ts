import { polygonArea } from "d3";
import { expect, test } from "vitest";
import { parse } from "../../../language/index.ts";
import { startValues } from "../../../model/index.ts";
import { equationsIn } from "../common/equations.ts";
import { inputsOf, regionOf } from "./regions.ts";

const plane = { names: ["x", "y"], x: { min: -3, max: 3 }, y: { min: -3, max: 3 } };

function modelWith(guard) {
  const { model } = parse(`var x = 0; var y = 0; var z = 2; let r = sqrt(x^2 + y^2)
location A {}; location B {}
A -> B when ${guard}`);
  return { model, guard: model.automata[0].edges[0].guard };
}

function regionFor(text, time = 0) {
  const { model, guard } = modelWith(text);
  return regionOf(
    guard,
    equationsIn(model, () => 0),
    plane,
    startValues(model),
    time,
  );
}

const pointsOf = ({ x, y }) => x.map((each, i) => [each, y[i]]);

function areaOf(outline) {
  const rings = [[]];
  for (const point of pointsOf(outline)) {
    if (Number.isNaN(point[0])) rings.push([]);
    else rings.at(-1).push(point);
  }
  return Math.abs(rings.reduce((sum, ring) => sum + (ring.length ? polygonArea(ring) : 0), 0));
}

test.each([
  ["r <= 1", Math.PI],
  ["1 < r < 2", 3 * Math.PI],
  ["not r > z", 4 * Math.PI],
  ["r < t and y > 0", (2.5 ** 2 * Math.PI) / 2],
  ["y >= x^2 and y <= 1", 4 / 3],
  ["(x - 2)^2 + y^2 < 0.64 or (x + 2)^2 + y^2 < 0.64", 1.28 * Math.PI],
  ["r < 1 and z >= 2", Math.PI],
  ["r < 1 or z > 2", Math.PI],
  ["r < 1 or sqrt(-1 - x^2) > 0", Math.PI],
])("the region of %s has its area", (guard, area) => {
  expect(areaOf(regionFor(guard, 2.5).area) / area).toBeCloseTo(1, 1);
});

test("a guard that cannot hold has no region", () => {
  expect(regionFor("r < 1 and z > 2").area.x).toEqual([]);
});

test("the outline of a disc lies on its circle", () => {
  const points = pointsOf(regionFor("r <= 2").area).filter(([x]) => !Number.isNaN(x));
  expect(points.length).toBeGreaterThan(100);
  for (const [x, y] of points) expect(Math.hypot(x, y)).toBeCloseTo(2, 2);
});

test("an equality is a curve, cut to where the rest of its guard holds", () => {
  const { area, curve } = regionFor("x falls to 1 and y > 0");
  expect(area.x).toEqual([]);
  const inSight = pointsOf(curve).filter(([x, y]) => Math.abs(x) <= 3 && Math.abs(y) <= 3);
  expect(inSight.length).toBeGreaterThan(20);
  for (const [x, y] of inSight) {
    expect(x).toBeCloseTo(1, 9);
    expect(y).toBeGreaterThan(0);
  }
});

test("a guard's inputs are followed through a let, unless that is an axis", () => {
  const { model, guard } = modelWith("r > t");
  expect(
    inputsOf(
      guard,
      equationsIn(model, () => 0),
      ["x", "z"],
    ),
  ).toEqual({ names: new Set(["r", "x", "y"]), timed: true });
  expect(
    inputsOf(
      guard,
      equationsIn(model, () => 0),
      ["r", "z"],
    ).names,
  ).toEqual(new Set(["r"]));
});
