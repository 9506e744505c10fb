import { expect, test } from "vitest";
import { linePath, outlineOf } from "./lines.ts";

test("a line is scaled into its box, and broken where it has no value", () => {
  const line = { x: [2, 3, NaN, 3, 3.5, 4], y: [-1, 0, NaN, 1, Infinity, 0.5] };
  expect(linePath(line, [2, 4], [-1, 1], 200, 100)).toBe("M0,100L100,50M100,0M200,25");
});

test("figures share an outline only if nothing but their points and ranges differ", () => {
  const outline = (y: number[], color: string, l: number) =>
    outlineOf({ data: [{ y, line: { color } }], layout: { margin: { l }, yaxis: { range: y } } });
  expect(outline([0, 2], "red", 60)).toBe(outline([0, 1], "red", 60));
  expect(outline([0, 1], "blue", 60)).not.toBe(outline([0, 1], "red", 60));
  expect(outline([0, 1], "red", 70)).not.toBe(outline([0, 1], "red", 60));
});
