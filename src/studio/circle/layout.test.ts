import fc from "fast-check";
import { expect, test } from "vitest";
import { arcPath, heightOf, pointAt } from "./geometry.ts";
import { LabelRoom } from "./labels.ts";
import { layOutGrid, roomIn } from "./layout.ts";
import { pageAt, pageCount } from "./pages.ts";
import { layOutStep } from "./step/layout.ts";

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

const panels = fc.record({ width: fc.integer({ min: 280, max: 3000 }), height: fc.integer({ min: 180, max: 2000 }) });
const typeScales = fc.constantFrom(1, 1.35);

test("a panel holds whole dials only, each with its circle, curve and numbers inside it, and no type is reduced", () => {
  fc.assert(
    fc.property(panels, fc.integer({ min: 1, max: 12 }), typeScales, (panel, count, typeScale) => {
      const { columns, rows, scale, dial } = layOutGrid(panel, count, typeScale);
      const { disc, curve, picture, numbers } = dial;
      expect(columns * rows).toBeGreaterThanOrEqual(count);
      expect(scale).toBeGreaterThanOrEqual(typeScale);
      expect(columns * dial.width * scale).toBeCloseTo(panel.width, 6);
      const inSight = panel.height / (dial.height * scale);
      expect(inSight).toBeCloseTo(Math.max(1, Math.round(inSight)), 6);
      expect(disc.radius).toBeGreaterThan(panel.height < 160 * typeScale ? 15 : 30);
      expect(disc.y - disc.radius).toBeGreaterThan(dial.heading[1]);
      expect(disc.y + disc.radius).toBeLessThan(picture.bottom);
      expect(Math.max(picture.bottom, numbers.bottom)).toBeLessThanOrEqual(dial.height);
      expect(curve.right - curve.left).toBeGreaterThan(disc.radius);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("the vectors that the circle chooses itself are all in sight", () => {
  fc.assert(
    fc.property(panels, typeScales, (panel, typeScale) => {
      const { rows, scale, dial } = layOutGrid(panel, roomIn(panel, typeScale), typeScale);
      expect(rows * dial.height * scale).toBeCloseTo(panel.height, 6);
    }),
    { seed: 2, numRuns: 300 },
  );
});

test("the step's picture is wholly in its panel, and leaves the words half of it", () => {
  fc.assert(
    fc.property(panels, typeScales, (panel, typeScale) => {
      const { beside, side, scale } = layOutStep(panel, typeScale);
      expect(scale).toBeGreaterThanOrEqual(typeScale);
      expect(side * scale).toBeLessThanOrEqual(panel.width / (beside ? 2 : 1) + 1e-9);
      expect(side * scale).toBeLessThanOrEqual(panel.height / (beside ? 1 : 2) + 1e-9);
    }),
    { seed: 3, numRuns: 300 },
  );
});

test("a label takes its first free place inside the picture, or none", () => {
  const room = new LabelRoom({ left: 0, top: 0, right: 100, bottom: 40 });
  const at = (x, y) => ({ text: "1234", x, y, size: 10 });
  expect(room.place(at(90, 15), at(10, 15))).toEqual(at(10, 15));
  expect(room.place(at(20, 20), at(20, 30))).toEqual(at(20, 30));
  expect(room.place(at(15, 25), at(10, 60))).toBeUndefined();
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
