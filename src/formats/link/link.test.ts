import fc from "fast-check";
import { readFileSync } from "node:fs";
import { deflateSync, inflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { limits } from "../../model/index.ts";
import { fieldsOf, isLink, readLink, writeLink } from "./index.ts";

const site = "https://example.org/phasor/";
const wheel = readFileSync("examples/steering-wheel.ha", "utf8");
const packed = (...parts) =>
  `#v1=${deflateSync(Buffer.concat(parts.map((part) => Buffer.from(part)))).toString("base64url")}`;

// Written with Python's zlib and base64 from the description in docs/links.md. It must open for ever.
const pinned =
  "#v1=eJzLzU9JzVFQcjm8MrkoP7O4ODEvOVWJqyCxKDFXIVvBVsFIITNPIdpAR8E0lqsssUihAihmyFWhDqR0sxW0FCq4_lcrFStZVStlK1kZ65nW6iiVgXhlmanlQGGl1LLUvJJiJaBwiZKVoZ6RaS0AAkQiSA";
const decay = {
  kind: "model",
  text: 'model "Décroissance"\nparam k = 2 in [0, 5]\nvar x = 1\nx\' = -k * x\n',
  sliders: { k: 3.5 },
  choices: { views: "events" },
  time: 1.25,
};

describe("a #v1= link", () => {
  it("opens as it did when the format was fixed", () => {
    expect(readLink(site + pinned)).toEqual(decay);
  });

  it("is written as a zlib stream of the text, the byte 255 and JSON", () => {
    const bytes = inflateSync(Buffer.from(writeLink(decay).slice(4), "base64url"));
    expect(bytes).toEqual(inflateSync(Buffer.from(pinned.slice(4), "base64url")));
  });

  it("carries any text, sliders and time exactly, and never ends in punctuation", () => {
    const number = fc.double({ min: 1e-300, max: 1e300, noNaN: true });
    const shared = fc.record({
      text: fc.string({ unit: "binary", maxLength: 300 }),
      sliders: fc.dictionary(fc.oneof(fc.string(), fc.constantFrom("__proto__", "constructor")), number),
      time: number,
    });
    fc.assert(
      fc.property(shared, (given) => {
        const link = writeLink(given);
        const read = readLink(link);
        expect(link).toMatch(/^#v1=[\w-]*[a-z\d]$/i);
        expect([read.text, Object.entries(read.sliders), read.time]).toEqual([
          given.text,
          Object.entries(given.sliders),
          given.time,
        ]);
      }),
      { seed: 1, numRuns: 400 },
    );
  });

  it("is under 600 characters for the steering wheel with a slider, views and a cursor", () => {
    const scene = {
      text: wheel,
      sliders: { limit: 0.875 },
      choices: { views: "events", marks: true },
      time: 14.292568534704692,
    };
    expect((site + writeLink(scene)).length).toBeLessThan(600);
  });

  it.each([
    ["wrapped over lines", (link) => link.replace(/.{30}/g, "$&\r\n")],
    ["quoted in a reply", (link) => link.replace(/.{40}/g, "$&%0A%3E%20")],
    ["in quoted-printable", (link) => link.replace("=", "=3D").replace(/.{50}/g, "$&=\n")],
    ["followed by punctuation", (link) => `<${link}>).`],
    ["glued to the next words", (link) => `${link}%20Best%20wishes`],
    ["given tracking fields", (link) => `${link}?utm_source=mail&utm_medium=x`],
    ["wrapped by a mail filter", (link) => `https://filter.example/?url=${encodeURIComponent(link)}&data=05`],
    ["with its = escaped", (link) => link.replace("=", "%3D")],
  ])("opens whole when %s", (_, mangle) => {
    expect(readLink(mangle(site + pinned))).toEqual(decay);
  });

  it("says so wherever it is cut, and gives the start of the text", () => {
    const link = writeLink({ text: wheel, time: 3 });
    for (let length = 3; length < link.length - 1; length++) {
      const read = readLink(link.slice(0, length));
      expect(read).toMatchObject({ kind: "damaged", message: expect.stringContaining("cut short") });
      expect(wheel.startsWith(read.text)).toBe(true);
    }
    expect(readLink(link.slice(0, link.length * 0.75)).text.length).toBeGreaterThan(wheel.length / 2);
    expect(readLink(link.slice(0, -4)).text).toBe(wheel);
  });

  it("never passes off a changed text as whole", () => {
    const link = writeLink({ text: wheel });
    for (let at = 4; at < link.length; at++) {
      for (const put of ["", "A", "zz"]) {
        const read = readLink(link.slice(0, at) + put + link.slice(at + 1));
        expect(read.kind === "damaged" || read.text === wheel).toBe(true);
      }
    }
  });

  it("carries a text at the limit, and refuses a longer one", () => {
    const text = Array.from({ length: 4e5 }, (_, n) => `var x${n} = ${n * n}\n`)
      .join("")
      .padEnd(limits.text)
      .slice(0, limits.text);
    expect(readLink(packed(text)).text === text).toBe(true);
    for (const bomb of [packed(text, "x"), packed(Buffer.alloc(3e8))]) {
      expect(readLink(bomb)).toMatchObject({
        kind: "damaged",
        text: "",
        message: expect.stringContaining("10,000,000"),
      });
    }
  });

  it.each([
    '{"s":{"k":"1","j":1e999},"v":[1],"t":-1}',
    "null",
    "{",
    `{"v":{"a":${"[".repeat(9000)}${"]".repeat(9000)}}}`,
  ])("keeps the text when the rest is ill-formed (%#)", (rest) => {
    expect(readLink(packed("var x = 1", [255], rest))).toEqual({
      kind: "model",
      text: "var x = 1",
      sliders: {},
      choices: {},
      time: 0,
    });
  });
});

describe("a #src= link", () => {
  it.each([
    ["var%20x%20%3D%201%0Ax'%20%3D%20-x", "var x = 1\nx' = -x"],
    ["var%20x=1+2", "var x=1+2"],
    ["var+x+%3D+1%2B2", "var x = 1+2"],
    ["A%20-%3E%20B%20when%20x%3E1&&y==2&theme==3", "A -> B when x>1&&y==2&theme==3"],
    ["%23%2050%%20duty%0Avar%20%CE%B8=0", "# 50% duty\nvar θ=0"],
    ["%23%20caf%E9%20noir", "# café noir"],
    ["var%20x=1&embed=circle", "var x=1"],
  ])("reads %s", (source, text) => {
    expect(readLink(`${site}#src=${source}`)).toEqual({ kind: "model", text });
  });

  it.each(["%", "%C", "%CE", "%CE%", "%E2%89", "%E2%89%A"])("recovers the text before a cut at %s", (end) => {
    expect(readLink(`#src=var%20%CE%B8%20${end}`)).toMatchObject({ kind: "damaged", text: "var θ " });
  });
});

describe("any link", () => {
  it("says when a newer version wrote it", () => {
    expect(readLink("#v2=abc").message).toContain("newer version");
  });

  it("holds no model without a field that carries one", () => {
    for (const link of [site, `${site}#`, "#top", "#lesson=touches"]) expect(readLink(link)).toEqual({ kind: "none" });
  });

  it("gives its other fields, even from HTML that was escaped twice", () => {
    expect(Object.fromEntries(fieldsOf("#v1=abc&amp;embed=circle,plots&theme=dark"))).toEqual({
      v1: "abc",
      embed: "circle,plots",
      theme: "dark",
    });
  });

  it("is told from a file's name", () => {
    expect([site, pinned, "model.ha", "notes#1.ha"].map(isLink)).toEqual([true, true, false, false]);
  });

  it("is read without throwing, whatever it holds", () => {
    const link = fc.tuple(
      fc.constantFrom("#v1=", "#src=", "#v1=eN", "%23v1%3D"),
      fc.string({ unit: "binary" }),
      fc.string(),
    );
    fc.assert(
      fc.property(link, (parts) => ["model", "damaged", "none"].includes(readLink(parts.join("")).kind)),
      { seed: 2, numRuns: 1000 },
    );
  });
});
