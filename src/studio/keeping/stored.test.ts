import { describe, expect, it } from "vitest";
import { applyEdits, parse } from "../../language/index.ts";
import { verdictOn } from "./stored.ts";
import { retitle, titleIn } from "./title.ts";

const version = (text, updated, writer) => ({ format: 1, id: "m", text, updated, writer, sliders: {}, choices: {} });
const mine = { model: version("mine", 20, "here"), base: 10 };
const onlyViewed = { model: version("old", 10, "here"), base: 10 };

describe("a draft", () => {
  it.each([
    ["replaces the version it started from", mine, version("old", 10, "there"), "write"],
    ["becomes a second model if another tab has changed the first", mine, version("theirs", 15, "there"), "fork"],
    ["needs no second model if both tabs typed the same", mine, version("mine", 15, "there"), "write"],
    ["replaces what its own page wrote earlier", mine, version("min", 15, "here"), "write"],
    ["gives way to what its own page wrote later", mine, version("mine!", 25, "here"), "skip"],
    ["brings back a model that was deleted while it was typed", mine, undefined, "write"],
    ["leaves a later format alone", mine, { format: 2, id: "m" }, "fork"],
    ["does not undo another tab's typing for a moved slider", onlyViewed, version("theirs", 15, "there"), "skip"],
    ["does not undo a deletion for a moved slider", onlyViewed, undefined, "skip"],
  ])("%s", (_, draft, stored, verdict) => {
    expect(verdictOn(draft, stored)).toBe(verdict);
  });
});

describe("renaming", () => {
  const renamed = (text, title) => applyEdits(text, [retitle(parse(text), title)]);

  it("changes only the title, even in a broken text", () => {
    expect(renamed('# note\nmodel "Old" # kept\nvar x =', "New")).toBe('# note\nmodel "New" # kept\nvar x =');
  });

  it.each(['say "hi"', "<b>&", "# 1", "back\\"])("gives an untitled model the name %s", (title) => {
    const parsed = parse(renamed("var x = 1", title));
    expect([titleIn(parsed), parsed.diagnostics]).toEqual([title, []]);
  });
});
