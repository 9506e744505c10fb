import { expect, test } from "vitest";
import { record } from "../../../engine/trace/record.ts";
import { parse } from "../../../language/index.ts";
import { endingIn } from "./ending.ts";

function endings(text) {
  const trace = record(parse(text).model);
  return trace.model.automata.map((_, i) => endingIn(trace, i)).map((each) => each && [each.edges, each.location]);
}

test("a run that completes marks nothing", () => {
  expect(endings("location A {}\nlocation B {}\nA -> B when t >= 1")).toEqual([undefined]);
});

test("a loop marks the edges of its cycle, and not the way into it", () => {
  const text = "location A {}\nlocation B {}\nlocation C {}\nA -> B when t >= 1\nB -> C\nC -> B";
  expect(endings(text)).toEqual([[[1, 2], -1]]);
});

test("a reset with no value marks its edge", () => {
  const text = "var x = 0\nlocation A {}\nlocation B {}\nB -> A when t >= 2\nA -> B when t >= 1 do x := sqrt(x - 1)";
  expect(endings(text)).toEqual([[[1], -1]]);
});

test("an invariant marks its location, in the instances that are in it", () => {
  const text = `template T(start) {
  location A {}
  location B { invariant t <= 2 }
  A -> B when t >= start
}
automaton early = T(1)
automaton late = T(5)`;
  expect(endings(text)).toEqual([[[], 1], undefined]);
});

test("a rule whose firings pile up, or whose reset has no value, is marked and its location is not", () => {
  const ball = "var h = 1; var v = 0; var n = 0\nh' = v; v' = -2\nevery 1 do n := n + 1\non h <= 0 do v := -v / 2";
  const faulty = "var x = 0\nlocation A {\n  at 1 do x := 1\n  at 2 do x := sqrt(-x)\n}";
  for (const text of [ball, faulty])
    expect(endingIn(record(parse(text).model), 0)).toMatchObject({ edges: [], rules: [1], location: -1 });
});
