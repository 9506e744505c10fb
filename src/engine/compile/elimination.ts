import type { Graph } from "./graph.ts";

/** A square linear system whose entries are nodes, reduced to triangular form. */
export interface Elimination {
  /** It has one solution wherever none of these is zero. */
  readonly pivots: number[];
  solve(rightSides: readonly number[]): number[];
}

/**
 * Gaussian elimination on expressions. A row maps columns to its entries that are not zero. Pivots are chosen by
 * structure alone, on the diagonal where possible, so the result holds for every state. Returns nothing if the
 * system is singular by its structure.
 */
export function eliminate(graph: Graph, matrix: readonly ReadonlyMap<number, number>[]): Elimination | undefined {
  const rows = matrix.map((row) => new Map(row));
  const open = new Set(rows.keys());
  const pivotRows: number[] = [];
  const pivots: number[] = [];
  const operations: { target: number; source: number; factor: number }[] = [];
  for (let column = 0; column < rows.length; column++) {
    const holders = [...open].filter((row) => rows[row].has(column));
    if (holders.length === 0) return undefined;
    const source = holders.includes(column) ? column : holders[0];
    const pivot = rows[source].get(column) ?? graph.one;
    open.delete(source);
    rows[source].delete(column);
    pivotRows.push(source);
    pivots.push(pivot);
    for (const target of holders) {
      if (target === source) continue;
      const row = rows[target];
      const factor = graph.divide(row.get(column) ?? graph.zero, pivot);
      row.delete(column);
      operations.push({ target, source, factor });
      for (const [other, entry] of rows[source]) {
        const reduced = graph.subtract(row.get(other) ?? graph.zero, graph.multiply(factor, entry));
        if (reduced === graph.zero) row.delete(other);
        else row.set(other, reduced);
      }
    }
  }

  function solve(rightSides: readonly number[]): number[] {
    const sides = [...rightSides];
    for (const { target, source, factor } of operations) {
      sides[target] = graph.subtract(sides[target], graph.multiply(factor, sides[source]));
    }
    const solution = sides.map(() => graph.zero);
    for (let column = rows.length - 1; column >= 0; column--) {
      let rest = sides[pivotRows[column]];
      for (const [other, entry] of rows[pivotRows[column]]) {
        rest = graph.subtract(rest, graph.multiply(entry, solution[other]));
      }
      solution[column] = graph.divide(rest, pivots[column]);
    }
    return solution;
  }
  return { pivots, solve };
}
