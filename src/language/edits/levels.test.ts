import { expect, test } from "vitest";
import { comparisonsOf, explicit } from "../../model/index.ts";
import { applyEdits, parse } from "../index.ts";
import { canMoveLevel } from "./levels.ts";
import { moveLevel } from "./values.ts";

/** The text with the last guard's level at 7, or undefined if no drag is offered. */
function moved(text) {
  const whole = `var x = 0; x' = 1\n${text}`;
  const { model, syntax } = parse(whole);
  const guards = explicit(model).automata.flatMap(({ edges }) => edges.flatMap(({ guard }) => guard ?? []));
  const bound = comparisonsOf(guards.at(-1))[0].right;
  if (!canMoveLevel({ text: whole, syntax }, model, bound)) return undefined;
  return applyEdits(whole, moveLevel(whole, model, bound, 7))
    .split("\n")
    .slice(1)
    .join("\n");
}

test.each([
  "location A {}\nA -> A after # when x > 0",
  "param w = #\nlocation A {}\nA -> A after w",
  "on x >= # do x := 0",
  "function hot(a) = a > #\non hot(x) do x := 0",
  "function above(a, b) = a > b\non above(x, #) do x := 0",
  "param k = [1, #]\nfor i in 1..2 { on x >= k[i] do x := 0 }",
  "for i in 1..2 { automaton a[i] { on x >= # do x := 0 } }",
])("a drag changes the marked number of %j", (text) => {
  expect(moved(text.replace("#", "5"))).toBe(text.replace("#", "7"));
});

test("a level that is a call is replaced whole, and the function stays", () => {
  expect(moved("function f(a) = 2 * a\non x >= f(3) do x := 0")).toBe("function f(a) = 2 * a\non x >= 7 do x := 0");
});

test.each([
  "for i in 1..2 { on x >= 2 * i do x := 0 }",
  "on any(i in 1..2, x >= i) do x := 0",
  "function above(a, b) = a > 2 * b\non above(x, 3) do x := 0",
  "for i in 1..2 { param k[i] = i }\non x >= k[2] do x := 0",
  "param N = 2\nfor i in 1..N { var y[i] = 0 }\non x >= N do x := 0",
  "template T(w) { on x >= w do x := 0 }\nfor i in 1..2 { automaton a[i] = T(i) }",
])("no drag is offered in %j", (text) => {
  expect(moved(text)).toBeUndefined();
});
