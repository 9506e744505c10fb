import fc from "fast-check";
import { expect, test } from "vitest";
import { arcPath, heightOf, pointAt } from "./geometry.ts";
import { layOutGrid } from "./layout.ts";
import { pageAt, pageCount } from "./pages.ts";

const disc = { x: 100, y: 100, radius: 50 };

test("both angles of a level are at the height of its line", () => {
  for (const angle of [Math.PI / 6, (5 * Math.PI) / 6]) expect(pointAt(disc, angle).y).toBeCloseTo(75, 12);
  expect(heightOf(disc, 0.5)).toBe(75);
});

test("a positive turn goes anticlockwise on screen, and may be a whole one", () => {
  expect(arcPath(disc, 0, Math.PI)).toBe(
    "M150.00 100.00A50.00 50.00 0 0 0 100.00 50.00A50.00 50.00 0 0 0 50.00 100.00",
  );
  expect(arcPath(disc, 0, -2 * Math.PI)).toBe(
    "M150.00 100.00A50.00 50.00 0 0 1 50.00 100.00A50.00 50.00 0 0 1 150.00 100.00",
  );
});

test("any number of dials fits the panel's width, each with a legible circle and room for its curve", () => {
  const size = fc.record({ width: fc.integer({ min: 300, max: 3000 }), height: fc.integer({ min: 50, max: 2000 }) });
  fc.assert(
    fc.property(size, fc.integer({ min: 1, max: 12 }), fc.constantFrom(1, 1.35), (panel, count, typeScale) => {
      const { columns, rows, scale, dial } = layOutGrid(panel, count, typeScale);
      expect(columns * rows).toBeGreaterThanOrEqual(count);
      expect(columns * dial.width * scale).toBeCloseTo(panel.width, 6);
      expect(dial.disc.radius).toBeGreaterThan(40);
      expect(dial.disc.y + dial.disc.radius).toBeLessThan(dial.height - 40);
      expect(dial.curve.right - dial.curve.left).toBeGreaterThan(50);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a long oscillation is paged into a few turns, and a slow curve is whole", () => {
  const sampler = (signal) => (from, to) => {
    const times = Float64Array.from({ length: 3000 }, (_, i) => from + ((to - from) * i) / 2999);
    return { times, values: times.map(signal) };
  };
  const visit = { from: 0, to: 1000 };
  expect(pageCount(sampler(Math.sqrt), visit)).toBe(1);
  const { from, to } = pageAt(visit, pageCount(sampler(Math.sin), visit), 700);
  expect([from <= 700, to >= 700]).toEqual([true, true]);
  expect((to - from) / Math.PI).toBeGreaterThan(5);
  expect((to - from) / Math.PI).toBeLessThan(25);
});
