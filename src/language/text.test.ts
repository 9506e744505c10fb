import { describe, expect, it } from "vitest";
import { applyEdits, decodeText, Lines, positionAt } from "./index.ts";

describe("decodeText", () => {
  const text = "var θ = 1 # 90° 𝑥\r\n";
  const utf16 = (content: string) => Buffer.from(content, "utf16le");
  it.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16LE", utf16(text)],
    ["UTF-16BE", utf16(text).swap16()],
    ["UTF-16LE with a mark", utf16(`\uFEFF${text}`)],
    ["UTF-16BE with a mark", utf16(`\uFEFF${text}`).swap16()],
  ])("reads %s", (_, bytes) => expect(decodeText(bytes)).toBe(text));

  it("reads Windows-1252, with its curly quotes", () => {
    expect(decodeText(Uint8Array.of(0x78, 0x92, 0x20, 0x93, 0xe9, 0x80, 0x94, 0x96))).toBe("x’ “é€”–");
  });

  it("keeps UTF-8 that has one damaged byte", () => {
    expect(decodeText(Buffer.concat([Buffer.from("θ ≥ π # "), Buffer.of(0xe9)]))).toBe("θ ≥ π # \uFFFD");
  });

  it("reads an empty file", () => expect(decodeText(new Uint8Array())).toBe(""));
});

describe("applyEdits", () => {
  it("takes edits in any order, and keeps the order of insertions at one place", () => {
    const edits = [
      { from: 2, to: 3, insert: "C" },
      { from: 0, to: 0, insert: "1" },
      { from: 0, to: 0, insert: "2" },
    ];
    expect(applyEdits("abcd", edits)).toBe("12abCd");
  });

  it("refuses edits that overlap", () => {
    const edits = [0, 1].map((from) => ({ from, to: from + 2, insert: "" }));
    expect(() => applyEdits("abcd", edits)).toThrow("overlap");
  });
});

it("counts lines at every kind of line end", () => {
  const text = "a\nb\r\nc\rde";
  expect(positionAt(text, text.indexOf("e"))).toEqual({ line: 4, column: 2 });
  expect(new Lines(text).offsetAt({ line: 3, column: 1 })).toBe(text.indexOf("c"));
});
