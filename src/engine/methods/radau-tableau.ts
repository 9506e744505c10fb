import { ShiftedLu } from "./radau-lu.ts";
import { StageMatrix } from "./radau-stages.ts";

/** Radau IIA with an odd number of stages. */
export interface Tableau {
  readonly stages: number;
  /** The collocation points `c`, rising to 1. */
  readonly nodes: Float64Array;
  /** `A`: the integral from 0 to `c_i` of the j-th Lagrange polynomial. */
  readonly weights: StageMatrix;
  /** The real eigenvalue of `A^-1`, then one of each conjugate pair. */
  readonly eigenvalues: readonly Complex[];
  /** `T`: the real eigenvector, then the real part and minus the imaginary part of the others. */
  readonly fromModes: StageMatrix;
  /** `(A T)^-1`. */
  readonly toModes: StageMatrix;
  /** Where in the step the polynomial strays furthest from a curve that it meets at 0 and at the nodes. */
  readonly probe: number;
}

type Complex = readonly [re: number, im: number];

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const over = (z: Complex, [c, d]: Complex): Complex => times(z, [c / (c * c + d * d), -d / (c * c + d * d)]);
const minus = ([a, b]: Complex, [c, d]: Complex): Complex => [a - c, b - d];

const known = new Map<number, Tableau>();

export function radauTableau(stages: number): Tableau {
  let tableau = known.get(stages);
  if (!tableau) known.set(stages, (tableau = build(stages)));
  return tableau;
}

function build(stages: number): Tableau {
  const nodes = radauNodes(stages);
  const quadrature = nodes.map((c) => c / (stages * legendre(stages, 2 * c - 1)[1]) ** 2);
  const lagrange = (j: number, s: number): number =>
    nodes.reduce((product, c, k) => (k === j ? product : (product * (s - c)) / (nodes[j] - c)), 1);
  const weights = matrix(stages, (i, j) =>
    nodes.reduce((sum, c, k) => sum + nodes[i] * quadrature[k] * lagrange(j, nodes[i] * c), 0),
  );

  // A^-1 differentiates polynomials u with u(0) = 0 at the nodes, so an eigenvector has u' - λu = M, where
  // M(s) = Π(s - c). Hence u is a multiple of Σ M^(k)(s) λ^(stages - k), and u(0) = 0 gives the eigenvalues.
  const eigenvalues = roots(derivativesOfProduct(nodes, 0))
    .sort((a, b) => a[1] - b[1])
    .slice((stages - 1) / 2);
  eigenvalues[0] = [eigenvalues[0][0], 0];
  const derivatives = Array.from(nodes, (c) => derivativesOfProduct(nodes, c));
  const fromModes = matrix(stages, (i, j) => {
    const eigenvalue = eigenvalues[(j + 1) >> 1];
    const [re, im] = over(horner(derivatives[i], eigenvalue), horner(derivatives[stages - 1], eigenvalue));
    return j > 0 && j % 2 === 0 ? -im : re;
  });
  const product = matrix(stages, (i, j) =>
    nodes.reduce((sum, _, k) => sum + weights[i * stages + k] * fromModes[k * stages + j], 0),
  );
  const middle = (stages - 1) / 2;
  const probe = (nodes[middle - 1] + nodes[middle]) / 2;
  return {
    stages,
    nodes,
    weights: new StageMatrix(weights),
    eigenvalues,
    fromModes: new StageMatrix(fromModes),
    toModes: new StageMatrix(inverse(product, stages)),
    probe,
  };
}

function matrix(size: number, entry: (i: number, j: number) => number): Float64Array {
  return new Float64Array(size * size).map((_, at) => entry(Math.floor(at / size), at % size));
}

function inverse(entries: Float64Array, size: number): Float64Array {
  const lu = new ShiftedLu(size);
  lu.factor(entries, 0, 0, new Float64Array(size).fill(1));
  // The factors are those of minus the matrix, so solve for the columns of minus the identity.
  const columns = matrix(size, (i, j) => (i === j ? -1 : 0));
  for (let j = 0; j < size; j++) lu.solveReal(columns, j * size);
  return matrix(size, (i, j) => columns[j * size + i]);
}

/** The Legendre polynomials of this degree and the one before, at x. */
function legendre(degree: number, x: number): [number, number] {
  let [now, before] = [1, 0];
  for (let k = 1; k <= degree; k++) [now, before] = [((2 * k - 1) * x * now - (k - 1) * before) / k, now];
  return [now, before];
}

/** The zeros of `P_s - P_(s-1)`, moved to [0, 1]. Its derivative is `s (P_s + P_(s-1)) / (1 + x)`. */
function radauNodes(stages: number): Float64Array {
  return new Float64Array(stages).map((_, i) => {
    let x = Math.cos((2 * Math.PI * (stages - 1 - i)) / (2 * stages - 1));
    for (let round = 0; round < 8; round++) {
      const [now, before] = legendre(stages, x);
      x -= ((now - before) * (1 + x)) / (stages * (now + before));
    }
    return (x + 1) / 2;
  });
}

/** `M(s), M'(s), M''(s), ...` for `M(s) = Π(s - c)`. */
function derivativesOfProduct(nodes: Float64Array, s: number): number[] {
  let derivatives = [1];
  for (const c of nodes) {
    const before = derivatives;
    derivatives = [...before, 0].map((value, k) => value * (s - c) + k * (before[k - 1] ?? 0));
  }
  return derivatives;
}

/** Coefficients come highest power first. */
function horner(coefficients: readonly number[], z: Complex): Complex {
  return coefficients.reduce<Complex>((sum, coefficient) => minus(times(sum, z), [-coefficient, 0]), [0, 0]);
}

/** All roots at once, by the Durand-Kerner iteration, from a half circle near which these ones lie. */
function roots(coefficients: readonly number[]): Complex[] {
  const degree = coefficients.length - 1;
  const found = coefficients.slice(1).map((_, k): Complex => {
    const angle = (2.6 * (k + 0.5)) / degree - 1.3;
    return [1.4 * degree * Math.cos(angle), 1.4 * degree * Math.sin(angle)];
  });
  for (let round = 0; round < 10; round++) {
    found.forEach((z, k) => {
      let slope: Complex = [coefficients[0], 0];
      for (const other of found) if (other !== z) slope = times(slope, minus(z, other));
      found[k] = minus(z, over(horner(coefficients, z), slope));
    });
  }
  return found;
}
