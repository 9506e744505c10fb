import type { Atom } from "../../compile/atoms.ts";
import { gradient } from "../../compile/calculus.ts";
import type { Margin } from "../../compile/mode.ts";
import { slotsOf } from "../../compile/traversal.ts";
import { dependentShare } from "../../thresholds.ts";
import type { Point } from "../point.ts";
import type { State } from "../state.ts";

/** A combination of gradients, by slot, and of the margins that they belong to. */
interface Combination {
  readonly entries: Map<number, number>;
  readonly margins: Map<Atom, number>;
}

/**
 * The margins whose gradients are combinations of earlier ones', as that of `a - c` is of `a - b` and `b - c`.
 * Where all are zero, the sides of the others tell the side of such a margin. Found by Gaussian elimination.
 */
export function dependentMargins(state: State, point: Point, atoms: readonly Atom[]): Map<Atom, Margin[]> {
  const { graph, program } = state;
  const basis: (Combination & { readonly pivot: number })[] = [];
  const dependents = new Map<Atom, Margin[]>();
  for (const atom of atoms) {
    const moving = slotsOf(graph, [atom.node]).filter((slot) => graph.moves(program.slotNodes[slot]));
    const slopes = gradient(graph, atom.node, new Map(moving.map((slot) => [slot, slot])));
    const entries = new Map([...slopes].map(([slot, node]) => [slot, point.value(node)]));
    const margins = new Map([[atom, 1]]);
    for (const earlier of basis) {
      const factor = (entries.get(earlier.pivot) ?? 0) / (earlier.entries.get(earlier.pivot) ?? 1);
      subtract(entries, earlier.entries, factor);
      subtract(margins, earlier.margins, factor);
    }
    const pivot = [...entries].find(([, entry]) => entry !== 0)?.[0];
    if (pivot !== undefined) basis.push({ entries, margins, pivot });
    else {
      const terms = [...margins].flatMap(([other, factor]) =>
        other === atom || factor === 0 ? [] : { atom: other, factor: -factor },
      );
      if (terms.length > 0) dependents.set(atom, terms);
    }
  }
  return dependents;
}

function subtract<Key>(target: Map<Key, number>, source: ReadonlyMap<Key, number>, factor: number): void {
  for (const [key, entry] of factor === 0 ? [] : source) {
    const rest = (target.get(key) ?? 0) - factor * entry;
    target.set(key, Math.abs(rest) <= dependentShare * Math.abs(factor * entry) ? 0 : rest);
  }
}
