import fc from "fast-check";
import { expect, it } from "vitest";
import { applyEdits, parse, printModel } from "./index.ts";
import { complete, format, highlight, hover, lint, rename } from "./services/index.ts";
import { everything, meaningOf, modelOf, rich } from "./testing.ts";

const piecesOf = (text: string) => text.match(/(?:[\p{L}\d]|\.(?!\.))+|\.\.|->|:=|[<>]=|\/\/|[^]/gu)!;
const [pieces, richPieces] = [everything, rich].map(piecesOf);
const piece = fc.oneof(
  fc.constantFrom(...pieces, ...richPieces),
  fc.constantFrom(
    "\n",
    "\r",
    " ",
    "\t",
    ";",
    "-",
    "!",
    "**",
    "''",
    "’",
    "“",
    "\\",
    "0,5",
    "main.x",
    "#",
    "\u2028",
    "π",
  ),
  fc.string({ unit: "binary", maxLength: 2 }),
);
/** A sample with a few of its pieces taken out, or others put in. */
const mutationOf = (sample: string[]) =>
  fc
    .array(fc.tuple(fc.nat(sample.length), fc.nat(3), fc.array(piece, { maxLength: 2 })), {
      minLength: 1,
      maxLength: 3,
    })
    .map((changes) => changes.reduce((all, [at, out, added]) => all.toSpliced(at, out, ...added), sample).join(""));
const [mutated, richMutated] = [pieces, richPieces].map(mutationOf);
const soup = fc.array(piece, { maxLength: 40, size: "max" }).map((all) => all.join(""));
/** The sample with other blanks where it has a space. */
const respaced = fc
  .array(fc.constantFrom(" ", " ", "   ", "\t", "\u00a0"), { minLength: pieces.length, maxLength: pieces.length })
  .map((blanks) =>
    pieces.map((each, i) => (each === " " ? blanks[i] : each === "\n" ? `${blanks[i]}\n${blanks[i]}` : each)).join(""),
  );

it("any text gives a model or placed errors, and no service throws", () => {
  const property = fc.property(fc.oneof(mutated, richMutated, soup), fc.nat(), (text, where) => {
    const parsed = parse(text);
    expect(parsed.model === undefined).toBe(parsed.diagnostics.length > 0);
    for (const { span, message, fixes } of [...parsed.diagnostics, ...lint(text, parsed)]) {
      expect(span.from >= 0 && span.from <= span.to && span.to <= text.length).toBe(true);
      expect(message).not.toMatch(/undefined|\p{Cc}/u);
      for (const { edits } of fixes) expect(applyEdits(text, edits)).not.toBe(text);
    }
    const offset = where % (text.length + 1);
    complete(text, parsed.syntax, offset);
    hover(text, parsed.syntax, offset);
    rename(text, parsed.syntax, offset, "fresh");
    text.split("\n").forEach(highlight);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

it("formatting keeps the meaning and every word and comment, and changes nothing the second time", () => {
  let sound = 0;
  const property = fc.property(fc.oneof(mutated, respaced), (text) => {
    const formatted = format(text);
    const [before, after] = [parse(text), parse(formatted)];
    const comments = (source, { syntax }) => syntax.comments.map(({ from, to }) => source.slice(from, to).trimEnd());
    const inked = (source) => source.replace(/[\s\p{Cf}\p{Cc}]/gu, "");
    expect(format(formatted)).toBe(formatted);
    expect(inked(formatted)).toBe(inked(text));
    expect(comments(formatted, after)).toEqual(comments(text, before));
    expect(meaningOf(after.model ?? null)).toEqual(meaningOf(before.model ?? null));
    sound += Number(before.model !== undefined);
  });
  fc.assert(property, { seed: 2, numRuns: 400 });
  expect(sound).toBeGreaterThan(200);
});

it("a printed model reads back with the same meaning", () => {
  const canonical = (model) => {
    const sorted = (list) => list.toSorted((a, b) => a.name.localeCompare(b.name));
    const automata = model.automata.map((automaton) => ({ ...automaton, template: undefined }));
    return meaningOf({ ...model, automata, parameters: sorted(model.parameters) });
  };
  const property = fc.property(mutated, (text) => {
    const { model } = parse(text);
    fc.pre(model !== undefined);
    expect(canonical(modelOf(printModel(model)))).toEqual(canonical(model));
  });
  fc.assert(property, { seed: 3, numRuns: 150 });
});
