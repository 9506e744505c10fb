import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { counting, expectNear, run, until } from "./testing.ts";

const settings = { seed: 20_26, numRuns: Number(process.env.RUNS ?? 150) };
const fraction = fc.integer({ min: 1, max: 9999 }).map((n) => n / 10_000);
const powerOfTen = (min, max) => fc.integer({ min, max }).map((n) => 10 ** n);

/** Roots in (0, 1), in order, in clusters whose members are down to `closest` apart. */
const clusters = (closest) =>
  fc
    .uniqueArray(
      fc.tuple(fc.integer({ min: 1, max: 18 }), fraction, powerOfTen(closest, -2), fc.integer({ min: 1, max: 3 })),
      {
        minLength: 1,
        maxLength: 3,
        selector: ([place]) => place,
      },
    )
    .map((all) =>
      all.flatMap(([place, offset, gap, count]) =>
        Array.from({ length: count }, (_, k) => (place + 0.3 * offset) / 20 + k * gap),
      ),
    )
    .map((roots) => roots.sort((a, b) => a - b));

/** Ways to make a clock `u` that runs from 0 to 1 over the horizon `T`, each with the time at which it reads `r`. */
const clocks = fc.constantFrom(
  { text: "let u = t / T", time: (r) => r },
  { text: "var u = 0; u' = 1 / T", time: (r) => r },
  { text: "var u = 0; u' = 2 * t / T^2", time: Math.sqrt },
  { text: "var u = 0; u' = (u + 1) * log(2) / T", time: (r) => Math.log2(1 + r) },
  {
    text: "var u = 0; var w = 1; u' = w * pi / 2 / T; w' = -u * pi / 2 / T",
    time: (r) => (Math.asin(r) * 2) / Math.PI,
  },
);
const envelopes = fc.constantFrom("1", "exp(20 * u)", "(2 + sin(50 * u))", "1 / (1e-3 + u^2)", "sqrt(1 + u)");
const scene = fc.record({
  clock: clocks,
  envelope: envelopes,
  horizon: powerOfTen(-12, 12),
  size: powerOfTen(-20, 20),
});
const product = (roots, power = 1) => roots.map((root) => `(${root} - u)^${power}`).join(" * ");

describe("planted roots", () => {
  it("the first of clustered simple roots is found, at any scale", () => {
    fc.assert(
      fc.property(
        scene,
        clusters(-8),
        fc.constantFrom("<=", "<", "==", "falls to"),
        ({ clock, envelope, horizon, size }, roots, relation) => {
          const { events } = run(
            until(
              `${size} * ${envelope} * ${product(roots)} ${relation} 0`,
              "T",
              `param T = ${horizon}; ${clock.text}`,
            ),
          );
          expectNear(events[0]?.time, horizon * clock.time(roots[0]), 1e-10, 0);
        },
      ),
      settings,
    );
  });

  it("every one of them is crossed exactly once", () => {
    fc.assert(
      fc.property(scene, clusters(-7), ({ clock, envelope, horizon, size }, roots) => {
        const { events } = run(
          counting(`${size} * ${envelope} * ${product(roots)} crosses 0`, "T", `param T = ${horizon}; ${clock.text}`),
        );
        expect(events).toHaveLength(roots.length);
        roots.forEach((root, i) => expectNear(events[i].time, horizon * clock.time(root), 1e-10, 0));
      }),
      settings,
    );
  });

  it("a double root is a touch: <= holds there and < never does", () => {
    fc.assert(
      fc.property(scene, clusters(-5), ({ clock, envelope, horizon, size }, roots) => {
        const model = (relation) =>
          until(
            `${size} * ${envelope} * ${product(roots, 2)} ${relation} 0`,
            "T",
            `param T = ${horizon}; ${clock.text}`,
          );
        expectNear(run(model("<=")).events[0]?.time, horizon * clock.time(roots[0]), 1e-9, 0);
        expect(run(model("<")).events).toEqual([]);
      }),
      settings,
    );
  });

  it("a strict guard passes over double roots to the first that changes sign", () => {
    fc.assert(
      fc.property(scene, clusters(-4), fc.constantFrom(1, 3, 5), ({ clock, envelope, horizon, size }, roots, power) => {
        const guard = `${size} * ${envelope} * ${product(roots, 2)} * ${product([0.99], power)} < 0`;
        const { events } = run(until(guard, "T", `param T = ${horizon}; ${clock.text}`));
        expectNear(events[0]?.time, horizon * clock.time(0.99), 1e-9, 0);
      }),
      settings,
    );
  });

  it("a dip in a variable is found if it is deeper than the error, touched if level, and missed if short", () => {
    fc.assert(
      fc.property(
        fraction,
        powerOfTen(-12, 12),
        powerOfTen(-20, 20),
        powerOfTen(-10, -1),
        (phase, horizon, size, depth) => {
          // y = size * cos(w t + phase) is least at w t = pi - phase.
          const wave = `param w = 4 / ${horizon}; var y = ${size} * cos(${phase}); var v = -${size} * w * sin(${phase}); y' = v; v' = -w^2 * y`;
          const first = (level) => run(until(`y <= -${size} * (${level})`, horizon, wave)).events[0]?.time;
          const at = (angle) => (horizon / 4) * (angle - phase);
          expectNear(
            first(`1 - ${depth}`),
            at(Math.PI - 2 * Math.asin(Math.sqrt(depth / 2))),
            1e-13 / Math.sqrt(depth) + 1e-12,
            0,
          );
          expectNear(first("1"), at(Math.PI), 1e-10, 0);
          expect(first(`1 + ${depth}`)).toBeUndefined();
        },
      ),
      settings,
    );
  });

  it("a pulse of any width is met where it rises", () => {
    const shapes = fc.constantFrom(
      ["exp(-z^2)", Math.sqrt(Math.LN2)],
      ["1 / (1 + z^2)", 1],
      ["1 / cosh(z)", Math.acosh(2)],
      ["max(0, 1 - abs(z))", 0.5],
      ["exp(-z^8)", Math.LN2 ** (1 / 8)],
      ["1 - tanh(z)^2", Math.atanh(Math.SQRT1_2)],
    );
    fc.assert(
      fc.property(shapes, fraction, powerOfTen(-8, -1), ([shape, half], centre, width) => {
        const { events } = run(until(`${shape} >= 0.5`, 3, `let z = (t - 1 - ${centre}) / ${width}`));
        expectNear(events[0]?.time, 1 + centre - half * width, 1e-12);
      }),
      settings,
    );
  });
});
