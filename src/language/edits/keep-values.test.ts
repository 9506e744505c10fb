import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { startValues } from "../../model/index.ts";
import { applyEdits, parse } from "../index.ts";
import { sourceOf } from "./source.ts";
import { keepValues, setValue } from "./values.ts";

function kept(text, values) {
  const { edits, refused } = keepValues(sourceOf(text), parse(text, { set: values }).model, values);
  return { text: applyEdits(text, edits), refused };
}

describe("keeping the sliders' values", () => {
  it("writes into lists, and into declarations with an index of their own", () => {
    const text = "param k = [1, 2, 3] in [0, 9]; var m = [[1, 2], [3, 4]]; param c[2] = 1; param c[-1] = 1";
    expect(kept(text, { "k[2]": 5, "m[2,1]": -1, "c[-1]": 7 }).text).toBe(
      "param k = [1, 5, 3] in [0, 9]; var m = [[1, 2], [-1, 4]]; param c[2] = 1; param c[-1] = 7",
    );
  });

  it("lists an input's steps as far as needed", () => {
    const text = "input u in [0, 1] every 2 = [0, 1]";
    expect(kept(text, { "u[2]": 0.5 }).text).toContain("[0, 0.5, 1]");
    expect(kept(text, { "u[5]": 0.5 }).text).toContain("[0, 1, 1, 1, 0.5]");
    expect(kept("input u in [0, 1] every 2", { "u[1]": 1 }).text).toBe("input u in [0, 1] every 2 = [1, 0.5]");
  });

  it("leaves every step of an input as the sliders had it", () => {
    const lists = fc.constantFrom("", " = a / 4", " = [0.25]", " = [0, a, 0.75]", " = [1, 1, 1, 1, 1, 1, 0]");
    const names = [1, 2, 3, 4, 5].map((step) => `u[${step}]`);
    const values = fc.dictionary(fc.constantFrom(...names), fc.constantFrom(0.125, 0.375));
    const property = fc.property(lists, values, (list, set) => {
      const text = `param a = 1; input u in [-a, a + 1] every 2${list} # steps`;
      const [before, after] = [startValues(parse(text).model, set), startValues(parse(kept(text, set).text).model)];
      expect(names.map(after)).toEqual(names.map(before));
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it("adds several arguments to one instance", () => {
    const text = "template T(a = 1, b = 2) { var x = a + b }; automaton p = T()";
    expect(kept(text, { "p.a": 3, "p.b": 4 }).text).toContain("T(a = 3, b = 4)");
  });

  it("says why where one line serves several names, and writes the rest", () => {
    const text = `param N = 2; template T(a = 1) { param g = 1 }
      for i in 1..N { var x[i] = i; automaton r[i] = T() }`;
    const { text: after, refused } = kept(text, { N: 3, "x[3]": 0, "r[1].a": 2, "r[2].g": 2 });
    expect(after).toBe(text.replace("N = 2", "N = 3"));
    expect(Object.fromEntries(refused)).toEqual({
      "x[3]": expect.stringContaining('"var x[i] = i" serves for every index'),
      "r[1].a": expect.stringContaining("automaton r[i]"),
      "r[2].g": expect.stringContaining("every instance"),
    });
    expect(() => setValue(text, "x[1]", 1)).toThrow("every index");
  });
});
