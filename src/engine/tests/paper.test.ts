import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { expectNear, run } from "./testing.ts";

const read = (name) => readFileSync(new URL(`../../../conformance/core/${name}`, import.meta.url), "utf8");

for (const [name, papersBest] of [
  ["steering-wheel", 38],
  ["robot", 16],
  ["water-heater", 115],
]) {
  describe(name, () => {
    const times = Object.values(JSON.parse(read(`${name}.json`)).eventTimes);
    const expectTimes = (options, within) => {
      const { events } = run(read(`${name}.ha`), options);
      expect(events).toHaveLength(times.length);
      times.forEach((time, i) => expectNear(events[i].time, time, within));
    };

    it(`takes no more than the paper's ${papersBest} steps at pi / 10`, () => {
      expect(run(read(`${name}.ha`), { angle: Math.PI / 10 }).steps).toBeLessThanOrEqual(papersBest);
    });

    it("has the same events at every angle from pi / 150 to pi / 2", () => {
      for (let divisor = 2; divisor <= 150; divisor++) expectTimes({ angle: Math.PI / divisor }, 1e-11);
    });

    it("loses no event at any tolerance", () => {
      for (let digits = 0; digits <= 18; digits++)
        expectTimes({ tolerance: 10 ** -digits }, Math.max(1e-13, 10 ** -Math.max(digits, 4)));
    });
  });
}
