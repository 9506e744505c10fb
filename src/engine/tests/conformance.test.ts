import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { decodeText, parse } from "../../language/index.ts";
import { Run } from "../index.ts";
import { Sampler } from "../trace/index.ts";

const root = new URL("../../../", import.meta.url);
const folders = readdirSync(new URL("conformance", root)).map((name) => `conformance/${name}`);

/** The result, and a row of values at each multiple of `sample`. */
function solve(model, sample) {
  const run = new Run(model);
  const rows = [];
  const sampler = sample && new Sampler(run, ({ values }) => rows.push([...values]), sample);
  const result = run.result();
  if (sampler) sampler.finish(result);
  return { result, rows };
}

describe.each([...folders, "src/engine/tests/cases"])("%s", (folder) => {
  const read = (name) => readFileSync(new URL(`${folder}/${name}`, root));
  const answerOf = (name) => JSON.parse(read(name.replace(/ha$/, "json")).toString());
  // The command line's tests run the cases that have flags.
  const names = readdirSync(new URL(folder, root)).filter((file) => file.endsWith(".ha") && !answerOf(file).flags);

  it.each(names)("%s gives its known answer", { timeout: 60_000 }, (name) => {
    const want = answerOf(name);
    const { model } = parse(decodeText(read(name)));
    const { result: got, rows } = solve(model, want.sample);
    const near = (actual, expected, what) =>
      expect(Math.abs(actual - expected), `${what}: ${actual}, not ${expected}`).toBeLessThanOrEqual(
        want.within * Math.max(Math.abs(expected), want.floor),
      );
    expect(got.status, got.message).toBe(want.status);
    if ("eventCount" in want) expect(got.events.length).toBe(want.eventCount);
    if ("time" in want) near(got.time, want.time, "end time");
    if ("warns" in want) expect(got.warnings.length > 0, JSON.stringify(got.warnings)).toBe(want.warns);
    for (const [i, time] of Object.entries(want.eventTimes)) near(got.events.at(Number(i))?.time, time, `event ${i}`);
    for (const [each, value] of Object.entries(want.final)) near(got.final.values[each], value, each);
    const columns = [...model.variables, ...model.definitions].map((each) => each.name);
    for (const [each, values] of Object.entries(want.trace ?? {})) {
      for (const [time, value] of Object.entries(values))
        near(rows[Math.round(time / want.sample)]?.[columns.indexOf(each)], value, `${each} at ${time}`);
    }
  });
});
