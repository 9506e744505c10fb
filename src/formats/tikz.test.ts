import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { latexMath, latexText } from "./tikz-text.ts";
import { toTikz } from "./tikz.ts";

const box = { x: 0, y: 0, width: 160, height: 80 };
const drawing = { bounds: box, fontSize: 16, boxes: [{ kind: "location", ...box }], strokes: [], inscriptions: [] };

describe("text for pdflatex", () => {
  it.each([
    ["a_b 50%", "a{\\_}b 50{\\%}"],
    ["Größe", 'Gr{\\"{o}}{\\ss}e'],
    ["θ", "\\ensuremath{\\theta}"],
    ["Жар", "Zhar"],
    ["状", "{\\normalfont\\tiny[72B6]}"],
  ])("spells %s", (text, spelled) => {
    expect(latexText(text)).toBe(spelled);
  });

  it("is one line of ASCII in which nothing that was typed acts as TeX", () => {
    const unit = fc.oneof(
      fc.constantFrom(..."\\{}$%#&^~_\n\r".split(""), "input", "^^5c", "＼"),
      fc.nat(0x2ffff).map((code) => String.fromCodePoint(code)),
    );
    const property = fc.property(fc.string({ unit }), (text) => {
      const spelled = latexText(text);
      expect(spelled).toMatch(/^[ -~]*$/);
      expect(spelled).not.toContain("\\input");
      let depth = 0;
      const unescaped = spelled.replace(/\\[^a-zA-Z]/g, "");
      expect(unescaped).not.toMatch(/[$%#&^~_]/);
      const depths = Array.from(unescaped, (sign) => (depth += Number(sign === "{") - Number(sign === "}")));
      expect(Math.min(0, ...depths)).toBe(0);
      expect(depth).toBe(0);
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
  });

  it("leaves the commands of mathematics alone", () => {
    expect(latexMath("\\frac{\\textit{да}}{2}")).toBe("\\frac{\\textit{da}}{2}");
  });
});

describe("a TikZ picture", () => {
  it("has y pointing up, and 10 pt for the size of the mathematics", () => {
    const strokes = [
      {
        kind: "edge",
        points: [
          { x: -80, y: -40 },
          { x: 80, y: 40 },
        ],
      },
    ];
    expect(toTikz({ ...drawing, strokes })).toContain("\\path[edge] (0, 50) -- (100, 0);");
  });

  it("stays within TeX's largest length", () => {
    const huge = { ...box, width: 1e6 };
    expect(toTikz({ ...drawing, bounds: huge, boxes: [{ kind: "location", ...huge }] })).toContain("rectangle (4000, ");
  });

  it("keeps a title of several lines inside its comment", () => {
    expect(toTikz({ ...drawing, title: "a\n\\end{document}" }).split("\n")[1]).toMatch(/^\\documentclass/);
  });
});
