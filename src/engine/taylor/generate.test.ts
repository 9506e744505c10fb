import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parse } from "../../language/index.ts";
import { compile } from "../compile/compile.ts";
import { spreadOver } from "../core/contacts/polynomial.ts";
import { Branches } from "../core/instant/branches.ts";
import { Signs } from "../core/signs.ts";
import { State } from "../core/state.ts";
import { accuracyOf, overlap } from "../thresholds.ts";
import { End } from "./end.ts";
import { generate, generateEnd, generateStep } from "./generate.ts";
import { interpret } from "./interpret.ts";
import { irregular, quickReach } from "./reach.ts";
import { doubles, stride } from "./tape.ts";
import { tapeOf } from "./tapes.ts";

/** The tape of the mode at x = 0.4, y = 1.3 and t = 0.9. */
function tapeFor(text, order) {
  const [linker] = compile(parse(text).model, true).linkers;
  const state = new State(linker, (name) => ({ x: 0.4, y: 1.3 })[name] ?? 1);
  state.tick(0.9, 0);
  return tapeOf(linker.program, new Branches(state, new Signs(state, order)).settle(), order);
}

const { expression } = fc.letrec<{ expression: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom("x", "y", "t", "0.7"),
    fc
      .tuple(tie("expression"), fc.constantFrom("+", "-", "*", "/"), tie("expression"))
      .map((parts) => `(${parts.join(" ")})`),
    fc
      .tuple(fc.constantFrom("sin", "cos", "exp", "log", "sqrt", "atan", "tanh", "-"), tie("expression"))
      .map(([f, u]) => `${f}(${u})`),
    fc.tuple(tie("expression"), fc.constantFrom(2, 3, 1.5)).map(([u, n]) => `(${u})^${n}`),
  ),
}));

describe("generated recurrences", () => {
  it("give the series of tan for x' = 1 + x^2", () => {
    const tape = tapeFor("var x = 0; x' = 1 + x^2", 12);
    const series = doubles(tape.op.length * stride);
    generate(tape)([0], 0, 1, tape.constants, series);
    const at = tape.stateRows[0] * stride;
    [0, 1, 0, 1 / 3, 0, 2 / 15, 0, 17 / 315, 0, 62 / 2835].forEach((term, k) =>
      expect(series[at + k]).toBeCloseTo(term, 15),
    );
  });

  it("give the very same numbers as the loops, so that a result never depends on which ran", () => {
    fc.assert(
      fc.property(expression, expression, (first, second) => {
        const tape = tapeFor(`var x = 0; var y = 0; x' = ${first}; y' = ${second}`, 12);
        const [looped, unrolled] = [0, 1].map(() => doubles(tape.op.length * stride));
        interpret(tape, [0.4, 1.3], 0.9, 0.1, looped);
        generate(tape)([0.4, 1.3], 0.9, 0.1, tape.constants, unrolled);
        // A series without finite terms is always expanded again by the loops.
        fc.pre(unrolled.every(Number.isFinite));
        if (tape.checked.length > 0) expect(quickReach(tape, unrolled, 1e-9)).toBe(quickReach(tape, looped, 1e-9));
        for (const row of tape.stateRows) {
          const terms = (series) =>
            series.slice(row * stride, row * stride + tape.lengthOf(row) + 1).map((term) => term + 0);
          expect(terms(unrolled)).toEqual(terms(looped));
        }
      }),
      { seed: 7, numRuns: 200 },
    );
  });

  it("size a step and evaluate its end to the same bits as the loops", () => {
    const accuracy = accuracyOf({ method: "fa", tolerance: 1e-9 });
    fc.assert(
      fc.property(expression, expression, (first, second) => {
        const tape = tapeFor(
          `var x = 0; var y = 0; x' = ${first}; y' = ${second}; location A {}; A -> A when x * y > 9 or t > 9`,
          accuracy.order,
        );
        const kernel = generateStep(tape);
        fc.pre(kernel !== undefined);
        const [looped, unrolled] = [0, 1].map(() => doubles(tape.op.length * stride));
        const [plain, fast] = [0, 1].map(() => new End(accuracy, 1));
        fast.fit(tape);
        interpret(tape, [0.4, 1.3], 0.9, 0.1, looped);
        kernel([0.4, 1.3], 0.9, 0.1, tape.constants, unrolled, fast);
        const reach = quickReach(tape, looped, accuracy.stepTolerance);
        fc.pre(reach !== irregular && reach < 8);
        plain.evaluate(tape, looped, reach, true, undefined);
        const figures = ({ at, variables }) => [at, ...variables.flatMap(Object.values)].map((each) => each + 0);
        expect(figures(fast)).toEqual(figures(plain));
        expect(fast.spreads).toEqual(
          tape.outputs.map(({ at, degree }) => spreadOver(looped, at, degree, reach * overlap)),
        );
        plain.evaluate(tape, looped, (fast.at = 0.3 * reach), true, undefined);
        generateEnd(tape)(unrolled, fast);
        expect(figures(fast)).toEqual(figures(plain));
      }),
      { seed: 11, numRuns: 100 },
    );
  });

  it("store all that sizes a step from rest", () => {
    const tape = tapeFor("var x = 0; var y = 0; x' = sin(t); y' = 1 + x^2", 12);
    const [looped, unrolled] = [0, 1].map(() => doubles(tape.op.length * stride));
    interpret(tape, [0, 0], 0, 1, looped);
    generate(tape)([0, 0], 0, 1, tape.constants, unrolled);
    expect(quickReach(tape, looped, 1e-9)).toBeGreaterThan(0);
    expect(quickReach(tape, unrolled, 1e-9)).toBe(quickReach(tape, looped, 1e-9));
  });

  it("hold none of the user's text", () => {
    const source = String(
      generate(tapeFor("param secret = 12345; var alert = 1; alert' = secret * sin(alert) + 6789", 12)),
    );
    expect(source).not.toMatch(/secret|alert|12345|6789/);
  });
});
