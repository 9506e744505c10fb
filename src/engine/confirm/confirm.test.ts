import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { decodeText, parse } from "../../language/index.ts";
import type { Model } from "../../model/index.ts";
import { Repeat, Run, simulate, type Confirmation, type RunOptions } from "../index.ts";

function modelOf(text: string): Model {
  const { model, diagnostics } = parse(text);
  if (!model) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
  return model;
}

function repeatOf(text: string, options: RunOptions = {}): Repeat {
  const model = modelOf(text);
  return new Repeat(model, options, simulate(model, options));
}

const confirm = (text: string, options?: RunOptions): Confirmation => repeatOf(text, options).confirmation();

/** Lorenz's system from a point of its attractor, with its variables in units of `unit`. */
function lorenz(unit = 1): string {
  return `param u = ${unit}
    var x = -5.9 * u; var y = -5.5 * u; var z = 24.6 * u
    x' = 10 * (y - x); y' = x * (28 - z / u) - y; z' = x * y / u - 8 / 3 * z
    simulate until 60`;
}

/** Its greatest Lyapunov exponent: an error grows from ε to a visible 1% in about ln(0.01 / ε) / λ. */
const lyapunov = 0.9056;
const predictable = (error: number): number => Math.log(0.01 / error) / lyapunov;

/** The growth over a finite time varies along the attractor, and the error is known only to a factor: allow 100. */
function expectPredictable(confirmation: Confirmation, error: number): void {
  expect(confirmation).toMatchObject({ kind: "sensitive", cause: "values" });
  expect(confirmation.from).toBeGreaterThan(predictable(100 * error));
  expect(confirmation.from).toBeLessThan(predictable(error / 100));
}

describe("a chaotic model", () => {
  it.each([1e-12, 1e-8])("is too sensitive from the time that its exponent gives for an error of %d", (tolerance) => {
    expectPredictable(confirm(lorenz(), { tolerance }), tolerance);
  });

  it("is caught under rk45", () => expectPredictable(confirm(lorenz(), { method: "rk45" }), 1e-6));

  it("is caught as early in a run far longer than that", () => {
    expectPredictable(confirm(lorenz(), { until: 5000 }), 1e-12);
  });

  it("is caught in tiny units, beside a variable far larger", () => {
    expectPredictable(confirm(`${lorenz(1e-15)}\nvar clock = 0; clock' = 1e6`), 1e-12);
  });

  it("loses a digit in each ln(10) / λ until then", () => {
    const until = 14;
    const { kind, valueDigits, eventDigits } = confirm(lorenz(), { until });
    expect([kind, eventDigits]).toEqual(["agrees", undefined]);
    expect(Math.abs(valueDigits - (12 - (lyapunov * until) / Math.LN10))).toBeLessThanOrEqual(2);
  });

  it("is caught when it has events too", () => {
    expectPredictable(confirm(`${lorenz()}\nlocation Run {}\nRun -> Run when x crosses 0`), 1e-12);
  });

  it("gets the same answer in slices of one piece", () => {
    const repeat = repeatOf(lorenz());
    let slices = 1;
    while (repeat.advance(1)) slices++;
    expect(slices).toBeGreaterThan(100);
    expect(repeat.confirmation()).toEqual(confirm(lorenz()));
  });
});

it("catches a pendulum on its separatrix, where an error ε decides its fate at t = ln(1 / ε) / 2 and later", () => {
  // Its distance from the top is 4 exp(-t), while an error in the energy grows as ε exp(t) / 4.
  const { kind, from } = confirm("var a = 0; var w = 2; a' = w; w' = -sin(a); simulate until 60");
  expect(kind).toBe("sensitive");
  expect(from).toBeGreaterThan(Math.log(1e12) / 2);
  expect(from).toBeLessThan(Math.log(1 / Number.EPSILON));
});

const ball = `var h = 1; var v = 0
  location Fly { h' = v; v' = -10 }
  Fly -> Fly when h falls to 0 do v := -0.8 * v`;
const heater = (name: string, rate: string): string => `automaton ${name} {
  var x = 20
  location Off { x' = -${rate} }
  location On { x' = 3 - ${rate} }
  Off -> On when x <= 18
  On -> Off when x >= 22
}`;

const ordinary: Record<string, string> = {
  "jumps that are simultaneous but for their errors": `${heater("A", "x / 10")}\n${heater("B", "exp(log(x)) / 10")}
    simulate until 30`,
  "a jump at the horizon": `var x = 1; x' = x; location A {}; location B {}
    A -> B when x >= 2 do x := 0
    simulate until log(2)`,
  "resets in step with any even grid": `var x = 0; location Up { x' = 1 }
    Up -> Up when x >= 1 / 64 do x := 0
    simulate until 16`,
  "a square wave that makes no events": `var x = 0; var v = 1; var s = 0
    location Run { x' = v; v' = -x; s = sign(x) }`,
  "a decay to 0": "var x = 1; x' = -x; simulate until 800",
  "a state at rest": "var x = 1; x' = 1 - x",
  "a variable that is 0 but for errors": `var x = 1; var y = 0; var drift = 0
    x' = -y; y' = x; drift' = x^2 + y^2 - 1
    simulate until 3`,
  "a slide": "var x = 1; x' = 0.5 * sin(t) - sign(x)",
  "an invariant that ends": "var x = 1; x' = 1 + x^2; location Run { invariant x < 20 }",
  "seeded ties": `var c = 0; var n = 0; location Run { c' = 1 }
    Run -> Run when c >= 1 do c := 0, n := n + 1
    Run -> Run when c >= 1 do c := 0, n := n - 1
    simulate until 50.5`,
  "a loop at the start": "location A {}; A -> A",
  "a horizon of 0": "var x = 1; x' = x; simulate until 0",
};

describe.each(["fa", "rk45", "fa-linear"] as const)("under %s there is no false alarm for", (method) => {
  it.each(Object.keys(ordinary))("%s", (name) => {
    const { kind, message } = confirm(ordinary[name], { method });
    expect(kind, message).toBe("agrees");
  });
});

describe("an ordinary model", () => {
  it.each([
    ["ends at a Zeno point", ball],
    ["goes on from a Zeno point", `${ball}\nlocation Rest {}\nFly -> Rest when zeno do v := 0`],
    ["diverges", "var x = 1; x' = x^2"],
  ])("agrees with its repeat if it %s", (_, text) => expect(confirm(text)).toMatchObject({ kind: "agrees" }));

  it.each([1e-12, 1e-8])("keeps about the digits of a tolerance of %d, and claims no more", (tolerance) => {
    // A thermostat contracts, so its errors do not grow.
    const { eventDigits, valueDigits, until } = confirm(heater("A", "x / 10"), { tolerance });
    expect(until).toBe(10);
    for (const digits of [eventDigits, valueDigits]) {
      expect(digits).toBeLessThanOrEqual(Math.round(-Math.log10(tolerance)));
      expect(digits).toBeGreaterThanOrEqual(Math.round(-Math.log10(tolerance)) - 2);
    }
  });

  it("is compared as far as it came before it was stopped", () => {
    const model = modelOf("var x = 1; var y = 0; x' = -y; y' = x; simulate until 1e6");
    const run = new Run(model);
    run.advance(10);
    run.stop("Enough.");
    const result = run.result();
    expect(new Repeat(model, {}, result).confirmation()).toMatchObject({ kind: "agrees", until: result.time });
  });
});

const files = ["examples", "conformance"].flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ha"))
    .map((name) => `${folder}/${name}`),
);

it.each(files)("%s agrees with its repeat", (file) => {
  const { kind, message } = confirm(decodeText(readFileSync(file)));
  expect(kind, message).toBe("agrees");
});
