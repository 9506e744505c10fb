import { readdirSync, readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { perform } from "../../../language/edits/index.ts";
import { parse } from "../../../language/index.ts";
import { graphOf, itemsOf } from "../graph/index.ts";
import { formFor } from "./forms.ts";
import { isFragment } from "./questions.ts";

vi.mock("../typeset/index.ts", () => ({
  marked: (tex) => tex,
  nameSize: 14,
  nameWidth: (name) => 8 * name.length,
  typesetAll() {},
  typeset: (tex) => ({ width: tex.length / 6, ascent: 0.8, descent: 0.2, glyphs: [], shapes: [] }),
}));

const files = readdirSync("examples").filter((name) => name.endsWith(".ha"));

/** A number that stands by itself, and is not part of a name or of another number. */
const number = /(?<![\w.])\d+\.?\d*(?![\w.])/;

test.each(files)("in %s, a number retyped in any field of any card is the only change to the text", (file) => {
  const text = readFileSync(`examples/${file}`, "utf8");
  const parsed = parse(text);
  const { model, syntax } = parsed;
  const graph = graphOf(model, syntax, { isCollapsed: () => false });
  const seen = new Set();
  for (const item of itemsOf(graph)) {
    const { fields, gestures } = formFor({ text, syntax, built: { model, syntax } }, graph, item);
    const texts = fields.map((field) => field.text);
    expect(gestures(texts)).toEqual([]);
    fields.forEach(({ kind, label, text: old }, i) => {
      if (!isFragment(kind) || !number.test(old) || seen.has(label + old)) return;
      seen.add(label + old);
      const changed = perform(text, gestures(texts.with(i, old.replace(number, "000$&"))), parsed).text;
      // An argument that had its default is now written out.
      if (item.kind === "automaton" && changed.length > text.length + 3) expect(changed).toContain(`${label} = `);
      else expect([changed.length, changed.replaceAll("0", "")]).toEqual([text.length + 3, text.replaceAll("0", "")]);
    });
  }
});

test("one card changes, removes and adds declarations together", () => {
  const text = "var x = 0\nfunction f(a) = a\nfunction g(a) = a\nfunction h(a) = a\nx' = f(x)\n";
  const { model, syntax } = parse(text);
  const graph = graphOf(model, syntax, { isCollapsed: () => false });
  const { fields, gestures } = formFor({ text, syntax }, graph, { kind: "start", group: 0, index: 0 });
  const typed = { f: "function f(a) = u", g: "", h: "function h(a) = 2", Declare: "input u in [0, 1] every 1" };
  expect(perform(text, gestures(fields.map((field) => typed[field.label] ?? field.text))).text).toBe(
    "input u in [0, 1] every 1\nvar x = 0\nfunction f(a) = u\nfunction h(a) = 2\nx' = f(x)\n",
  );
});
