import { describe, expect, it } from "vitest";
import { evaluate, limits, startValues } from "../model/index.ts";
import { parse, parseCondition, parseNumber, printCondition } from "./index.ts";
import { everything, meaningOf, modelOf } from "./testing.ts";

const valueOf = (expression: string) => startValues(modelOf(`param p = ${expression}`))("p");
const repeat = (count: number, line: (i: number) => string, between = "\n") =>
  Array.from({ length: count }, (_, i) => line(i)).join(between);

describe("expressions", () => {
  it.each([
    ["1 + 2 * 3", 7],
    ["8 - 4 - 2", 2],
    ["8 / 4 / 2", 1],
    ["2^3^2", 512],
    ["-2^2", -4],
    ["2^-1 * 4", 2],
    ["2^-1^2", 0.5],
    ["2 * -3", -6],
    ["- -+3", 3],
    ["mod(-1, 3)", 2],
    ["min(3, 2, 1)", 1],
    ["if 1 < 2 < 3 then 4 else 5", 4],
    ["if 1 < 3 < 2 then 4 else 5 + 1", 6],
    ["1 + if false then 1 else if true then 2 else 3", 3],
    ["if true or false and false then 1 else 0", 1],
    ["if not 1 > 2 and false then 1 else 0", 0],
    [".5 + 1. + 2E3 + 1.e-1", 2001.6],
    ["2 × 3 · 4 − 2**2 + 1e−1", 20.1],
  ])("%s is %d", (expression, value) => expect(valueOf(expression)).toBeCloseTo(value, 12));

  it("compares a whole choice, not its last branch", () => {
    const { guard } = modelOf("location A {}\nA -> A when if t < 1 then 0 else t > 2").automata[0].edges[0];
    expect(printCondition(guard!)).toBe("(if t < 1 then 0 else t) > 2");
  });
});

describe("spellings", () => {
  const wrap = (body: string) => meaningOf(modelOf(`var x = 0\nvar y = 1\nlocation A {}\n${body}`));
  it.each([
    ["dx/dt = 1", "x' = 1"],
    ["der(x) = 1", "x' = 1"],
    ["d(x)/dt = 1", "x' = 1"],
    ["x’\u00a0=\u202f1", "x' = 1"],
    ["x′ = x·y", "x' = x * y"],
    ["x' = ln(y) + arcsin(x) + arccos(x) + arctan(π)", "x' = log(y) + asin(x) + acos(x) + atan(pi)"],
    ["A → A when x ≤ 1 && y ≥ −2 & x ≠ y || !(x<-1)", "A -> A when x <= 1 and y >= -2 and x != y or not x < -1"],
    ["model “A “title”", 'model "A “title"'],
    ["model ‘It’s here’", 'model "It’s here"'],
    ["x' = 1 +\n\n # why\n 2", "x' = 1 + 2"],
    ["x' = (1\n + max(2\n, 3))", "x' = 1 + max(2, 3)"],
    ["A ->\n A when x > 1 and\n y > 1\n do x := 0,\n y := 0", "A -> A when x > 1 and y > 1 do x := 0, y := 0"],
    ["x' = 1\ry' = 2\r\n;;\u2028", "x' = 1; y' = 2"],
    ["\uFEFFx' = 1 // c\n\x1a", "x' = 1"],
    ["var e\u0301 = 1; x' = \u00e9", "var é = 1; x' = é"],
    ["simulate until 1\nsimulate max_step none, seed 2", "simulate until 1, seed 2"],
  ])("%j means %j", (written, plain) => expect(wrap(written)).toEqual(wrap(plain)));

  it("keeps a title's backslashes, quotes and comment marks", () => {
    expect(modelOf(String.raw`model "C:\new # \"1\"" # remark`).title).toBe(String.raw`C:\new # "1"`);
  });
});

describe("names", () => {
  const words =
    "on off time at angle first location initial model param var let invariant simulate automaton template until " +
    "in to rises falls crosses zeno der d dt sin max main t pi constructor __proto__ toString 温度 x₁";
  it.each(words.split(" "))("%s is an ordinary name", (w) => {
    const model = modelOf(`var ${w} = 1 in [0, 2]\n${w}' = -${w}
      initial location ${w} at (0, 0) { d${w}/dt = ${w} *\n ${w}; invariant ${w} > 0 }
      location other { ${w} = 2 }
      ${w} -> ${w} when ${w} rises to ${w} sync ${w} do ${w} := ${w}`);
    const name = { kind: "name", name: w };
    expect(model.automata[0].locations).toMatchObject([
      { name: w, flows: [{ variable: w }] },
      { updates: [{ variable: w }] },
    ]);
    expect(model.automata[0].edges).toMatchObject([
      { guard: { kind: "crossing", left: name, right: name }, label: w, resets: [{ variable: w, value: name }] },
    ]);
  });

  it("may be used before they are declared", () => {
    expect(startValues(modelOf("var x = y + 1\nlet y = 2 * k\nparam k = half * 6\nlet half = 0.5"))("x")).toBe(7);
  });
});

describe("a model", () => {
  it("with no location has one implicit location", () => {
    const { automata, flows } = modelOf("var x = 1; x' = -x");
    expect(automata).toMatchObject([{ name: "main", initial: 0, locations: [{ implicit: true }] }]);
    expect(flows).toMatchObject([{ variable: "x" }]);
  });

  it("starts in the first location unless another is initial", () => {
    expect(modelOf("location A {}\nlocation B {}").automata[0].initial).toBe(0);
    expect(modelOf("location A {}\ninitial location B {}").automata[0].initial).toBe(1);
  });

  it("knows where each part stands in the text", () => {
    const { model, syntax } = parse(everything);
    const source = ({ from, to }) => everything.slice(from, to);
    const [{ locations, edges }] = model!.automata;
    expect(locations[0].position).toEqual({ x: 0, y: -20 });
    expect(source(locations[1].span)).toBe("location B { x = t; der(θ) = 0 }");
    expect(source(edges[0].guard!.span)).toBe("x rises to 1 or zeno");
    expect(source(edges[0].resets[1].span)).toBe("θ := -θ");
    expect(source(model!.parameters[0].span)).toBe("param k = 2 in [0, 4]");
    expect(syntax.comments.map(source)).toEqual(["# A remark", "// the gain", "# inside a sum"]);
    expect(model!.settings).toMatchObject({ method: "fa-linear", ties: "first" });
  });
});

describe("a network", () => {
  const lag = "template Lag(input, rate = 1) { var x = 0; x' = rate * (input - x) }\n";
  const names = (list) => list.map(({ name }) => name);

  it("makes constant arguments params and the others lets", () => {
    const model = modelOf(`${lag}automaton a = Lag(input = 3)\nautomaton b = Lag(2 * a.x + t, rate = a.input)`);
    expect(names(model.automata)).toEqual(["a", "b"]);
    expect(names(model.parameters)).toEqual(["a.input", "a.rate", "b.rate"]);
    expect(names(model.definitions)).toEqual(["b.input"]);
    const values = { "a.x": 5, "b.x": 1, "b.rate": 3 };
    const lookup = (name) => values[name] ?? evaluate(model.definitions[0].value, lookup, 7);
    expect(evaluate(model.automata[1].flows[0].value, lookup)).toBe(3 * (2 * 5 + 7 - 1));
  });

  it("reads an argument outside the template, and a default inside", () => {
    const model = modelOf("param k = 5\ntemplate T(k, j = 2 * k) { var x = j }\nautomaton a = T(k = k + 1)");
    expect(startValues(model)("a.x")).toBe(12);
  });

  it("lets a template drive the variable that it is given, even through another instance", () => {
    const model = modelOf(
      "var level = 0\ntemplate T(u) { location A {}; location B { u' = 1 }; A -> B do u := 0 }\nautomaton b = T(a.u)\nautomaton a = T(level)",
    );
    expect(model.automata[0]).toMatchObject({
      locations: [{}, { flows: [{ variable: "level" }] }],
      edges: [{ resets: [{ variable: "level" }] }],
    });
  });

  it("may be a ring", () => {
    expect(names(modelOf(`${lag}automaton a = Lag(b.x)\nautomaton b = Lag(a.x)`).variables)).toEqual(["a.x", "b.x"]);
  });

  it("passes labels to templates", () => {
    const model = modelOf(
      "template T(go) { location A {}; A -> A sync go; A -> A sync all }\nautomaton a = T(left)\nautomaton b = T(go = right)",
    );
    expect(model.automata.flatMap(({ edges }) => edges.map(({ label }) => label))).toEqual([
      "left",
      "all",
      "right",
      "all",
    ]);
  });

  it("lets a local name hide a shared one, which main still reaches", () => {
    expect(startValues(modelOf("var x = 1\nautomaton P { var x = 10; var y = x + main.x }"))("P.y")).toBe(11);
  });

  it("has a main only if there are top-level locations, in the order of the text", () => {
    expect(names(modelOf("var x = 0; x' = 1; automaton P {}").automata)).toEqual(["P"]);
    expect(names(modelOf("automaton P {}\nlocation A {}\nautomaton Q {}").automata)).toEqual(["P", "main", "Q"]);
  });

  it("leaves to the run a clash of flows that may never happen", () => {
    const pump = "template T() { location Off {}; location On { x' = 1 }; Off -> On when t > 1 }";
    expect(parse(`var x = 0\n${pump}\nautomaton a = T()\nautomaton b = T()`).diagnostics).toEqual([]);
  });
});

describe("size", () => {
  it("is no obstacle to a sum of 50000 terms", () => {
    expect(valueOf(repeat(50_000, String, " + "))).toBe((50_000 * 49_999) / 2);
  });

  it("is no obstacle to a chain of 30000 lets", () => {
    const lets = repeat(30_000, (i) => `let a${i} = a${i + 1} + 1`);
    expect(parse(`${lets}\nparam a30000 = 0\nsimulate until -a0`).diagnostics[0].message).toContain("until is -30000");
  });

  it("is no obstacle to 3000 automata in 5 MB of text", () => {
    const instances = repeat(3000, (i) => `automaton r${i} = T(r${(i + 1) % 3000}.x) # ${"remark ".repeat(240)}`);
    expect(instances.length).toBeGreaterThan(5e6);
    expect(modelOf(`template T(u) { var x = 0; x' = u }\n${instances}`).automata).toHaveLength(3000);
  });

  it.each(["(", "-", "sin(", "2^", "if true then 1 else ", "not "])("limits the nesting of %j", (opener) => {
    const { diagnostics } = parse(`var x = ${opener.repeat(100_000)}1`);
    expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining("limit of 200")]);
  });

  it("allows nesting up to the limit", () => {
    expect(valueOf(`${"(".repeat(limits.nesting)}1${")".repeat(limits.nesting)}`)).toBe(1);
  });

  it("limits the text, also with its templates written out", () => {
    expect(parse(" ".repeat(limits.text + 1)).diagnostics[0].message).toContain("10,000,000");
    const template = `template T() { var x = ${"1 + ".repeat(5000)}1 }\n`;
    expect(parse(template + repeat(1000, (i) => `automaton a${i} = T()`)).diagnostics[0].message).toContain(
      "5,000,000",
    );
  });

  it("admits any number of terms in a text that is short enough with its templates written out", () => {
    const text = `template T() { var x = ${"1+".repeat(5000)}1 }\n${repeat(510, (i) => `automaton a${i} = T()`)}`;
    expect(parse(text).model.variables).toHaveLength(510);
  }, 60_000);

  it("limits chains within chains, which double at each level", () => {
    const nested = `${"(if 0 < ".repeat(60)}t${" < 1 then 1 else 0)".repeat(60)}`;
    expect(parse(`let y = ${nested}`).diagnostics[0].message).toContain("5,000,000");
  });

  it("limits the messages and the depth of blocks", () => {
    expect(parse("@\n".repeat(10_000)).diagnostics).toHaveLength(100);
    expect(parse("location A {".repeat(100_000)).model).toBeUndefined();
  });
});

describe("parseNumber", () => {
  it("reads constant expressions", () => {
    expect(["pi/10", "-1e-3", " 2^3 "].map(parseNumber)).toEqual([Math.PI / 10, -0.001, 8]);
  });

  it.each([
    ["", "Expected a number"],
    ["*2", 'found "*"'],
    ["0,5", '"0.5"'],
    ["2pi", '"2 * pi"'],
    ["fast", "not a finite number"],
    ["t", "not a finite number"],
    ["1/0", "not a finite number"],
    ["1;2", "Expected an operator"],
  ])("refuses %j", (text, message) => expect(() => parseNumber(text)).toThrow(message));
});

it("reads a condition on its own, with its names left open", () => {
  expect(parseCondition("final.Pump.c > t")).toMatchObject({ left: { name: "final.Pump.c" }, right: { kind: "time" } });
  expect(() => parseCondition("a.b = 2")).toThrow('"=="');
  expect(() => parseCondition("x + 1")).toThrow("A condition is needed");
});
