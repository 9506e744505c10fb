import { expect, test } from "vitest";
import { traceOf } from "../testing.ts";
import { sampledAlong, xOf } from "./axis.ts";
import { splitAtResets } from "./lanes.ts";

test("on a logarithmic axis every pixel has a sample, and only true resets break the curve", () => {
  const trace = traceOf(
    "var x = 0; location A { x' = 1 }; location B { x' = 1 }; A -> B when x >= 2 do x := 5; simulate until 1000",
  );
  const axis = { from: 1e-3, to: 1000, log: true, left: 0, right: 600, top: 0, bottom: 1 };
  const curve = sampledAlong(axis, 600, (...stretch) => trace.sample("x", ...stretch));
  const columns = Array.from(curve.times, (time) => xOf(axis, time));
  expect(Math.max(...columns.slice(1).map((x, i) => x - columns[i]))).toBeLessThan(1.2);
  expect(splitAtResets(curve).resets).toEqual([[expect.closeTo(2, 9), expect.closeTo(2, 9), 5]]);
});
