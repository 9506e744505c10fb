import { expect, test } from "vitest";
import { finished } from "../common/sliced.ts";
import { traceOf } from "../testing.ts";
import { arcOf, mostJumps } from "./arc.ts";

const round = (value) => Number(value.toFixed(9));
/** Each stretch as [j, from, to, first value, last value]. */
function outline(text, name, from = 0) {
  const trace = traceOf(text);
  const { stretches } = finished(arcOf(trace, name, { from, to: trace.end }, 100));
  return stretches.map(({ j, from: start, to, curve }) =>
    [j, start, to, curve.values[0], curve.values.at(-1)].map(round),
  );
}

test("each flow has its own j, and runs from its reset to its guard", () => {
  const sawtooth = "var x = 0; location Up { x' = 1 }; Up -> Up when x >= 1 do x := 0; simulate until 2.5";
  expect(outline(sawtooth, "x")).toEqual([
    [0, 0, 1, 0, 1],
    [1, 1, 2, 0, 1],
    [2, 2, 2.5, 0, 0.5],
  ]);
  expect(outline(sawtooth, "x", 1.5)).toEqual([
    [1, 1.5, 2, 0.5, 1],
    [2, 2, 2.5, 0, 0.5],
  ]);
});

test("the states between the jumps of one instant are points", () => {
  const text = `var x = 0; var y = 7; var u = 0; let sum = x + y + u
location A { x' = 1 }; location B { u = 10 * x }; location C {}; location D {}
A -> B when x >= 1 do x := y, y := x
B -> C do x := 2 * x
C -> D do x := x + 1
simulate until 2`;
  expect(outline(text, "x")).toEqual([
    [0, 0, 1, 0, 1],
    [1, 1, 1, 7, 7],
    [2, 1, 1, 14, 14],
    [3, 1, 2, 15, 15],
  ]);
  expect(outline(text, "sum").map((row) => row[4])).toEqual([8, 78, 85, 86]);
});

test("automata that meet on a label make one jump", () => {
  const text = `automaton A { var c = 0; location L { c' = 1 }; L -> L when c >= 1 sync tick do c := 0 }
automaton B { var n = 0; location L {}; L -> L sync tick do n := n + 1 }
simulate until 3.5`;
  expect(outline(text, "B.n").map(([j, , , n]) => [j, n])).toEqual([
    [0, 0],
    [1, 1],
    [2, 2],
    [3, 3],
  ]);
  expect(outline(text, "B.n", 2.5).map(([j]) => j)).toEqual([2, 3]);
});

test("a window with too many jumps ends at the last that is shown", () => {
  const trace = traceOf("var x = 0; location Up { x' = 1 }; Up -> Up when x >= 1 do x := 0; simulate until 1000");
  const { stretches, cut } = finished(arcOf(trace, "x", { from: 0, to: 1000 }, 100));
  expect(cut).toBe(true);
  expect(stretches.at(-1)).toMatchObject({ j: mostJumps, to: expect.closeTo(mostJumps + 1, 9) });
});

test("rules that fire at one instant each have their own j, in the order of the text", () => {
  const text = "var x = 1; at 1 do x := x + 2; at 1 do x := 2 * x; simulate until 2";
  expect(outline(text, "x")).toEqual([
    [0, 0, 1, 1, 1],
    [1, 1, 1, 3, 3],
    [2, 1, 2, 6, 6],
  ]);
});

test("a draw between two jumps of an instant is the run's own, or has no point", () => {
  const [, between, after] = outline("var x = 0; var y = 0; at 1 do x := uniform(1, 2); at 1 do y := x", "x");
  expect(between[3]).toBeGreaterThan(1);
  expect(between[3]).toBe(after[3]);
  expect(outline("var x = 0; at 1 do x := uniform(1, 2); at 1 do x := 2 * x", "x")[1][3]).toBeNaN();
});
