import { expect, test } from "vitest";
import { parse } from "../../../language/index.ts";
import { pointAt } from "../chart/frame.ts";
import { arrowsOf, fieldOf } from "./field.ts";

const { model } = parse(`param k = 2
var x = 1; var y = 0; var z = 0; var u = 0
let pull = k * x
x' = y; y' = -pull
location Free {}
location Driven { y' = u + z; u = t * x }
location Held { y = 0 }
Free -> Driven when t >= 1; Driven -> Held when t >= 2`);
const held = (name) => ({ k: 2, z: 10 })[name];

test("the field is the active location's flow, through lets and updates, with the rest held", () => {
  expect(fieldOf(model, () => 0, ["x", "y"], held, 0)(3, 4)).toEqual([4, -6]);
  expect(fieldOf(model, () => 1, ["x", "y"], held, 1.5)(3, 4)).toEqual([4, 14.5]);
  expect(
    fieldOf(
      model,
      () => 0,
      ["y", "z"],
      () => 1,
      0,
    )(3, 4),
  ).toEqual([-1, 0]);
});

test("there is no field where a coordinate is not free", () => {
  expect(fieldOf(model, () => 2, ["x", "y"], held, 0)).toBeUndefined();
  expect(fieldOf(model, () => 0, ["x", "pull"], held, 0)).toBeUndefined();
  expect(fieldOf(model, () => 0, ["x", "x'"], held, 0)).toBeUndefined();
});

test("the field reads tables, rates and indexed names at the point, and holds timers and delays", () => {
  const { model: rich } = parse(`table drag(v) = [0: 0, 10: 5]
for i in 1..2 { var x[i] = 0 }
location A { x[1]' = 2 * x[2]; x[2]' = x[1]' - drag(x[2]) + elapsed + delay(x[1], 1) }`);
  expect(
    fieldOf(
      rich,
      () => 0,
      ["x[1]", "x[2]"],
      () => 100,
      0,
    )(3, 4),
  ).toEqual([8, 8 - 2 + 200]);
});

const box = { left: 0, right: 400, top: 0, bottom: 200 };

test("a rotation's arrows are tangent to its ellipses on unequal scales", () => {
  const frame = { ...box, x: { min: -1, max: 1 }, y: { min: -1, max: 1 } };
  const arrows = arrowsOf((x, y) => [-y, x], frame, 40);
  expect(arrows).toHaveLength(50);
  for (const { x, y, dx, dy } of arrows) {
    const [across, up] = pointAt(frame, x, y);
    const [headAcross, headUp] = pointAt(frame, x + dx, y + dy);
    expect(across * (headAcross - across) + up * (headUp - up)).toBeCloseTo(0, 12);
    expect(across * headUp - up * headAcross).toBeGreaterThan(0);
  }
});

test("exponential growth is a uniform field on logarithmic axes", () => {
  const frame = { ...box, x: { min: 1, max: 1e4, log: true }, y: { min: 1, max: 100, log: true } };
  for (const { dx, dy } of arrowsOf((x, y) => [x, 2 * y], frame, 40)) expect(-dy / dx).toBeCloseTo(2, 10);
});

test("rest and undefined flows have no arrows", () => {
  const frame = { ...box, x: { min: -1, max: 1 }, y: { min: -1, max: 1 } };
  expect(arrowsOf((x) => [x < 0 ? NaN : 0, 0], frame, 40)).toEqual([]);
});
