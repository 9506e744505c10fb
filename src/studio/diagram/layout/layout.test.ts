import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  arrangeFrames,
  boxAt,
  contains,
  distance,
  grown,
  overlap,
  placeBoxes,
  plus,
  pointOn,
  routeEdges,
  samplesOf,
} from "./index.ts";

const size = (width, height) =>
  fc.record({
    width: fc.integer({ min: width / 3, max: width }),
    height: fc.integer({ min: height / 3, max: height }),
  });
const position = fc.record({ x: fc.integer({ min: -500, max: 500 }), y: fc.integer({ min: -300, max: 300 }) });
const sketches = fc.integer({ min: 1, max: 9 }).chain((count) =>
  fc.record({
    boxes: fc.array(
      fc
        .tuple(size(300, 150), fc.option(position, { nil: undefined, freq: 2 }))
        .map(([box, at]) => ({ ...box, position: at })),
      { minLength: count, maxLength: count },
    ),
    arrows: fc.array(fc.record({ from: fc.nat(count - 1), to: fc.nat(count - 1), label: size(210, 60) }), {
      maxLength: 16,
      size: "max",
    }),
    initial: fc.nat(count - 1),
    startLabel: size(90, 60),
  }),
);

const layOut = (sketch) => routeEdges(sketch, placeBoxes(sketch));
const box = { width: 120, height: 60 };
const label = { width: 80, height: 24 };
const sketchOf = (places, pairs) => ({
  boxes: places.map((at) => ({ ...box, position: at && { x: at[0], y: at[1] } })),
  arrows: pairs.map(([from, to]) => ({ from, to, label })),
  initial: 0,
  startLabel: label,
});
const overlapping = (boxes) => boxes.flatMap((a, i) => boxes.slice(0, i).filter((b) => overlap(a, b)));

describe("a layout", () => {
  it("has no label or box on top of another, whatever the places and edges", () => {
    const property = fc.property(sketches, (sketch) => {
      const { boxes, routes, start } = layOut(sketch);
      expect(overlapping([...boxes, start.label, ...routes.map((route) => route.label)])).toEqual([]);
    });
    fc.assert(property, { seed: 5, numRuns: 150 });
  });

  it("starts and ends each edge on the rims of its boxes", () => {
    const property = fc.property(sketches, (sketch) => {
      const { boxes, routes } = layOut(sketch);
      const isOnRim = (index, point) =>
        contains(grown(boxes[index], 3), point) && !contains(grown(boxes[index], -1), point);
      sketch.arrows.forEach(({ from, to }, i) => {
        expect([isOnRim(from, routes[i].curve[0]), isOnRim(to, routes[i].curve[3])]).toEqual([true, true]);
      });
    });
    fc.assert(property, { seed: 6, numRuns: 80 });
  });

  it("draws parallel edges and self-loops apart", () => {
    const pairs = [[0, 1], [1, 0], [0, 1], [0, 1], [1, 0], ...Array.from({ length: 6 }, () => [1, 1])];
    for (const at of [
      [400, 0],
      [0, 300],
      [-300, 250],
    ]) {
      const middles = layOut(sketchOf([[0, 0], at], pairs)).routes.map(({ curve }) => pointOn(curve, 0.5));
      expect(Math.min(...middles.flatMap((a, i) => middles.slice(0, i).map((b) => distance(a, b))))).toBeGreaterThan(
        25,
      );
    }
  });

  it("takes an edge around the boxes in its way", () => {
    const { boxes, routes } = layOut(
      sketchOf(
        [
          [0, 0],
          [250, 0],
          [500, 0],
          [750, 0],
        ],
        [[3, 0]],
      ),
    );
    expect(
      samplesOf(routes[0].curve, 4).filter((point) => contains(boxes[1], point) || contains(boxes[2], point)),
    ).toEqual([]);
  });

  it("leaves the other locations where they are when one is given a place", () => {
    const pairs = [
      [0, 1],
      [1, 2],
      [2, 0],
      [1, 3],
    ];
    const loose = placeBoxes(
      sketchOf(
        [null, null, null, null].map(() => undefined),
        pairs,
      ),
    );
    const placed = placeBoxes(sketchOf([undefined, [0, 900], undefined, undefined], pairs));
    expect(placed).toEqual(loose.with(1, { ...box, x: 0, y: 900 }));
  });

  it.each([12, 100, 1000])("folds a ring of %i locations into a block", (count) => {
    const { bounds } = layOut(
      sketchOf(
        Array.from({ length: count }),
        Array.from({ length: count }, (_, i) => [i, (i + 1) % count]),
      ),
    );
    expect(bounds.width / bounds.height).toBeGreaterThan(1);
    expect(bounds.width / bounds.height).toBeLessThan(4);
  });

  it("copes with places far beyond any screen", () => {
    expect(
      layOut(
        sketchOf(
          [
            [1e300, 0],
            [1e300, 0],
          ],
          [[0, 1]],
        ),
      ).bounds.width,
    ).toBeLessThan(1000);
  });
});

it("automata never overlap, wherever they were", () => {
  const maybe = fc.option(position, { nil: undefined, freq: 2 });
  const automata = fc.array(
    fc.record({
      frame: fc.tuple(position, size(600, 300)).map(([at, each]) => boxAt(at, each)),
      place: maybe,
      before: maybe,
    }),
  );
  const property = fc.property(automata, (all) => {
    expect(overlapping(arrangeFrames(all).map((origin, i) => boxAt(plus(all[i].frame, origin), all[i].frame)))).toEqual(
      [],
    );
  });
  fc.assert(property, { seed: 7 });
});
