import { describe, expect, it } from "vitest";
import { perform } from "../edits/index.ts";
import { applyEdits, parse } from "../index.ts";
import { withCursor } from "../testing.ts";
import { complete, format, highlight, hover, lint, rename } from "./index.ts";

const head =
  "param k = 1\nvar x = 0\nlocation A {}\nlocation B {}\nA -> B\nautomaton P { var c = 0; location On {} }\n";
const inScene = (lines) => `${head}scene {\n${lines}\n}`;

describe("completion in a scene", () => {
  function offered(marked) {
    const [text, offset] = withCursor(inScene(marked));
    return complete(text, parse(text).syntax, offset).items.map(({ label }) => label);
  }

  it.each([
    ["|", ["circle", "label", "let"], "var"],
    ['label "a" at (0, 0)\nci|', ["circle"], "when"],
    ["let r = 1\ncircle (|", ["r", "x", "sin"], "red"],
    ["circle (0, 0) |", ["radius", "in", "when"], "to"],
    ["circle (0, 0) radius |", ["k"], "when"],
    ["box (0, 0) |", ["to", "by", "size"], "angle"],
    ["circle (0, 0) in |", ["A", "B", "P.On"], "x"],
    ["circle (0, 0) in P.|", ["On"], "c"],
    ["circle (P.|", ["c"], "On"],
    ["circle (0, 0) when |", ["x", "in", "not"], "zeno"],
    ["circle (0, 0), |", ["red", "hollow"], "hatched"],
    ['label "a {|', ["x"], "red"],
  ])("%j", (marked, some, other) => {
    expect(offered(marked)).toEqual(expect.arrayContaining(some));
    expect(offered(marked)).not.toContain(other);
  });

  it("offers nothing among a label's words", () => expect(offered('label "a b|" at (0, 0)')).toEqual([]));

  it("offers snippets that are sound as they stand", () => {
    const [text, offset] = withCursor(inScene("|"));
    const lines = complete(text, parse(text).syntax, offset).items.map(({ insert }) =>
      insert.replace(/\$\{\d:(.*?)\}|\$0/g, "$1"),
    );
    expect(parse(inScene(lines.join("\n"))).model.scene.shapes).toHaveLength(9);
  });
});

it.each([
  ["|circle (0, 0)", "circle around a point"],
  ["box (0, 0) to (1, 1) |angle 1", "Turns the box"],
  ['label "a" |at (0, 0), gray', "point at which it stands"],
  ["circle (0, 0), |gray", "A colour"],
  ["circle (0, 0) in |A", "Edges lead to B"],
  ["let x = 2; circle (|x, 0)", "scene's own"],
  ['label "{|k}" at (0, 0)', "A constant"],
])("pointing at %j explains it", (marked, words) => {
  const [text, offset] = withCursor(inScene(marked));
  expect(hover(text, parse(text).syntax, offset).meaning).toContain(words);
});

describe("renaming", () => {
  function renamed(marked, name = "z") {
    const [text, offset] = withCursor(marked);
    const outcome = rename(text, parse(text).syntax, offset, name);
    return "edits" in outcome ? applyEdits(text, outcome.edits) : outcome.refusal;
  }

  it.each([
    ['var |@ = 0; scene { label "x {@}" at (@, 0); curve (x, x) over x in [0, @] }', "x"],
    ["var x = 0; scene { curve (|@, @) over @ in [0, x] }", "x"],
    ["var r = 0; scene { let |@ = main.r; circle (@, 0) }; scene { circle (r, 0) }", "r"],
    ["location |@ {}; scene { circle (0, 0) in @, red in main.@ }", "A"],
    ["automaton P { location @ {}; scene { circle (0, 0) in @ } }; scene { circle (0, 0) in P.|@ }", "On"],
    ["automaton |@ { var c = 0; location On {} }; scene { circle (@.c, 0) in @.On }", "P"],
  ])("reaches just that name in %j", (pattern, name) => {
    expect(renamed(pattern.replaceAll("@", name))).toBe(pattern.replace("|", "").replaceAll("@", "z"));
  });

  it("refuses a name that a scene's own would hide", () => {
    expect(renamed("var |x = 0; scene { let r = 1; circle (x, r) }", "r")).toContain("in use");
  });
});

it("formatting tidies a scene, and leaves a label's words alone", () => {
  const text = 'scene{\nlabel"a  {  -t+1 } # {t}"at(0,-1),red\nline(0,0)to(1,1)\nby(1,0)\n}';
  const tidy = 'scene {\n  label "a  {-t + 1} # {t}" at (0, -1), red\n  line (0, 0) to (1, 1)\n    by (1, 0)\n}\n';
  expect(format(text)).toBe(tidy);
});

it.each([
  ["scene {", "scene", ""],
  ["box (box, 0) size (size, 1) angle angle in P.On, red when red > 0", "box size angle in red when", ""],
  ['label "to {to} #" at (0, 0), above', "label at above", '"to { } #"'],
  ["scene' = circle + max(box, red)", "", ""],
])("%j has its keywords and its text highlighted", (line, keywords, text) => {
  const styled = (wanted) =>
    highlight(line).flatMap(({ from, to, style }) => (style === wanted ? line.slice(from, to) : []));
  expect([styled("keyword").join(" "), styled("string").join(" ")]).toEqual([keywords, text]);
});

it("a name that only the scene reads is used, and a let of the scene that nothing reads is not", () => {
  const warnings = (text) => lint(text, parse(text)).map(({ message }) => message);
  expect(warnings("param r = 1; scene { circle (0, 0) }")).toEqual([expect.stringContaining('"r" is never used')]);
  expect(warnings("param r = 1; scene { circle (0, 0) radius r; curve (0, 1) over u in [0, 1] }")).toEqual([]);
  expect(warnings("scene { let a = t; circle (0, 0) }")).toEqual([expect.stringContaining('let "a" is never used')]);
});

describe("a gesture in the diagram keeps the scene sound", () => {
  function after(lines, gesture) {
    const { text, parsed } = perform(inScene(lines), [gesture]);
    return parsed.model ? /scene \{\n([^]*?)\n?\}$/.exec(text)[1] : parsed.diagnostics[0].message;
  }

  it("renaming a location or an automaton", () => {
    const shape = "circle (P.c, 0) in P.On, red in A";
    expect(after(shape, { kind: "rename", automaton: "P", location: "On", name: "Up" })).toBe(
      shape.replace("On", "Up"),
    );
    expect(after(shape, { kind: "rename", automaton: "main", location: "A", name: "C" })).toBe(shape.replace("A", "C"));
    expect(after(shape, { kind: "renameAutomaton", old: "P", name: "Q" })).toBe(shape.replaceAll("P", "Q"));
  });

  const removeB = { kind: "remove", automaton: "main", locations: ["B"], edges: [] };

  it.each([
    ["circle (0, 0) in B\ncircle (1, 1) in A", "circle (1, 1) in A"],
    ["circle (0, 0) when x > 1 and (in B), red", ""],
    ["circle (0, 0), red in B, thick, blue in A", "circle (0, 0), thick, blue in A"],
    ["circle (0, 0) in B or in A, red when not in B", "circle (0, 0) when false or in A, red when not false"],
    ["let r = if in B then 1 else 2; circle (r, 0)", "let r = if false then 1 else 2; circle (r, 0)"],
  ])("deleting a location from %j", (before, kept) => expect(after(before, removeB)).toBe(kept));

  it("deleting an automaton, unless the scene reads its values", () => {
    const removeP = { kind: "removeAutomaton", name: "P" };
    expect(after("circle (0, 0), red in P.On", removeP)).toBe("circle (0, 0)");
    expect(after("circle (P.c, 0)", removeP)).toContain('no automaton "P"');
  });
});
