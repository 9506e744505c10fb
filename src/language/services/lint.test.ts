import { describe, expect, it } from "vitest";
import { applyEdits, parse } from "../index.ts";
import { lint } from "./index.ts";

function warningsOf(text: string) {
  const parsed = parse(text);
  expect(parsed.diagnostics).toEqual([]);
  return lint(text, parsed);
}
const messagesOf = (text: string) => warningsOf(text).map(({ message }) => message);
const fixed = (text: string) => applyEdits(text, warningsOf(text)[0].fixes[0].edits);

it("warns of locations that no path reaches", () => {
  const text = "location A {}\ninitial location B {}\nlocation C {}\nlocation D {}\nA -> D\nB -> C\nC -> A when false";
  expect(messagesOf(text).map((message) => message.split(":")[0])).toEqual(["A is unreachable", "D is unreachable"]);
});

describe("an unused name", () => {
  it.each([
    "param k = 1",
    "var k = 1",
    "let k = 2 * pi",
    "template k() {}",
    "template T(k) {}\nautomaton a = T(k = 1)",
  ])("is found in %j", (text) => expect(messagesOf(text)).toEqual([expect.stringContaining('"k" is never used')]));

  it("is not a result of the run", () => expect(messagesOf("var x = 1; x' = 1; let energy = x^2")).toEqual([]));

  it("is removed with its line", () => {
    expect(fixed("var x = 1\n  param k = 1\nx' = 1")).toBe("var x = 1\nx' = 1");
    expect(fixed("param k = 1; var x = 1\nx' = 1")).toBe("var x = 1\nx' = 1");
  });
});

describe("an edge that its own jump leaves enabled", () => {
  const ball = (edge: string, invariant = "true") =>
    `var h = 1; var v = 0; var n = 0; let gap = h + 0 * n\nlocation Fly { h' = v; v' = -9.8; invariant ${invariant} }\nFly -> Fly ${edge}`;

  it.each([
    "when h <= 0 do v := -v",
    "when h <= 0 and t > 1 do v := -v",
    "when h <= 0 do h := 0, v := -v",
    "when h >= 5 do h := h + 1",
    "when gap >= 5 do v := 0",
    "when t > 1 do n := n + 1",
    "do n := n + 1",
  ])("is found in %j", (edge) => expect(messagesOf(ball(edge))).toEqual([expect.stringContaining("still enabled")]));

  it.each([
    "when h falls to 0 do v := -v",
    "when h <= 0 and v < 0 do v := -v",
    "when h < 0 do v := -v",
    "when h <= 0 do h := 1",
    "when h >= 5 do h := h - 1",
    "when gap >= 5 do h := 0",
    "when t >= n do n := n + 1",
    "when h <= 0 sync hit do v := -v",
  ])("is not seen in %j", (edge) => expect(messagesOf(ball(edge))).toEqual([]));

  it("is not seen where the invariant stops the repeats", () => {
    expect(messagesOf(ball("when h <= 0 do n := n + 1", "n <= 3"))).toEqual([]);
  });

  it("is mended with a crossing", () => {
    expect(fixed(ball("when (h)≤0 do v := -v"))).toBe(ball("when (h) falls to 0 do v := -v"));
  });
});

describe("an invariant at the start", () => {
  const start = (body: string) => messagesOf(`var x = 0.1 + 0.2; let y = 2 * x\nlocation A { ${body} }`);

  it("is reported with its values when false", () => {
    expect(start("invariant y > 1")).toEqual([expect.stringContaining("false at the start, where y = 0.6")]);
    expect(start("x = 5; invariant y < 1")).toHaveLength(1);
  });

  it("includes its boundary", () => {
    expect(start("invariant x < 0.3; invariant not (x >= 0.3); invariant t > 0")).toEqual([]);
  });
});

it("warns of a value outside its range", () => {
  expect(messagesOf("var x = 3 in [0, 1]; x' = 1")).toEqual([expect.stringContaining("outside its range")]);
});

it("warns of a decimal comma that reads as two arguments", () => {
  expect(fixed("var x = 1; x' = max(x, 0,5)")).toBe("var x = 1; x' = max(x, 0.5)");
});

it("warns of a label that looks misspelt", () => {
  const text = "location A {}; A -> A sync start\nautomaton P { location A {}; A -> A sync strat }";
  expect(messagesOf(text)[1]).toContain('Did you mean "start"');
});
