import { describe, expect, test } from "vitest";
import { radauTableau } from "./radau-tableau.ts";
import { Radau } from "./radau.ts";
import scipy from "./rk45.scipy.json";
import { Rk45 } from "./rk45.ts";

/** A field from plain functions; `slopes` gives the Jacobian's rows. */
function fieldOf(size, flow, slopes) {
  const field = {
    size,
    evaluations: 0,
    derivative(t, x, out) {
      field.evaluations++;
      out.set(flow(t, x));
    },
    jacobian: (t, x, out) => out.set(slopes(t, x).flat()),
    rounding(t, x, out) {
      const later = flow(t * (1 + Number.EPSILON), x);
      const now = flow(t, x);
      slopes(t, x).forEach((row, i) => {
        const terms = row.reduce((sum, slope, j) => sum + Math.abs(slope * x[j]), 0);
        out[i] = Number.EPSILON * terms + Math.abs(later[i] - now[i]);
      });
    },
  };
  return field;
}

/** Steps to `until`, and returns each piece with a function that samples it. */
function integrate(stepper, field, start, until, maxStep = Infinity) {
  const pieces = [];
  let x = Float64Array.from(start);
  for (let time = 0; time < until && pieces.length < 20_000;) {
    const proposal = stepper.propose(field, time, x, Math.min(maxStep, until - time), pieces.length === 0);
    const { length, degree } = proposal;
    if (length === 0) break;
    const coefficients = proposal.coefficients.slice();
    const at = (s) =>
      x.map((_, i) => coefficients.subarray(i * (degree + 1), (i + 1) * (degree + 1)).reduceRight((p, c) => p * s + c));
    pieces.push({ start: time, length, end: (time += length), at });
    x = at(1);
  }
  return pieces;
}

function worstError(pieces, error) {
  const samples = [0.02, 0.1, 0.25, 0.4, 0.6, 0.8, 0.95, 1];
  return Math.max(...pieces.flatMap(({ start, length, at }) => samples.map((s) => error(start + s * length, at(s)))));
}

describe("rk45", () => {
  const flows = {
    wheel: () => [0.1],
    robot: (_, x) => [5 * Math.sin(x[2]), 5 * Math.cos(x[2]), 0.9],
    vanDerPol: (_, x) => [x[1], 5 * (1 - x[0] ** 2) * x[1] - x[0]],
    forced: (t, x) => [-x[0] + Math.sin(3 * t)],
  };

  test.each(scipy.cases)("takes SciPy's steps on $system at $tolerance with max_step $maxStep", (reference) => {
    const { system, start, tolerance, maxStep, ends } = reference;
    const field = fieldOf(start.length, flows[system]);
    const pieces = integrate(new Rk45(tolerance), field, start, ends.at(-1), maxStep ?? Infinity);
    expect(pieces.length).toBe(ends.length);
    expect(field.evaluations).toBe(reference.evaluations);
    pieces.forEach((piece, k) => {
      expect(piece.end).toBeCloseTo(ends[k], 7);
      expect(piece.at(1 / 3)[0]).toBeCloseTo(reference.firstAtThirds[k], 7);
    });
  });

  test("takes one step when nothing flows", () => {
    expect(
      integrate(
        new Rk45(1e-6),
        fieldOf(0, () => []),
        [],
        5,
      ),
    ).toMatchObject([{ end: 5 }]);
  });

  test("gives up where the flow leaves its domain", () => {
    const pieces = integrate(
      new Rk45(1e-6),
      fieldOf(1, (t) => [Math.sqrt(1 - t)]),
      [0],
      5,
    );
    expect(pieces.at(-1).end).toBeCloseTo(1, 10);
  });
});

describe("Radau", () => {
  test.each([5, 7, 9])("has a tableau of order 2s - 1 with %i stages", (stages) => {
    const { nodes, weights, eigenvalues, fromModes, toModes } = radauTableau(stages);
    for (let power = 0; power < 2 * stages - 1; power++) {
      const integral = nodes.reduce((sum, c, j) => sum + weights.entries[(stages - 1) * stages + j] * c ** power, 0);
      expect(integral).toBeCloseTo(1 / (power + 1), 14);
    }
    const entry = (i, j) =>
      nodes.reduce((sum, _, k) => sum + toModes.entries[i * stages + k] * fromModes.entries[k * stages + j], 0);
    eigenvalues.forEach(([re, im], k) => {
      expect(entry(2 * k, 2 * k)).toBeCloseTo(re, 6);
      if (k > 0) expect(entry(2 * k, 2 * k - 1)).toBeCloseTo(im, 6);
    });
  });

  const tracking = (unit) =>
    fieldOf(
      1,
      (t, [y]) => [-1e9 * (y - unit * Math.sin(t)) + unit * Math.cos(t)],
      () => [[-1e9]],
    );

  test.each([1e-4, 1e-8, 1e-12])("holds a tolerance of %d between its nodes on a stiff flow", (tolerance) => {
    const pieces = integrate(new Radau(tolerance), tracking(1), [0], 100);
    expect(pieces.at(-1).end).toBe(100);
    expect(pieces.length).toBeLessThan(1000);
    expect(worstError(pieces, (t, [y]) => Math.abs(y - Math.sin(t)))).toBeLessThan(2 * tolerance);
  });

  test.each([1e-30, 1e30])("is as accurate in units of %d", (unit) => {
    const pieces = integrate(new Radau(1e-10), tracking(unit), [0], 20);
    expect(pieces.length).toBeLessThan(150);
    expect(worstError(pieces, (t, [y]) => Math.abs(y / unit - Math.sin(t)))).toBeLessThan(2e-10);
  });

  test("resolves a transient at the start, however long a step it is offered", () => {
    const radau = new Radau(1e-10);
    radau.start(10);
    const pieces = integrate(radau, tracking(1), [1], 10);
    expect(pieces.at(-1).end).toBe(10);
    expect(worstError(pieces, (t, [y]) => Math.abs(y - Math.sin(t) - Math.exp(-1e9 * t)))).toBeLessThan(2e-10);
    expect(radau.spectralRadius / 1e9).toBeCloseTo(1, 6);
  });

  test("follows a decay to 1e-18 digit for digit", () => {
    const field = fieldOf(
      2,
      (_, [a, b]) => [-a, 1e8 * (a - b) - a],
      () => [
        [-1, 0],
        [1e8 - 1, -1e8],
      ],
    );
    const pieces = integrate(new Radau(1e-12), field, [1, 1], 42);
    expect(pieces.at(-1).end).toBe(42);
    expect(worstError(pieces, (t, [, b]) => Math.abs(b * Math.exp(t) - 1))).toBeLessThan(1e-11);
  });

  test("gives the published values for Robertson's kinetics at t = 1e11", () => {
    const field = fieldOf(
      3,
      (_, [a, b, c]) => [-0.04 * a + 1e4 * b * c, 0.04 * a - 1e4 * b * c - 3e7 * b * b, 3e7 * b * b],
      (_, [, b, c]) => [
        [-0.04, 1e4 * c, 1e4 * b],
        [0.04, -1e4 * c - 6e7 * b, -1e4 * b],
        [0, 6e7 * b, 0],
      ],
    );
    const pieces = integrate(new Radau(1e-12), field, [1, 0, 0], 1e11);
    expect(pieces.length).toBeLessThan(800);
    // Problem ROBER of the Test Set for IVP Solvers (Mazzia and Magherini).
    const published = [0.2083340149701255e-7, 0.8333360770334713e-13, 0.999999979166505];
    pieces
      .at(-1)
      .at(1)
      .forEach((value, i) => expect(value / published[i]).toBeCloseTo(1, 9));
  });

  test("starts variables that grow from zero as high powers of time", () => {
    const field = fieldOf(
      3,
      (_, [a, b]) => [1, a ** 4, b ** 3],
      (_, [a, b]) => [
        [0, 0, 0],
        [4 * a ** 3, 0, 0],
        [0, 3 * b * b, 0],
      ],
    );
    const pieces = integrate(new Radau(1e-12), field, [0, 0, 0], 2);
    expect(pieces.at(-1).at(1)[2] / (2 ** 16 / 2000)).toBeCloseTo(1, 10);
  });

  test("heats a rod of 300 cells from one end", () => {
    const size = 300;
    const rate = (size + 1) ** 2;
    const field = {
      size,
      derivative: (_, x, out) => x.forEach((u, i) => (out[i] = rate * ((x[i - 1] ?? 1) - 2 * u + (x[i + 1] ?? 0)))),
      rounding: (_, x, out) => x.forEach((u, i) => (out[i] = 4 * rate * Number.EPSILON * Math.abs(u))),
      jacobian(_, x, out) {
        x.forEach((_, i) => x.forEach((_, j) => (out[i * size + j] = [-2 * rate, rate][Math.abs(i - j)] ?? 0)));
      },
    };
    const pieces = integrate(new Radau(1e-12), field, new Float64Array(size), 0.1);
    expect(pieces.length).toBeLessThan(1000);
    const cell = 150;
    let exact = 1 - cell / (size + 1);
    for (let mode = 1; mode < 20; mode++) {
      const angle = (mode * Math.PI) / (size + 1);
      const decay = Math.exp(-0.4 * rate * Math.sin(angle / 2) ** 2);
      exact -= (Math.sin(cell * angle) * decay) / ((size + 1) * Math.tan(angle / 2));
    }
    expect(pieces.at(-1).at(1)[cell - 1]).toBeCloseTo(exact, 11);
  });

  test("gives up where the flow leaves its domain", () => {
    const field = fieldOf(
      1,
      (t) => [Math.sqrt(1 - t)],
      () => [[0]],
    );
    const pieces = integrate(new Radau(1e-8), field, [0], 5);
    expect(pieces.length).toBeLessThan(1000);
    expect(pieces.at(-1).end).toBeCloseTo(1, 10);
  });
});
