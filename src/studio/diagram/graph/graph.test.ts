import { expect, test, vi } from "vitest";
import { parse } from "../../../language/index.ts";
import { frequencyChart } from "./frequency.ts";
import { graphOf } from "./graph.ts";
import { hybridChart } from "./hybrid.ts";
import { membersOf } from "./members.ts";
import katex from "katex";

vi.mock("../typeset/index.ts", () => ({
  marked: (tex) => tex,
  nameSize: 14,
  nameWidth: (name) => 8 * name.length,
  typesetAll() {},
  typeset: (tex) => ({ width: tex.length / 6, ascent: 0.8, descent: 0.2, glyphs: [], shapes: [] }),
}));

function linesOf(text, write = hybridChart) {
  const { model, syntax, diagnostics } = parse(text);
  expect(diagnostics).toEqual([]);
  return membersOf(model).flatMap((member) => {
    const { locations, edges, start, rules } = write({ model, syntax, member, whole: false });
    return [...locations, ...edges, start, rules].flat().map(({ head, tex }) => (head?.tex ?? "") + tex);
  });
}

const fireflies = (count) => `template Fly(rate) { var p = 0; p' = rate; on p >= 1 do p := 0 }
for i in 1..${count} { var x[i] = i; x[i]' = -x[i]; automaton fly[i] = Fly(i) }
let total = sum(i in 1..${count}, x[i])
every 1 do x[1] := total`;

test("10,000 instances are drawn as one frame, with as many lines as 20", () => {
  const { model, syntax } = parse(fireflies(10_000));
  const { groups, omission } = graphOf(model, syntax, { isCollapsed: () => false, instances: ["fly[9999]", "gone"] });
  expect(groups.map(({ title }) => [title.name, title.count])).toEqual([
    ["main", ""],
    ["fly[9999]", "9,999 of 10,000"],
  ]);
  expect(omission).toBeUndefined();
  expect(groups[1].rules.map((i) => model.rules[i].resets[0].variable)).toEqual(["fly[9999].p"]);
  const drawn = groups.flatMap(({ interior }) => [...interior.boxes, interior.start].flatMap(({ lines }) => lines));
  expect(drawn).toHaveLength(linesOf(fireflies(20)).length);
});

test("a call is written as it was typed, however long its body", () => {
  const body = Array.from({ length: 60 }, (_, i) => `a^${i}`).join(" + ");
  const [flow] = linesOf(`var x = 0\nfunction f(a) = ${body}\nx' = f(x) + 1`);
  expect(flow).toBe("\\dot{x} = f(x) + 1");
});

const everything = `param k = [[1, 2], [3, 4]]
input u in [0, 1] every 2
table m(a, b) = [0: [0: 1, 1: 2], 1: [0: 3, 1: 4]]
function near(a, b) = abs(a - b) < 0.1 and not a == 0
function g(a) = if near(a, 1) then -a^2^a else m(a, u)
for i in 1..2 { var x_a[i] = normal(0, 1); x_a[i]' = g(x_a[i]) }
for i in 1..2 { automaton P[i] {
  var y = 0
  location A { y' = 1; on y' < x_a[i]' do y := 0 }
  location B { at 1 do y := k[i, 1] }
  A -> B after exponential(2) when delay(y, 0.5) > 1
  * -> A after 1 when x_a[i]' > 0 or near(y, 2) and in P[1].B
  on delay(y + 1, 2) > 3 do y := 1
} }
on x_a[1] > 2 do x_a[1] := 0`;

test.each([hybridChart, frequencyChart])("every construct is written as sound TeX by %o", (write) => {
  const lines = linesOf(everything, write);
  expect(lines.length).toBeGreaterThan(15);
  for (const tex of lines) {
    expect(() => katex.renderToString(tex, { strict: "error" }), tex).not.toThrow();
    expect(tex).not.toMatch(/\\langle|\\textit|undefined/);
  }
});
