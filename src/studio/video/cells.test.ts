import { expect, it } from "vitest";
import { cellsFor } from "./cells.ts";

it.each([
  [1, 1200, 600, ["0 0 1200 600"]],
  [2, 1200, 600, ["0 0 600 600", "600 0 600 600"]],
  [2, 600, 1200, ["0 0 600 600", "0 600 600 600"]],
  [3, 1200, 660, ["0 0 600 330", "600 0 600 330", "0 330 1200 330"]],
  [5, 1200, 660, ["0 0 400 330", "400 0 400 330", "800 0 400 330", "0 330 600 330", "600 330 600 330"]],
])("%i views share %i by %i", (count, width, height, cells) => {
  expect(cellsFor(count, { x: 0, y: 0, width, height }).map((cell) => Object.values(cell).join(" "))).toEqual(cells);
});
