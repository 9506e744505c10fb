import { describe, expect, it } from "vitest";
import { counting, gives, run, until } from "./testing.ts";

const { PI, exp } = Math;

describe("warnings", () => {
  const oscillator = "var x = 0; var v = 1; x' = v; v' = -x";
  gives("a plain crossing has none", until("x >= 0.5", 3, oscillator), { events: [PI / 6], warnings: [] });
  gives("nor has a clear miss", until("x >= 1.000001", 3, oscillator), { events: [], warnings: [] });
  gives("a touch has one", until("x >= 1", 3, oscillator), { events: [PI / 2], warnings: ["touch"] });
  gives("so has an asymptote", until("x >= 150", 100, "var x = 0; x' = 150 - x"), {
    events: [],
    warnings: ["near-miss"],
  });
  gives("and a start on a surface that repels", "var x = 0; x' = sign(x)\nsimulate until 1", {
    warnings: ["not-unique"],
  });

  it("lists one place once, with its first time and a count", () => {
    const text = counting("x rises to 1", 20, oscillator);
    const [warning, ...others] = run(text).warnings;
    expect(others).toEqual([]);
    expect(warning.count).toBe(3);
    expect(warning.time).toBeCloseTo(PI / 2, 9);
    expect(text.slice(warning.span.from, warning.span.to)).toBe("x rises to 1");
  });
});

describe("the result", () => {
  it.each([
    ["fa", 1e-2, 1e-4],
    ["fa", 1e-9, 1e-9],
    ["fa", 1e-18, 1e-15],
    ["rk45", 1e-2, 1e-2],
  ])("of %s at a tolerance of %f reports %f", (method, tolerance, used) => {
    expect(run("var x = 1; x' = -x", { method, tolerance }).settings.tolerance).toBe(used);
  });

  it("of a loop has its cycle once", () => {
    const { status, events } = run("location A {}; location B {}\nA -> B when t >= 1\nB -> A when t >= 1");
    expect([status, events.map(({ to }) => to)]).toEqual(["loop", ["B", "A"]]);
  });
});

describe("error bounds", () => {
  gives(
    "a counter stays exact beside a large one",
    "var c = 0; var n = 1e15; c' = 1\nlocation A {}; location B {}\nA -> B when n == 1e15 + 500\nA -> A when c >= 1 do c := 0, n := n + 1\nsimulate until 600, ties first",
    { count: 501, final: { n: 1e15 + 500, c: 100 }, within: 1e-16, floor: 1e4 },
  );
  gives(
    "a small variable is not blurred by a large one that it does not read",
    until("y <= 1e-30", 100, "var x = 1e12; var v = 0; var y = 1; x' = v; v' = -x; y' = -y"),
    { events: [30 * Math.LN10], warnings: [] },
  );
  gives(
    "they die away with a damped motion",
    counting("x falls to 0", 200, "var x = 1; var v = -0.5; x' = v; v' = -v - 1.25 * x"),
    { count: 32, final: { x: exp(-100) * Math.cos(200) }, floor: 0, within: 1e-8, warnings: [] },
  );
});

describe("a series that lies exactly on a slow motion, and so hides a fast rate", () => {
  gives(
    "loses no crossing beside an unread variable",
    counting("y rises to 0.5", 8, "var y = 0; var f = 0; y' = -1e9 * (y - sin(t)) + cos(t); f' = (n / 16 - f) / 100"),
    { events: [PI / 6, (13 * PI) / 6], warnings: [] },
  );
  for (const gain of [1e6, 1e12, 1e15, 1e18]) {
    const spring = `var x = 0; var v = 1
location Run { x' = v; v' = -${gain} * (x - sin(t)) - sin(t) }; location Done {}
Run -> Done when x rises to 0.5; simulate until 1`;
    gives(`nor on a spring of stiffness ${gain}`, spring, { events: [PI / 6] });
  }
});

describe("sliding", () => {
  gives(
    "blocks that stick to one another keep together exactly, however the slip is spelt",
    `var a = 0; var b = 0; let lower = sign(a); let upper = sign(-a + b)
a' = 0.8552 - 1.592 * lower + 1.539 * upper; b' = 0.3476 - 3.078 * upper`,
    { final: { a: 0, b: 0, upper: 0 }, within: 0 },
  );
  gives(
    "super-twisting comes to rest away from the origin, where few of its turns can be resolved",
    `var s = 2.359719252 - 0.7986^2; var w = 2.570230353246983; let e = s - 2.359719252
s' = w - 2.570230353246983 - 1.887 * sqrt(abs(e)) * sign(e); w' = 0.1185 - 1.301 * sign(e)`,
    { final: { s: 2.359719252, w: 2.570230353246983 } },
  );

  it("an automaton that samples a relay's output adds no jumps to the relay", () => {
    const { events, final } = run(`var x = 1; var c = 0; var seen = 0; var last = 0
automaton Sampler { c' = 1; location W {}; W -> W when c >= 0.75 do c := 0, seen := last }
automaton Relay { location A { x' = -1 }; location B { x' = 1 }; A -> B when x < 0 do last := t; B -> A when x > 0 }
simulate until 4`);
    expect(events.map(({ automaton }) => automaton)).toEqual(Array(5).fill("Sampler"));
    expect(final.values.seen).toBeCloseTo(3.75, 12);
  });
});
