const rounds = 8;

/**
 * Estimates the greatest magnitude among a matrix's eigenvalues, by the power method.
 * Growth is averaged over an even number of rounds, so that neither units nor a complex pair mislead it.
 * `work` holds two vectors.
 */
export function spectralRadius(matrix: Float64Array, size: number, work: Float64Array): number {
  // Irregular entries, so that the start is unlikely to lie in a conserved direction.
  for (let i = 0; i < size; i++) work[i] = Math.sin(1 + i * i);
  let radius = 1;
  for (let round = 0; round < rounds; round++) {
    let growth = 0;
    for (let i = 0; i < size; i++) {
      let sum = 0;
      for (let j = 0; j < size; j++) sum += matrix[i * size + j] * work[j];
      work[size + i] = sum;
      growth = Math.max(growth, Math.abs(sum));
    }
    if (!(growth > 0 && growth < Infinity)) return growth === 0 ? 0 : Infinity;
    for (let i = 0; i < size; i++) work[i] = work[size + i] / growth;
    if (round >= rounds - 4) radius *= Math.sqrt(Math.sqrt(growth));
  }
  return radius;
}
