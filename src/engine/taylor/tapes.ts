import { perMode, type Mode } from "../compile/mode.ts";
import { Op } from "../compile/operations.ts";
import type { Program } from "../compile/program.ts";
import { reachable } from "../compile/traversal.ts";
import { stride, Tape } from "./tape.ts";

const tapesOf = perMode(() => new Map<number, Tape>());

/**
 * A mode's tape. Its outputs are the mode's atoms, then its updates. With `givenDegree`, the flowing variables
 * come from another method; the functions inside the flows are then expanded too, since such a method only samples
 * them and could leap over a pulse.
 */
export function tapeOf(program: Program, mode: Mode, order: number, givenDegree?: number): Tape {
  const tapes = tapesOf(mode, undefined);
  const key = order + stride * (givenDegree ?? 0);
  let tape = tapes.get(key);
  if (!tape) {
    const { graph, slotNodes } = program;
    const outputs = [...mode.atoms, ...mode.updates].map(({ node }) => node);
    if (givenDegree !== undefined) {
      const flows = mode.flows.map(({ node }) => node);
      outputs.push(...reachable(graph, flows).filter((node) => graph.op[node] > Op.Sqrt));
    }
    tapes.set(key, (tape = new Tape(graph, slotNodes, { flows: mode.flows, outputs, order, givenDegree })));
  }
  return tape;
}

/** A tape that gives the plain values of some nodes. */
export function valueTape({ graph, slotNodes }: Program, outputs: readonly number[]): Tape {
  return new Tape(graph, slotNodes, { flows: [], outputs, order: 0 });
}

/** Makes room in `series` for all of a tape's rows. */
export function fit(series: number[], tape: Tape): void {
  for (let length = series.length, needed = tape.op.length * stride; length < needed; length++) series.push(0);
}
