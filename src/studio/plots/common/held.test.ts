import { expect, test } from "vitest";
import { simulate } from "../../../index.ts";
import { parse } from "../../../language/index.ts";
import { heldText } from "./held.ts";

test.each([
  ["var v = 1; let slip = v - 0.2; v' = 0.5 - sign(slip)", "held at slip = 0"],
  ["var x = 1; x' = if x > 0.5 then -1 else 1", "held at x = 0.5"],
  ["var x = 1; location A { x' = -1 }; location B { x' = 1 }; A -> B when x < 0; B -> A when x > 0", "held at x = 0"],
  ["var x = 1; x' = 0.5 - floor(x)", "held on a switching surface"],
])("the sliding mode of %s is %s", (text, words) => {
  const [slide] = simulate(`${text}\nsimulate until 4`).sliding;
  expect(heldText(slide, parse(text).model)).toBe(words);
});
