import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { bundleCommand } from "../../scripts/bundle.mjs";
import { writeLink } from "../formats/link/index.ts";

const folder = mkdtempSync(join(tmpdir(), "phasor-"));
const command = join(folder, "cli", "phasor.js");

function phasor(args, input, nodeFlags = []) {
  const options = { input, encoding: "utf8", cwd: folder, maxBuffer: 2 ** 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeFlags, command, ...args], options);
  expect(stderr).not.toMatch(/\n\s+at /);
  return { status, stdout, stderr };
}

const start = (...args) => spawn(process.execPath, [command, ...args], { cwd: folder });
const json = (args, input) => JSON.parse(phasor(["run", ...args, "--format", "json"], input).stdout);
const cells = (csv) =>
  csv
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
const save = (name, content) => writeFileSync(join(folder, name), content);
const read = (name) => readFileSync(join(folder, name), "utf8");

const saw = `model "Saw"
param rate = 2 in [1, 3]
var x = 0
let half = x / 2
location Up { x' = rate }
Up -> Up when x >= 3 do x := 0
simulate until 4
`;

beforeAll(async () => {
  await bundleCommand(join(folder, "cli"));
  save("package.json", '{ "type": "module" }');
  save("saw.ha", saw);
});
afterAll(() => rmSync(folder, { recursive: true }));

describe("phasor run --confirm", () => {
  const lorenz =
    "var x = 1; var y = 1; var z = 20; x' = 10 * (y - x); y' = x * (28 - z) - y; z' = x * y - 8 / 3 * z; simulate until 80";

  it.each(["table", "csv"])("adds a sentence on standard error, and nothing to the %s", (format) => {
    const args = ["run", "saw.ha", "--format", format];
    // Constant rates are integrated exactly, so the tolerance's 12 digits are all kept.
    const stderr = expect.stringMatching(/^saw\.ha: .*the events agree to 12 digits.*\.\n$/);
    expect(phasor([...args, "--confirm"])).toEqual({ ...phasor(args), stderr });
  });

  it("adds a key to the JSON, and leaves the exit code of a chaotic model at 0", () => {
    const { status, stdout, stderr } = phasor(["run", "-", "--confirm", "--format", "json"], lorenz);
    expect([status, stderr]).toEqual([0, ""]);
    expect(JSON.parse(stdout)).toMatchObject({ warnings: [], confirmation: { kind: "sensitive", cause: "values" } });
    expect(json(["saw.ha"])).not.toHaveProperty("confirmation");
  });
});

describe("phasor run", () => {
  it("prints a loop's cycle once, after the jumps that lead to it", () => {
    const text = `var n = 0; location Start {}; location Wait {}; location A {}; location B {}
      Start -> Wait when t >= 1; Wait -> A when t >= 2; A -> B do n := n + 1; B -> A`;
    const { status, stdout } = phasor(["run", "-"], text);
    expect(status).toBe(2);
    expect(stdout.split("\n").filter((line) => line.includes("main"))).toEqual([
      expect.stringMatching(/^1 .*Start +Wait$/),
      expect.stringMatching(/^2 .*Wait +A$/),
      expect.stringMatching(/^2 .*A +B$/),
      expect.stringMatching(/^2 .*B +A$/),
    ]);
    expect(JSON.parse(phasor(["run", "-", "--format", "json"], text).stdout).events).toHaveLength(4);
  });

  it("counts the turns of a loop that passes between automata with nothing else in common", () => {
    const text = `var turn = 0
      automaton P { location A {}; A -> A when t >= 1 and turn == 0 do turn := 1 }
      automaton Q { location A {}; A -> A when turn == 1 do turn := 0 }`;
    const { status, stdout } = phasor(["run", "-"], text);
    expect(status).toBe(2);
    expect(stdout.split("\n").filter((line) => line.startsWith("1 "))).toEqual([
      expect.stringMatching(/P +A +A +\(repeats 100,000 times\)$/),
      expect.stringMatching(/Q +A +A +\(repeats 100,000 times\)$/),
    ]);
  });

  it("warns of a touch, at its place in the text", () => {
    const text = "location A {}; location B {}\nA -> B when sin(t) >= 1";
    const { status, stderr } = phasor(["run", "-"], text);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/:2:13: warning: .*touch/)]);
  });

  const cases = readdirSync("conformance", { recursive: true }).filter((name) => name.endsWith(".ha"));

  it.each(cases)("gives the status, exit code and events of %s", (name) => {
    const path = join(process.cwd(), "conformance", name);
    const wanted = JSON.parse(readFileSync(path.replace(/ha$/, "json"), "utf8"));
    const flags = (wanted.flags ?? []).map((flag) => flag.replace(/(?<==).*\.csv/, (file) => join(path, "..", file)));
    const { status, stdout, stderr } = phasor(["run", path, "--format", "json", ...flags]);
    const result = JSON.parse(stdout);
    for (const [each, value] of Object.entries(wanted.final)) {
      const allowed = wanted.within * Math.max(Math.abs(value), wanted.floor);
      expect(Math.abs(result.final.values[each] - value), each).toBeLessThanOrEqual(allowed);
    }
    expect([result.status, status]).toEqual([wanted.status, wanted.status === "completed" ? 0 : 2]);
    expect(result.events).toHaveLength(wanted.eventCount ?? result.eventCount);
    const lines = stderr.split("\n").flatMap((line) => line.replace(path, "") || []);
    expect(lines).toEqual([
      ...result.warnings.map(() => expect.stringMatching(/^:\d+:\d+: warning: \S/)),
      ...(status === 0 ? [] : [expect.stringMatching(/^:\d+:\d+: At t = /)]),
    ]);
  });

  it("prints the contract's JSON", () => {
    const jump = (time) => ({ time: expect.closeTo(time, 12), automaton: "main", from: "Up", to: "Up" });
    expect(json(["saw.ha"])).toMatchObject({
      status: "completed",
      time: 4,
      steps: expect.any(Number),
      final: { locations: { main: "Up" }, values: { x: expect.closeTo(2, 12), half: expect.closeTo(1, 12) } },
      events: [jump(1.5), jump(3)],
    });
  });

  it("prints a table for people", () => {
    expect(phasor(["run", "saw.ha"]).stdout).toMatch(
      /^Saw\n\ntime +automaton +from +to\n1\.5 +main +Up +Up\n3 .*\n\ncompleted at t = 4, after 2 jumps and \d+ steps\n {2}location +Up\n {2}x +2\n {2}half +1\n$/,
    );
  });

  it("takes settings as expressions", () => {
    const args =
      "--until 2*3 --method rk45 --angle pi/4 --tolerance 1e-8 --max-step 1/2 --seed -3 --set rate=1/4 --set x=-1";
    expect(json(["saw.ha", ...args.split(" ")])).toMatchObject({
      settings: { until: 6, method: "rk45", angle: Math.PI / 4, tolerance: 1e-8, maxStep: 0.5, seed: -3 },
      final: { values: { x: expect.closeTo(0.5, 9) } },
    });
  });

  it("reads standard input and both kinds of link, with sliders below --set", () => {
    const link = `https://example.org/studio/${writeLink({ text: saw, sliders: { rate: 3 } })}`;
    const first = (args, input) => json(args, input).events[0].time;
    expect([
      first(["-"], saw),
      first([`#src=${encodeURIComponent(saw)}`]),
      first([link]),
      first(["-"], `${link}\n`),
      first([link, "--set", "rate=1"]),
    ]).toEqual([1.5, 1.5, 1, 1, 3].map((time) => expect.closeTo(time, 12)));
  });

  it("writes the trace or the events as CSV, to a file if asked", () => {
    expect(phasor(["run", "saw.ha", "--sample", "1.25", "--output", "out.csv"]).stdout).toBe("");
    const [header, ...rows] = cells(read("out.csv"));
    expect(header).toEqual(["time", "x", "half", "location"]);
    expect(rows.slice(0, 4).flatMap((row) => row.slice(0, 2).map(Number))).toEqual(
      [0, 0, 1.25, 2.5, 2.5, 2, 3.75, 1.5].map((value) => expect.closeTo(value, 12)),
    );
    expect(cells(phasor(["run", "saw.ha", "--format", "csv", "--events"]).stdout)).toHaveLength(3);
    expect(json(["saw.ha", "--sample", "2"]).trace.rows.map(([time]) => time)).toEqual([0, 2, 4]);
  });

  it("streams more CSV than its heap could hold", () => {
    const args = ["run", "saw.ha", "--format", "csv", "--until", "1.6e5", "--angle", "pi", "--sample", "0.2"];
    const { status, stdout } = phasor(args, "", ["--max-old-space-size=16"]);
    expect([status, stdout.length > 24e6]).toEqual([0, true]);
  });

  it("stops quietly when its reader does", async () => {
    const child = start("run", "saw.ha", "--format", "csv", "--until", "1e9");
    let errors = "";
    child.stderr.on("data", (data) => (errors += data));
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect([(await once(child, "close"))[0], errors]).toEqual([0, ""]);
  });

  it("places each error, and leaves the output file alone", () => {
    save("bad.ha", "var x = 0\nx' = rat\nlet y = 2x\n");
    save("kept.csv", "kept");
    const { status, stdout, stderr } = phasor(["run", "bad.ha", "--output", "kept.csv"]);
    expect([status, stdout, read("kept.csv")]).toEqual([1, "", "kept"]);
    expect(stderr).toMatch(/^bad\.ha:2:6: .*\nbad\.ha:3:\d+: .*\n$/);
  });

  it.each([
    [["missing.ha"], "no such file"],
    [["#src=%23%20nothing"], "the text is empty"],
    [["cli"], "it is a folder"],
    [["saw.ha", "--until", "-1"], "--until is -1"],
    [["saw.ha", "--until", "soon"], "--until soon"],
    [["saw.ha", "--sample", "0"], "above 0"],
    [["saw.ha", "--sample", "1e-300"], "limit"],
    [["saw.ha", "--set", "rat=1"], 'Did you mean "rate"'],
    [["saw.ha", "--set", "rate"], "name=value"],
    [["saw.ha", "--format", "xml"], "table, json, csv"],
    [["saw.ha", "--untill", "1"], "--until"],
    [["saw.ha", "--output", "saw.ha"], "would replace"],
    [["saw.ha", "--output", "no/such/folder"], "Cannot write"],
    [[writeLink({ text: saw }).slice(0, 60)], "cut short"],
    [["https://example.org/"], "holds no model"],
  ])("refuses %j", (args, words) => {
    expect(phasor(["run", ...args])).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining(words) });
  });

  it("refuses text past the limit, and passes no escape sequence to the terminal", () => {
    for (const size of [1.1e7, 4e7]) {
      save("huge.ha", "#".repeat(size));
      expect(phasor(["run", "huge.ha"]).stderr).toMatch(/^huge\.ha:1:1: .*limit of 10,000,000/);
    }
    expect(phasor(["run", "-"], 'model "a\x1b[2Jb"\nvar x = 0').stdout).toMatch(/^a \[2Jb/);
  });
});

describe("the other commands", () => {
  it("check reports warnings and errors for each model", () => {
    save("unused.ha", "param spare = 1\nvar x = 0\nx' = 1");
    save("never.ha", "var x = 0\nsimulate until -1");
    expect(phasor(["check", "saw.ha", "unused.ha"])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/unused\.ha:1:\d+: warning: /),
    });
    expect(phasor(["check", "never.ha", "saw.ha"])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^saw\.ha: no errors/),
    });
  });

  it("translate prints each vector and each guard's angle", () => {
    expect(phasor(["translate", "saw.ha"]).stdout).toMatch(
      /location Up\n {2}vector x\n[^]*θ_x' = rate \/ [^]*asin\([^]*θ_x := 0/,
    );
  });

  it("convert goes to SpaceEx and back, and run reads the .xml", () => {
    expect(phasor(["convert", "saw.ha", "--output", "there.xml"]).status).toBe(0);
    const times = (args, input) => json(args, input).events.map(({ time }) => time);
    const back = phasor(["convert", "there.xml"]).stdout;
    const link = phasor(["convert", "saw.ha", "--to", "link"]).stdout.trim();
    const wanted = [1.5, 3].map((time) => expect.closeTo(time, 12));
    expect([times(["there.xml"]), times(["-"], back), times([link])]).toEqual([wanted, wanted, wanted]);
  });

  it("a SpaceEx model with no .cfg asks for what it needs, and its end is placed in the XML", () => {
    save(
      "alone.xml",
      `<sspaceex><component id="c"><param name="x" /><location id="1" name="a">\n<flow>x' == 1</flow>\n<invariant>x &lt;= 2</invariant></location></component></sspaceex>`,
    );
    expect(phasor(["run", "alone.xml"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('initially = "x == 0"'),
    });
    const answered = phasor(["run", "alone.xml", "--system", "c", "--initially", "x == 1", "--until", "5"]);
    expect(answered).toMatchObject({
      status: 2,
      stdout: expect.stringContaining("blocked at t = 1,"),
      stderr: expect.stringMatching(/^alone\.xml:3:12: /),
    });
  });

  it("sweep writes a row for each point of the grid", () => {
    const [header, ...rows] = cells(
      phasor(["sweep", "saw.ha", "--vary", "rate", "--vary", "x=0:1:2", "--grid", "3"]).stdout,
    );
    expect(header.join()).toBe("run,rate,x(0),status,time,events,first_event,x,half");
    expect(rows.map((row) => Number(row[6]))).toEqual([3, 2, 1.5, 1, 1, 2 / 3].map((time) => expect.closeTo(time, 12)));
  });

  it("sweep gives the same bytes however it is split", () => {
    const body = (...args) =>
      phasor(["sweep", "saw.ha", "--samples", "500", "--seed", "9", ...args]).stdout.replace(/.*\n/, "");
    const whole = body("--jobs", "1");
    expect(cells(whole)).toHaveLength(500);
    expect([1, 2, 3].map((shard) => body("--shard", `${shard}/3`, "--jobs", `${shard}`)).join("")).toBe(whole);
    expect(phasor(["sweep", "saw.ha", "--shard", "0/3"])).toMatchObject({ status: 1, stdout: "" });
  });

  it("phasor alone serves the site on 127.0.0.1, and nothing beside it", async () => {
    expect([existsSync(join(folder, "site")), phasor([]).stderr]).toEqual([
      false,
      expect.stringContaining("not built"),
    ]);
    mkdirSync(join(folder, "site"));
    save("site/index.html", "<title>Here</title>");
    const child = start("--port", "0");
    try {
      const [address] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(await once(child.stdout, "data")));
      expect(await (await fetch(address)).text()).toBe("<title>Here</title>");
      expect((await fetch(`${address}..%2Fsaw.ha`)).status).toBe(404);
    } finally {
      child.kill();
      await once(child, "close");
    }
  });
});

describe("arrays, inputs, rules and seeds", () => {
  const grid = `param N = 2
template Room(gain = 1) { var temp = 0; temp' = gain }
for i in 1..N { automaton room[i] = Room(); for j in 1..2 { var x[i, j] = i + j } }
input u in [0, 1] every 5 = [0, 1]
var s = 0
s' = u
simulate until 10`;

  it("sets elements that only the other values bring about", () => {
    const set = ["N=3", "x[3, 1]=0", "room[3].temp=20", "u[3]=0.25"].flatMap((pair) => ["--set", pair]);
    const { values } = json(["-", ...set, "--until", "15"], grid).final;
    expect([values["x[3,1]"], values["room[3].temp"], values.s]).toEqual(
      [0, 35, 6.25].map((x) => expect.closeTo(x, 10)),
    );
    expect(phasor(["run", "-", "--format", "csv"], grid).stdout).toContain(',"x[2,1]",');
    expect(phasor(["translate", "-", "--set", "N=3"], grid).stdout).toContain("automaton room[3]");
    expect(phasor(["run", "-", "--set", "u[3]=1"], grid).stderr).toContain("It has u[1] to u[2].");
    expect(phasor(["check", "-", "--set", "N=2.5"], grid)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^<stdin>:3:\d+: .*whole/),
    });
  });

  it("says which rule fired, also in the cycle of a loop", () => {
    const ticks = "var n = 0\nevery 2 from 1 do n := n + 1\nat 2 do n := 0\nsimulate until 3";
    expect(phasor(["run", "-", "--format", "csv", "--events"], ticks).stdout).toBe(
      "time,automaton,from,to,label,rule\n1,main,always,always,,every 2 from 1\n2,main,always,always,,at 2\n3,main,always,always,,every 2 from 1\n",
    );
    expect(json(["-"], ticks).events[1]).toMatchObject({ time: 2, rule: 1, edge: -1 });
    expect(phasor(["translate", "-"], ticks).stdout).toContain("rule at 2\n  reset  n := 0");
    const { stdout, status } = phasor(
      ["run", "-"],
      "var x = 0\nat 1 do x := 1\non x >= 1 do x := -1\non x <= -1 do x := 1",
    );
    expect(status).toBe(2);
    expect(stdout).toMatch(/at 1\n.*on x >= 1 {2}\(repeats [\d,]+ times\)\n.*on x <= -1 {2}\(repeats [\d,]+ times\)\n/);
  });

  it("sweeps a count and seeds to the same bytes for any jobs and shards", () => {
    const text = "param N = 1 in [1, 3]\nfor i in 1..N { var x[i] = uniform(i, i + 1) }\nlet n = N";
    const swept = (...flags) => phasor(["sweep", "-", "--seeds", "2", ...flags], text).stdout;
    const whole = swept("-j", "1");
    const [head, ...rows] = cells(whole);
    expect(head.join()).toBe("run,N,seed,status,time,events,first_event,x[1],x[2],x[3],n");
    expect(rows.map((row) => [row[1], row[2], ...row.slice(7).map((x) => x && Math.floor(x))].join())).toEqual([
      "1,1,1,,,1",
      "1,2,1,,,1",
      "2,1,1,2,,2",
      "2,2,1,2,,2",
      "3,1,1,2,3,3",
      "3,2,1,2,3,3",
    ]);
    expect(swept("-j", "3")).toBe(whole);
    expect(cells(swept("--shard", "1/3"))).toEqual([head, ...rows.slice(0, 2)]);
    expect(cells(swept("--no-vary", "--seed", "2")).map((row) => row.slice(0, 2).join())).toEqual([
      "run,seed",
      "1,2",
      "2,3",
    ]);
  });
});
