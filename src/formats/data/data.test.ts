import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isName } from "../../language/index.ts";
import { limits } from "../../model/index.ts";
import {
  checkSize,
  columnNamed,
  DataError,
  dataLimits,
  dataText,
  firstColumn,
  nameFrom,
  pointsOf,
  readSheet,
  timesOf,
  withoutRepeats,
} from "./index.ts";

/** The first column of values against the next, or the one named, as a table's points. */
function read(text, reading = {}, name?) {
  const sheet = readSheet(text, reading);
  const time = firstColumn(sheet);
  const column = name ? columnNamed(sheet, name) : sheet.columns[sheet.columns.indexOf(time) + 1];
  const times = timesOf(sheet, time, reading);
  const points = withoutRepeats(pointsOf(sheet, times, column, reading), reading);
  const notes = [...sheet.notes, ...times.notes, ...points.notes].map(({ line, message }) => `${line}: ${message}`);
  return { ...points, column, notes };
}

function faultOf(text, reading?, name?) {
  try {
    read(text, reading, name);
  } catch (fault) {
    if (!(fault instanceof DataError)) throw fault;
    const { line, column, message, question } = fault;
    return {
      at: `${line}:${column}`,
      message,
      topic: question?.topic,
      meanings: question?.choices.map((each) => each.meaning),
    };
  }
  throw new Error("It was read.");
}

const timesIn = (cells, reading?, heading = "when") =>
  read([`${heading};v`, ...cells.map((cell, i) => `${cell};${i}`)].join("\n"), reading).times;
const valuesIn = (cells, reading?) =>
  read(["t\tv", ...cells.map((cell, i) => `${i}\t${cell}`)].join("\n"), reading).values;

describe("the table in a file", () => {
  const triangle = { times: [0, 0.5, 2], values: [0, 1.5, -3] };
  const body = "0,0\n0.5,1.5\n2,-3\n";

  test.each(
    Object.entries({
      commas: `t,speed\n${body}`,
      "semicolons and decimal commas": "t;speed\r\n0;0\r\n0,5;1,5\r\n2;-3\r\n;\r\n",
      "tabs and old line ends": "t\tspeed\r0\t0\r0,5\t1,5\r2\t-3",
      bars: "| t | speed |\n|---|---|\n| 0 | 0 |\n| 0.5 | 1.5 |\n| 2 | -3 |",
      "columns lined up with spaces": "# t (s)   speed (m/s)\n  0     0\n  0.5   1.5\n  2    -3\n",
      "spaces and decimal commas": "t speed\n0,0 0,0\n0,5 1,5\n2,0 -3,0\n",
      "a declared separator": "sep=~\nt~speed\n0~0\n0.5~1.5\n2~-3",
      "quoted decimal commas": 't, "speed"\n"0", "0"\n"0,5", "1,5"\n2,-3',
      "text cells of a spreadsheet": `t,speed\n="0",'0\n="0.5",'1.5\n="2",'-3`,
      "a title": `Wind, at the mast\n\nt,speed\n${body}`,
      "a title with stray quotes": `"Wind" at the 3" mast\nt,speed\n${body}`,
      "a quote that is never closed": `"Wind\nt,speed\n${body}`,
      "a long preamble": `${"Gain,2\nMade on,2026-01-02,12:00\n".repeat(300)}t,speed\n${body}`,
      "counts above the header": `3,2\nt,speed\n${body}`,
      "a row of units": `t,speed\ns,m/s\n${body}`,
      "a logger's four rows": `TOA5,mast\nt,speed\nTS,m/s\n,Avg\n${body}`,
      "a heading of two lines": `t,"speed\n[m/s]"\n${body}`,
      "an empty first column": ",t,speed\n,0,0\n,0.5,1.5\n,2,-3",
      "metadata beside the rows": ",,t,speed\nRecord length,,0,0\nSource,CH1,0.5,1.5\n,,2,-3",
      "empty rows and cells": "t,speed\n0,0\n\n,\n0.2,\n0.3,#N/A\n0.4,NaN\n0.5,1.5\n,7\n1\n2,-3",
      "remarks, and the header again": "t,speed\n0,0\n# 1, 2\npump started\nt,speed\n0.5,1.5\n2,-3",
      "notes and a total below": `t,speed\n${body}Total,-1.5\n\nSaved by the logger, at the mast\n3\n`,
      "rows out of order": "t,speed\n2,-3\n0,0\n0.5,1.5",
      "a row that comes twice": "t,speed\n0,0\n0.5,1.5\n0.5,1.5\n2,-3",
      "a million empty rows": `t,speed\n${body}${",\n".repeat(1_000_000)}`,
    }),
  )("is found among %s", (_, text) => {
    expect(read(text, {}, "speed")).toMatchObject(triangle);
  });

  test("may have no header, or one of numbers", () => {
    expect(read(body)).toMatchObject({ ...triangle, column: { name: "column 2" } });
    expect(read(`A title\n${body}`)).toMatchObject({ ...triangle, column: { name: "column 2" } });
    expect(read("t,10m,20m\n0,9,0\n0.5,9,1.5\n2,9,-3", {}, "20m")).toMatchObject(triangle);
  });

  test("may have a column with few cells, and a row with thousands of empty ones", () => {
    const rows = Array.from({ length: 20_000 }, (_, i) => (i === 7 ? `7,1,5${",".repeat(16_000)}` : `${i},1`));
    expect(read(`t,v,rare\n${rows.join("\n")}`, {}, "rare")).toMatchObject({ times: [7], values: [5] });
  });

  test("is the same in every encoding", () => {
    const text = `t,speed °\n${body}`;
    const wide = Buffer.from(`\uFEFF${text}`, "utf16le");
    const files = [
      Buffer.from(`\uFEFF${text}`),
      wide,
      Buffer.from(wide).swap16(),
      wide.subarray(2),
      Buffer.from(text, "latin1"),
    ];
    for (const bytes of files) expect(read(dataText(bytes), {}, "speed °")).toMatchObject(triangle);
  });

  test("has columns that go by heading, name or number", () => {
    const text = "t,x[2],Wind speed (m/s),x[2]\n0,1,2,3";
    for (const name of ["Wind speed (m/s)", "Wind speed", "wind_speed", "3"])
      expect(read(text, {}, name).values).toEqual([2]);
    expect(read(text, {}, "3").column.unit).toBe("m/s");
    expect(faultOf(text, {}, "x[2]").message).toContain("Columns 2 and 4");
    expect(faultOf(text, {}, "Wind sped").message).toContain('Did you mean "Wind speed"?');
  });

  test("comes with a note on each thing that was left out or moved", () => {
    expect(read("t,v\n1,1\nstop\n0,0\n2,\nSum,1").notes).toEqual([
      "3: Left out 1 row of text among the data.",
      "6: Left out 1 row with numbers but no time.",
      '5: Left out 1 row without a time or a number for "v".',
      "4: The rows were out of order, and are now sorted.",
    ]);
    expect(read(`Wind\nt,v\ns,m\n${body}The end`).notes).toEqual([]);
  });

  test("gives back whatever numbers were written, in any dialect", () => {
    const dialect = fc.constantFrom(
      [",", "."],
      [";", ","],
      [";", "."],
      ["\t", ","],
      ["\t", "."],
      [" ", "."],
      ["|", ","],
    );
    const numbers = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 1, maxLength: 20 });
    const property = fc.property(dialect, numbers, fc.boolean(), ([separator, mark], values, headed) => {
      const rows = values.map((value, i) =>
        [i + 0.5, value].map((each) => String(each).replace(".", mark)).join(separator),
      );
      const text = [...(headed ? [`t${separator}v`] : []), ...rows].join("\n");
      expect(read(text).values).toEqual(values.map((value) => value + 0));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("is read, or refused with a place, whatever the text", () => {
    const piece = fc.constantFrom(
      ...'1 2 0 12:30 3/4/26 2026-01-02 , , ; . - " # a e ( ) NaN'.split(" "),
      "\n",
      "\n",
      " ",
      "\t",
    );
    const property = fc.property(fc.array(piece, { maxLength: 40, size: "max" }), (pieces) => {
      try {
        const sheet = readSheet(pieces.join(""));
        const times = timesOf(sheet, firstColumn(sheet), {});
        const points = pointsOf(sheet, times, sheet.columns[1], {});
        expect([...points.times, ...points.values].every(Number.isFinite)).toBe(true);
      } catch (fault) {
        if (!(fault instanceof DataError)) throw fault;
        expect(Math.min(fault.line, fault.column)).toBeGreaterThan(0);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

describe("numbers", () => {
  test.each([
    ["1,234.5", 1234.5],
    ["1.234,5", 1234.5],
    ["1\u202F234,5", 1234.5],
    ["1'234.5", 1234.5],
    ["1,234,567", 1234567],
    ["12,34,567", 1234567],
    ["0,125", 0.125],
    ["−2,5E-3", -0.0025],
    ["1.5D+02", 150],
    ["(1.5)", -1.5],
    ["+.5", 0.5],
    ["12.5 °C", 12.5],
    ["TRUE", 1],
  ])("%s is %d", (cell, value) => expect(valuesIn([cell])).toEqual([value]));

  test("1,234 follows its column or its file, and is otherwise asked about", () => {
    expect(valuesIn(["1,234", "2,5"])).toEqual([1.234, 2.5]);
    expect(valuesIn(["1,234", "2.5"])).toEqual([1234, 2.5]);
    expect(read("t;v\n0,5;1.234").values).toEqual([1234]);
    expect(read("t,v\n1,1.234").values).toEqual([1.234]);
    expect(faultOf('t,v\n0,7\n1,"1,234"')).toMatchObject({
      at: "3:2",
      topic: "decimal",
      meanings: ["1234, with a decimal point", "1.234, with a decimal comma"],
    });
    expect(faultOf("t;v\n1;1.234").topic).toBe("decimal");
    expect(valuesIn(["1,234"], { decimal: "comma" })).toEqual([1.234]);
    expect(valuesIn(["1,234"], { decimal: "point" })).toEqual([1234]);
  });
});

describe("dates and clock times", () => {
  test.each([
    [
      ["09:59:59.9", "10:00:00,2", "10:01:00"],
      [0, 0.3, 60.1],
    ],
    [
      ["23:59:58", "23:59:59", "00:00:01"],
      [0, 1, 3],
    ],
    [
      ["06:00:00", "20:00:00", "06:00:00"],
      [0, 14 * 3600, 86400],
    ],
    [
      ["00:00:01", "23:59:59", "23:59:58"],
      [0, 1, 3],
    ],
    [
      ["11:30 AM", "12:30 PM", "1:00 pm"],
      [0, 3600, 5400],
    ],
    [
      ["59:59.5", "00:00.5"],
      [0, 1],
    ],
    [
      ["23:00:00", "25:00:00"],
      [0, 7200],
    ],
    [
      ["2024-02-28", "2024-03-01"],
      [0, 2 * 86400],
    ],
    [
      ["2026-03-29T01:59:59.000001+01:00", "2026-03-29T03:00:00+02:00"],
      [0, 0.999999],
    ],
    [
      ["03/04/2026 12:30", "13/04/2026 12:31"],
      [0, 10 * 86400 + 60],
    ],
    [
      ["03/04/2026", "03/14/2026"],
      [0, 10 * 86400],
    ],
    [
      ["03.04.2026", "04.04.2026"],
      [0, 86400],
    ],
    [
      ["03/04/2026 10:00", "03/04/2026 11:00"],
      [0, 3600],
    ],
    [
      ["31-Dec-25", "Thu, Jan 1, 2026 1:00 AM"],
      [0, 90000],
    ],
  ])("%j are at %j seconds", (cells, seconds) => expect(timesIn(cells)).toEqual(seconds));

  test("a date takes in the clock time of the next column", () => {
    const text = "Date Time level\n2026-01-31 23:00 5\n2026-02-01 01:00 6";
    expect(read(text, { timeUnit: "h" })).toMatchObject({ times: [0, 2], values: [5, 6], column: { number: 3 } });
  });

  test("03/04/2026 is asked about", () => {
    const cells = ["03/04/2026", "04/04/2026"];
    expect(faultOf("d,v\n03/04/2026,1\n04/04/2026,2")).toMatchObject({
      at: "2:1",
      meanings: ["3 April 2026", "4 March 2026"],
    });
    expect(timesIn(cells, { dates: "dmy", timeUnit: "d" })).toEqual([0, 1]);
    expect(timesIn(cells, { dates: "mdy", timeUnit: "d" })).toEqual([0, 31]);
  });

  test("12:30 is asked about, unless its heading says", () => {
    const cells = ["12:30", "12:31"];
    expect(() => timesIn(cells)).toThrow('"12:30" can be read in two ways');
    expect(timesIn(cells, { clock: "h:m" })).toEqual([0, 60]);
    expect(timesIn(cells, { clock: "m:s", timeOrigin: "zero" })).toEqual([750, 751]);
    expect(timesIn(cells, {}, "when (mm:ss)")).toEqual([0, 1]);
  });

  test("a clock that goes back a little is asked about", () => {
    const cells = ["08:00:00", "12:00:00", "16:00:00", "09:00:00"];
    expect(() => timesIn(cells)).toThrow('"09:00:00" comes after "16:00:00"');
    expect(timesIn(cells, { earlierTimes: "next-day", timeUnit: "h" })).toEqual([0, 4, 8, 25]);
    expect(timesIn(cells, { earlierTimes: "sort", timeUnit: "h" })).toEqual([0, 1, 4, 8]);
  });

  test("dates that are saved as numbers stay numbers, with a note", () => {
    expect(read("date,v\n46085,1\n46086,2")).toMatchObject({
      times: [46085, 46086],
      notes: [expect.stringContaining("not as dates")],
    });
  });

  test("Unix times count from the first row without the noise of subtraction", () => {
    expect(timesIn(["1767225600.1", "1767225600.3"], { timeOrigin: "first" })).toEqual([0, 0.2]);
  });
});

test("a table's rows at one time are asked about", () => {
  const text = "t,v\n0,0\n1,2\n1,4\n2,0";
  expect(faultOf(text)).toMatchObject({ at: "4:2", topic: "repeats" });
  expect(["mean", "first", "last"].map((repeats) => read(text, { repeats }).values[1])).toEqual([3, 2, 4]);
  expect(read(text, { repeats: "step" })).toMatchObject({ times: [0, 1 - 1e-9, 1, 2], values: [0, 2, 4, 0] });
});

describe("what cannot be read", () => {
  test.each([
    ["", "1:1", "empty"],
    ["a,b\nc,d", "1:1", "no numbers"],
    ["v\n1\n2", "2:1", "No row has both"],
    ['t,"a\nb"\n0,1\n1,OVER\n2,3', "4:2", '"OVER" is not a number'],
    ["t,v\n0,1\n1,1e999\n2,3", "3:2", "not a number"],
    ["t,v\n0,1\n1O,2\n20,3", "3:1", '"1O" is not a number'],
    ["t,v\n0,1\n1,2\n2O,3", "4:1", '"2O" is not a number'],
    ["t,v\nabout 0,1\n1,2\n2,3", "2:1", "is not a number"],
    ["t,v\n0..,1\n1,2\n2,3", "2:1", "is not a number"],
    ["t,v\n0,0\n0,5,1,5\n2,0", "3:3", "put it in quotes"],
    ["t,v\n0,1 V\n1,900 mV", "3:2", "not in one unit"],
    ["t,v\n0,0\n1,1\n2,2\n\nt,w\n0,5\n1,6", "6:1", "Another table"],
    ["t,0,1,2,3\nv,5,6,7,8", "1:1", "Transpose"],
    ["d,v\n2026-02-28,1\n2026-02-30,2", "3:1", "is not a date"],
    ["d,v\n13/04/2026,1\n04/14/2026,2", "3:1", "another order"],
  ])("%j is refused at %s", (text, at, words) => {
    expect(faultOf(text)).toMatchObject({ at, message: expect.stringContaining(words) });
  });

  test("a bad cell can be left out", () => {
    expect(read("t,v\n0,1\n1,OVER\n2,3", { badCells: "skip" })).toMatchObject({ times: [0, 2], values: [1, 3] });
  });

  test("a workbook is told from text", () => {
    expect(() => dataText(Buffer.from("PK\x03\x04"))).toThrow("Save the sheet as CSV");
  });

  test("each limit is named", () => {
    expect(() => checkSize(dataLimits.bytes + 1)).toThrow("50 MB");
    expect(faultOf(`${"\n".repeat(dataLimits.lines)}1,2`).message).toContain("1,000,000 lines");
    expect(faultOf("1,".repeat(dataLimits.columns) + "1").message).toContain("16,384 columns");
    expect(faultOf("1,2\n".repeat(limits.tablePoints + 1))).toMatchObject({
      at: "250001:1",
      message: expect.stringContaining("250,000 rows"),
    });
  });
});

test("any heading makes a name that a model can declare", () => {
  expect(["Wind speed", "2nd", "if", "°", "θ", "a]\nvar b = 1"].map(nameFrom)).toEqual([
    "Wind_speed",
    "_2nd",
    "_if",
    "value",
    "θ",
    "a_var_b_1",
  ]);
  fc.assert(
    fc.property(fc.string({ unit: "grapheme" }), (text) => isName(nameFrom(text))),
    { seed: 1 },
  );
});
