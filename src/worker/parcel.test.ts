import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parse } from "../language/index.ts";
import { pack, Unpacking } from "./parcel.ts";

const examples = import.meta.glob("../../examples/*.ha", { eager: true, query: "?raw", import: "default" });

function sent(data, entries = 7) {
  const unpacking = new Unpacking(structuredClone(pack(data)));
  while (unpacking.advance(entries));
  return unpacking.data;
}

describe("a parcel", () => {
  it("carries the parse of every example, and of a broken text", () => {
    const texts = [...Object.values(examples), "var x = 1\nx' = 2x"];
    expect(texts.length).toBeGreaterThan(10);
    for (const text of texts) expect(sent(parse(text))).toStrictEqual(parse(text));
  });

  it("carries any plain data, in batches of any size", () => {
    const data = fc.array(fc.anything({ key: fc.constantFrom("a", "b", "", "1", "a,b") }));
    fc.assert(
      fc.property(data, fc.integer({ min: 1, max: 50 }), (each, entries) => {
        expect(sent(each, entries)).toEqual(each);
      }),
      { seed: 1, numRuns: 200 },
    );
    const edges = [0, -0, -1, NaN, 2 ** 29 - 1, 2 ** 29, 2 ** 32, undefined, null];
    expect(sent(edges)).toStrictEqual(edges);
  });

  it("carries a sum too deep for the browser's own copy", () => {
    const parsed = parse(`var x = 0\nx' = 1${" + x".repeat(20_000)}`);
    expect(() => structuredClone(parsed)).toThrow(RangeError);
    let depth = 0;
    for (let sum = sent(parsed, 1000).model.flows[0].value; sum.left; sum = sum.left) depth++;
    expect(depth).toBe(20_000);
  });

  it("keeps what is shared as one, so that it cannot multiply", () => {
    let tree = { leaf: {} };
    for (let i = 0; i < 100; i++) tree = { left: tree, right: tree };
    const { left, right } = sent(tree);
    expect(left === right).toBe(true);
  });

  it("carries a long list of numbers in one entry, and only once", () => {
    const list = Array.from({ length: 1000 }, (_, i) => (i - 500) / 3);
    expect(pack([list, list]).tape.length).toBe(3);
    const [first, between, second] = sent([list, 0.5, list]);
    expect([first, between, first === second]).toEqual([list, 0.5, true]);
  });

  it("refuses what it would garble", () => {
    expect(() => pack([new Map()])).toThrow("plain data");
  });
});
