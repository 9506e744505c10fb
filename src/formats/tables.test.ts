import { describe, expect, it } from "vitest";
import { record } from "../index.ts";
import { csvLine } from "./csv.ts";
import { writeEvents, writeTrace } from "./tables.ts";

const text = (pieces) => [...pieces].join("");
const trace = () =>
  record(`var time = 0; let twice = 2 * time; location Up { time' = 1 }; location Rest {}
    Up -> Rest when time >= 1 sync stop do time := -3; simulate until 2`);

describe("CSV cells", () => {
  it("stay text in a spreadsheet, while numbers stay numbers", () => {
    expect(csvLine(["=1+1", "+a", "-a", "@a", " =a", -1.5, 0.1 + 0.2, undefined])).toBe(
      "'=1+1,'+a,'-a,'@a,' =a,-1.5,0.30000000000000004,\n",
    );
  });

  it("are quoted where they hold a separator", () => {
    expect(csvLine(['a,"b"', "c;d", "e\nf"])).toBe('"a,""b""","c;d","e\nf"\n');
  });
});

describe("a trace", () => {
  it("has a row on each side of a jump, and no column named twice", () => {
    const { columns, rows } = JSON.parse(text(writeTrace(trace(), "json")));
    expect(columns).toEqual(["time_", "time", "twice", "location"]);
    expect(rows.filter(([time]) => Math.abs(time - 1) < 1e-12).map((row) => row.slice(1))).toEqual([
      [expect.closeTo(1, 12), expect.closeTo(2, 12), "Up"],
      [-3, -6, "Rest"],
    ]);
  });

  it("can be sampled at a fixed interval", () => {
    const [, ...rows] = text(writeTrace(trace(), "csv", 0.4))
      .trimEnd()
      .split("\n");
    expect(rows.map((row) => Number(row.split(",")[1]))).toEqual(
      [0, 0.4, 0.8, -3, -3, -3].map((x) => expect.closeTo(x, 12)),
    );
  });

  it("lists its events", () => {
    expect(text(writeEvents(trace(), "csv"))).toMatch(
      /^time,automaton,from,to,label\n(1|0\.9{12}\d*|1\.0{12}\d*),main,Up,Rest,stop\n$/,
    );
  });
});
