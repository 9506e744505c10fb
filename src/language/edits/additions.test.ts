import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { applyEdits, parse } from "../index.ts";
import { copyLocations, fragmentFault, newNames, perform } from "./index.ts";

const sourceOf = (text) => ({ text, syntax: parse(text).syntax });

function after(text, ...gestures) {
  const outcome = perform(
    text,
    gestures.map((each) => ({ automaton: "main", ...each })),
  );
  expect(outcome.parsed.diagnostics, outcome.text).toEqual([]);
  expect(applyEdits(text, outcome.edits)).toBe(outcome.text);
  return outcome.text;
}

const four = "var x = 0\nlocation A {}\nlocation B {}\nlocation C {}\nlocation D {}\n";
const tail = (edges, ...gestures) => after(four + edges, ...gestures).replace(/^(var|location).*\n/gm, "");
const clauses = (typed) => ({ kind: "setClauses", edge: 0, clauses: { guard: "", label: "", resets: "", ...typed } });
const removing = (locations, ...edges) => ({ kind: "remove", locations, edges });

describe("a timer", () => {
  it.each([
    ["A -> B", { guard: "after 5" }, "A -> B after 5"],
    ["A -> B", { guard: "after (2 + 3)" }, "A -> B after (2 + 3)"],
    ["A -> B", { guard: "after 5 when x > 1" }, "A -> B after 5 when x > 1"],
    ["A -> B", { guard: "x > 1 after 5" }, "A -> B after 5 when x > 1"],
    ["A -> B", { after: "after 5" }, "A -> B after 5"],
    ["A -> B when x > 1 # why", { after: "2", guard: "x > 1" }, "A -> B after 2 when x > 1 # why"],
    ["A -> B when x > 1", { guard: "after 5" }, "A -> B after 5"],
    ["A -> B when x > 1 after 2", { after: "3", guard: "x > 1" }, "A -> B when x > 1 after 3"],
    ["A -> B after 2 do x := 1", { after: "", guard: "x > 1", resets: "x := 1" }, "A -> B when x > 1 do x := 1"],
  ])("in %s, with %o typed, is written as %s", (edge, typed, expected) => {
    expect(tail(edge, clauses(typed))).toBe(expected);
  });

  it("is not read into a guard on a variable named after", () => {
    expect(tail("var after = 0\nA -> B", clauses({ guard: "after - 1 > 0" }))).toBe("A -> B when after - 1 > 0");
  });

  it("cannot carry other clauses into its field", () => {
    expect(fragmentFault("guard", "after 5 do x := 1")).toBeDefined();
    expect(fragmentFault("after", "5\nB -> A")).toBeDefined();
  });
});

describe("an edge from several locations", () => {
  it.each([
    ["A, B, C -> D after 1 # all", removing([], { edge: 0, from: "B" }), "A, C -> D after 1 # all"],
    ["* -> D after 1", removing([], { edge: 0, from: "B" }), "A, C -> D after 1"],
    ["* -> D after 1", removing(["B"]), "* -> D after 1"],
    ["* -> D after 1\n", removing(["A", "B", "C"]), ""],
    ["A, B -> D after 1\n", removing(["D"]), ""],
    ["A, # first\nB -> D", removing(["B"]), "# first\nA -> D"],
    ["A, B -> D", { kind: "reconnect", edge: 0, from: "B", end: "from", location: "C" }, "A, C -> D"],
    ["A, B -> D", { kind: "reconnect", edge: 0, from: "B", end: "from", location: "A" }, "A -> D"],
    ["A, B -> D", { kind: "reconnect", edge: 0, from: "B", end: "to", location: "C" }, "A, B -> C"],
    ["A -> D", { kind: "setEnds", edge: 0, from: ["*"], to: "C" }, "* -> C"],
    ["A, B -> D when not in B", { kind: "rename", location: "B", name: "E" }, "A, E -> D when not in E"],
  ])("%j, after %o, is %j", (edges, gesture, expected) => {
    expect(tail(edges, gesture)).toBe(expected);
  });

  it("loses exactly the arrows that are deleted, or whose locations are", () => {
    const text = `${four}* -> D after 1\nA, B, C -> A when x > 1 # back\nD, B -> C after 2`;
    const arrowsOf = (written) => {
      const [{ edges, locations }] = parse(written).model.automata;
      return edges.map(({ from, to }) => locations[from].name + locations[to].name);
    };
    const all = arrowsOf(text);
    const property = fc.property(fc.subarray(all), fc.subarray(["A", "B", "C", "D"], { maxLength: 3 }), (cut, gone) => {
      const arrows = cut.map(([from, to]) => ({ edge: "DAC".indexOf(to), from }));
      const kept = all.filter((arrow) => !cut.includes(arrow) && !gone.some((name) => arrow.includes(name)));
      expect(arrowsOf(after(text, removing(gone, ...arrows)))).toEqual(kept);
    });
    fc.assert(property, { seed: 3 });
  });

  it("is copied with the arrows among the chosen locations, and pasted under their new names", () => {
    const text = `function f(a) = 2 * a\n${four}* -> D when f(x) > 1 and not in B`;
    const spot = { x: 0, y: 0 };
    const copied = copyLocations(
      sourceOf(text),
      "main",
      new Map([
        ["B", spot],
        ["D", spot],
      ]),
    );
    expect(after("", { kind: "paste", text: copied, by: spot })).toContain("function f(a) = 2 * a");
    expect(after(text, { kind: "paste", text: copied, by: spot })).toContain("B2 -> D2 when f(x) > 1 and not in B2");
  });
});

it("a deleted location is one that no automaton is in", () => {
  const text =
    "automaton P {\n  location On {}\n  location Off {}\n}\nvar x = 0\non in P.Off or t > 1 do x := if in P.On then 1 else 2";
  expect(after(text, { ...removing(["Off"]), automaton: "P" })).toContain("on false or t > 1 do x := if in P.On then");
});

describe("rules and declarations", () => {
  it("are added, changed and removed line by line", () => {
    const text = "var x = 0\nlocation A {\n  x' = 1\n  every 1 do x := 0 # saw\n}\n";
    const rules = (location, typed) => ({ kind: "setRules", location, text: typed });
    expect(after(text, rules("A", "every 2 do x := 0\nat 1 do x := 5"), rules(undefined, "on x > 3 do x := 1"))).toBe(
      "var x = 0\nlocation A {\n  x' = 1\n  every 2 do x := 0 # saw\n  at 1 do x := 5\n}\n\non x > 3 do x := 1\n",
    );
    expect(after(text, rules("A", ""))).toBe("var x = 0\nlocation A {\n  x' = 1\n  # saw\n}\n");
    expect(fragmentFault("rules", "x' = 1")?.message).toContain("one rule a line");
  });

  it("go with their own kind", () => {
    const typed = "function f(a) = a * k[1]\nparam k = [1, 2]";
    const added = after("var x = 0\nx' = 1\n", { kind: "addDeclarations", text: typed });
    expect(added).toBe("param k = [1, 2]\nvar x = 0\nfunction f(a) = a * k[1]\nx' = 1\n");
    const rewritten = { kind: "rewrite", of: "declarations", index: 1, text: "table f(a) = [0: 0, 1: 2]" };
    expect(after(added, rewritten)).toBe("param k = [1, 2]\nvar x = 0\ntable f(a) = [0: 0, 1: 2]\nx' = 1\n");
  });

  it("offer to declare only what is new", () => {
    const text = "function f(a) = a\ntable g(a) = [0: 1]\ninput u in [0, 1] every 1\nfor i in 1..2 { var x[i] = 0 }";
    const fragments = [
      { kind: "guard", text: "elapsed > f(g(u)) + x[i] + sum(j in 1..2, x[j] * w) + delay(y, 1) + normal(0, 1)" },
      { kind: "declarations", text: "function h(b) = b * c; param c = 2" },
      { kind: "rules", text: "every dt do z := 1" },
    ];
    const offers = newNames(sourceOf(text), "main", fragments).map(({ name, kind }) => `${kind} ${name}`);
    expect(offers).toEqual(["param w", "var y", "param dt", "var z"]);
  });
});

describe("what a for makes", () => {
  const ring = "var x = 0\nfor i in 1..3 {\n  location L[i] { x' = i }\n  L[i] -> L[mod(i, 3) + 1] after i\n}\n";

  it("is edited as its one statement", () => {
    const flows = { kind: "setEquations", location: 0, text: "x' = -i" };
    expect(after(ring, flows, clauses({ after: "2 * i" }))).toBe(
      ring.replace("= i", "= -i").replace("after i", "after 2 * i"),
    );
  });

  it.each([
    removing(["L[2]"]),
    removing([], { edge: 0, from: "L[2]" }),
    { kind: "rename", location: "L[2]", name: "M" },
    { kind: "setInitial", location: "L[2]" },
    { kind: "reconnect", edge: 0, from: "L[1]", end: "to", location: "L[3]" },
  ])("cannot be changed one at a time by %o", (gesture) => {
    expect(() => after(ring, gesture)).toThrow(/"for" makes/);
  });

  it("keeps the start when a location is added", () => {
    const text = after(
      ring,
      { kind: "addLocation", name: "M", at: { x: 0, y: 0 } },
      { kind: "addEdge", from: "L[2]", to: "M" },
    );
    const [{ locations, initial, edges }] = parse(text).model.automata;
    expect([locations[initial].name, locations[edges.at(-1).to].name]).toEqual(["L[1]", "M"]);
  });

  it("is found among several statements of one name", () => {
    const text =
      "template T(a = 1) { var x = a }\nfor i in 1..2 { automaton r[i] = T(i) }\nfor i in 3..4 { automaton r[i] = T() }";
    expect(after(text, { kind: "setForAll", automaton: "r[4]", name: "a", value: "-i" })).toBe(
      text.replace("T()", "T(a = -i)"),
    );
    expect(after(text, { kind: "renameAutomaton", old: "r[4]", name: "s" })).toBe(text.replaceAll("r[i]", "s[i]"));
  });
});
