import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { bundleCommand } from "../../scripts/bundle.mjs";
import { fileAndColumn } from "./table.ts";

const folder = mkdtempSync(join(tmpdir(), "phasor-"));
const save = (name, content) => writeFileSync(join(folder, name), content);

function phasor(line, input?) {
  const args = [join(folder, "cli", "phasor.js"), ...line.split(" ")];
  return spawnSync(process.execPath, args, { input, encoding: "utf8", cwd: folder });
}

const finalOf = (line, input?) => JSON.parse(phasor(`run ${line} --format json`, input).stdout).final.values;

// Up to t = 3, the speed is a triangle of area 1.5, and the gust has an area of 27.
const wind = "\uFEFFWind\r\n\r\ntime;gust;speed\r\n0;9;0\r\n0,5;9;1,5\r\n2;9;0\r\n;;\r\n";

beforeAll(async () => {
  await bundleCommand(join(folder, "cli"));
  save("package.json", '{ "type": "module" }');
  save("wind.csv", wind);
  save(
    "m.ha",
    `param N = 1
table wind(s) = [0: 0]
for i in 1..N { var x[i] = 0; x[i]' = i * wind(t) }
automaton A { table f(s) = [0: 0]; var y = 0; y' = f(t) }
simulate until 3`,
  );
});
afterAll(() => rmSync(folder, { recursive: true }));

it("fills each table from its column, also in a model that is built again", () => {
  const values = finalOf("m.ha --table wind=wind.csv:speed --table A.f=- --set N=3", wind);
  expect(values).toMatchObject({ "x[3]": expect.closeTo(4.5, 10), "A.y": expect.closeTo(27, 10) });
});

it("reaches the workers of a sweep", () => {
  const [head, ...rows] = phasor("sweep m.ha --table wind=wind.csv:3 --vary x[1]=0:1:2 -j 1").stdout.trim().split("\n");
  const column = head.split(",").findLastIndex((name) => name.includes("x[1]"));
  expect(rows.map((row) => Number(row.split(",")[column]))).toEqual([expect.closeTo(1.5, 10), expect.closeTo(2.5, 10)]);
});

it("keeps the places of the model's own file in messages", () => {
  const text = "table wind(s) = [\n  0: 0\n]; var x = 0; x' = wnd(t)";
  expect(phasor("run - --table wind=wind.csv", text).stderr).toMatch(/^<stdin>:3:20: /);
});

it("names the flags that settle a doubt, and obeys them", () => {
  save("doubt.csv", "t;v\n0;1,500\n");
  expect(phasor("run m.ha --table wind=doubt.csv")).toMatchObject({
    status: 1,
    stderr: `doubt.csv:2:2: "1,500" can be read in two ways. Give one of:
  --decimal point: 1500, with a decimal point
  --decimal comma: 1.5, with a decimal comma\n`,
  });
  expect(finalOf("m.ha --table wind=doubt.csv --decimal comma")["x[1]"]).toBeCloseTo(4.5, 10);
});

it("runs a step between two rows of one time", () => {
  save("step.csv", "0,0\n1,0\n1,2\n3,2");
  expect(finalOf("m.ha --table wind=step.csv --repeats step")["x[1]"]).toBeCloseTo(4, 8);
});

it.each([
  ["wind.csv", "Write it as NAME=FILE"],
  ["f=wind.csv", 'Did you mean "A.f"?'],
  ["wind=wind.csv:sped", 'Did you mean "speed"?'],
  ["wind=wind.csv:time", "Name another"],
  ["wind=none.csv:speed", "Cannot read none.csv:"],
  ["wind=wind.csv -o wind.csv", "would replace wind.csv"],
])("refuses --table %s", (flags, words) => {
  expect(phasor(`run m.ha --table ${flags}`)).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
  expect(readFileSync(join(folder, "wind.csv"), "utf8")).toBe(wind);
});

it("tells the colon before a column from those in paths and headings", () => {
  const parts = (given, ...files) => fileAndColumn(given, (path) => files.includes(path));
  expect(parts("C:\\logs\\a.csv")).toEqual(["C:\\logs\\a.csv", undefined]);
  expect(parts("C:\\logs\\a.csv:speed")).toEqual(["C:\\logs\\a.csv", "speed"]);
  expect(parts("12:30.csv:CH1:V", "12:30.csv")).toEqual(["12:30.csv", "CH1:V"]);
});
