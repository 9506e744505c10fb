import { expect, test } from "vitest";
import { parse } from "../../language/index.ts";
import { methods } from "../../model/index.ts";
import wheel from "../../../examples/steering-wheel.ha?raw";
import { Run } from "../run.ts";
import { Sampler } from "./index.ts";
import { record } from "./record.ts";

const flat = ({ time, values, locations }) => [time, ...values, ...locations];
const close = (rows) => rows.map((row) => row.map((value) => expect.closeTo(value, 9)));
const recorded = (text, interval?, options?) => Array.from(record(parse(text).model, options).rows(interval), flat);

function streamed(text, interval?, options?) {
  const rows = [];
  const run = new Run(parse(text).model, options);
  const sampler = new Sampler(run, (row) => rows.push(flat(row)), interval);
  while (run.advance());
  sampler.finish(run.result());
  return rows;
}

const ends =
  "var x = 1\nlocation A {}; location B { x' = 1 }; location C {}\nA -> B do x := 2\nB -> C when t >= 10 do x := 0";
const network = `template Saw(top) { var x = 0; location A { x' = 1 }; A -> A when x >= top do x := 0 }
  automaton a = Saw(top = 1.013); automaton b = Saw(top = 7.77)
  let sum = a.x + b.x`;

test.each([recorded, streamed])("$name rows at steps hold both sides of each jump", (rows) => {
  expect(rows(ends, undefined, { angle: 4 })).toEqual(
    close([
      [0, 1, 0],
      [0, 2, 1],
      [10, 12, 1],
      [10, 0, 2],
    ]),
  );
});

test.each([recorded, streamed])("$name rows at an interval have round times, and include the end", (rows) => {
  expect(rows("var x = 0; x' = 2", 0.1, { until: 0.3 }).map(([time]) => time)).toEqual([0, 0.1, 0.2, 0.3]);
  expect(rows(ends, 5)).toEqual(
    close([
      [0, 2, 1],
      [5, 7, 1],
      [10, 0, 2],
    ]),
  );
  expect(rows(ends, 5, { until: 0 })).toEqual([[0, 2, 1]]);
  expect(() => rows(ends, 0)).toThrow("above 0");
});

test.each(methods)("under %s a stream has the rows of a trace", (method) => {
  for (const interval of [undefined, 0.7]) {
    expect(streamed(wheel, interval, { method })).toEqual(close(recorded(wheel, interval, { method })));
  }
});

test("a stream reads across the parts of a network, in order of time", () => {
  const expected = (t) => [t, t % 1.013, t % 7.77, (t % 1.013) + (t % 7.77)];
  expect(streamed(network, 0.25).map((row) => row.slice(0, 4))).toEqual(
    close(Array.from({ length: 41 }, (_, i) => expected(i / 4))),
  );
  const rows = streamed(network);
  const times = rows.map(([time]) => time);
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  expect(times.length - new Set(times).size).toBe(9 + 1);
  expect(recorded(network)).toEqual(expect.arrayContaining(close(rows)));
});
