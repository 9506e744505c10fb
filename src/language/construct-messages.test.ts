import { describe, expect, it } from "vitest";
import { limits } from "../model/index.ts";
import { applyEdits, parse } from "./index.ts";
import { modelOf } from "./testing.ts";

const head = "param N = 3\nvar x = 0\nvar v = 1\nfor i in 1..N { var a[i] = 0 }\nlocation A {}\nlocation B {}\n";
const messages = (text: string) => parse(text).diagnostics.map(({ message }) => message);
const lines = (count: number, line: (i: number) => string, between = "\n") =>
  Array.from({ length: count }, (_, i) => line(i)).join(between);

describe("a habit from elsewhere gets one message, and a fix that mends it", () => {
  it.each([
    ["A -> B after(5, sec)", "A -> B after 5"],
    ["A -> B after(500, msec)", "A -> B after 0.5"],
    ["A -> B after(N + 1, msec) do x := 0", "A -> B after (N + 1) / 1000 do x := 0"],
    ["A -> B when after(5, sec) and x > 1", "A -> B when elapsed >= 5 and x > 1"],
    ["A -> B after 20 ms when x > 1", "A -> B after 0.02 when x > 1"],
    ["A -> B after 5s", "A -> B after 5"],
    ["A -> B when after 5", "A -> B after 5"],
    ["A -> B after 5 and x > 1", "A -> B after 5 when x > 1"],
    ["A -> B [after(500, msec)]", "A -> B after 0.5"],
    ["A -> B [x > 1] do x := 0", "A -> B when x > 1 do x := 0"],
    ["A -> B when elapsed(sec) > 2", "A -> B when elapsed > 2"],
    ["f(y) = 2 * y", "function f(y) = 2 * y"],
    ["var b[N]", "for i in 1..N { var b[i] = 0 }"],
    ["table f(y) = [0: 1\n  1: 2]", "table f(y) = [0: 1,\n  1: 2]"],
    ["A, A -> B", "A -> B"],
    ["any -> B", "* -> B"],
    ["A -> B when A", "A -> B when in A"],
    ["A -> B when in(A)", "A -> B when in A"],
    ["every(100, msec) do x := 0", "every 0.1 do x := 0"],
    ["every 1: x := 0", "every 1 do x := 0"],
    ["when x > 1 do x := 0", "on x > 1 do x := 0"],
    ["at x > 1 do x := 0", "on x > 1 do x := 0"],
    ["at t = 2 do x := 0", "at 2 do x := 0"],
    ["at v + 1 do x := 0", "on t >= v + 1 do x := 0"],
    ["after 2 do x := 0", "at 2 do x := 0"],
    ["x' = -x(t - 1)", "x' = -delay(x, 1)"],
    ["x' = a[2](t - N)", "x' = delay(a[2], N)"],
    ["x' = a(3)", "x' = a[3]"],
    ["a(3)' = 1", "a[3]' = 1"],
    ["A -> B do a(1) := 0", "A -> B do a[1] := 0"],
    ["for i in 1..N { var b(i) = 0; b[i]' = 1 }", "for i in 1..N { var b[i] = 0; b[i]' = 1 }"],
    ["x' = a[0]", "x' = a[1]"],
    ["x' = v[1]", "x' = v"],
    ["x' = a[N / 2]", "x' = a[floor(N / 2)]"],
    ["for i in 1..N { a' = 1 }", "for i in 1..N { a[i]' = 1 }"],
    ["for i in 1..N { var b = i }", "for i in 1..N { var b[i] = i }"],
    ["param m = [[1]]; x' = m[1][1]", "param m = [[1]]; x' = m[1, 1]"],
    ["param m = [1 2 3]", "param m = [1, 2, 3]"],
    ["x' = sum(a)", "x' = sum(i in 1..3, a[i])"],
    ["x' = max(a)", "x' = max(i in 1..3, a[i])"],
    ["x' = sum(i = 1:N, a[i])", "x' = sum(i in 1..N, a[i])"],
    ["for i = 1:N { a[i]' = 1 }", "for i in 1..N { a[i]' = 1 }"],
    ["for i = 1:N\n  a[i]' = 1\nend", "for i in 1..N {\n  a[i]' = 1\n}"],
    ["for (i in 1 to N) { a[i]' = 1 }", "for i in 1..N { a[i]' = 1 }"],
    ["for i in range(N) { a[i]' = 1 }", "for i in 1..N { a[i]' = 1 }"],
    ["for i in [1, N] { a[i]' = 1 }", "for i in 1..N { a[i]' = 1 }"],
    ["for i in 1..N { a[i]'' = 1 }", "for i in 1..N { var a_dot[i] = 0; a[i]' = a_dot[i]; a_dot[i]' = 1 }"],
    ["x' = der(v)", "x' = v'"],
    ["x' = 2 * dv/dt", "x' = 2 * v'"],
    ["def f(y) = y", "function f(y) = y"],
    ["function f() = 1; x' = f", "function f() = 1; x' = f()"],
    ["table f(y) = [0: 1]; x' = f[v]", "table f(y) = [0: 1]; x' = f(v)"],
    ["table f = [0: 1]", "table f(x) = [0: 1]"],
    ["table f(y) = [2: 0, 0: 1, 1: 5]", "table f(y) = [0: 1, 1: 5, 2: 0]"],
    ["table f(y) = [0: 0, 1: 1, 1: 5]", "table f(y) = [0: 0, 1: 5]"],
    ["table f(y) = [0: 0, 1: 1,5, 2: 3]", "table f(y) = [0: 0, 1: 1.5, 2: 3]"],
    ["table f(y) = [0: 0] previous", "table f(y) = [0: 0] hold"],
    ["data x = [1: 0, 0: 1]", "data x = [0: 1, 1: 0]"],
    ["input u every 1", "input u in [0, 1] every 1"],
    ["input u in [0, 1] = [0]", "input u in [0, 1] every 1 = [0]"],
    ["var y = rand()", "var y = uniform(0, 1)"],
    ["param k = normal(0, 1)", "var k = normal(0, 1)"],
  ])("%j", (slip, mended) => {
    const { diagnostics } = parse(head + slip);
    expect(diagnostics.map(({ message }) => message)).toHaveLength(1);
    expect(applyEdits(head + slip, diagnostics[0].fixes[0].edits)).toBe(head + mended);
    expect(messages(head + mended)).toEqual([]);
  });
});

describe("a fault gets one message that names its cause", () => {
  it.each([
    ["x' = x' + 1", "x' -> x'"],
    ["x' = y; let y = f(1); function f(k) = k * v'; v' = x'", /v' -> x' -> y -> v'/],
    ["location C { x = v; v' = x' }", "x' -> v' -> x'"],
    ["let y = x'; x' = y'", "depends on itself"],
    ["x' = delay(x', 1)", "time 0"],
    ["let y = 1 + delay(y, 1)", "delay(y, 1) -> y -> delay(y, 1)"],
    ["var y = y'; y' = -y", "y' -> y -> y'"],
    ["x' = v'; location C { v' = x' }", "depends on itself"],
    ["location C { x' = v' }; automaton P { location L {}; location M { v' = x' } }", "depends on itself"],
    ["function f(y) = g(y); function g(y) = f(y)", "f -> g -> f"],
    ["function f(y) = y; x' = f(1, 2)", "takes one argument, not 2"],
    ["function f(y, y) = y", "already declared"],
    ["function unused(y) = y + nothing", '"nothing" is not declared'],
    ["function x(y) = y", "already declared on line 2"],
    ["x' = normal(0, 1)", '"every 0.1 do noise := normal(0, 1)"'],
    ["A -> B when uniform(0, 1) > 0.5", "every"],
    ["function f() = uniform(0, 1); let y = f()", '"f" draws at random'],
    ["at 1 do x := delay(normal(0, 1), 1)", "every"],
    ["var y = normal(0, -1)", "deviation is -1"],
    ["A -> B after exponential(-N)", "is -3"],
    ["var y = uniform(1, 0)", "lower end first"],
    ["x' = delay(x, 0)", "above 0"],
    ["x' = delay(x, v)", 'the variable "v"'],
    ["every 0 do x := 1", "above 0"],
    ["every 1", '"do"'],
    ["on zeno do x := 1", "guard only"],
    ["A -> B after -1", "from 0 up"],
    ["param k = elapsed", 'depends on "elapsed"'],
    ["for i in 1..N { a[i]' = a[i + 1] }", 'There is no "a[4]", for i = 3. There is a[1] to a[3].'],
    ["for i in 1..N { a[i]' = nothing }", '"nothing" is not declared'],
    ["for i in 1..N { x' = i }", "more than one round"],
    ["for i in 1..N { A -> B do i := 0 }", "counter"],
    ["for i in 1..v { var b[i] = 0 }; x' = b[1]", 'the variable "v"'],
    ["for i in 1..n[1] { param n[i] = 1 }", "known first"],
    ["at 1 do x := if uniform(0, 1) < 0.5 then a[9] else 0", 'no "a[9]"'],
    ["x' = x(3)", '"x[3]"'],
    ["x' = a[end]", "last index"],
    ["x' = sum(a[1] for i in 1..N)", "counter comes first"],
    ["for i in 1..N a[i]' = 1", 'Expected "{"'],
    ["for i in 1..N: a[i]' = 1", 'Expected "{"'],
    ["let hot = x > 1", '"let hot() = ..."'],
    ["table f(y) = [(0, 1), (1, 2)]", "a key, a colon and a value"],
    ["x' = a[v]", "must be constant"],
    ["x' = a[1, 2]", "one index"],
    ["param k = a2[k]; param a2 = [1]", "depends on itself"],
    ["var b[3] = 0; x' = b[1]", "for i in 1..3"],
    ["automaton p[1] { var y = 0 }; automaton p[2] {}; x' = p[2].y", 'p[2] has no value "y"'],
    ["table f(y) = [0: x]", "must be constant"],
    ["table f(y) = []", "a point or more"],
    ["table f(y) = [0, 1, 2]", "a key, a colon and a value"],
    ["table f(y, z) = [0: 1]", "each value is a row"],
    ["table f(y) = [0: f(1)]", "reads itself"],
    ["input u in [0, 1] every 0", "above 0"],
    ["input u in [0, 1] every 1; u' = 1", "is an input"],
    ["automaton P { data x = [0: 1] }", "cannot stand inside"],
    ["location C { for i in 1..2 { var b[i] = 0 } }", "cannot stand inside a location"],
  ])("%j", (fault, words) => {
    const matcher = typeof words === "string" ? expect.stringContaining(words) : expect.stringMatching(words);
    expect(messages(head + fault)).toEqual([matcher]);
  });

  it.each([
    "location C { x' = v' }; location D { v' = x' }",
    "x' = v'; location C { x' = 1; v' = x' }",
    "x' = -delay(x, 1); v' = delay(x', 1)",
    "template T(n) { for i in 1..n { var y[i] = 0 }; let last = y[n] }",
    "function pick(i) = a[i + 1]",
    "param M = 1; param d = [2]; for i in 1..N { a[i]' = if i <= M then delay(x, d[i]) else 0 }",
  ])("but there is none in %j", (text) => expect(messages(head + text)).toEqual([]));
});

describe("size", () => {
  const doubling = (body: (f: string) => string) =>
    `function f0(x) = x\n${lines(45, (i) => `function f${i + 1}(x) = ${body(`f${i}`)}`)}\nlet y = f45(t)`;

  it.each([
    ["500,000 repetitions", "for i in 1..1e9 { var x[i] = 0 }"],
    ["500,000 repetitions", "for i in 1..1000 { for j in 1..1000 { for k in 1..1000 {} } }"],
    ["500,000 repetitions", "for i in 1..2000 { for j in 1..i { var x[i, j] = 0 } }"],
    ["500,000 repetitions", "let pull(i) = sum(j in 1..5000, j)\nfor i in 1..5000 { let y[i] = pull(i) }"],
    ["5,000,000 numbers", doubling((f) => `${f}(x + 1) + ${f}(x + 2)`)],
    ["5,000,000 numbers", doubling((f) => `${f}(x + x)`)],
    ["5,000,000 numbers", "for i in 1..5000 { location L[i] {}; * -> L[i] }"],
    ["50 levels", `function f0(x) = x\n${lines(60, (i) => `function f${i + 1}(x) = f${i}(x)`)}\nlet y = f60(t)`],
    ["200 levels", `let f(x) = ${"sin(".repeat(50)}x${")".repeat(50)}\nlet y = f(f(f(f(f(t)))))`],
    ["200 levels", `param k = [1]\n${lines(5000, (i) => `param p${i} = k[p${i + 1}]`)}\nparam p5000 = 1`],
    ["200 levels", "for i in 1..1 {".repeat(5000)],
    ["500,000 repetitions", "for i in 1..3000 { let y[i] = sum(j in 1..i, j) }"],
    [
      "500,000 repetitions",
      "template T(n) { for i in 1..n { var x[i] = 0 } }\nfor i in 1..9999 { automaton a[i] = T(999) }",
    ],
    ["250,000", `param k = [${"0,".repeat(limits.tablePoints + 1)}]`],
    ["250,000", "input u in [0, 1] every 1e-9"],
    ["250,000", `table f(a, b) = [${lines(600, (i) => `${i}: [${i}: 0]`, ",")}]`],
    ["250,000", `table f(x) = [${"0: 0,".repeat(limits.tablePoints + 1)}]`],
  ])("past the limit of %s is refused (%#)", (words, text) => {
    expect(messages(text)).toEqual([expect.stringContaining(words)]);
  });

  it("is no obstacle to 10,000 instances", () => {
    const model = modelOf(`param N = 10000
      template Room(next) { var temp = 0; temp' = next - temp }
      for i in 1..N { automaton room[i] = Room(room[mod(i, N) + 1].temp) }
      let range = max(i in 1..N, room[i].temp) - sum(i in 1..N, room[i].temp) / N`);
    expect(model.automata.at(-1)!.flows[0].value).toMatchObject({ left: { name: "room[1].temp" } });
  });

  it("is no obstacle to 100,000 points", () => {
    const { value } = modelOf(`table f(x) = [${lines(100_000, (i) => `${i}: 1`, ",")}]\nlet y = f(t)`).definitions[0];
    expect(value.kind === "table" && value.table.values.length).toBe(100_000);
  });
});
