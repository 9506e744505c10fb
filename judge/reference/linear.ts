export type Vector = readonly number[];
export type Matrix = readonly Vector[];

export function dot(a: Vector, b: Vector): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** `a + factor * b`. */
export function addScaled(a: Vector, factor: number, b: Vector): number[] {
  const sum = a.slice();
  for (let i = 0; i < a.length; i++) sum[i] += factor * b[i];
  return sum;
}

/** The largest difference of two states, relative to each value's size and at least 1. */
export function stateDistance(a: Vector, b: Vector): number {
  return a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i]) / Math.max(1, Math.abs(value))), 0);
}

/** Gaussian elimination with row pivoting. The function that it returns solves `matrix * x = right`. */
export function factorise(matrix: Matrix): (right: Vector) => number[] {
  const rows = matrix.map((row) => row.slice());
  const order = rows.map((_, i) => i);
  const size = rows.length;
  for (let k = 0; k < size; k++) {
    let pivot = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[pivot][k])) pivot = i;
    [rows[k], rows[pivot], order[k], order[pivot]] = [rows[pivot], rows[k], order[pivot], order[k]];
    for (let i = k + 1; i < size; i++) {
      rows[i][k] /= rows[k][k];
      for (let j = k + 1; j < size; j++) rows[i][j] -= rows[i][k] * rows[k][j];
    }
  }
  return (right) => {
    const x = order.map((i) => right[i]);
    for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) x[i] -= rows[i][j] * x[j];
    for (let i = size - 1; i >= 0; i--) {
      for (let j = i + 1; j < size; j++) x[i] -= rows[i][j] * x[j];
      x[i] /= rows[i][i];
    }
    return x;
  };
}
