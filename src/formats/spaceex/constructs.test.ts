import { describe, expect, it } from "vitest";
import { exportSpaceEx, importSpaceEx, record, simulate } from "../../index.ts";

function exported(text, options) {
  const files = exportSpaceEx(text, options);
  expect(files.kind, JSON.stringify(files.notes)).toBe("exported");
  const imported = importSpaceEx(files.xml, files.cfg);
  expect(imported.kind, JSON.stringify(imported.notes)).toBe("imported");
  const trace = record(imported.text);
  const { status, final, events } = trace.result;
  const notes = files.notes.map(({ message }) => message).join("\n");
  return { ...files, notes, trace, status, values: final.values, times: events.map(({ time }) => time) };
}

const near = (...values) => values.map((value) => expect.closeTo(value, 9));

describe("an export means the same", () => {
  it("for after, elapsed, in and edges from several locations", () => {
    const { times, values, notes } = exported(`var busy = 0; var age = 0; busy' = if in Lamp.On then 1 else 0
      automaton Lamp { location Off {}; location On { age' = elapsed }; location Dead {}
        Off -> On after 1; On -> Off after 2; * -> Dead when t >= 5 }
      simulate until 7`);
    expect(times).toEqual(near(1, 3, 4, 5));
    expect([values.busy, values.age]).toEqual(near(3, 2.5));
    expect(notes).not.toContain("elapsed");
  });

  it("for a duration that is evaluated on entry, after the resets", () => {
    const { times } = exported(`var d = 1; let twice = 2 * d; d' = 1; location A {}
      A -> A after twice do d := d - 1; simulate until 17`);
    expect(times).toEqual(near(2, 6, 16));
  });

  it("for functions, which are written out", () => {
    const { xml, values } = exported("function f(a, b) = a * b + 1; var x = 0; x' = f(t, 2) * 3; simulate until 2");
    expect(xml).not.toContain("f(");
    expect(values.x).toBeCloseTo(18, 9);
  });

  it("for arrays, under names that stay apart", () => {
    const { values, notes, xml, cfg } = exported(
      `param N = 2; var x_1 = 7
      template Lag(u) { var y = 0; y' = u; location A {}; location B {}; A -> B after 1 }
      for i in 1..N { var x[i] = i; x[i]' = -x[i]; automaton lag[i] = Lag(u = x[i]); var m[i, -1] = 10 * i }
      simulate until 2`,
      { set: { N: 3, "x[3]": 5 } },
    );
    expect(xml + cfg).not.toMatch(/\w\[/);
    expect([values.x_1, values.x_1_2, values.x_3, values["lag_2.y"], values.m_3_m1]).toEqual(
      near(7, Math.exp(-2), 5 * Math.exp(-2), 2 - 2 * Math.exp(-2), 30),
    );
    expect(notes).toContain("N = 3");
  });

  it("for tables of each form, their slopes, and inputs", () => {
    const { trace, notes } = exported(`table a(v) = [1: 0, 2: 4, 4: 5]; table b(v) = [1: 1, 2: 3] hold
      table c(v) = [1: 0, 2: -2] extend; table d(p, q) = [0: [0: 0, 2: 2], 4: [0: 4, 2: 14]]
      input u in [0, 1] every 2 = [0, 0.5, 1]
      let A = a(t); let B = b(t); let C = c(t); let D = d(t, 1); let S = A'; let U = u; simulate until 6`);
    const at = (time) => ["A", "B", "C", "D", "S", "U"].map((name) => trace.value(name, time));
    expect(at(0.5)).toEqual(near(0, 1, 1, 2, 0, 0));
    expect(at(3)).toEqual(near(4.5, 3, -4, 7, 0.5, 0.5));
    expect(at(5)).toEqual(near(5, 3, -8, 9, 0, 1));
    expect(notes).toContain("no inputs, so u is");
  });

  it("for a rate that differs by location", () => {
    const { values } = exported(`var x = 0; var s = 0; s' = x'^2; x' = 3
      location A { x' = 2 }; location B {}; A -> B when x >= 2; simulate until 3`);
    expect(values.s).toBeCloseTo(4 + 18, 9);
  });

  it.each(["earliest", "latest"])("for ticks, in the order of the text and before edges (%s)", (edges) => {
    for (const seed of [1, 2, 3]) {
      const { values, status } = exported(
        `var n = 0; var seen = 0; var once = 0; var late = 0; param sense = 1
        location A { invariant t <= 0.6 }; location B {}; A -> B when t >= 0.6 do late := n
        every 0.1 do n := n + 1
        every 0.3 from 0.6 * sense do seen := seen + n
        at 0.3 do once := seen
        at sense do once := 100
        simulate until 0.65, seed ${seed}, edges ${edges}`,
        { set: { sense: -1 } },
      );
      expect([status, values.n, values.seen, values.once, values.late]).toEqual(["completed", 7, 1 + 4 + 7, 5, 7]);
    }
  });

  it("for an on that stands alone", () => {
    const { times } = exported("var h = 1; var v = 0; h' = v; v' = -2; on h <= 0 do v := -v / 2; simulate until 2.6");
    expect(times).toEqual(near(1, 2, 2.5));
    expect(exported("var v = 0; v' = 2; on v >= 3 do v := 1; simulate until 3").times).toEqual(near(1.5, 2.5));
    expect(exported("var v = 0; v' = 2; on v >= 3 do v := 3; simulate until 3").times).toEqual(near(1.5));
  });

  it("for a start that is drawn, with this seed", () => {
    const text = "var x = uniform(2, 3); data x = [0: 2]";
    const { values, notes } = exported(text, { seed: 5 });
    expect(values.x).toBe(simulate(text, { seed: 5 }).final.values.x);
    expect(notes).toMatch(/measurements[^]*drawn/);
  });
});

describe("an export refuses by name and place", () => {
  const points = Array.from({ length: 20_000 }, (_, i) => `${i}: ${i % 7}`).join(", ");
  it.each([
    ["x' = -delay(x, 1)", "delay(x, 1)", "delay(x, 1)"],
    ["every 1 do x := normal(0, 1)", "normal", "normal(0, 1)"],
    ["location A {}; A -> A after exponential(2)", "exponential", "exponential(2)"],
    ["x' = 1; on x >= 2 do x := 0; at 0.5 do x := 3", '"on x >= 2"', "on x >= 2 do x := 0"],
    ["location A { every 1 do x := 0 }", '"every 1"', "every 1 do x := 0"],
    ["location A { invariant x <= 3 }; at 1 do x := 5", "an invariant reads x", "at 1 do x := 5"],
    ["location A { x = t }; A -> A after x + 1", '"after"', "x + 1"],
    [`x' = f(t); table f(v) = [${points}]`, "f, with 20,000 points", "f(t)"],
  ])("case %#", (statements, name, place) => {
    const text = `var x = 1; ${statements}`;
    const { kind, notes } = exportSpaceEx(text);
    expect([kind, notes.map(({ message, span }) => [message, text.slice(span.from, span.to)])]).toEqual([
      "failed",
      [[expect.stringContaining(name), place]],
    ]);
  });
});
