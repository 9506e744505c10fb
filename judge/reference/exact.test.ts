import { describe, expect, it } from "vitest";
import { Declined } from "../solution.ts";
import { solveExactly } from "./exact.ts";
import { Fraction } from "./fraction.ts";

const timesOf = (text: string) => solveExactly(text).events.map(({ time }) => time);

describe("a fraction", () => {
  it("is the decimal that was written", () => {
    expect(Fraction.of(0.1).plus(Fraction.of(0.2))).toEqual(new Fraction(3n, 10n));
    expect(Fraction.of(-1.25e-7)).toEqual(new Fraction(1n, -8_000_000n));
  });

  it("rounds down on both sides of zero", () => {
    expect([2.5, -2.5, -3].map((value) => Fraction.of(value).floor().toNumber())).toEqual([2, -3, -3]);
  });
});

describe("the exact reference", () => {
  it("follows a sawtooth, and takes the edge of the last instant", () => {
    const { events, samples, final } = solveExactly(`var x = 0; x' = 3; location Run {}
      Run -> Run when x >= 0.3 do x := 0; simulate until 0.5`);
    expect(events.map(({ time }) => time)).toEqual([0.1, 0.2, 0.3, 0.4, 0.5]);
    for (const { time, values } of samples) expect(values[0]).toBeCloseTo((3 * time) % 0.3, 14);
    expect(final).toEqual([0]);
  });

  it("takes a guard at a touch only if it is not strict", () => {
    const text = (relation: string) => `var x = 0
      automaton A { location Up { x' = 1 }; location Down { x' = -1 }; Up -> Down when t >= 1 }
      automaton B { location Wait {}; location Done {}; Wait -> Done when x ${relation} 1 }
      simulate until 2`;
    expect(timesOf(text(">="))).toEqual([1, 1]);
    expect(timesOf(text(">"))).toEqual([1]);
  });

  it("passes a crossing once with a strict guard and its complement, and declines the loop of two closed ones", () => {
    const text = (relation: string) => `var x = 0; x' = 1; location A {}; location B {}
      A -> B when x ${relation} 1; B -> A when x <= 1; simulate until 2`;
    expect(timesOf(text(">"))).toEqual([1]);
    expect(() => solveExactly(text(">="))).toThrow(Declined);
  });

  it("takes a crossing once, in its direction, and never at time 0", () => {
    const text = (crossing: string) => `var x = 0; x' = 1; location Run {}
      Run -> Run when x ${crossing}; simulate until 2`;
    expect(["rises to 1", "falls to 1", "crosses 0"].map((each) => timesOf(text(each)))).toEqual([[1], [], []]);
  });

  it("waits for every partner of a label, and gives all resets the old values", () => {
    const { events, final } = solveExactly(`var a = 1; var b = 2
      automaton A { location P {}; location Q {}; P -> Q when t >= 1 sync go do a := b }
      automaton B { location P {}; location Q {}; P -> Q when t >= 2 sync go do b := a }
      simulate until 3`);
    expect(events.map(({ time }) => time)).toEqual([2, 2]);
    expect(final).toEqual([2, 1]);
  });

  it("breaks a tie by the order of the text", () => {
    const { events } = solveExactly(`location A {}; location B {}; location C {}
      A -> C when t >= 0.1 + 0.2; A -> B when t >= 0.3; simulate until 1, ties first`);
    expect(events).toEqual([{ time: 0.3, automaton: "main", from: "A", to: "C" }]);
  });

  it("waits until the target's invariant would hold after the resets", () => {
    const text = `var x = 0; x' = 1; location A {}; location B { invariant x >= 3 }
      A -> B do x := 2 * x; simulate until 2`;
    expect(timesOf(text)).toEqual([1.5]);
  });

  it("is blocked where an invariant ends", () => {
    const solution = solveExactly("var x = 0; location A { x' = 4; invariant x <= 1 }; simulate until 2");
    expect(solution).toMatchObject({ status: "blocked", time: 0.25, final: [1] });
  });

  it.each([
    ["on x >= 1", [1, 3]],
    ["on x > 2", []],
    ["on x >= 0", []],
    ["on x > 0", [0, 2]],
    ["on x == 1 or x == 1.5", [1, 1.5, 3, 3.5]],
    ["on x <= 0.5", [2]],
    ["on delay(x, 0.25) >= 1", [1.25, 3.25]],
    ["on delay(x, 0.25) >= 2", [2.25]],
    ["on delay(x, 0.25) > 2", []],
    ["on f(x) >= 3", [1.5, 3.5]],
    ["every 1.1 from 0.3", [0.3, 1.4, 2.5, 3.6]],
    ["at 0", [0]],
  ])("fires %s on a sawtooth", (rule, times) => {
    const { events } = solveExactly(`var x = 0; var n = 0; x' = 1; table f(s) = [1: 2, 2: 4]
      at 2 do x := 0; ${rule} do n := n + 1; simulate until 3.6`);
    expect(events.filter((event) => event.rule === 1).map(({ time }) => time)).toEqual(times);
  });

  it("takes rules in the order of the text, then an edge, then the rules of its target", () => {
    const { final } = solveExactly(`var n = 0; location A {}; location B { every 0.1 do n := 10 * n + 4 }
      A -> B after 0.3 do n := 10 * n + 3; every 0.3 from 0.3 do n := 10 * n + 1; at 0.3 do n := 10 * n + 2
      simulate until 0.3`);
    expect(final).toEqual([1234]);
  });

  it("declines a map that doubles every error", () => {
    const text = `var x = 0.1; var c = 0; c' = 1; x' = 1; location Run {}
      Run -> Run when c >= 1 do c := 0, x := mod(2 * x, 1); simulate until 40`;
    expect(() => solveExactly(text)).toThrow(/ill-conditioned/);
  });
});
