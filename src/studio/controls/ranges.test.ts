import { describe, expect, it } from "vitest";
import { parse } from "../../language/index.ts";
import { adjustable, familiesOf, rowCount, slidersOf, snapped } from "./ranges.ts";

const { model } = parse(`
param f = 2 in [1, 5]
param w = 2 * pi * f
param g = -9.5
param constructor = 0
var x = 1 in [0, f]
var v = 0`);

describe("sliders", () => {
  it("take the declared range, or else one around the value, and leave derived values out", () => {
    expect(slidersOf(model, {}).map(({ name, low, high }) => [name, low, high])).toEqual([
      ["f", 1, 5],
      ["g", -19, 0],
      ["constructor", -1, 1],
      ["x", 0, 2],
    ]);
  });

  it("keep their own range while they move, and show whatever a link has set", () => {
    const moved = slidersOf(model, { g: -1, v: 0.5 }).filter((each) => each.moved);
    expect(moved).toMatchObject([
      { name: "g", value: -1, low: -19 },
      { name: "v", value: 0.5 },
    ]);
  });

  it("move a count in whole numbers, and share a place among the elements of an array", () => {
    const many = parse("param N = 3; param k = [1, 2]; for i in 1..N { var x[i, 1] = 0 in [0, 1] }").model;
    const [count] = slidersOf(many, {});
    expect([0, 4.4, 99].map((value) => snapped(count, value))).toEqual([1, 4, 10]);
    const families = familiesOf(adjustable(many, {}));
    expect(families.map(({ name, members }) => `${name} ${members.length}`)).toEqual(["N 1", "k[…] 2", "x[…] 3"]);
    expect(rowCount(many)).toBe(5);
  });

  it("stop at round values, and at their ends", () => {
    const at = (value) => snapped({ low: 0.5, high: Math.PI }, value);
    expect([0.1 + 0.6, 1.23456, 3.14, 9, 0].map(at)).toEqual([0.7, 1.23, Math.PI, Math.PI, 0.5]);
  });
});
