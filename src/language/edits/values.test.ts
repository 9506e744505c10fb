import { describe, expect, it } from "vitest";
import { comparisonsOf } from "../../model/index.ts";
import { applyEdits, parse } from "../index.ts";
import { moveLevel, setSetting, setValue } from "./index.ts";

describe("setSetting", () => {
  it.each([
    ["", "until", 5, "simulate until 5\n"],
    ["var x = 0 # note", "angle", "pi / 4", "var x = 0 # note\n\nsimulate angle pi / 4"],
    ["simulate until  3 # long\n", "until", 1e21, "simulate until  1e21 # long\n"],
    ["simulate until 3 # long\n", "maxStep", 0.1, "simulate until 3, max_step 0.1 # long\n"],
    ["simulate\n", "method", "fa-linear", "simulate method fa-linear\n"],
    ["simulate until 3, seed 2, ties first", "seed", undefined, "simulate until 3, ties first"],
    ["simulate until 3, seed 2", "until", undefined, "simulate seed 2"],
    ["simulate until 3, # why\n  seed 2\n", "seed", undefined, "simulate until 3 # why\n"],
    ["var x = 0\r\nsimulate until 3\r\n", "until", undefined, "var x = 0\r\n"],
    ["var x = 0\n", "until", undefined, "var x = 0\n"],
  ])("in %j, %s becomes %s", (text, name, value, expected) => {
    expect(applyEdits(text, setSetting(text, name, value))).toBe(expected);
  });
});

describe("setValue", () => {
  const network = "template T(a, b = 2) { var x = 1 }\nautomaton p = T(5)\n";

  it("changes the value alone, without the noise of binary arithmetic", () => {
    const text = "param k = 1  in [0, 2] # gain";
    expect(applyEdits(text, setValue(text, "k", 0.1 + 0.2))).toBe("param k = 0.3  in [0, 2] # gain");
  });

  it("sets an instance's argument, and adds one where the default applied", () => {
    expect(applyEdits(network, setValue(network, "p.a", 7))).toContain("T(7)");
    expect(applyEdits(network, setValue(network, "p.b", -1))).toContain(
      "b = 2) { var x = 1 }\nautomaton p = T(5, b = -1)",
    );
  });

  it("sets an instance's variable in its template", () => {
    expect(applyEdits(network, setValue(network, "p.x", "2 * a"))).toContain("var x = 2 * a }");
  });

  it("refuses a name that is not declared", () => {
    expect(() => setValue(network, "constructor", 1)).toThrow('"constructor" is not declared');
  });
});

describe("moveLevel", () => {
  function moved(declarations, guard, value, { body = "", set = {} } = {}) {
    const text = `${declarations}; var x = 0; location A {${body}}; A -> A when ${guard}`;
    const { model } = parse(text);
    const [{ right }] = comparisonsOf(model.automata[0].edges[0].guard);
    return applyEdits(text, moveLevel(text, model, right, value, set));
  }

  it("rewrites a number or a constant expression", () => {
    expect(moved("", "x >= 3", -2.5)).toMatch(/when x >= -2.5$/);
    expect(moved("", "x >= (pi + 1) / 2", 4)).toMatch(/when x >= 4$/);
  });

  it("changes the parameter that the bound reads", () => {
    expect(moved("param limit = 0.99", "x <= -limit", -0.8)).toMatch(/^param limit = 0.8;.*when x <= -limit$/);
    expect(moved("param c = 20; param d = 4", "x >= c + d / 2", 23)).toMatch(/^param c = 20; param d = 6;/);
  });

  it("takes the other parameters from their sliders", () => {
    expect(moved("param c = 20; param d = 4", "x >= c + d", 23, { set: { c: 10 } })).toMatch(/param d = 13;/);
  });

  it("writes a number where no parameter gives the value", () => {
    expect(moved("param r = 2", "x >= r^2", -1)).toMatch(/^param r = 2;.*when x >= -1$/);
  });

  it("takes the invariant's matching bound along", () => {
    expect(moved("", "x >= 3", 4, { body: "invariant -3 <= x <= 3" })).toMatch(/-3 <= x <= 4}.*x >= 4$/);
  });
});
