import { describe, expect, it } from "vitest";
import { applyEdits, parse } from "../index.ts";
import { withCursor } from "../testing.ts";
import { complete, format, formatEdits, highlight, hover, lint, listsOf, occurrencesOf, rename } from "./index.ts";

/** Every timer, rule, function, table, input and array, as the formatter writes them. */
const tidy = `param N = 3
param k = [1, -2, 3] in [-5, 5]
function sat(x, m) = max(-m, min(m, x))
let twice(x) = 2 * x
table drag(v) = [-1: -0.5, 10: 2.5, 20: 9] extend # in newtons
table map(a, b) = [
  0: [800: -40, 4800: -80],
  100: [800: 260, 4800: 280]
] hold
input brake in [0, 1] every 5 = [0, 0.5, 1]
data u = [0: 20, 1: 19.5]
var u = uniform(0, 1)
template Room(next) {
  var temp = 20
  location Off { temp' = next - temp }
  location On { every 1 from 0.5 do temp := temp + elapsed }
  Off -> On after exponential(2) when temp' < 0
}
for i in 1..N {
  var x[i] = i
  automaton room[i] = Room(next = room[mod(i, N) + 1].temp)
}
for i in 2..N { x[i]' = k[i] * (x[i - 1] - x[i]) }
der(x[N - 2]) = -drag(delay(x[1], 2)) + map(brake, twice(u))
let total = sum(j in 1..N, x[j]') + room[2].elapsed
location A {}
location B {}
location C {}
A, C -> B after 5
* -> C when any(j in 1..N, in room[j].On) and in B
on total <= 0 do u := sat(u, 1), x[1] := 0
at 2.5 do u := 3
scene {
  for i in 1..N { circle (i, room[i].temp) radius x[i], red in room[i].On }
  curve (s, drag(s)) over s in [0, 1]
}
`;

it("the model of these tests is sound, and has no warning", () => {
  expect(parse(tidy).diagnostics).toEqual([]);
  expect(lint(tidy, parse(tidy))).toEqual([]);
});

describe("highlighting", () => {
  const words = (line, wanted) =>
    highlight(line).flatMap(({ from, to, style }) => (style === wanted ? line.slice(from, to) : []));

  it.each([
    ["A, B -> C after 5 when x' > 1", "after when"],
    ["after -> after after after", "after"],
    ["A -> B when x > in after 5", "when after"],
    ["on on > 1 do on := every", "on do"],
    ["on (x > 1) do x := 0", "on do"],
    ["every every from from do at := 1", "every from do"],
    ["location A { at at do hold := 1 }", "location at do"],
    ["table table(hold) = [0: hold] hold", "table hold"],
    ["] extend", "extend"],
    ["input input in [0, every] every every", "input in every"],
    ["data data = [0: 1]; function function(for) = for", "data function"],
    ["for for in in..in { on' = for }", "for in"],
    ["on' = 1; every[1]' = 1; table = 2; at := 1; data[2] = 1; for' = input", ""],
    ["on, every -> table", ""],
    ["  on + every * at", ""],
  ])("takes as keywords in %j only %j", (line, expected) => expect(words(line, "keyword").join(" ")).toBe(expected));

  it.each([
    ["A, L[i] -> C when in room[n].On and x > 1", "A L C room On"],
    ["for i in lo..hi { x[i]' = sum(j in lo..i, 1) }", ""],
  ])("takes as locations in %j only %j", (line, expected) => expect(words(line, "location").join(" ")).toBe(expected));

  it("marks calls, but no template", () => {
    const line = "automaton a = T(delay(sat(x), 1), sum(i in 1..2, uniform(0, i)))";
    expect(words(line, "function")).toEqual(["delay", "sat", "sum", "uniform"]);
  });
});

describe("rename", () => {
  function renamed(text, offset, name) {
    const outcome = rename(text, parse(text).syntax, offset, name);
    return "edits" in outcome ? applyEdits(text, outcome.edits) : outcome.refusal;
  }

  // § stands at each place that must change, and the rename is tried from each of them.
  it.each([
    ["f", "function §(x) = x\nvar y = §(1)\nautomaton P { function f(x) = 2; var y = f(1) }"],
    ["f", "automaton P { table §(x) = [0: 1] }\nvar y = P.§(1)"],
    ["x", "var x = 1\nfunction f(§, m) = § * m + §\nx' = f(x, 1)\ntable g(x) = [0: 1]"],
    ["x", "param § = 1\ntable g(x) = [0: §]"],
    ["u", "input § in [0, 1] every 5\nvar x = §[1]\nx' = §"],
    ["x", "var §[1] = 0\nvar §[2] = §[1]\nfor i in 1..2 { §[i]' = §[3 - i] }\ndata §[2] = [0: 1]"],
    ["k", "param § = [1, 2]\nvar x = §[§[1]]"],
    ["i", "param i = 2\nfor § in 1..i { var x[§] = sum(i in 1..§, i) }\nfor i in 1..2 { x[i]' = i }"],
    ["i", "for § in 1..2 { automaton a[§] { location L { every § do x := § }; var x = § } }"],
    ["i", "for § in 1..2 { location L[§] {}; L[§] -> L[3 - §] when in L[§] sync go[§] }"],
    ["i", "scene { for § in 1..2 { circle (§, 0) } }"],
    ["B", "location A {}; location § {}; var B = 0\nA, § -> A after B\n* -> § when not in §\non in § do B := 1"],
    [
      "On",
      "template T() { location § {} }\nfor i in 1..2 { automaton r[i] = T() }\nlet n = if in r[1].§ then 1 else 0",
    ],
    ["r", "template T() { var v = 0 }\nfor i in 1..2 { automaton §[i] = T() }\nlet n = §[1].v + §[2].elapsed"],
    ["v", "automaton r[1] { var v = 0 }\nautomaton r[2] { var § = 0 }\nlet n = r[1].v + r[2].§"],
    ["v", "automaton r[0] { param § = 1 }\nfor i in 1..2 { automaton r[i] { var § = r[i - 1].§ } }"],
    ["x", "var § = 0\n§' = delay(§, 1)\nlet a = §'\nat 1 do § := §'"],
    ["on", "var § = 0\non § > 1 do § := 0\n§' = 1"],
    ["elapsed", "var § = 0\nlocation A {}\nA -> A after 1 do § := § + 1"],
  ])("changes %s just where it is meant in %j", (name, marked) => {
    const text = marked.replaceAll("§", name);
    expect(parse(text).diagnostics).toEqual([]);
    for (const [i, { index }] of [...marked.matchAll(/§/g)].entries()) {
      expect(renamed(text, index + i * (name.length - 1), "z")).toBe(marked.replaceAll("§", "z"));
    }
  });

  it.each([
    ["var y = 1; function f(|x) = x + y", "y"],
    ["function f(|x, m) = x", "m"],
    ["function |f(x) = x; var y = sin(1)", "sin"],
    ["param n = 1; for |i in 1..2 { var x[i] = n }", "n"],
    ["var |x = 0; x' = elapsed", "elapsed"],
    ["var |x = 0; x' = delay(x, 1); input u in [0, 1] every 1", "u"],
  ])("refuses in %j the name %j", (marked, name) => expect(renamed(...withCursor(marked), name)).toContain("in use"));

  it("lets a variable take the name of measurements", () => {
    expect(renamed(...withCursor("var |x = 0; data temp = [0: 1]"), "temp")).toBe("var temp = 0; data temp = [0: 1]");
  });

  it("keeps the model sound when any name becomes any keyword", () => {
    const declared = occurrencesOf(tidy, parse(tidy).syntax).filter(({ role }) => role === "declares");
    const words = "on every at after from table function input data for hold extend".split(" ");
    declared.forEach(({ span }, i) => {
      const text = renamed(tidy, span.from, words[i % words.length]);
      expect([lint(text, parse(text)), parse(text).diagnostics, format(text)]).toEqual([[], [], text]);
    });
  });
});

describe("format", () => {
  it("leaves a tidy text alone", () => expect(format(tidy)).toBe(tidy));

  it("restores it from a cramped and from a roomy one", () => {
    const cramped = tidy.replace(/ *([:=,*+]|->) */g, "$1").replace(/^ +/gm, "");
    const roomy = tidy
      .replace(/\.\.|:(?!=)|[\](),]|(?<== |: )\[/g, " $& ")
      .replace(/ +#/, " #")
      .replaceAll("] .", "].");
    expect([format(cramped), format(roomy)]).toEqual([tidy, tidy]);
  });

  it("keeps the rows of a table of 100,000 points", () => {
    const table = (gap, indent) => {
      const row = (r) => Array.from({ length: 10 }, (_, i) => `${10 * r + i}:${gap}-${i}`).join(`,${gap}`);
      return `table f(x) = [\n${Array.from({ length: 10_000 }, (_, r) => indent + row(r)).join(",\n")}\n]\n`;
    };
    expect(format(table("", "")) === table(" ", "  ")).toBe(true);
    expect(formatEdits(table(" ", "  "))).toEqual([]);
  });
});

describe("completion", () => {
  const head = `param k = [1, 2]; var x = 0; var after = 0; function f(a, b) = a; table g(v) = [0: 1]
input u in [0, 1] every 1; location A {}; location B {}
template T() { var c = 0; location On {} }; for i in 1..2 { automaton r[i] = T(); var y[i] = 0 }\n`;
  function items(marked) {
    const [text, offset] = withCursor(head + marked);
    return complete(text, parse(text).syntax, offset).items;
  }
  const labels = (marked) => items(marked).map(({ label }) => label);

  it.each([
    ["A, |", ["A", "B"]],
    ["* -> |", ["A", "B"]],
    ["A, B -> B after 2 |", ["when", "do", "sync"]],
    ["A -> B when x > after |", ["after", "do", "sync", "and", "or", "rises to", "falls to", "crosses"]],
    ["A -> B when in |", ["A", "B", "r.On"]],
    ["on in r[k[1]].|", ["On"]],
    ["x' = r[1].|", ["c", "elapsed"]],
    ["on x' > 1 |", ["do", "and", "or", "rises to", "falls to", "crosses"]],
    ["every 0.1 |", ["do", "from"]],
    ["at 1 do x := 1, |", ["x :=", "after :=", "y :="]],
    ["table h(v) = [0: 1] |", ["hold", "extend"]],
    ["input w |", ["in"]],
    ["input w in [0, 1] |", ["every"]],
    ["for j |", ["in"]],
    ["function h(a, |", []],
    ["table |", []],
    ["data |", ["x", "after", "u", "y", "r"]],
    ["location C { for j in 1..2 { |", ["x' =", "after' =", "y' =", "invariant", "on", "every", "at", "for"]],
    ["scene { for j in 1..2 { circle (j, 0), red in r[j].| } }", ["On"]],
  ])("at %j offers %j", (marked, expected) => expect(labels(marked)).toEqual(expected));

  it.each([
    ["function h(p, q) = 2 * |", ["p", "q", "k"]],
    ["for j in 1..2 { y[j]' = sum(m in 1..j, |) }", ["m", "j", "k"]],
    ["x' = sum(m in 1..2, m) + |", ["k"]],
    ["for j in 1..|", ["k"]],
    ["scene { for j in 1..2 { circle (|", ["j", "k"]],
  ])("at %j offers first %j", (marked, first) => expect(labels(marked).slice(0, first.length)).toEqual(first));

  it("inserts functions with their arguments, and arrays with the counter at hand", () => {
    const inserts = Object.fromEntries(
      items("for j in 1..2 { y[j]' = | }").map(({ label, insert }) => [label, insert]),
    );
    expect(inserts).toMatchObject({ f: "f(${1:a}, ${2:b})", g: "g(${1:v})", k: "k[${1:j}]", r: "r[${1:j}]", u: "u" });
    expect(Object.keys(inserts)).toEqual(expect.arrayContaining(["elapsed", "delay", "sum", "any"]));
  });

  it("offers draws only where they may stand", () => {
    const places = ["var z = |", "A -> B after |", "at 1 do x := |", "x' = |", "A -> B after 1 when |"];
    expect(places.map((marked) => labels(marked).includes("normal"))).toEqual([true, true, true, false, false]);
  });
});

describe("hover", () => {
  const at = (words) => hover(tidy, parse(tidy).syntax, tidy.indexOf(words));

  it.each([
    ["drag(delay", "A table of 3 points from -1 to 20, straight between them, and beyond the ends. in newtons"],
    ["map(brake", "A table of 2 rows from 0 to 100, each held"],
    ["m, min", "An argument."],
    ["i - 1", "A counter"],
    ["brake, twice", "A signal in steps."],
    ["elapsed }", "The time since the automaton entered"],
    ["A, C", "Edges lead to B and C."],
    ["after 5", "evaluated on entry"],
    ["at 2.5", "fires once"],
    ["every 5", "input's steps"],
    ["every 1", "once in each period"],
    ["from 0.5", "first firing"],
    ["in B", "in this location"],
    ["in 2..N", "whole numbers"],
    ["in [-5", "slider"],
    ["hold", "keeps each point's value"],
    ["delay(", "at t - d"],
    ["exponential", "waiting time"],
    ["sum(", "The sum"],
    ["for i in 1..N { circle", "Repeats its shapes"],
  ])("explains %j", (words, meaning) => expect(at(words)?.meaning).toContain(meaning));

  it("shows a function's declaration", () => expect(at("sat(u")?.code).toBe("function sat(x, m) = max(-m, min(m, x))"));

  it("names one element where the index is a number, and otherwise the array", () => {
    expect([at("x[1] :=").subject.name, at("x[j]").subject.name]).toEqual(["x[1]", "x"]);
    expect([at("elapsed\n").subject.automata, at("elapsed }").subject.automata]).toEqual([["room[2]"], ["room"]]);
  });
});

describe("lint", () => {
  function warningsOf(text) {
    expect(parse(text).diagnostics).toEqual([]);
    return lint(text, parse(text));
  }

  it.each([
    ["function k(x) = x", 'The function "k" is never used'],
    ["table k(x) = [0: 1]", 'as "k(x)"'],
    ["input k in [0, 1] every 1", 'The input "k" is never used'],
    ["param k[1] = 1; param k[2] = 2", 'The param "k" is never used'],
    ["for i in 1..50 { var k[i] = i }", `such as "k[i]' = 1"`],
    ["var k = 1; data k = [0: 1]", 'The var "k" is never used'],
    ["let k = sum(i in 1..3, i)", 'The let "k" is never used'],
    ["for i in 1..50 { var x[i] = i in [0, 1]; x[i]' = 1 }", "outside its range"],
    ["for i in 1..50 { location L[i] {} }\nL[1] -> L[2] after 1", "L[3] is unreachable"],
    ["location A {}; location B {}\n* -> A after 1", "B is unreachable"],
    ["for i in 1..50 { automaton a[i] { location A {}; A -> A when t > i } }", "still enabled"],
    ["location A {}; A -> A after 0", "duration above 0"],
    ["location A { invariant elapsed >= 1 }", "where elapsed = 0"],
    ["var x = 0; every 1 do x := max(x, 0,5)", "0.5"],
  ])("warns once in %j", (text, words) => {
    expect(warningsOf(text).map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
  });

  it.each([
    "var n = 0; every 1 do n := n + 1",
    "var x = 0; x' = 1; let a = x'; let b = delay(x, 1); let c = elapsed",
    "for i in 1..3 { var x[i] = 0; x[i]' = 1 }\nlet total = sum(i in 1..3, x[i])",
    "data temp = [0: 1]",
    "automaton r[0] { param v = 1 }\nfor i in 1..2 { automaton r[i] { var v = 0; v' = r[i - 1].v } }",
    "var n = 0; location A {}; A -> A after 1 do n := n + 1",
    "location A {}; A -> A when elapsed >= 1",
    "location A {}; A -> A after uniform(1, 2)",
    "var v = 0; var x = 0; location A { x' = v; v' = -1 }; A -> A when x' < -1 do v := 0",
    "var n = 0; var x = 0; x' = 1; location A {}; A -> A when x >= 1 do n := n + 1; on n > 0 do x := 0, n := 0",
    "location A {}; location B {}; location C {}\nB, A -> C after 1\n* -> B after 2",
    "var x = uniform(2, 3) in [2, 3]; var y = normal(5, 1) - 5 in [0.1, 9]; x' = y",
    "var u = 0; location A { invariant u >= 1 }; every 1 do u := 1",
    "location A { invariant in A }",
    "param k = [[1, 2], [3, 4]]; var x = 0; x' = max(x, k[1,2], 3)",
    "function f(a, b, c) = a + b + c; var x = 0; x' = f(x, 0,5)",
  ])("has nothing against %j", (text) => expect(warningsOf(text)).toEqual([]));

  const ball = (body, rest) => `var h = 1; var v = 0\nlocation Fly {${body}}\n${rest}`;
  const [loop, rule] = ["Fly -> Fly when h <= 0 do v := -v\n", "on h <= 0 do v := -v"];
  const other = "location Rest {}\nFly -> Rest after 9";

  it.each([
    [ball(" h' = v; v' = -1 ", loop), ball(" h' = v; v' = -1 ", `${rule}\n`)],
    [ball(" h' = v; v' = -1 ", loop + other), ball(` h' = v; v' = -1; ${rule} `, other)],
    [ball("\n  h' = v\n  v' = -1 # g\n", loop + other), ball(`\n  h' = v\n  v' = -1 # g\n  ${rule}\n`, other)],
  ])("offers a rule for the endless self-loop of %j", (text, mended) => {
    const [{ message, fixes }] = warningsOf(text);
    expect(message).toContain(`write "${rule}"`);
    expect(applyEdits(text, fixes.at(-1).edits)).toBe(mended);
    expect(warningsOf(mended)).toEqual([]);
  });
});

it("finds the lists to fold, whatever their comments hold", () => {
  const text =
    "var table = 1 in [0, 1]\n# data a = [\ndata r[1].x = [ # ]\n0: 1]; table f(a, b) =\n[0: [1: 2]]\ndata open = [0: 1";
  expect(listsOf(text).map(({ from, to }) => text.slice(from, to))).toEqual(["[ # ]\n0: 1]", "[0: [1: 2]]"]);
});
