import { Op, type Bounded } from "./operations.ts";

/** Holds what one node of a graph evaluates to. Doubles start at 0.5 so that V8 stores them unboxed. */
export class Cell implements Bounded {
  value = 0.5;
  error = 0.5;
  rate = 0.5;
  /** The version of the state that it was evaluated in. */
  version = 0;
  /** Its operands' cells, once they have been needed. A function of one argument has that one twice. */
  a: Cell = this;
  b: Cell = this;
  readonly node: number;
  readonly op: number;
  readonly traits: number;
  /** The slot that it reads, if that is its operation. */
  readonly slot: number;

  constructor(graph: Readonly<Record<"op" | "traits" | "value", readonly number[]>>, node: number) {
    this.node = node;
    this.op = graph.op[node];
    this.traits = graph.traits[node];
    this.slot = this.op === Op.Slot ? graph.value[node] | 0 : -1;
  }
}
