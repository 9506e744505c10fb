import { describe, expect, it } from "vitest";
import { applyEdits, parse } from "../index.ts";
import { everything, withCursor } from "../testing.ts";
import { complete, format, highlight, hover, referencesAt, rename } from "./index.ts";

describe("rename", () => {
  function renamed(marked: string, name: string) {
    const [text, offset] = withCursor(marked);
    const outcome = rename(text, parse(text).syntax, offset, name);
    return "edits" in outcome ? applyEdits(text, outcome.edits) : outcome.refusal;
  }

  it.each([
    ["var |x = 0 # x\ndx/dt = -x\nlocation x {}", "var z = 0 # x\ndz/dt = -z\nlocation x {}"],
    ["var A = 0\nlocation A at (1, 2) {}\nA -> |A when A > 1", "var A = 0\nlocation z at (1, 2) {}\nz -> z when A > 1"],
    ["var c = P.c\nautomaton P { var |c = 0; c' = main.c }", "var c = P.z\nautomaton P { var z = 0; z' = main.c }"],
    ["var c = |P.c\nautomaton P { var c = 0 }", "var c = z.c\nautomaton z { var c = 0 }"],
    [
      "param k = 1\ntemplate T(|k, j = k) {}\nautomaton a = T(k = k)",
      "param k = 1\ntemplate T(z, j = z) {}\nautomaton a = T(z = k)",
    ],
    [
      "location A {}; A -> A sync |go\ntemplate T(go) { location A {}; A -> A sync go }\nautomaton a = T(go)",
      "location A {}; A -> A sync z\ntemplate T(go) { location A {}; A -> A sync go }\nautomaton a = T(z)",
    ],
  ])("changes just that name in %j", (marked, expected) => expect(renamed(marked, "z")).toBe(expected));

  it.each([
    ["var |x = 0; var y = 0", "y", "in use"],
    ["var |x = 0; x' = t", "t", "in use"],
    ["var |x = 0; automaton P { var y = 1; y' = x }", "y", "in use"],
    ["var |x = 0", "when", "reserved"],
    ["var |x = 0", "2 x", "not a name"],
    ["var x = |pi", "p", "built in"],
    ["var |x = 0\nx' = 1 @ x", "y", "Mend the errors"],
  ])("refuses in %j the name %j", (marked, name, reason) => expect(renamed(marked, name)).toContain(reason));
});

describe("format", () => {
  it("leaves a tidy text alone", () => expect(format(everything)).toBe(everything));

  it("evens out spaces, indentation and empty lines, and keeps spellings and line ends", () => {
    const untidy =
      "\r\n var x=-1 in[ -2,2 ]\r\n\r\n\r\nlocation A at(0,-1){\r\n\r\nd(x) / dt=- sin (x) ** 2−\r\n1#why\r\n   }\r\nA→A when!(x≥1)do x:=0 ;";
    expect(format(untidy)).toBe(
      "var x = -1 in [-2, 2]\r\n\r\nlocation A at (0, -1) {\r\n  d(x)/dt = -sin(x)**2 −\r\n    1 #why\r\n}\r\nA → A when !(x ≥ 1) do x := 0;\r\n",
    );
  });

  it("keeps aligned comments aligned", () => {
    expect(format("var x=1      # one\nvar yy = 2   # two\n")).toBe("var x = 1    # one\nvar yy = 2   # two\n");
  });

  it("does not touch a text that it cannot read", () => expect(format("var  x=(1")).toBe("var  x=(1"));
});

describe("completion", () => {
  const head =
    "param k = 1\nvar x = 0\nlocation A {}\nlocation B {}\nautomaton P { var c = 0; location On {}; On -> On sync go }\n";
  function labels(marked: string) {
    const [text, offset] = withCursor(head + marked);
    return complete(text, parse(text).syntax, offset).items.map(({ label }) => label);
  }

  it.each([
    ["A -> |", ["A", "B"]],
    ["A -> B w|", ["when", "after", "do", "sync"]],
    ["A -> B sync g|", ["go"]],
    ["A -> B do x := max(1, 2), |", ["x :="]],
    ["x' = P.|", ["c", "elapsed"]],
    ["simulate until 1, method |", ["fa", "fa-linear", "rk45"]],
    ["location C {\n  x' = 1\n  |\n}", ["x' =", "invariant", "on", "every", "at", "for"]],
    ["location C {\n  i|", ["x' =", "invariant", "on", "every", "at", "for"]],
    ["template Lag(u) {}\nautomaton a = |", ["Lag"]],
    ["var ne|", []],
    ["x' = 1 # k|", []],
    ["x' = 1.|", []],
  ])("at %j offers %j", (marked, expected) => expect(labels(marked)).toEqual(expected));

  it("offers the names in scope before the functions", () => {
    expect(labels("automaton Q { var q = 0; q' = 2 *\n s| }").slice(0, 7)).toEqual([
      "q",
      "k",
      "x",
      "t",
      "pi",
      "P",
      "Q",
    ]);
    expect(labels("x' = s|")).toContain("sqrt");
  });

  it("offers snippets that are sound as they stand", () => {
    const snippets = complete("", parse("").syntax, 0).items.filter(({ label }) => !label.endsWith("edge"));
    expect(snippets.length).toBeGreaterThan(8);
    for (const { insert } of snippets) {
      const text = insert.replace(/\$\{\d:(.*?)\}|\$0/g, "$1");
      expect(parse(text.includes(":=") ? `var x = 0\n${text}` : text).diagnostics).toEqual([]);
    }
  });
});

describe("hover", () => {
  const at = (words: string) => hover(everything, parse(everything).syntax, everything.indexOf(words));

  it("shows a name's declaration, with the author's remark", () => {
    expect(at("k * x^2")).toMatchObject({ code: "param k = 2 in [0, 4]", meaning: "A constant. the gain" });
  });

  it("knows the instances that hold a template's name", () => {
    expect(at("out' =")?.subject).toEqual({ kind: "var", name: "out", automata: ["lag"] });
  });

  it("explains keywords and functions, but not comments", () => {
    expect(at("rises")?.meaning).toContain("up to");
    expect(at("max(")?.code).toBe("max(a, b)");
    expect(at("remark")).toBeUndefined();
  });
});

it("finds a definition through an instance", () => {
  const found = referencesAt(everything, parse(everything).syntax, everything.indexOf("lag.out") + 5);
  expect(found.find(({ role }) => role === "declares")?.span.from).toBe(everything.indexOf("out = 0"));
});

it.each([
  ["initial location at at (0, 0) { location' = in }", ["initial", "location", "at"]],
  ["param in = in in [0, 1]", ["param", "in"]],
  ["location -> to when rises falls to to or zeno", ["when", "falls", "to", "or", "zeno"]],
  ["simulate until angle, angle 1", ["simulate", "until", "angle"]],
])("highlights as keywords in %j only %j", (line, expected) => {
  const keywords = highlight(line).filter(({ style }) => style === "keyword");
  expect(keywords.map(({ from, to }) => line.slice(from, to))).toEqual(expected);
});
