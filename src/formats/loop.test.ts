import { expect, it } from "vitest";
import type { JumpEvent } from "../engine/result.ts";
import { foldLoop } from "./loop.ts";

const jump = (edge: number, automaton = "main"): JumpEvent => ({ time: 1, automaton, from: "A", to: "A", edge });

it("folds a loop into the way in and one turn of its cycle", () => {
  const cycle = [jump(1), jump(1, "Other"), jump(2)];
  expect(foldLoop([jump(0), ...cycle, ...cycle, ...cycle, cycle[0]])).toEqual([
    { index: 0, count: 1 },
    { index: 1, count: 4 },
    { index: 2, count: 3 },
    { index: 3, count: 3 },
  ]);
});
