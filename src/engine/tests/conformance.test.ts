import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { decodeText, parse } from "../../language/index.ts";
import { simulate } from "../index.ts";

const root = new URL("../../../conformance/", import.meta.url);

for (const folder of readdirSync(root)) {
  describe(`conformance/${folder}`, () => {
    for (const name of readdirSync(new URL(folder, root)).filter((file) => file.endsWith(".ha"))) {
      it(`${name} gives its known answer`, () => {
        const want = JSON.parse(readFileSync(new URL(`${folder}/${name.replace(/ha$/, "json")}`, root), "utf8"));
        const got = simulate(parse(decodeText(readFileSync(new URL(`${folder}/${name}`, root)))).model);
        const near = (actual, expected, what) =>
          expect(Math.abs(actual - expected), `${what}: ${actual}, not ${expected}`).toBeLessThanOrEqual(
            want.within * Math.max(Math.abs(expected), want.floor),
          );
        expect(got.status, got.message).toBe(want.status);
        if ("eventCount" in want) expect(got.events.length).toBe(want.eventCount);
        if ("time" in want) near(got.time, want.time, "end time");
        for (const [i, time] of Object.entries(want.eventTimes))
          near(got.events.at(Number(i))?.time, time, `event ${i}`);
        for (const [each, value] of Object.entries(want.final)) near(got.final.values[each], value, each);
      });
    }
  });
}
