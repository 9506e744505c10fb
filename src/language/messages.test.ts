import { describe, expect, it } from "vitest";
import { applyEdits, parse } from "./index.ts";

const head = "var x = 0\nvar v = 1\nlocation A {}\nlocation B {}\n";

describe("a slip gets one message, and a fix that mends it", () => {
  it.each([
    ["x' = 2x", '"2 * x"', "x' = 2 * x"],
    ["x' = 2 (x + 1)", "product", "x' = 2 * (x + 1)"],
    ["x' = v(x + 1)", "not a function", "x' = v * (x + 1)"],
    ["x' = v(t)", "not a function", "x' = v"],
    ["x' = 0,5 * x", '"0.5"', "x' = 0.5 * x"],
    ["x' = sin(0,5)", '"0.5"', "x' = sin(0.5)"],
    ["x' = 1,000", '"1000"', "x' = 1.000"],
    ["A -> B do x := 0,5", '"0.5"', "A -> B do x := 0.5"],
    ["simulate until 0,5", '"0.5"', "simulate until 0.5"],
    ["A -> B when x = 1", '"=="', "A -> B when x == 1"],
    ["x' = Sin(x)", "case-sensitive", "x' = sin(x)"],
    ["x' = sin x", "brackets", "x' = sin(x)"],
    ["x' = x²", '"^2"', "x' = x^2"],
    ["x' = V", 'Did you mean "v"', "x' = v"],
    ["x' = atan(x, v)", "one argument", "x' = atan2(x, v)"],
    ["x' = v > 1", "condition", "x' = if v > 1 then 1 else 0"],
    ["x'' = -x", "second", "var x_dot = 0\nx' = x_dot\nx_dot' = -x"],
    ["location C { x″ = -x }", "second", "var x_dot = 0\nlocation C { x' = x_dot; x_dot' = -x }"],
    ["x' = (x + 1\nv' = 2", "never closed", "x' = (x + 1)\nv' = 2"],
    ["x' = x)", "closes nothing", "x' = x"],
    ["x' = x\n+ v", "end that line", "x' = x +\n v"],
    ["location C {\n  x' = 1\nC -> A", "never closed", "location C {\n  x' = 1\n}\nC -> A"],
    ["locaton C { x' = 1 }\nC -> A", '"location"', "location C { x' = 1 }\nC -> A"],
    ["const k = 1", '"param"', "param k = 1"],
    ["location C { x' = 1, v' = 2 }", '";"', "location C { x' = 1; v' = 2 }"],
    ["A -> b", 'Did you mean "B"', "A -> B"],
    ["A -> Stop", "no location", "location Stop {}\nA -> Stop"],
    ["A -> B if x > 1", '"when"', "A -> B when x > 1"],
    ["A -> B when x => 1", '">="', "A -> B when x >= 1"],
    ["A -> B when x falls 0", '"to"', "A -> B when x falls to 0"],
    ["A -> B do x = 0", '":="', "A -> B do x := 0"],
    ["A -> B do x := 0; v := 1", "commas", "A -> B do x := 0, v := 1"],
    ["A -> B do x := 0 and v := 1", "commas", "A -> B do x := 0 , v := 1"],
    ["var y", "initial value", "var y = 0"],
    ["var y = 1, z = 2", 'its own "var"', "var y = 1; var z = 2"],
    ["k = 2", '"param"', "param k = 2"],
    ["param k = 1\nk' = 1", "is a param", "var k = 1\nk' = 1"],
    ["param k = 2 * x", 'the variable "x"', "let k = 2 * x"],
    ["model My model", "quotes", 'model "My model"'],
    ["simulate untill 5", '"until"', "simulate until 5"],
    ["simulate until 5 seed 2", "commas", "simulate until 5, seed 2"],
    ["simulate method rk54", "fa, fa-linear or rk45", "simulate method rk45"],
    ["automaton P { var c = 0 }\nx' = c", '"P.c"', "automaton P { var c = 0 }\nx' = P.c"],
    ["template T(k) {}\nautomaton a = T()", "needs a value for k", "template T(k) {}\nautomaton a = T(k = 0)"],
  ])("%j", (slip, words, mended) => {
    const { model, diagnostics } = parse(head + slip);
    expect(model).toBeUndefined();
    expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
    expect(applyEdits(head + slip, diagnostics[0].fixes[0].edits)).toBe(head + mended);
    expect(parse(head + mended).diagnostics).toEqual([]);
  });

  it("declares a new name beside the other declarations of its scope", () => {
    const fixed = (text: string) => applyEdits(text, parse(text).diagnostics[0].fixes[0].edits);
    expect(fixed("var x = 0 # start\n\nx' = gain")).toBe("var x = 0 # start\nparam gain = 1\n\nx' = gain");
    expect(fixed("automaton P {\n  speed' = 1\n}")).toBe("automaton P {\n  var speed = 0\n  speed' = 1\n}");
  });
});

describe("a fault gets one message that names its cause", () => {
  it.each([
    ["let a = b\nlet b = c\nlet c = a", "a -> b -> c -> a"],
    ["param a = a + 1", "a -> a"],
    ["var y = z\nlet z = 2 * y", "y -> z -> y"],
    ["let y = v\nlocation C { x = y; v = x }", "x -> y -> v -> x"],
    ["template T(u) {}\nautomaton a = T(b.u)\nautomaton b = T(a.u)", "a.u -> b.u -> a.u"],
    ["let y = t\nparam k = y", "the time"],
    ["template T(u) { param k = u }\nautomaton a = T(x)", 'the variable "x"'],
    ["param k = 1 in [2, 0]", "lower end first"],
    ["param k = 1 in [0, x]", "must be constant"],
    ["simulate until -1", "until is -1"],
    ["simulate angle 0", "angle is 0"],
    ["simulate until 1, until 2", "already set"],
    ["x' = 1\nx' = 2", "already has a flow on line 5"],
    ["location C { x' = 1; x = 2 }", "already has a flow"],
    ["A -> B do x := 1, x := 2", "already has a reset"],
    ["automaton P { x' = 1 }\nautomaton Q { location On { x' = 2 } }", "P (line 5) and Q.On (line 6)"],
    ["var x = 2", "already declared on line 1"],
    ["automaton main {}", '"main"'],
    ["initial location C {}\ninitial location D {}", "C is the initial location"],
    ["location C { invariant x rises to 1 }", "only guard an edge"],
    ["A -> B when (if x crosses 1 then 1 else 0) > 0", "only guard an edge"],
    ["location C { invariant zeno }", "guard only"],
    ["\x1b[32mx' = 1", "colour code"],
    ["x' = \uFFFD", "damaged byte"],
    ["var when = 1", "reserved"],
    ["x' = v''", "second derivative"],
    ["x' = 1e999", "too large"],
    ["x' = constructor(1)", "no function"],
    ["invariant x < 1", "inside a location"],
    ["template T(u) { u' = 1 }\nautomaton a = T(2)", "the name of a var"],
    ["template Unused() { var y = nothing }", '"nothing" is not declared'],
    ["template T() { var y = nothing }\nautomaton a = T()\nautomaton b = T()", '"nothing" is not declared'],
  ])("%j", (fault, words) => {
    expect(parse(head + fault).diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
  });

  it("finds no cycle in updates that hold in different locations", () => {
    expect(parse(`${head}location C { x = v }\nlocation D { v = x }`).diagnostics).toEqual([]);
  });
});

it("tells several faults at once, each at its line and column, whatever the line ends", () => {
  const lines = ["var x = 1 +", "var y = 2x", "location A {", "  x' = spead", "}", "A -> Z when y = 1"];
  for (const end of ["\n", "\r\n", "\r"]) {
    const places = parse(lines.join(end)).diagnostics.map(({ line, column }) => `${line}:${column}`);
    expect(places).toEqual(["1:11", "2:9", "4:8", "6:6", "6:15"]);
  }
});
