import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { change, difference, History } from "./history.ts";

const text = fc.string({ unit: fc.constantFrom("a", "b", "\n", "θ"), maxLength: 12 });
const step = fc.record({
  cuts: fc.array(fc.tuple(fc.nat(), fc.nat(), text), { maxLength: 3 }),
  group: fc.option(fc.nat(1), { nil: undefined }),
});

/** Edits that fit the text and do not overlap. */
function editsFor(now, cuts) {
  const ends = cuts.flatMap(([a, b]) => [a % (now.length + 1), b % (now.length + 1)]).sort((a, b) => a - b);
  return cuts.map(([, , insert], index) => ({ from: ends[2 * index], to: ends[2 * index + 1], insert }));
}

describe("the undo history", () => {
  it("undoes any changes back to the first text, and redoes them to the last", () => {
    fc.assert(
      fc.property(text, fc.array(step, { maxLength: 12 }), (first, steps) => {
        const history = new History();
        const last = steps.reduce((now, { cuts, group }) => history.apply(now, editsFor(now, cuts), group), first);
        let now = last;
        while (history.canUndo) now = history.undo(now);
        expect(now).toBe(first);
        while (history.canRedo) now = history.redo(now);
        expect(now).toBe(last);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it("takes back a whole drag at once, and no more", () => {
    const history = new History();
    const drag = {};
    let now = history.apply("at 0", [{ from: 0, to: 0, insert: "A " }]);
    for (const insert of "123") now = history.apply(now, [{ from: 5, to: 6, insert }], drag);
    expect([now, history.undo(now)]).toEqual(["A at 3", "A at 0"]);
  });

  it("ends a group at an undo, and forgets what was undone at the next change", () => {
    const history = new History();
    const type = (now, insert, group) => history.apply(now, [{ from: now.length, to: now.length, insert }], group);
    const now = type(history.undo(type(type("", "a", 1), "b", 2)), "c", 1);
    expect([now, history.canRedo, history.undo(now)]).toEqual(["ac", false, "a"]);
  });

  it("has no entry for a change that changes nothing", () => {
    const history = new History();
    history.apply("x", [{ from: 0, to: 1, insert: "x" }]);
    expect(history.canUndo).toBe(false);
  });

  it("refuses edits that overlap", () => {
    const edits = [0, 1].map((from) => ({ from, to: from + 2, insert: "" }));
    expect(() => new History().apply("abcd", edits)).toThrow(RangeError);
  });
});

describe("the difference of two texts", () => {
  it("turns the one into the other", () => {
    fc.assert(
      fc.property(text, text, (before, after) => change(before, [difference(before, after)]).text === after),
      { seed: 2, numRuns: 500 },
    );
  });

  it("leaves their common start and end alone", () => {
    expect(difference("x' = 0.1\n", "x' = 0.25\n")).toEqual({ from: 7, to: 8, insert: "25" });
  });
});
