import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { record } from "../engine/trace/record.ts";
import { exportSpaceEx } from "../formats/spaceex/index.ts";
import { evaluate, limits, shapeKinds, styles } from "../model/index.ts";
import { applyEdits, parse, printModel } from "./index.ts";
import { meaningOf, modelOf } from "./testing.ts";

const head = "var x = 0\nx' = 1\nlocation A {}\nlocation B {}\nautomaton P { location On {} }\n";
const inScene = (lines) => `${head}scene {\n${lines}\n}`;
const shapesOf = (lines) => modelOf(inScene(lines)).scene.shapes;
const printed = (text) => /scene \{\n([^]*)\n\}/.exec(printModel(modelOf(text)))[1].replace(/^ +/gm, "");

describe("a shape is read, and printed in its plain form", () => {
  it.each([
    ["circle (x, 0)"],
    ["circle at (x,0) radius 2*x", "circle (x, 0) radius 2 * x"],
    ["box (0, 0) size (2, 1) angle x when x > 1, red, hollow when x > 2"],
    ["line from (0, 0) to (1, 0)\n  by (0, 1),\n  gray", "line (0, 0) to (1, 0) by (0, 1), grey"],
    ["arrow (0, 0) by (1, 0) in A or not in P.On", "arrow (0, 0) by (1, 0) when in A or not in P.On"],
    ["spring (0, 0) to (if in B then 1 else x, 0)"],
    ["curve (x, x * main.x) over x in [0, x], filled"],
    ["trail (t, x) last 2"],
    ["view (0, 0) to (16, 9)"],
    ['label "a {x + 1} # b // \\{c} \\"d\\" \\\\ {t}" at (0, 1), above'],
    ["label “π = {π}” (0, 1)", 'label "π = {pi}" at (0, 1)'],
    ["circle (a, 0); let a = b + 1; let b = 2 * x", "circle (2 * x + 1, 0)"],
  ])("%j", (written, plain = written) => {
    expect(printed(inScene(written))).toBe(plain);
    expect(meaningOf(shapesOf(plain))).toEqual(meaningOf(shapesOf(written)));
  });

  it("keeps a label's words as they are", () => {
    const [{ text }] = shapesOf('label "<b>\\"a\\"</b> \\{ {2}%" at (0, 0)');
    expect(text).toEqual(['<b>"a"</b> { ', expect.objectContaining({ value: 2 }), "%"]);
  });

  it("draws a template's scene for each instance, with that instance's names, in the order of the text", () => {
    const text = `template Lamp(k) { location Off {}; location On {}; scene { circle (k, 0), yellow in On } }
      automaton a = Lamp(1)
      scene { line (0, 0) to (3, 0) }
      automaton b = Lamp(2)`;
    expect(printed(text).split("\n")).toEqual([
      "circle (a.k, 0), yellow when in a.On",
      "line (0, 0) to (3, 0)",
      "circle (b.k, 0), yellow when in b.On",
    ]);
  });

  it("is no scene if it has no shape", () => expect(modelOf(inScene(""))).not.toHaveProperty("scene"));
});

describe("a scene reserves no word", () => {
  const words = ["scene", ...shapeKinds, ...styles, ..."to by size radius angle last over in at from gray".split(" ")];

  it.each(words)("%s is a good name for anything, within a scene too", (word) => {
    const model = (w) => `template ${w}(k) { var v = k }
      automaton ${w} = ${w}(3)
      var ${w} = 2
      ${w}' = 1 +
        ${w}
      location ${w} { ${w} = ${w}.v }
      ${w} ->
        ${w} when ${w} > 9 sync ${w} do ${w} := 0`;
    const scene = (w) => `
      scene {
        circle (${w}, ${w}.v) radius ${w} in ${w}, red when ${w} > 1 and in ${w}
        label "{${w}}" at (0, 0) when ${w} > 0
      }`;
    const plainly = (text) => printModel(modelOf(text));
    for (const text of [model, (w) => model(w) + scene(w)]) {
      expect(plainly(text(word))).toBe(plainly(text("plain")).replaceAll("plain", word));
    }
  });
});

describe("a scene never affects the run", () => {
  const ball = readFileSync("examples/bouncing-ball.ha", "utf8");
  const bare = ball.slice(0, ball.indexOf("scene {"));
  const failing = `${bare}scene { let q = sqrt(1 - t); circle (q, log(-h)) radius 1 / (t - 2) when tan(v) > 0 }`;

  it.each([ball, failing])("not by a bit, even where its expressions are undefined", (text) => {
    const { scene, ...rest } = modelOf(text);
    expect(scene.shapes.length).toBeGreaterThan(0);
    expect(rest).toEqual(modelOf(bare));
    const [drawn, plain] = [text, bare].map((each) => record(modelOf(each)));
    const rowsOf = (trace) => Array.from(trace.rows(), (row) => structuredClone(row));
    expect(drawn.result.status).toBe("completed");
    expect(drawn.result).toEqual(plain.result);
    expect(rowsOf(drawn)).toEqual(rowsOf(plain));
  });

  it("and SpaceEx's files leave it out", () => {
    const without = exportSpaceEx(modelOf(bare));
    const told = expect.objectContaining({ message: expect.stringContaining("the scene is left out") });
    const notes = [told, ...(without.kind === "exported" ? without.notes : [])];
    expect(exportSpaceEx(modelOf(failing))).toEqual({ ...without, kind: "exported", notes });
  });
});

describe("a slip in a scene gets one message, and a fix that mends it", () => {
  it.each([
    ["cirle (0, 0)", '"circle"', "circle (0, 0)"],
    ["rect (0, 0) to (1, 1)", '"box"', "box (0, 0) to (1, 1)"],
    ["circle (0, 0) 2", "needs its word", "circle (0, 0) radius 2"],
    ["circle (0, 0) radus 2", '"radius"', "circle (0, 0) radius 2"],
    ["circle (0, 0) radius 0,5", '"0.5"', "circle (0, 0) radius 0.5"],
    ["circle (0, 0) radius x red", "comma", "circle (0, 0) radius x, red"],
    ["circle (0, 0), gren", '"green"', "circle (0, 0), green"],
    ["circle (0, 0), black", '"ink"', "circle (0, 0), ink"],
    ["circle (0, 0), when x > 1", "no comma", "circle (0, 0) when x > 1"],
    ["circle (0, 0) if x > 1", '"when"', "circle (0, 0) when x > 1"],
    ["circle (0, 0) when A", '"in A"', "circle (0, 0) when in A"],
    ["circle (0, 0) in On", '"P.On"', "circle (0, 0) in P.On"],
    ["circle (0, 0) in P.on", '"P.On"', "circle (0, 0) in P.On"],
    ["circle (in A, 0)", "condition", "circle (if in A then 1 else 0, 0)"],
    ["line (0, 0) (1, 1)", '"to" or "by"', "line (0, 0) to (1, 1)"],
    ["line (0, 0) -> (1, 1)", '"to" or "by"', "line (0, 0) to (1, 1)"],
    ["line (0, 0) to (1, 1\ncircle (0, 0)", "never closed", "line (0, 0) to (1, 1)\ncircle (0, 0)"],
    ["curve (u, u) for u in [0, 1]", '"over"', "curve (u, u) over u in [0, 1]"],
    ["let gap = 1; circle (gaps, 0)", '"gap"', "let gap = 1; circle (gap, 0)"],
    ['label "{X}" at (0, 0)', '"x"', 'label "{x}" at (0, 0)'],
  ])("%j", (slip, words, mended) => {
    const { diagnostics } = parse(inScene(slip));
    expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
    expect(applyEdits(inScene(slip), diagnostics[0].fixes[0].edits)).toBe(inScene(mended));
    expect(parse(inScene(mended)).diagnostics).toEqual([]);
  });
});

describe("a fault in a scene gets one message, at its place", () => {
  it.each([
    [inScene("hexagon (0, 0)"), "hexagon", "The shapes are circle"],
    [inScene("circle (0, 0), hatched"), "hatched", "no style for this circle"],
    [inScene("circle (0, 0) in Gone"), "Gone", "The locations are A, B and P.On"],
    [inScene("circle (0, 0) radius\ncircle (1, 1)"), "radius", "Expected a number"],
    [inScene("circle (0, 0) when x rises to 1"), "x rises to 1", "only guard an edge"],
    [inScene('label "open at (0, 0)'), '"open at (0, 0)', "never closed"],
    [inScene('label "{x" at (0, 0)'), '"', 'ends with "}"'],
    [inScene("label (0, 0)"), "(", "between quotes"],
    [inScene("var y = 0"), "var", "only shapes"],
    [inScene("let a = b; let b = a"), "let a = b", "a -> b -> a"],
    [inScene("let a = 1; let a = 2"), "a", "already declared"],
    [`${inScene("let a = 1")}\nlet b = a`, "a", "not declared"],
    [`${head}circle (0, 0)`, "circle", "inside a scene"],
    ["location A { scene {} }", "scene", "cannot stand inside a location"],
    ["scene {\n  circle (0, 0)\nsimulate until 1", "{", "never closed"],
    ["template T() { scene { circle (y, 0) } }", "y", "not declared"],
  ])("%j", (text, place, words) => {
    const told = parse(text).diagnostics.map(({ span, message }) => [text.slice(span.from, span.to), message]);
    expect(told).toEqual([[place, expect.stringContaining(words)]]);
  });
});

describe("a scene past a limit is refused", () => {
  const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");
  const dots = (count) => inScene(lines(count, () => "circle (0, 0)"));
  const label = (length) => inScene(`label "${"a".repeat(length)}" at (0, 0)`);
  const chain = (count, next) =>
    inScene(`let a0 = x\n${lines(count, (i) => `let a${i + 1} = ${next(`a${i}`)}`)}\ncircle (a${count}, 0)`);

  it("but not at it", () => {
    expect(modelOf(dots(limits.shapes)).scene.shapes).toHaveLength(limits.shapes);
    expect(parse(label(limits.labelLength)).diagnostics).toEqual([]);
    const [doubled] = modelOf(chain(15, (a) => `${a} + ${a}`)).scene.shapes;
    expect(evaluate(doubled.pairs[0].x, () => 1)).toBe(2 ** 15);
  });

  it.each([
    ["1,000 shapes", dots(limits.shapes + 1)],
    [
      "1,000 shapes",
      `template T() { scene { circle (0, 0); circle (1, 1) } }\n${lines(501, (i) => `automaton a${i} = T()`)}`,
    ],
    ["50 trails", inScene(lines(limits.trails + 1, () => "trail (x, t)"))],
    ["limit of 200. Shorten", label(limits.labelLength + 1)],
    ["100,000 numbers", chain(100, (a) => `${a} + ${a}`)],
    ["100,000 numbers", inScene(lines(300, () => "curve (u, u) over u in [0, 1]"))],
    ["200 levels", chain(5000, (a) => `sin(${a})`)],
  ])("%s", (words, text) => {
    expect(parse(text).diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
  });
});
