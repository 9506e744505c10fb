import fc from "fast-check";
import katex from "katex";
import { describe, expect, it } from "vitest";
import { startValues } from "../../model/index.ts";
import { parseExpression, printCondition, printExpression, printModel, printTitle, texName, toTex } from "../index.ts";
import { formulas, meaningOf, modelOf } from "../testing.ts";

const head = "var x = 1; var y = 2; var θ_1 = 3; location A {}\n";
const expressionOf = (text: string) => modelOf(`${head}x' = ${text}`).flows[0].value;
const guardOf = (text: string) => modelOf(`${head}A -> A when ${text}`).automata[0].edges[0].guard!;
const { expression, condition } = formulas("x", "y", "θ_1");

describe("plain text", () => {
  it("reads back as the same expression", () => {
    const property = fc.property(expression, (e) => {
      expect(meaningOf(expressionOf(printExpression(e)))).toEqual(meaningOf(e));
    });
    fc.assert(property, { seed: 4, numRuns: 1000 });
  });

  it("reads back as the same condition", () => {
    const property = fc.property(condition, (c) => {
      expect(meaningOf(guardOf(printCondition(c)))).toEqual(meaningOf(c));
    });
    fc.assert(property, { seed: 5, numRuns: 500 });
  });

  it.each([
    "x - (y - 1)",
    "x - y - 1",
    "-x^2",
    "(-x)^2",
    "2^-x",
    "(x^y)^2",
    "x^y^2",
    "x / (2 * y)",
    "-x * y",
    "1e-12 * pi",
    "1000 + 1e6",
  ])("writes %s as a person would", (text) => expect(printExpression(expressionOf(`(${text})`))).toBe(text));

  it.each(["1 < t <= 2", "x falls to 0 or zeno", "(x > 1 or y > 1) and not (x == y)"])("keeps the guard %s", (text) => {
    expect(printCondition(guardOf(text))).toBe(text);
  });

  it("brackets a negative number that is raised to a power", () => {
    const number = (value: number) => ({ kind: "number", value }) as const;
    expect(printExpression({ kind: "binary", operator: "^", left: number(-2), right: number(2) })).toBe("(-2)^2");
  });

  it("writes a sum of 50000 terms", () => {
    const text = `${"x + ".repeat(50_000)}y`;
    expect(printExpression(expressionOf(text))).toBe(text);
  });

  it("keeps any title of one line", () => {
    const title = fc.string({ unit: fc.constantFrom('"', "\\", "#", "a", " ", "”", "'", "/") });
    fc.assert(
      fc.property(title, (each) => modelOf(`model ${printTitle(each)}`).title === each),
      { seed: 6, numRuns: 500 },
    );
  });

  it("still reaches a shared name, and pi, where a local hides them", () => {
    const model = modelOf(
      "var x = 1\ntemplate T(u) { var x = 10; param pi = 3; var y = u + x }\nautomaton a = T(x + pi)",
    );
    expect(startValues(modelOf(printModel(model)))("a.y")).toBe(1 + Math.PI + 10);
  });
});

describe("TeX", () => {
  const typeset = (tex: string) => katex.renderToString(tex, { strict: "error", throwOnError: true });

  it.each([
    ["(x + 1) / y", String.raw`\frac{x + 1}{y}`],
    ["2 * x * 3", String.raw`2\,x \cdot 3`],
    ["(x / y)^2", String.raw`{\left(\frac{x}{y}\right)}^{2}`],
    ["-sqrt(abs(θ_1))", String.raw`-\sqrt{\left|{{\theta}_{1}}\right|}`],
  ])("sets %s", (text, tex) => expect(toTex(expressionOf(text))).toBe(tex));

  it("sets a dot on either side of a word", () => {
    expect(toTex(parseExpression("w * drag * w"))).toBe(String.raw`w \cdot \mathit{drag} \cdot w`);
  });

  it("of any formula is accepted by KaTeX", () => {
    fc.assert(
      fc.property(fc.oneof(expression, condition), (node) => void typeset(toTex(node))),
      { seed: 7, numRuns: 300 },
    );
  });

  it("of any name is ASCII with none of the name's own commands", () => {
    const name = fc.oneof(
      fc.string({ unit: "binary" }),
      fc.string({ unit: fc.constantFrom(..."\\{}$%&#^_~.aé1θ₂".split("")) }),
    );
    const property = fc.property(name, (each) => {
      const tex = texName(`${each}\\input`);
      expect(tex).toMatch(/^[A-Za-z\d\\{}_.]*$/);
      expect(tex).not.toContain("\\input");
      typeset(`{${texName(each)}}^2`);
    });
    fc.assert(property, { seed: 8, numRuns: 500 });
  });
});
