import { expect, test } from "vitest";
import { placeKey } from "./key-layout.ts";

const room = { width: 200, height: 200, fontSize: 12, onPaper: false };
const textsOf = ({ entries }) => entries.map(({ lines }) => lines.join(" "));

test("a long entry is broken at its spaces, and loses nothing", () => {
  const text = "Moving → Stopped when y ≥ 3.33333333333e−5·x² − 54·x";
  const key = placeKey([{ text }], room);
  expect(key.entries[0].lines.length).toBeGreaterThan(1);
  expect(textsOf(key)).toEqual([text]);
});

test("entries with no room are counted, and the key keeps to a quarter of the chart", () => {
  const entries = Array.from({ length: 40 }, (_, i) => ({ mark: "curve", text: `Cell${i}.v` }));
  const key = placeKey(entries, room);
  const shown = key.entries.length - 1;
  expect(textsOf(key)).toEqual([...entries.slice(0, shown).map(({ text }) => text), `+${40 - shown} more`]);
  expect(key.bottom).toBeLessThanOrEqual(room.height / 4 + room.fontSize);
});
