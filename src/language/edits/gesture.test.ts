import { describe, expect, it } from "vitest";
import { applyEdits, parse } from "../index.ts";
import { copyAutomata, copyLocations, fragmentFault, nameFault, newNames, perform } from "./index.ts";

const automaton = "main";
const sourceOf = (text) => ({ text, syntax: parse(text).syntax });

function after(text, ...gestures) {
  const outcome = perform(
    text,
    gestures.map((each) => ({ automaton, ...each })),
  );
  expect(outcome.parsed.diagnostics).toEqual([]);
  expect(applyEdits(text, outcome.edits)).toBe(outcome.text);
  return outcome.text;
}

describe("gestures", () => {
  it("draw a thermostat as a person would have typed it", () => {
    const guard = (edge, text) => ({ kind: "setClauses", edge, clauses: { guard: text, label: "", resets: "" } });
    expect(
      after(
        "",
        { kind: "addLocation", name: "off", at: { x: 0, y: -0 } },
        { kind: "declare", as: "var", name: "x", value: "20" },
        { kind: "setEquations", location: "off", text: "x' = -0.1 * x" },
        { kind: "addLocation", name: "L2", at: { x: 300, y: 0 } },
        { kind: "addEdge", from: "off", to: "L2" },
        { kind: "rename", location: "L2", name: "on" },
        { kind: "setEquations", location: "on", text: "x' = 0.1 * (30 - x)" },
        { kind: "setInvariant", location: "on", index: 0, text: "x <= 22" },
        guard(0, "x <= 18"),
        { kind: "addEdge", from: "on", to: "off" },
        guard(1, "x >= 22"),
      ),
    ).toBe(`var x = 20

initial location off at (0, 0) {
  x' = -0.1 * x
}
location on at (300, 0) {
  x' = 0.1 * (30 - x)
  invariant x <= 22
}

off -> on when x <= 18
on -> off when x >= 22
`);
  });

  it("follow the text's own indentation, line ends and one-line blocks", () => {
    const text =
      "var x = 0; var y = 0\r\nlocation A {\r\n\tx' = 1 # rate\r\n}\r\nlocation B { x' = 2 }\r\nlocation C {}";
    const flows = (location, typed) => ({ kind: "setEquations", location, text: typed });
    expect(after(text, flows("A", "x' = 1\ny' = 3"), flows("B", "y' = 4; x' = 2"), flows("C", "y = x"))).toBe(
      "var x = 0; var y = 0\r\nlocation A {\r\n\tx' = 1 # rate\r\n\ty' = 3\r\n}\r\nlocation B { y' = 4; x' = 2 }\r\nlocation C {\r\n\ty = x\r\n}",
    );
  });

  it("put a declaration under the text's opening comment, but not between a location and its own", () => {
    const declare = { kind: "declare", as: "var", name: "x", value: "1" };
    expect(after("# Title\nlocation A {}", declare)).toBe("# Title\nvar x = 1\n\nlocation A {}");
    expect(after("# Title\n\n# Rest\nlocation A {}", declare)).toBe("# Title\n\nvar x = 1\n\n# Rest\nlocation A {}");
  });

  it("rename a location without touching a variable of the same name", () => {
    expect(
      after("var on = 1\nlocation on {}\non → on when on > 2 # on", { kind: "rename", location: "on", name: "hot" }),
    ).toBe("var on = 1\nlocation hot {}\nhot → hot when on > 2 # on");
  });

  it("edit an instance's template, once", () => {
    const text = "template T() {\n  location A {}\n}\nautomaton p = T()\nautomaton q = T()\n";
    expect(after(text, { kind: "addEdge", automaton: "q", from: "A", to: "A" })).toBe(
      text.replace("A {}", "A {}\n  A -> A"),
    );
  });

  it("rename an automaton wherever its names are read", () => {
    const text = "automaton P { var c = 0 }\nautomaton PP { var c = P.c; P.c' = PP.c }";
    expect(after(text, { kind: "renameAutomaton", old: "P", name: "Q" })).toBe(
      "automaton Q { var c = 0 }\nautomaton PP { var c = Q.c; Q.c' = PP.c }",
    );
  });

  it("turn a parameter into a variable when it is given a flow", () => {
    const text = "param v = 2 in [0, 3]\nlocation A {}";
    expect(newNames(sourceOf(text), automaton, [{ kind: "equations", text: "v' = 1" }])).toMatchObject([
      { name: "v", kind: "var", constant: "2" },
    ]);
    expect(after(text, { kind: "declare", as: "var", name: "v", value: "2" })).toBe(
      "var v = 2 in [0, 3]\nlocation A {}",
    );
  });

  it("refuse a broken text", () => {
    expect(() => perform("location A {", [{ kind: "setInitial", automaton, location: "A" }])).toThrow(
      "The text has an error",
    );
  });
});

describe("copy and paste", () => {
  const text =
    "param k = 2\nvar x = k\nvar y = 0\ninitial location A { x' = 1 }\nlocation B {}\nlocation C {}\nA -> B when x > 3\nB -> C\n";
  const copy = copyLocations(
    sourceOf(text),
    automaton,
    new Map([
      ["A", { x: 0, y: 0 }],
      ["B", { x: 200, y: 0 }],
    ]),
  );

  it("gives copies new names, and keeps the edges among them", () => {
    expect(after(text, { kind: "paste", text: copy, by: { x: 0, y: 100 } })).toBe(
      text.replace("C {}", "C {}\nlocation A2 at (0, 100) { x' = 1 }\nlocation B2 at (200, 100) {}") +
        "A2 -> B2 when x > 3\n",
    );
  });

  it("brings the declarations that another model lacks", () => {
    const { model } = parse(after("", { kind: "paste", text: copy, by: { x: 0, y: 0 } }));
    expect([...model.parameters, ...model.variables].map(({ name }) => name)).toEqual(["k", "x"]);
  });

  it("copies an instance without repeating its template", () => {
    const network = "template T() { location A {} }\nautomaton r1 = T()\n";
    const gesture = { kind: "paste", text: copyAutomata(sourceOf(network), ["r1"]), by: { x: 0, y: 0 } };
    expect(after(network, gesture)).toBe(`${network}automaton r2 = T()\n`);
  });
});

describe("a field", () => {
  it.each([
    ["equations", "x' = 1 } location B {"],
    ["equations", "invariant x > 0"],
    ["guard", "x > 1\nvar z = 0"],
    ["guard", "x > 1 do x := 0"],
    ["guard", "x > 1 # why"],
    ["guard", "x > 1;"],
    ["invariant", "x > 1; x' = 2"],
    ["resets", "x := 0; A -> A"],
    ["value", "1 in [0, 2]"],
    ["value", " "],
  ])("cannot reach outside itself: %s %j", (kind, text) => {
    expect(fragmentFault(kind, text)?.message).toBeTruthy();
  });

  it("offers fixes in its own offsets", () => {
    expect(applyEdits("v = 0", fragmentFault("resets", "v = 0").fixes[0].edits)).toBe("v := 0");
  });

  it("takes what is assigned or compared for a variable, and the rest for constants", () => {
    const fragments = [
      { kind: "equations", text: "dx/dt = -k * sin(x) + t * pi + temp" },
      { kind: "guard", text: "h falls to floor_level and tmep > 0" },
    ];
    expect(
      newNames(sourceOf("var temp = 0"), automaton, fragments).map(({ name, kind, near }) => [name, kind, near]),
    ).toEqual([
      ["x", "var", undefined],
      ["k", "param", undefined],
      ["h", "var", undefined],
      ["floor_level", "param", undefined],
      ["tmep", "var", "temp"],
    ]);
  });

  it("never offers a copy of another automaton's variable that is only read", () => {
    const source = sourceOf(`automaton Ctl { var c = 0; param k = 2; location A {} }
template Tank() { var level = 1; location B {} }
automaton T1 = Tank()
automaton Gate { location Up {} }`);
    const offers = (kind, text) => newNames(source, "Gate", [{ kind, text }]).map(({ name, near }) => [name, near]);
    expect(offers("guard", "c >= k and level < d")).toEqual([
      ["k", "Ctl.k"],
      ["d", undefined],
    ]);
    expect(offers("equations", "c' = 1")).toEqual([["c", "Ctl.c"]]);
  });

  it("takes any identifier for a name, and nothing else", () => {
    for (const name of ["on", "location", "__proto__", "Größe", "状態"]) expect(nameFault(name, [])).toBeUndefined();
    for (const name of ["", "when", "2a", "a b", "a.b", "taken"]) expect(nameFault(name, ["taken"])).toBeTruthy();
  });
});
