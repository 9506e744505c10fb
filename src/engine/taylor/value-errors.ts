import { Cell } from "../compile/cell.ts";
import type { Graph } from "../compile/graph.ts";
import { applyWithError, Op, representationError, type Bounded } from "../compile/operations.ts";
import { reachable } from "../compile/traversal.ts";

/** Evaluates some nodes of a mode, with bounds on their errors, given the slots' values and errors. */
export class ValueErrors {
  /** What the nodes came to when they were last evaluated. */
  readonly outputs: readonly Readonly<Bounded>[];
  /** The slots and the time, and then the operations in order. */
  private readonly inputs: Cell[];
  private readonly operations: Cell[];

  constructor(graph: Graph, nodes: readonly number[]) {
    const cells = new Map(reachable(graph, nodes).map((node) => [node, new Cell(graph, node)]));
    for (const [node, cell] of cells) {
      cell.a = cells.get(graph.a[node]) ?? cell;
      cell.b = cells.get(graph.b[node]) ?? cell.a;
      if (cell.op === Op.Constant) cell.error = representationError((cell.value = graph.value[node]));
    }
    this.inputs = [...cells.values()].filter(({ op }) => op === Op.Slot || op === Op.Time);
    this.operations = [...cells.values()].filter(({ op }) => op > Op.Time);
    this.outputs = nodes.flatMap((node) => cells.get(node) ?? []);
  }

  evaluate(values: readonly number[], errors: readonly number[], time: number): void {
    const { inputs, operations } = this;
    for (let i = 0; i < inputs.length; i++) {
      const cell = inputs[i];
      const { slot } = cell;
      cell.value = slot < 0 ? time : values[slot];
      cell.error = slot < 0 ? Number.EPSILON * time : errors[slot];
    }
    for (let i = 0; i < operations.length; i++) {
      const cell = operations[i];
      applyWithError(cell.op, cell, cell.a, cell.b);
    }
  }
}
