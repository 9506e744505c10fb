import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { arrangeAutomatically, type Situation, type View } from "./automatic.ts";
import { readArrangement, writeArrangement } from "./notation.ts";
import { zoomIn } from "./pack.ts";
import { place, type Box } from "./place.ts";
import { panesOf, put, resize, sum, viewsOf, type Arrangement } from "./tree.ts";

const ids = ["text", "sliders", "diagram", "scene", "circle", "plots", "phase"];
const seeded = { seed: 10, numRuns: 60 };
const read = (text: string) => readArrangement(text, ids)!;
const bare = { gap: 0, least: { width: 0, height: 0 }, shows: () => true };
const boxOf = (node: Arrangement, id: string, room = { width: 100, height: 100 }) =>
  place(node, room, bare).panes.find(({ tabs }) => tabs.includes(id))!.box;
const shared = (a: Box, b: Box) =>
  Math.max(0, Math.min(a.left + a.width, b.left + b.width) - Math.max(a.left, b.left)) *
  Math.max(0, Math.min(a.top + a.height, b.top + b.height) - Math.max(a.top, b.top));

const view = fc.constantFrom(...ids);
const arrangements = fc
  .array(fc.tuple(view, fc.constantFrom("left", "right", "above", "below", "among"), view), { maxLength: 12 })
  .map((moves) => moves.reduce((node, move) => put(node, ...move), read(ids.join("+"))));

describe("an arrangement", () => {
  test("has every view once after any moves, and its panes tile the room", () => {
    fc.assert(
      fc.property(arrangements, (node) => {
        expect(viewsOf(node).toSorted()).toEqual(ids.toSorted());
        const rules = { ...bare, least: { width: 10, height: 5 } };
        const boxes = place(node, { width: 80, height: 50 }, rules).panes.map(({ box }) => box);
        expect(sum(boxes.map(({ width, height }) => width * height))).toBeCloseTo(80 * 50);
        expect(sum(boxes.flatMap((a, i) => boxes.slice(i + 1).map((b) => shared(a, b))))).toBeCloseTo(0);
        for (const box of boxes) expect(zoomIn(box, rules.least)).toBeGreaterThan(1 - 1e-9);
      }),
      seeded,
    );
  });

  test("is read back from its notation", () => {
    fc.assert(
      fc.property(arrangements, (node) => {
        const back = read(writeArrangement(node));
        expect(panesOf(back).map(({ tabs }) => tabs)).toEqual(panesOf(node).map(({ tabs }) => tabs));
        for (const id of ids) expect(Math.abs(boxOf(back, id).width - boxOf(node, id).width)).toBeLessThan(0.5);
      }),
      seeded,
    );
  });

  test("halves the pane that a view is put beside", () => {
    const start = read("row(20:text,80:plots+phase)");
    expect(boxOf(put(start, "phase", "right", "plots"), "phase")).toEqual({ left: 60, top: 0, width: 40, height: 100 });
    expect(boxOf(put(start, "phase", "above", "text"), "phase")).toEqual({ left: 0, top: 0, width: 20, height: 50 });
    expect(put(start, "text", "left", "text")).toBe(start);
  });

  test("resizes neighbours across a hidden view, which keeps its share", () => {
    const start = read("row(30:circle,20:text,50:plots)");
    const { dividers } = place(start, { width: 80, height: 10 }, { ...bare, shows: (id) => id !== "text" });
    expect(dividers.map(({ lengths }) => lengths)).toEqual([[30, 50]]);
    expect(writeArrangement(resize(start, dividers[0], 0.75))).toBe("row(60:circle,20:text,20:plots)");
  });

  test("from a stranger is refused if ill-formed, and loses only the views that are unknown", () => {
    const deep = `${"row(1:".repeat(5000)}text${")".repeat(5000)}`;
    const bad = ["", "row()", "row(50:text", "row(0:text,1:plots)", "row(1e9:text)", "text+text", "text)", "nothing"];
    for (const text of [...bad, "row(50:text,50:text)", "<b>", deep]) expect(read(text)).toBeUndefined();
    expect(writeArrangement(read("row(25:text,50:later,25:plots+__proto__)"))).toBe("row(50:text,50:plots)");
  });
});

describe("the automatic arrangement", () => {
  const sized = (id: string, area: View["area"], width: number, height: number): View => ({
    id,
    area,
    shapes: [{ width, height }],
  });
  const views = [
    sized("text", "text", 20, 10),
    sized("sliders", "controls", 19, 5),
    sized("diagram", "diagram", 36, 12),
    sized("circle", "circle", 22, 22),
    sized("plots", "views", 24, 20),
    sized("phase", "views", 24, 20),
  ];
  const usual: Situation = {
    room: { width: 88, height: 48 },
    views,
    leading: ["circle", "plots", "diagram"],
    tabs: [],
    companions: ["phase"],
    sliders: 2,
    control: 2,
    modelHidden: false,
    leastZoom: 1,
  };

  test("gives each pane the room that it needs, or the diagram four fifths of it, and loses no view", () => {
    const rooms = fc.record({ width: fc.integer({ min: 25, max: 160 }), height: fc.integer({ min: 22, max: 90 }) });
    fc.assert(
      fc.property(rooms, (room) => {
        const node = arrangeAutomatically({ ...usual, room });
        expect(viewsOf(node)).toEqual(expect.arrayContaining([...usual.leading]));
        for (const { tabs } of panesOf(node)) {
          const { shapes } = views.find(({ id }) => id === tabs[0])!;
          expect(zoomIn(boxOf(node, tabs[0], room), shapes[0])).toBeGreaterThan(
            (tabs[0] === "diagram" ? 0.8 : 1) - 1e-9,
          );
        }
      }),
      seeded,
    );
  });

  test("makes tabs of the least important views as the room shrinks", () => {
    const tabsIn = (width: number, height: number) =>
      panesOf(arrangeAutomatically({ ...usual, room: { width, height } })).map(({ tabs }) => tabs.join("+"));
    expect(tabsIn(60, 40)).toEqual(["diagram", "circle", "plots+phase"]);
    expect(tabsIn(60, 25)).toEqual(["circle", "plots+phase+diagram"]);
    expect(tabsIn(40, 25)).toEqual(["circle+diagram+plots"]);
  });
});
