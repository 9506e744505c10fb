import fc from "fast-check";
import katex from "katex";
import { describe, expect, it } from "vitest";
import { simulate } from "../engine/index.ts";
import { startValues, walk, whenOf } from "../model/index.ts";
import { modelFor, parse, printCondition, printExpression, printModel, texName, toTex } from "./index.ts";
import { meaningOf, modelOf, rich } from "./testing.ts";

const names = (list) => list.map(({ name }) => name);
const valueOf = (text: string, name = "y") => startValues(modelOf(text))(name);
const final = (text: string) => simulate(modelOf(text)).final.values;
const times = (text: string) => simulate(modelOf(text)).events.map(({ time }) => Number(time.toFixed(9)));

describe("an edge", () => {
  const head = "var x = 0; x' = 1; location A {}; location B {}; location C {}\n";
  const ends = (text: string) => modelOf(head + text).automata[0].edges.map(({ from, to }) => `${from}${to}`);

  it("may leave several locations, or every one but its target", () => {
    expect(ends("A,\n B -> C")).toEqual(["02", "12"]);
    expect(ends("let y = x\n* -> B")).toEqual(["01", "21"]);
    expect(modelOf("location A {}\n* -> A when t > 1").automata[0].edges).toEqual([]);
  });

  it.each(["after 2 when x > 3", "when x > 3 after 2", "\n  after 2\n  when x > 3"])(
    "waits for both in %j",
    (clauses) => {
      const text = `${head}A -> B ${clauses}`;
      const [edge] = modelOf(text).automata[0].edges;
      expect([printExpression(edge.after!), printCondition(whenOf(edge)!)]).toEqual(["2", "x > 3"]);
      expect(times(text)).toEqual([3]);
    },
  );

  it("takes its duration on entry", () => {
    expect(times(`${head}A -> A after 1 + x`)).toEqual([1, 3, 7]);
  });

  it("has a clock of its own even where the model declares elapsed", () => {
    expect(final(`${head}var elapsed = 7\nA -> B after 2 do x := elapsed\nsimulate until 3`).x).toBeCloseTo(8, 9);
  });

  it("may read another automaton's clock and location", () => {
    const other = "automaton P { location On {}; location Off {}; On -> Off after 2 }\n";
    expect(times(`${head}${other}A -> B when in P.Off and P.elapsed >= 1.5`)).toEqual([2, 3.5]);
  });
});

it("rules are in the order of the text, and know where they stand", () => {
  const { rules } = modelOf(`var n = 0
    template T() { location L { at 3 do n := 3 }; at 4 do n := 4 }
    at 1 do n := 1
    location A { for i in 1..2 { on t > i do n := 2 } }
    automaton a = T()
    every 5 from 1 do n := 5`);
  expect(rules!.map(({ kind, automaton, location }) => [kind, automaton, location])).toEqual([
    ["at", undefined, undefined],
    ["on", 0, 0],
    ["on", 0, 0],
    ["at", 1, 0],
    ["at", 1, undefined],
    ["every", undefined, undefined],
  ]);
});

describe("the value", () => {
  it.each([
    ["let f(a, b) = a - b; let y = f(f(5, 1), 2)", 2],
    ["function two() = 2; let y = two()^3", 8],
    ["param a = 10; function f(b) = a + b; function g(a) = f(a); let y = g(1)", 11],
    ["function sin(a) = 2 * a; let y = sin(4)", 8],
    ["let hot(a) = a > 1; let pick(c, a) = if c then a else -a; let y = pick(hot(0), 3)", -3],
    ["template T(k) { function f(a) = k * a }\nautomaton p = T(3); let y = p.f(2)", 6],
    ["for i in 1..2 { function f[i](a) = a^i }; let y = f[2](3)", 9],
    ["param k = [5, 6]; function at(i) = k[i]; let y = at(2)", 6],
    ["param k = 4; table f(a) = [-1: 0, 1: k]; let y = f(0)", 2],
    ["table f(a, b) = [0: [0: 0, 4: 8], 2: [1: 1, 2: 3]]; let y = f(1, 3)", 4.5],
    ["param k = 3; table f(a, b) = [0: [0: 0, 4: 8], 2: [1: 1, 2: k]] extend; let y = f(1, 3)", 5.5],
    ["table f(a, b) = [0: [0: 0, 4: 8], 2: [1: 1, 2: 3]] hold; let y = f(2, 0) + f(0, 3)", 1],
    ["param k = [[1, 2], [3, 4]]; let y = k[2, 1]", 3],
    ["let y = sum(i in 1..4, sum(j in i..4, j))", 30],
    ["let y = sum(i in -2..2, i^2) + sum(i in 1..0, 7)", 10],
    ["let y = min(i in 1..100, abs(i - 70.25)) + max(i in 3..3, i)", 3.25],
    ["let y = min(4, min(i in 1..0, i)) + max(-1, max(i in 1..0, i))", 3],
    ["let y = if all(i in 1..0, false) and not any(i in 1..0, true) and any(i in 1..3, i == 2) then 1 else 0", 1],
    ["let y = s[3]; for i in 1..3 { let s[i] = i + (if i > 1 then s[i - 1] else 0) }", 6],
    ["param M = 2; param k = [5, 6]; let y = sum(i in 1..3, if i <= M then k[i] else 1)", 12],
    ["param k = [5, 6]; let y = sum(i in 1..2, if i > 1 and k[i - 1] > 0 then 1 else 0)", 1],
    ["param k = [5, 6]; let before(i) = if i > 1 then k[i - 1] else 0; let y = before(1) + before(2)", 5],
    ["for i in 1..n[2] { let a[i] = i }; for i in 1..2 { param n[i] = 2 * i }; let y = a[4]", 4],
    ["template T(n) { let s = sum(j in 1..n, j) }\nfor i in 1..3 { automaton a[i] = T(i) }; let y = a[3].s", 6],
    ["automaton a[0] { var z = 9 }; for i in 1..2 { automaton a[i] { var w = i } }; let y = a[0].z + a[2].w", 11],
    ["param i = 7; for i in 1..1 { automaton a[i] { param i = 3; let w = i } }; let y = a[1].w + i", 10],
    ["var x = 3; x' = -2 * x; let z = x^2; let y = z'", -36],
    ["input u in [2, 4] every 1; let y = u + u[10]", 6],
  ])("of y in %j is %d", (text, value) => expect(valueOf(text)).toBeCloseTo(value, 12));
});

describe("an input", () => {
  const text = "param T = 0.3\ninput u in [0, 9] every 0.1 = [1, 2, 3, 4, 5]\nvar x = 0; x' = u\nsimulate until T";

  it("has a parameter for each step that starts before the horizon", () => {
    expect(modelOf(text).inputs![0].parameters).toEqual(["u[1]", "u[2]", "u[3]"]);
    expect(modelFor(modelOf(text), { until: 0.71 }).inputs![0].parameters).toHaveLength(8);
    expect(startValues(modelFor(modelOf(text), { set: { T: 1 } }))("u[10]")).toBe(5);
  });

  it("is right for a longer horizon than it was built for", () => {
    expect(simulate(modelOf(text), { until: 1 }).final.values.x).toBeCloseTo(4, 9);
  });
});

describe("a model is built anew", () => {
  const text = "param N = 2; param M = 2 * N; param k = 1\nfor i in 1..M { var x[i] = if i < k then 0 else k }";

  it("for the parameters that decide its size, and for no other", () => {
    const model = modelOf(text);
    expect([model.structure, model.counts!.toSorted()]).toEqual([{ N: 2, M: 4 }, ["M", "N"]]);
    expect(modelFor(model, { set: { k: 3, N: 2, "x[9]": 1 }, until: 4 })).toBe(model);
    expect(modelFor(model, { set: { N: 3 } }).variables).toHaveLength(6);
    expect(modelFor(structuredClone(model), { set: { M: 1 } }).variables).toHaveLength(1);
  });

  it("once, while it is among the last few", () => {
    const model = modelOf(text);
    const three = modelFor(model, { set: { N: 3 } });
    modelFor(model, { set: { N: 4 } });
    expect(modelFor(model, { set: { N: 3, k: 2 } })).toBe(three);
  });

  it("or says why it cannot be", () => {
    expect(() => modelFor(modelOf(text), { set: { N: 0.7 } })).toThrow("whole number");
  });

  it("but not for a period, a delay or a table's value", () => {
    const periodic = "param p = 1; var x = 0; table f(a) = [0: p]; every p do x := f(delay(x, p))";
    expect(modelOf(periodic).structure).toBeUndefined();
  });

  it("or given up at a budget", () => {
    expect(parse(text, { set: { N: 1000 }, budget: 500 })).toMatchObject({ overBudget: true, diagnostics: [] });
    expect(names(parse(text, { budget: 500 }).model!.variables)).toEqual(["x[1]", "x[2]", "x[3]", "x[4]"]);
  });
});

describe("the stream of a draw", () => {
  const text = (size: number, x = "x", more = "") => `param N = ${size}
    function noise() = normal(0, 1) + normal(0, 1)
    template T() { var own = uniform(0, 1); location A {}; location B {}; A, B -> A after exponential(1) }
    for i in 1..N { var ${x}[i] = noise() + noise() + sum(j in 1..2, uniform(0, 1)); automaton a[i] = T() }
    automaton b = T()
    every 1 do ${x}[1] := noise() + uniform(0, 1)
    ${more}`;
  function streams(source: string): string[] {
    const { variables, automata, rules } = modelOf(source);
    const durations = automata.flatMap(({ edges }) => edges.map(({ after }) => after!));
    const found: string[] = [];
    for (const root of [
      ...[...variables, ...rules!.flatMap(({ resets }) => resets)].map(({ value }) => value),
      ...durations,
    ]) {
      walk(root, (node) => node.kind === "draw" && found.push(`${node.distribution} ${node.stream}`));
    }
    return found;
  }

  it("is its own", () => {
    expect(new Set(streams(text(3))).size).toBe(3 * 6 + 4 * 3 + 3);
  });

  it("depends on no name, no size and no later text", () => {
    expect(streams(text(2, "other"))).toEqual(streams(text(2)));
    const larger = streams(text(5, "x", "var z = uniform(0, 1) + noise(); automaton c = T(); at 1 do z := noise()"));
    expect(larger).toEqual(expect.arrayContaining(streams(text(2))));
  });

  it("is one for an argument, however often the function reads it", () => {
    const twice = "function f(a) = a - a; var y = f(normal(0, 1))";
    expect(valueOf(twice)).toBe(0);
    expect(() => printModel(modelOf(twice))).toThrow("reads this draw twice");
  });
});

describe("no word is reserved", () => {
  const words = (
    "on at every after from for in table input data function elapsed delay sum any all min hold extend " +
    "uniform normal exponential end range model s ms"
  ).split(" ");
  const chosen = fc.shuffledSubarray(words, { minLength: 9, maxLength: 9 });
  const plain = ["n0", "n1", "n2", "n3", "n4", "n5", "n6", "n7", "n8"];
  const earlier = ([x, y, k, A, B, go, T, a, u]: string[]) => `param ${k} = 2 in [0, 3]
    var ${x} = ${k} in [0, ${k}]; var ${y} = 1 +
      ${x}
    ${x}' = -${y}
    initial location ${A} at (0, 0) { d${y}/dt = ${x}; invariant ${x} > -9 }
    location ${B} { ${y} = ${k} * ${x} }
    ${A} -> ${B} when ${x} falls to ${k} or ${y} crosses ${x} sync ${go} do ${x} := ${y},
      ${y} := ${a}.${u}
    ${B} ->
      ${A} when ${y} < ${x}
    template ${T}(${u}) { location ${A} {}; ${A} -> ${A} sync ${go} }
    automaton ${a} = ${T}(${u} = 2 * ${x}) at (0, 0)
    scene { circle (${x}, ${y}) radius ${k} in ${B} }
    simulate until ${k}`;
  const later = ([x, y, k, A, B, go, f, i, u]: string[]) => `param ${k} = 2
    for ${i} in 1..${k} { var ${x}[${i}] = ${i}; ${x}[${i}]' = ${f}(${y}') }
    var ${y} = 0
    function ${f}(${i}) = ${i} * ${u}
    input ${u} in [0, 1] every ${k} = [0, 1]
    location ${A} { on ${y} > 1 do ${y} := 0 }
    location ${B} { every ${k} from ${k} do ${y} := 1 + ${y}' + ${x}[1]' }
    ${A}, ${B} -> ${A} after ${k} when in ${B} sync ${go}
    ${A} -> ${B} when 1 > ${y} after 3
    at ${k} do ${x}[1] := 0`;

  it.each([earlier, later])("a model means the same whatever its names (%#)", (write) => {
    const expected = printModel(modelOf(write(plain)));
    const property = fc.property(chosen, (given) => {
      expect(printModel(modelOf(write(given)))).toBe(expected.replace(/\bn(\d)\b/g, (_, i) => given[i]));
    });
    fc.assert(property, { seed: 11, numRuns: 250 });
  });
});

describe("printing", () => {
  it("gives a text of the same meaning for every construct", () => {
    const certain = rich.replace(/(uniform|normal|exponential)\([^)]*\)/g, "0.5");
    const [model, again] = [modelOf(certain), modelOf(printModel(modelOf(certain)))];
    const outcome = (each) =>
      simulate(each).events.map(({ time, automaton, from, to, rule }) => [time, automaton, from, to, rule]);
    expect(outcome(again)).toEqual(outcome(model));
    expect(meaningOf([again.measurements, again.inputs])).toEqual(meaningOf([model.measurements, model.inputs]));
    expect(printModel(modelOf(printModel(modelOf(rich))))).toBe(printModel(modelOf(rich)));
  });

  it("keeps the order of rules", () => {
    const digit = (d: number) => `at 1 do n := 10 * n + ${d}`;
    const text = `var n = 0; ${digit(1)}; location A {}; automaton P { ${digit(2)}; location L { ${digit(3)} }; ${digit(4)} }
      initial location B { ${digit(5)} }; automaton Q {}; ${digit(6)}; automaton R { ${digit(7)} }`;
    const printed = printModel(modelOf(text));
    expect([final(printed).n, names(modelOf(printed).automata)]).toEqual([1234567, ["main", "P", "Q", "R"]]);
  });

  const head = "var x[1] = 0; function sat(a) = min(1, a) + 1; table f(a) = [0: 0]; location On {}\n";
  it.each([
    ["sat(x[1]) + 2 * f(t)", String.raw`\mathrm{sat}({x_{1}}) + 2\,f(t)`],
    ["x[1]'^2", String.raw`{{{x_{1}}}'}^{2}`],
    ["delay(t, 2) + normal(0, 1)", String.raw`\operatorname{delay}(t, 2) + \operatorname{normal}(0, 1)`],
    ["if in On then elapsed else 0", String.raw`\mathit{elapsed} & \text{if } \text{in }\mathrm{On}`],
  ])("shows %s as it is written", (written, tex) => {
    const { value } = modelOf(`${head}at 1 do x[1] := ${written}`).rules![0].resets[0];
    expect([printExpression(value), toTex(value)]).toEqual([written, expect.stringContaining(tex)]);
    katex.renderToString(toTex(value), { strict: "error", throwOnError: true });
  });

  it("sets any name that a model can hold", () => {
    expect(texName("x_max[2,-1]'")).toBe(String.raw`{{x_{\mathrm{max},2,-1}}'}`);
    const name = fc.string({ unit: fc.constantFrom(..."ab1θ_ .,()[]'+-*/^<=".split("")) });
    const property = fc.property(name, (each) => {
      expect(texName(each)).toMatch(/^[ -~]*$/);
      katex.renderToString(`{${texName(each)}}^2`, { strict: "error", throwOnError: true });
    });
    fc.assert(property, { seed: 12, numRuns: 500 });
  });
});
