import { Cell } from "../compile/cell.ts";
import type { Graph } from "../compile/graph.ts";
import { applyWithError, Op, representationError, type Bounded } from "../compile/operations.ts";
import { reachable } from "../compile/traversal.ts";

/** Evaluates some nodes of a mode, with bounds on their errors, given the slots' values and errors. */
export class ValueErrors {
  /** What the nodes came to when they were last evaluated. */
  readonly outputs: readonly Readonly<Bounded>[];
  private readonly slots: Cell[];
  private readonly clock: Cell | undefined;
  /** Each comes after its operands. */
  private readonly operations: Cell[];

  constructor(graph: Graph, nodes: readonly number[]) {
    const cells = new Map(reachable(graph, nodes).map((node) => [node, new Cell(graph, node)]));
    for (const [node, cell] of cells) {
      cell.a = cells.get(graph.a[node]) ?? cell;
      cell.b = cells.get(graph.b[node]) ?? cell.a;
      if (cell.op === Op.Constant) cell.error = representationError((cell.value = graph.value[node]));
    }
    this.slots = [...cells.values()].filter(({ op }) => op === Op.Slot);
    this.clock = cells.get(graph.time);
    this.operations = [...cells.values()].filter(({ op }) => op > Op.Time);
    this.outputs = nodes.flatMap((node) => cells.get(node) ?? []);
  }

  evaluate(values: readonly number[], errors: readonly number[], time: number): void {
    const { slots, clock, operations } = this;
    for (let i = 0; i < slots.length; i++) {
      const cell = slots[i];
      cell.value = values[cell.slot];
      cell.error = errors[cell.slot];
    }
    if (clock !== undefined) clock.error = Number.EPSILON * (clock.value = time);
    for (let i = 0; i < operations.length; i++) {
      const cell = operations[i];
      applyWithError(cell.op, cell, cell.a, cell.b);
    }
  }
}
