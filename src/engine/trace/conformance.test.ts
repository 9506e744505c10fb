import { expect, test } from "vitest";
import { parse } from "../../language/index.ts";
import { Run } from "../run.ts";
import { Sampler } from "./index.ts";
import { record } from "./record.ts";

const texts = import.meta.glob(["../../../conformance/{core,hard,language,networks}/*.ha", "../../../examples/*.ha"], {
  eager: true,
  query: "?raw",
  import: "default",
});

const isOrdered = (times) => times.every((time, i) => i === 0 || time >= times[i - 1]);

test.each(Object.entries(texts).map(([path, text]) => [path.slice(9), text]))(
  "the trace of %s agrees with its run",
  (_, text) => {
    const { model } = parse(text);
    const trace = record(model);
    const { end } = trace;

    const run = new Run(model);
    const rows = [];
    const sampler = new Sampler(run, ({ time, values }) => rows.push({ time, values: [...values] }), end / 7.3 || 1);
    const result = run.result();
    sampler.finish(result);
    expect([trace.stepCount, trace.eventCount]).toEqual([result.steps, result.eventCount]);
    expect(isOrdered(trace.stepTimes(0, end))).toBe(true);

    trace.names.slice(0, 3).forEach((name, i) => {
      const { times, values } = trace.sample(name, 0, end, 50);
      expect(isOrdered(times)).toBe(true);
      const size = Math.max(...values.filter(Number.isFinite).map(Math.abs));
      for (const row of rows)
        expect(Math.abs(trace.value(name, row.time) - row.values[i])).toBeLessThanOrEqual(1e-9 * size);
    });

    for (const { time } of rows) {
      for (const { entry, range, angle, value } of trace.vectors(time).filter((each) => Number.isFinite(each.value))) {
        expect(Math.abs(entry + range * Math.sin(angle) - value)).toBeLessThanOrEqual(1e-6 * range + 1e-14);
      }
      const step = trace.explain(time);
      if (step) expect([step.from <= time, step.summary]).toEqual([true, expect.not.stringMatching(/NaN|undefined/)]);
    }
  },
);
