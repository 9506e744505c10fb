import { describe, expect, it } from "vitest";
import type { Options } from "../../src/library.ts";
import type { Model } from "../../src/model/index.ts";
import { modelOf } from "../reference/network.ts";
import { brokenLaws } from "./index.ts";
import { binary, rewrite } from "./rewrite.ts";
import { realEngine, type Engine, type Run } from "./subject.ts";

const sawtooth = modelOf(`var x = 0.5; var n = 0; x' = x; location Run {}
  Run -> Run when x >= 1 do x := 0.5, n := n + 1; simulate until 3`);

/** An engine that runs another model than it is given. */
function misreading(change: (model: Model, options?: Options) => Model): Engine {
  return {
    simulate: (model, options) => realEngine.simulate(change(model, options), options),
    record: (model, options) => realEngine.record(change(model, options), options),
  };
}

function drifting(model: Model, drift: number): Model {
  return rewrite(model, { flow: ({ variable, value }) => ({ variable, value: binary(value, "+", drift) }) });
}

/** An engine whose traces hold other values than it computed. */
function misrecording(change: (value: number, name: string, time: number) => number): Engine {
  function record(model: Model, options?: Options): Run {
    const run = realEngine.record(model, options);
    const value = run.value.bind(run);
    return Object.assign(run, {
      value: (name: string, time: number, side?: "left") => change(value(name, time, side), name, time),
    });
  }
  return { ...realEngine, record };
}

function expectBroken(model: Model, engine: Engine, fault: RegExp) {
  expect(brokenLaws(model, engine)).toContainEqual(expect.stringMatching(fault));
}

describe("the laws catch an engine", () => {
  it("whose last bits change after a hundred runs", () => {
    let runs = 0;
    expectBroken(
      sawtooth,
      misreading((model) => (runs++ < 100 ? model : drifting(model, 1e-15))),
      /^law 1: in run \d\d/,
    );
  });

  it("whose last bits depend on the horizon", () => {
    expectBroken(
      sawtooth,
      misreading((model, options) => drifting(model, 1e-14 * (options?.until ?? 0))),
      /^law 2/,
    );
  });

  it("whose error grows with the number of automata", () => {
    const engine = misreading((model) => drifting(model, 1e-6 * (model.automata.length - 1)));
    expectBroken(sawtooth, engine, /^law 3: with an unread automaton/);
    expectBroken(sawtooth, engine, /^law 4: split/);
  });

  it("with an absolute tolerance", () => {
    expectBroken(
      sawtooth,
      misreading((model) => drifting(model, 1e-9)),
      /^law 4: in other units/,
    );
  });

  it("whose trace goes stale", () => {
    const engine = misrecording((value, name) => (name === "n" ? Math.min(value, 2) : value));
    expectBroken(sawtooth, engine, /^law 5: .* the jumps give n = 3, and the trace has 2/);
  });

  it("whose trace ends elsewhere than its result", () => {
    expectBroken(
      sawtooth,
      misrecording((value, _, time) => (time > 2.9 ? value + 1e-6 : value)),
      /^law 5: x ends as/,
    );
  });

  const blind = misreading((model) => ({
    ...model,
    automata: model.automata.map((automaton) => ({
      ...automaton,
      edges: [],
      locations: automaton.locations.map((location) => ({ ...location, invariants: [] })),
    })),
  }));

  it.each(["x >= 1", "x > 1 and x < 1.000001", "x == 1", "x rises to 1"])("that passes over the guard %s", (guard) => {
    const model = modelOf(`var x = 0; x' = 1; location A {}; location B {}; A -> B when ${guard}; simulate until 3`);
    expectBroken(model, blind, /^law 6: A -> B in main is enabled at t = (1|0\.9999)/);
  });

  it.each([
    ["after 1", "1"],
    ["after x + 1", "1"],
    ["when x' >= 2", "1"],
    ["when delay(x, 0.5) >= 1", "1.5"],
    ["when f(x) >= 3 and in A", "1"],
  ])("that passes over an edge with %s", (clause, time) => {
    const model = modelOf(`var x = 0; x' = 2 * t; table f(s) = [0: 1, 2: 5]; location A {}; location B {}
      A -> B ${clause}; simulate until 3`);
    const fault = brokenLaws(model, blind).find((each) => each.startsWith("law 6: A -> B"));
    expect(Number(fault?.match(/t = ([\d.]+)/)?.[1])).toBeCloseTo(Number(time), 1);
  });

  const counter = (rule: string) => modelOf(`var x = 0; var n = 0; x' = 1; ${rule} do n := n + 1; simulate until 3`);
  const late = misreading((model) => rewrite(model, { tick: (time) => binary(time, "*", 1 + 1e-7) }));

  it.each(["every 0.4", "at 1"])("whose ticks of %s are late", (rule) => {
    expectBroken(counter(rule), late, /^law 5: .* rule 0 fires, though it is not due/);
    expectBroken(counter(rule), late, /^law 6: rule 0 fires 0 times/);
  });

  it("that passes over a rule's condition", () => {
    const deaf = misreading((model) => ({ ...model, rules: undefined }));
    expectBroken(counter("on x >= 1"), deaf, /^law 6: the condition of rule 0 turns true/);
  });

  it("whose error grows with its rules and lets", () => {
    const byRules = misreading((model) => drifting(model, 1e-6 * (model.rules?.length ?? 0)));
    const byLets = misreading((model) => drifting(model, 1e-6 * model.definitions.length));
    expectBroken(sawtooth, byRules, /^law 3: with unread rules/);
    expectBroken(sawtooth, byLets, /^law 3: with an unread elapsed and rates/);
  });

  it("that leaves an invariant", () => {
    expectBroken(modelOf("var x = 0; location A { x' = 1; invariant x <= 1 }"), blind, /^law 6: an invariant fails/);
  });
});
