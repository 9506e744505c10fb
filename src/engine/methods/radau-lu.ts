/**
 * The LU factors of `λ I - J` for a complex λ and a real J.
 * Zeros are skipped, so that the sparse Jacobians of large models cost little.
 */
export class ShiftedLu {
  private readonly size: number;
  /** L below the diagonal, U above it, and the reciprocals of the pivots on it. */
  private readonly re: Float64Array;
  private readonly im: Float64Array;
  private readonly pivots: Int32Array;
  /** Row i's non-zero columns: L's from `i * size` to `lowerEnd[i]`, U's from `i * size + i` to `upperEnd[i]`. */
  private readonly columns: Int32Array;
  private readonly lowerEnd: Int32Array;
  private readonly upperEnd: Int32Array;

  constructor(size: number) {
    this.size = size;
    this.re = new Float64Array(size * size);
    this.im = new Float64Array(size * size);
    this.pivots = new Int32Array(size);
    this.columns = new Int32Array(size * size);
    this.lowerEnd = new Int32Array(size);
    this.upperEnd = new Int32Array(size);
  }

  /**
   * Pivots are compared after dividing each row by its variable's `scale`, so that units do not choose them.
   * A singular matrix gives solutions that are not finite.
   */
  factor(jacobian: Float64Array, shiftRe: number, shiftIm: number, scale: Float64Array): void {
    const { size, re, im, pivots } = this;
    for (let at = 0; at < size * size; at++) {
      re[at] = -jacobian[at];
      im[at] = 0;
    }
    for (let i = 0; i < size; i++) {
      re[i * size + i] += shiftRe;
      im[i * size + i] = shiftIm;
      // Until row i is eliminated, `lowerEnd[i]` holds the variable that the row came from.
      this.lowerEnd[i] = i;
    }
    for (let k = 0; k < size; k++) {
      pivots[k] = this.choosePivot(k, scale);
      if (pivots[k] !== k) this.swapRows(k, pivots[k]);
      this.eliminate(k);
    }
  }

  /** Solves in place for the vector at `vector[at...]`, when the shift is real. */
  solveReal(vector: Float64Array, at: number): void {
    const { size, re, columns, lowerEnd, upperEnd } = this;
    this.permute(vector, at);
    for (let i = 1; i < size; i++) {
      const row = i * size;
      let sum = vector[at + i];
      for (let p = row; p < lowerEnd[i]; p++) sum -= re[row + columns[p]] * vector[at + columns[p]];
      vector[at + i] = sum;
    }
    for (let i = size - 1; i >= 0; i--) {
      const row = i * size;
      let sum = vector[at + i];
      for (let p = row + i; p < upperEnd[i]; p++) sum -= re[row + columns[p]] * vector[at + columns[p]];
      vector[at + i] = sum * re[row + i];
    }
  }

  /** Solves in place for the vector whose real parts start at `at` and whose imaginary parts follow them. */
  solveComplex(vector: Float64Array, at: number): void {
    const { size, re, im, lowerEnd, upperEnd } = this;
    this.permute(vector, at);
    this.permute(vector, at + size);
    for (let i = 1; i < size; i++) this.substitute(vector, at, i, i * size, lowerEnd[i]);
    for (let i = size - 1; i >= 0; i--) {
      const diagonal = i * size + i;
      this.substitute(vector, at, i, diagonal, upperEnd[i]);
      const a = vector[at + i];
      const b = vector[at + size + i];
      vector[at + i] = a * re[diagonal] - b * im[diagonal];
      vector[at + size + i] = a * im[diagonal] + b * re[diagonal];
    }
  }

  private substitute(vector: Float64Array, at: number, i: number, from: number, to: number): void {
    const { size, re, im, columns } = this;
    let sumRe = 0;
    let sumIm = 0;
    for (let p = from; p < to; p++) {
      const j = columns[p];
      const a = vector[at + j];
      const b = vector[at + size + j];
      sumRe += a * re[i * size + j] - b * im[i * size + j];
      sumIm += a * im[i * size + j] + b * re[i * size + j];
    }
    vector[at + i] -= sumRe;
    vector[at + size + i] -= sumIm;
  }

  private permute(vector: Float64Array, at: number): void {
    const { size, pivots } = this;
    for (let k = 0; k < size; k++) if (pivots[k] !== k) swap(vector, at + k, at + pivots[k]);
  }

  private choosePivot(k: number, scale: Float64Array): number {
    const { size, re, im, lowerEnd: origin } = this;
    let best = k;
    let greatest = 0;
    for (let i = k; i < size; i++) {
      const magnitude = Math.abs(re[i * size + k]) + Math.abs(im[i * size + k]);
      if (magnitude === 0) continue;
      // The diagonal is kept unless it is much smaller, since exchanges fill the zeros in.
      const weighted = ((i === k ? 100 : 1) * magnitude) / scale[origin[i]];
      if (weighted > greatest) {
        greatest = weighted;
        best = i;
      }
    }
    return best;
  }

  private swapRows(a: number, b: number): void {
    const { size } = this;
    for (let j = 0; j < size; j++) {
      swap(this.re, a * size + j, b * size + j);
      swap(this.im, a * size + j, b * size + j);
    }
    this.lowerEnd[b] = this.lowerEnd[a];
  }

  private eliminate(k: number): void {
    const { size, re, im, columns } = this;
    const row = k * size;
    let end = row;
    for (let j = 0; j < k; j++) if (re[row + j] !== 0 || im[row + j] !== 0) columns[end++] = j;
    this.lowerEnd[k] = end;
    end = row + k;
    for (let j = k + 1; j < size; j++) if (re[row + j] !== 0 || im[row + j] !== 0) columns[end++] = j;
    this.upperEnd[k] = end;

    // Dividing by the magnitude first keeps the square from overflowing.
    const shrink = 1 / (Math.abs(re[row + k]) + Math.abs(im[row + k]));
    const a = re[row + k] * shrink;
    const b = im[row + k] * shrink;
    const norm = shrink / (a * a + b * b);
    const inverseRe = (re[row + k] = a * norm);
    const inverseIm = (im[row + k] = -b * norm);
    for (let other = row + size; other < size * size; other += size) {
      const c = re[other + k];
      const d = im[other + k];
      if (c === 0 && d === 0) continue;
      const factorRe = (re[other + k] = c * inverseRe - d * inverseIm);
      const factorIm = (im[other + k] = c * inverseIm + d * inverseRe);
      for (let p = row + k; p < end; p++) {
        const j = columns[p];
        re[other + j] -= factorRe * re[row + j] - factorIm * im[row + j];
        im[other + j] -= factorRe * im[row + j] + factorIm * re[row + j];
      }
    }
  }
}

function swap(values: Float64Array, a: number, b: number): void {
  const held = values[a];
  values[a] = values[b];
  values[b] = held;
}
