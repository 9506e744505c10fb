import { describe, expect, it } from "vitest";
import { parse } from "../../language/index.ts";
import { Run } from "../index.ts";
import { gives, run, sequence } from "./testing.ts";

const ticker = (name, period, resets) =>
  `automaton ${name} { var c = 0; c' = 1; location A {}\nA -> A when c >= ${period} do c := 0, ${resets} }`;

describe("networks", () => {
  gives("parts share a counter", `var n = 0\n${ticker("P", 0.3, "n := n + 1")}\n${ticker("Q", 0.7, "n := n + 100")}`, {
    final: { n: 1433 },
  });
  gives(
    "a part follows a set point that another resets",
    `var u = 0\n${ticker("P", 1, "u := u + 1")}\nautomaton Q { var x = 0; x' = u }`,
    { final: { "Q.x": 45 } },
  );
  gives(
    "a flag set by a later automaton frees an earlier one at the same instant",
    `var go = 0\nautomaton P { location A { invariant t <= 0.3 }; location B {}\nA -> B when go == 1 }\nautomaton Q { var c = 0; c' = 0.1; location A {}; location B {}\nA -> B when c >= 0.03 do go := 1 }`,
    { events: [0.3, 0.3] },
  );
  gives(
    "a crossing meets another part's flag",
    `var go = 0\nautomaton P { location A {}; location B {}\nA -> B when t rises to 0.3 and go == 1 }\nautomaton Q { var c = 0; c' = 0.1; location A {}; location B {}\nA -> B when c >= 0.03 do go := 1 }`,
    { events: [0.3, 0.3] },
  );
  gives(
    "only one of two takes a lock",
    `var lock = 0\ntemplate T() { location A {}; location B {}\nA -> B when t >= 1 and lock == 0 do lock := 1 }\nautomaton p = T(); automaton q = T()`,
    { events: [1] },
  );
  gives(
    "an observer sees a crossing that another automaton resets",
    `var x = 0; x' = 1\nautomaton P { location A {}\nA -> A when x rises to 1 do x := 0 }\nautomaton Q { var n = 0; location A {}\nA -> A when x rises to 1 do n := n + 1 }`,
    { final: { "Q.n": 10 } },
  );
  gives(
    "a flow is handed over at one instant",
    "var x = 0\nautomaton P { location A {}; location B { x' = 2 }\nA -> B when t >= 1 }\nautomaton Q { location A { x' = 1 }; location B {}\nA -> B when t >= 1 }",
    { final: { x: 19 } },
  );
  gives(
    "two flows for one variable are named",
    "var x = 0\nautomaton P { location A {}; location B { x' = 2 }\nA -> B when t >= 1 }\nautomaton Q { location C { x' = 1 }; location D {} }",
    { status: "undefined", time: 1, message: /P\.B and Q\.C/ },
  );
  gives(
    "joint resets that disagree are named",
    "var x = 0\nautomaton P { location A {}; location B {}\nA -> B when t >= 1 sync s do x := t }\nautomaton Q { location C {}; location D {}\nC -> D sync s do x := 2 }",
    { status: "undefined", message: /A -> B in P.*C -> D in Q/ },
  );
  gives(
    "a joint move waits for an invariant that reads the partner's reset",
    "var x = 0\nautomaton P { location A {}; location B { invariant x >= 3 }\nA -> B sync s }\nautomaton Q { location C {}; location D {}\nC -> D sync s do x := t }",
    { events: [3, 3] },
  );
  gives(
    "a label of three waits for the last",
    sequence(
      3,
      (k) => `automaton a${k} { location A {}; location B {}\nA -> B when t >= ${[2, 5, 1][k]} sync s }`,
    ).join("\n"),
    { events: [5, 5, 5] },
  );
  gives(
    "twenty automata each find the one edge that their invariants allow",
    `template W() { location A { invariant t <= 1 }; location B { invariant t >= 5 }; location D {}\nA -> B when t >= 1 sync go\nA -> D when t >= 1 sync go }\n${sequence(20, (k) => `automaton w${k} = W()`).join("\n")}`,
    { events: Array(20).fill(1) },
  );
  gives(
    "a barrier of two hundred",
    `template W(d) { var c = 0; c' = 1; location A {}\nA -> A when c >= d sync go do c := 0 }\n${sequence(200, (k) => `automaton w${k} = W(d = ${(k + 1) / 200})`).join("\n")}\nsimulate until 2.5`,
    { events: sequence(400, (k) => 1 + Math.floor(k / 200)) },
  );
  gives(
    "a late edge takes its partner along",
    "automaton P { location A {}; location B {}\nA -> B sync s }\nautomaton Q { location C { invariant t <= 4 }; location D {}\nC -> D when t >= 1 sync s }\nsimulate edges latest",
    { events: [4, 4] },
  );
  gives(
    "a part that ends the run stops the others at its time",
    "automaton P { location A { invariant t <= 2 } }\nautomaton Q { var x = 1; x' = x }",
    { status: "blocked", time: 2, final: { "Q.x": Math.exp(2) } },
  );

  it("keeps unrelated automata in parts of their own, even with a shared counter and set point", () => {
    const rooms = sequence(50, (k) => `automaton r${k} = Room(k = ${0.1 + k / 1000})`).join("\n");
    const text = `var n = 0; var goal = 22\ntemplate Room(k) { var x = 20\nlocation off { x' = -k * x }; location on { x' = k * (30 - x) }\noff -> on when x <= 18 do n := n + 1\non -> off when x >= goal }\n${rooms}`;
    expect(new Run(parse(text).model).parts).toHaveLength(51);
  });
});

describe("ties", () => {
  const fork = "location A {}; location B {}; location C {}\nA -> B when t >= 1\nA -> C when 3 * t >= 3";
  it("are drawn evenly by the seed, and recorded", () => {
    const events = sequence(200, (seed) => run(fork, { seed }).events[0]);
    const toB = events.filter(({ to }) => to === "B").length;
    expect(toB).toBeGreaterThan(70);
    expect(toB).toBeLessThan(130);
    expect(events.every(({ tie }) => tie.join() === "0,1")).toBe(true);
    expect(sequence(200, (seed) => run(fork, { seed }).events[0])).toEqual(events);
  });
  it("go to the first in the text when asked", () => {
    expect(sequence(20, (seed) => run(fork, { seed, ties: "first" }).events[0].to)).toEqual(Array(20).fill("B"));
  });
});

describe("many parts that run ahead of one another", () => {
  const clocks = (extra) =>
    `template T(d) { var c = 0; c' = 1; location A {}; location B {}\nA -> A when c >= d do c := 0\nA -> B when c >= d do c := 0\nB -> A }\n${sequence(40, (k) => `automaton a${k} = T(d = ${(k + 1) / 64})`).join("\n")}\n${extra}`;
  const inOrder = { observers: [{ piece() {} }] };

  it("give the very result of a run in order of time, ties included", () => {
    const got = run(clocks(""));
    expect(got.eventCount).toBeGreaterThan(2700);
    expect(got).toEqual(run(clocks(""), inOrder));
  });

  it("all stop where one of them ends the run, and observers hear each event once", () => {
    const text = clocks("automaton z { var x = 1; x' = 0.15 * x^2 }");
    const heard = [];
    const got = run(text, { observers: [{ jump: (event) => heard.push(event) }] });
    expect(got.status).toBe("diverged");
    expect(got.time).toBeCloseTo(1 / 0.15, 9);
    expect(got).toEqual(run(text, inOrder));
    expect(heard).toEqual(got.events);
  });

  it("can be stopped", () => {
    const running = new Run(parse(clocks("simulate until 1e6")).model);
    running.advance(20_000);
    running.stop("it was stopped");
    const { status, time, events, final } = running.result();
    expect(status).toBe("limit");
    expect(events.at(-1).time).toBeLessThanOrEqual(time);
    expect(final.values["a39.c"]).toBeCloseTo(time - events.findLast(({ automaton }) => automaton === "a39").time, 9);
  });
});
