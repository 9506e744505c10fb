import { describe, expect, it } from "vitest";
import { simulate } from "../../index.ts";
import { importSpaceEx } from "./index.ts";

const escape = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const tag = (name, text) => (text ? `<${name}>${escape(text)}</${name}>` : "");
const flags = { const: 'dynamics="const"', local: 'local="true"', input: 'controlled="false"', label: 'type="label"' };

/** `x k:const go:label:local` */
const params = (list) =>
  list
    .split(" ")
    .map((each) => each.split(":"))
    .map(([name, ...kinds]) => `<param name="${name}" ${kinds.map((kind) => flags[kind]).join(" ")} />`)
    .join("");
const location = (name, flow, invariant) =>
  `<location id="${name}" name="${name}">${tag("invariant", invariant)}${tag("flow", flow)}</location>`;
const edge = (from, to, guard, assignment, label) =>
  `<transition source="${from}" target="${to}">${tag("label", label)}${tag("guard", guard)}${tag("assignment", assignment)}</transition>`;
const bind = (id, as, maps) =>
  `<bind component="${id}" as="${as}">${Object.entries(maps)
    .map(([key, value]) => `<map key="${key}">${String(value)}</map>`)
    .join("")}</bind>`;
const component = (id, list, ...parts) => `<component id="${id}">${params(list)}\n${parts.join("\n")}</component>`;
const file = (...components) => `<sspaceex version="0.2">\n${components.join("\n")}</sspaceex>`;
const config = (initially, horizon = 1) => `system = sys\ninitially = "${initially}"\ntime-horizon = ${horizon}\n`;
const single = (list, ...parts) => file(component("sys", list, ...parts));

function imported(xml, cfg) {
  const answer = importSpaceEx(xml, cfg);
  expect(answer.kind, JSON.stringify(answer.notes)).toBe("imported");
  const result = simulate(answer.text);
  const notes = answer.notes.map(({ message }) => message).join("\n");
  return { ...result, text: answer.text, notes, values: result.final.values, times: result.events.map((e) => e.time) };
}

function errors(xml, cfg = config("x == 0")) {
  const answer = importSpaceEx(xml, cfg);
  expect(answer.kind).toBe("failed");
  return answer.notes.map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`);
}

const near = (...numbers) => numbers.map((number) => expect.closeTo(number, 9));

describe("a SpaceEx system", () => {
  it("becomes readable text with the drawing's positions and the author's notes", () => {
    const xml = file(
      component(
        "tank",
        "h k:const",
        `<location id="7" name="fill" x="120.0" y="80.5"><note>Valve open</note>${tag("invariant", "0 <= h <= 4")}${tag("flow", "h' == (0.0) * h + k + (-0.5) * h")}</location>`,
        edge("7", "7", "h >= 1", "h := 0"),
      ),
      component("sys", "level", bind("tank", "tank_1", { h: "level", k: "2" })),
    );
    expect(imported(xml, config("level == 0.5", 3)).text).toBe(`model "sys"

param k = 2
var level = 0.5

# Valve open
initial location fill at (120, 80.5) {
  level' = k - 0.5 * level
  invariant 0 <= level
  invariant level <= 4
}

fill -> fill when level >= 1 do level := 0

simulate until 3
`);
  });

  it("follows nested binds, and keeps each instance's local names apart", () => {
    const xml = file(
      component("lag", "u:input x k:const age:local", location("on", "x' == k * (u - x) & age' == k")),
      component(
        "pair",
        "u:input y k:const mid:local",
        bind("lag", "a", { u: "u", x: "mid", k: "k" }),
        bind("lag", "b", { u: "mid", x: "y", k: "2 * k" }),
      ),
      component("sys", "out", bind("pair", "p", { u: "1", y: "out", k: "1" })),
    );
    const { values } = imported(xml, config("out == 0 & p.mid == 0 & sys.p.a.age == 5 & b.age == 0"));
    const decay = Math.exp(-1);
    expect([values.p_mid, values.out, values["a.age"], values["b.age"]]).toEqual(
      near(1 - decay, (1 - decay) ** 2, 6, 2),
    );
  });

  it("joins automata by shared labels, but not by local ones", () => {
    const timer = (local) =>
      component(
        `timer${local}`,
        `c:local T:const go:label${local}`,
        location("a", "c' == 1"),
        location("b", "c' == 0"),
        edge("a", "b", "c >= T", "", "go"),
      );
    const times = (local) => {
      const binds = [1, 2].map((T) => bind(`timer${local}`, `t${T}`, local ? { T } : { T, go: "tick" }));
      return imported(file(timer(local), component("sys", "tick:label", ...binds)), config("t1.c == 0 & t2.c == 0", 3))
        .times;
    };
    expect(times("")).toEqual(near(2, 2));
    expect(times(":local")).toEqual(near(1, 2));
  });

  it("never takes a label that another automaton declares and has no transition for", () => {
    const xml = file(
      component("eager", "go:label", location("a"), location("b"), edge("a", "b", "", "", "go")),
      component("deaf", "go:label", location("a")),
      component("sys", "go:label", bind("eager", "e", { go: "go" }), bind("deaf", "d", { go: "go" })),
    );
    expect(imported(xml, config("loc(e) == a"))).toMatchObject({
      times: [],
      notes: expect.stringContaining("none is ever taken"),
    });
  });

  it("lets several automata state the same clock", () => {
    const xml = file(
      component("part", "t", location("on", "t' == 1")),
      component("sys", "t", bind("part", "a", { t: "t" }), bind("part", "b", { t: "t" })),
    );
    expect(imported(xml, config("t == 2")).values.t).toBeCloseTo(3, 12);
  });

  it("renames what is no name here, and keeps odd but valid names", () => {
    const xml = single("do constructor", location("1 st", "do' == 1 & constructor' == 2"));
    const { values, final, notes } = imported(xml, config("do == 0 & constructor == 0 & loc(sys) == 1 st"));
    expect([values.do_, values.constructor]).toEqual(near(1, 2));
    expect(final.locations.main).toBe("_1_st");
    expect(notes).toContain("became do_");
  });
});

describe("flows and assignments", () => {
  it.each([
    "x := y & y := x",
    "x' == y && y' == x",
    "x = y & y = x",
    "y == x' & 2 * y' - 2 * x == 0",
    "x' := y &\n y' = x &",
  ])("swap by %j", (assignment) => {
    const xml = single("x y", location("a"), location("b"), edge("a", "b", "", assignment));
    expect(imported(xml, config("x == 1 & y == 2")).values).toEqual({ x: 2, y: 1 });
  });

  it("are solved when they are implicit or read one another", () => {
    const xml = single("x y m:const", location("a", "y' == 3 * x' & m * x' + x == 0 & m' == 0"));
    const { values } = imported(xml, config("x == 1 & y == 0 & m == 2"));
    expect([values.x, values.y]).toEqual(near(Math.exp(-0.5), 3 * (Math.exp(-0.5) - 1)));
  });

  it("take the midpoint of bounds, and keep the range", () => {
    const xml = single(
      "x y",
      location("a", "1 <= x' <= 3 & y' == 0"),
      location("b"),
      edge("a", "b", "x >= 1", "y' >= x & y' <= 2 * x"),
    );
    const { times, values, text, notes } = imported(xml, config("x == 0 & y == 0"));
    expect([...times, values.y]).toEqual(near(0.5, 1.5));
    expect(text).toContain("param x_rate = 2 in [1, 3]");
    expect(notes).toMatch(/rate of x is only bounded[^]*reset of y is only bounded/);
  });

  it("let no time pass where the flow is false", () => {
    const parts = [location("a", "x' == 1"), location("b", "false"), edge("a", "b", "x >= 0.5")];
    expect(imported(single("x", ...parts), config("x == 0"))).toMatchObject({
      status: "blocked",
      time: expect.closeTo(0.5, 9),
    });
    const onward = imported(single("x", ...parts, edge("b", "a", "", "x := -1")), config("x == 0"));
    expect([...onward.times, onward.values.x]).toEqual(near(0.5, 0.5, -0.5));
  });
});

describe("transitions both ways over one border", () => {
  const halves = (flows, there, back) =>
    single(
      "x y",
      location("a", flows[0], "y >= 0"),
      location("b", flows[1], "0 >= 2 * y"),
      edge("a", "b", there),
      edge("b", "a", back),
    );
  const turning = Array(2).fill("x' == -y & y' == x");

  it.each([
    ["y <= 0", "y >= 0"],
    ["y == 0 & x <= 5", "x <= 5 & y == 0"],
    ["", ""],
  ])("are taken in passing, for %j and %j", (there, back) => {
    const { times, notes } = imported(halves(turning, there, back), config("x == 1 & y == 0 & loc() == a", 7));
    expect(times).toEqual(near(Math.PI, 2 * Math.PI));
    expect(notes).toContain("strict guards");
  });

  it("slide where both flows point at it", () => {
    const xml = halves(["x' == 1 & y' == -1", "x' == 3 & y' == 1"], "y <= 0", "y >= 0");
    expect(imported(xml, config("x == 0 & y == 1 & loc() == a", 2)).values.x).toBeCloseTo(3, 9);
  });

  it("are left alone if their guards already tell them apart", () => {
    expect(
      imported(halves(turning, "y <= 0 & x < 0", "y >= 0 & x > 0"), config("x == 1 & y == 0 & loc() == a")).notes,
    ).toBe("");
  });
});

describe("an invariant's equality", () => {
  it("defines an output, however it is arranged and in whatever order", () => {
    const xml = single("x y z", location("a", "x' == 1", "y + 1 == z & 2 * x - y == 0"));
    const { values, text } = imported(xml, config("x == 0"));
    expect([values.y, values.z]).toEqual(near(2, 3));
    expect(text).toContain("let z = y + 1");
  });

  it("may define it differently in each location, for another automaton to read", () => {
    const xml = file(
      component(
        "relay",
        "x:input u",
        location("up", "", "u == 1"),
        location("down", "", "u == -2"),
        edge("up", "down", "x >= 0.5"),
      ),
      component("plant", "x u:input", location("on", "x' == u")),
      component("sys", "x u", bind("plant", "p", { x: "x", u: "u" }), bind("relay", "r", { x: "x", u: "u" })),
    );
    expect(imported(xml, config("x == 0 & loc(r) == up")).values.x).toBeCloseTo(-0.5, 9);
  });

  it("stays a test of a variable that carries its own value", () => {
    const falling = single("h", location("fall", "h' == -2"), location("rest", "", "h == 0"), edge("fall", "rest"));
    expect(imported(falling, config("h == 1")).times).toEqual(near(0.5));
    const xml = file(
      component(
        "boss",
        "mode c:local",
        location("a", "c' == 1"),
        location("b"),
        edge("a", "b", "c >= 0.25", "mode := 2"),
      ),
      component("worker", "mode", location("on", "", "mode == 1")),
      component("sys", "mode", bind("worker", "w", { mode: "mode" }), bind("boss", "b", { mode: "mode" })),
    );
    expect(imported(xml, config("mode == 1 & c == 0")).text).toContain("invariant mode == 1");
  });
});

describe("the start", () => {
  const still = single("x y k:const", location("a", "x' == 0 & y' == 0"));

  it("is the midpoint of a set, with the range kept and a note", () => {
    const { text, notes } = imported(still, config("0.1 <= x <= 0.2 & -k <= y & k >= y & k == 2 * pi"));
    expect(text).toContain("var x = 0.15 in [0.1, 0.2]");
    expect(text).toContain(`var y = 0 in [${-2 * Math.PI}, ${2 * Math.PI}]`);
    expect(notes).toContain("x and y. Its midpoint is used");
  });

  it("solves equalities between variables, and stays inside slanted bounds", () => {
    expect(imported(still, config("y - -1 == 3 * (x - 1) & 1 <= x <= 3 & k == 0")).values).toEqual({ x: 2, y: 2 });
    expect(imported(still, config("0 <= x <= 2 & 0 <= y <= 2 & x + y <= 1.5 & k == 0")).values).toEqual({
      x: 1,
      y: 0.25,
    });
  });

  it("holds a bounded input at its midpoint", () => {
    const { values, text, notes } = imported(
      single("x u:input", location("a", "x' == u", "0.8 <= u <= 1")),
      config("x == 0"),
    );
    expect(values.x).toBeCloseTo(0.9, 12);
    expect(text).toContain("var u = 0.9 in [0.8, 1]");
    expect(notes).toContain("bounded input is held at its midpoint");
  });

  it("follows an input's bounds from one location to the next", () => {
    const xml = single(
      "x u",
      location("a", "x' == u", "1 <= u <= 3"),
      location("b", "x' == u", "5 <= u <= 7"),
      edge("a", "b", "x >= 1"),
    );
    expect(imported(xml, config("x == 0 & loc() == a")).values.x).toBeCloseTo(4, 9);
  });

  it("is in the first location whose invariant holds, if none is named", () => {
    const xml = single("x", location("low", "x' == 0", "x <= 0"), location("high", "x' == 0", "x >= 0"));
    expect(imported(xml, config("x == 1"))).toMatchObject({ final: { locations: { main: "high" } } });
  });

  it("says what it assumed, left out or could not satisfy", () => {
    const { notes } = imported(
      still,
      `${config("(x >= 2 & z == 1 & x * x < 1) | x == 9")}forbidden = "x > 5"\nstray words`,
    );
    for (const words of [
      "2 alternatives",
      "sys has no z",
      "no midpoint in x",
      "No value is given for y and k",
      "does not satisfy",
      "forbidden",
      "key = value",
    ]) {
      expect(notes).toContain(words);
    }
  });

  it("is read from a .cfg with comments, Windows line ends and values over several lines", () => {
    const cfg =
      '\uFEFF# set-up\r\nSystem = "sys" # top\r\ninitially = "x == 1 &\r\n y == 2 & k == 3"\r\ntime-horizon=2.5e0 # s\r\n';
    expect(imported(still, cfg)).toMatchObject({ time: 2.5, values: { x: 1, y: 2 }, notes: "" });
  });

  it("is asked for when there is no .cfg, and the answer can be given as values", () => {
    const xml = file(
      component("sys", "x", bind("part", "p", { x: "x" })),
      component("part", "x", location("a", "x' == 1"), location("b")),
    );
    const { kind, drafts } = importSpaceEx(xml);
    expect([kind, drafts[0]]).toEqual([
      "needs-config",
      { system: "sys", initially: "x == 0 & loc(p) == a", horizon: "10" },
    ]);
    expect(importSpaceEx(xml, "\n").kind).toBe("needs-config");
    expect(imported(xml, drafts[0]).values.x).toBeCloseTo(10, 9);
  });
});

describe("the file", () => {
  const withName = (name, encoding) =>
    `<?xml version="1.0" encoding="${encoding}"?>\n${single("x", location(name, "x' == 1"))}`;

  it.each([
    ["iso-8859-1", "arrêt", Buffer.from(withName("arrêt", "iso-8859-1"), "latin1")],
    ["windows-1251", "да", Buffer.from(withName("\xE4\xE0", "windows-1251"), "latin1")],
    ["UTF-16", "да", Buffer.from(`\uFEFF${withName("да", "UTF-16")}`, "utf16le")],
    ["UTF-8 under an old declaration", "arrêt", Buffer.from(withName("arrêt", "iso-8859-1"))],
  ])("may be in %s", (_, name, bytes) => {
    expect(imported(bytes, config("x == 0")).final.locations.main).toBe(name);
  });

  it("has each thing that cannot be simulated named, at its place", () => {
    const xml = `<sspaceex><component id="sys"><param name="x" /><param name="k" dynamics="const" />
<param name="m" d1="2" />
<location id="1" name="a"><flow>x' == 1 &amp; <!-- c --> k' == 2</flow></location>
<location id="2" name="b"><flow><![CDATA[x' == lut(x)]]></flow></location>
<location id="3" name="c"><flow>sin(x') == 1</flow><invariant>x &lt;= w</invariant></location>
<transition source="1" target="9" /></component></sspaceex>`;
    expect(errors(xml)).toEqual([
      expect.stringMatching(/^xml:2:1: m is a vector or matrix/),
      expect.stringMatching(/^xml:3:58: k is a constant/),
      expect.stringMatching(/^xml:4:48: The function lut/),
      expect.stringMatching(/^xml:5:33: This cannot be solved/),
      expect.stringMatching(/^xml:5:71: w is not declared/),
      expect.stringMatching(/^xml:6:1: sys has no location with id 9/),
    ]);
  });

  it("has faults of its .cfg placed there", () => {
    const xml = single("x", location("a"));
    expect(errors(xml, config("x == 0 & loc(sys) == b"))).toEqual(["cfg:2:23: sys has no location b, only a."]);
    expect(errors(xml, "system = other")).toEqual(["cfg:1:10: There is no component other, only sys."]);
  });

  it("cannot hold outputs that define each other", () => {
    expect(errors(single("x a b", location("l", "x' == a", "a == b + 1 & b == 2 * a")))[0]).toMatch(
      /^xml:\d+:\d+: .*\ba\b.*\bb\b/,
    );
  });

  it("never has its entities expanded", () => {
    const xml = `<!DOCTYPE sspaceex [<!ENTITY rate SYSTEM "rate.txt">]>\n${single("x", '<location id="1"><flow>&rate;</flow></location>')}`;
    expect(errors(xml)).toEqual([expect.stringContaining("The entity &rate; is not expanded")]);
  });

  it("is refused past the limits, and when its binds multiply or go round", () => {
    const doubling = Array.from({ length: 40 }, (_, n) =>
      component(`c${n}`, "x", ...["a", "b"].map((as) => bind(`c${n + 1}`, as, { x: "x" }))),
    );
    expect(errors(file(...doubling, component("c40", "x", location("a"))), "system = c0")[0]).toContain(
      "over the limit",
    );
    expect(errors(single("x", bind("sys", "again", { x: "x" })))[0]).toContain("bound inside itself");
    expect(errors(single("x", location("a", `x' == ${"(".repeat(5000)}1`)))[0]).toContain("nested more than");
    expect(errors("<a>".repeat(100_000))[0]).toContain("nested too deeply");
    expect(errors(" ".repeat(10_000_001))[0]).toContain("over the limit");
  });

  it("may hold a sum of very many terms", () => {
    const xml = single("x y", location("a", "x' == 1", `y == ${Array(20_000).fill("x").join(" + ")}`));
    expect(imported(xml, config("x == 0")).values.y).toBeCloseTo(20_000, 6);
  });
});
