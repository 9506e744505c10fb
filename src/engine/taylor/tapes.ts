import { Op, reachable } from "../compile/graph.ts";
import type { Mode } from "../compile/mode.ts";
import type { Program } from "../compile/program.ts";
import { stride, Tape } from "./tape.ts";

/**
 * A mode's tape. Its outputs are the mode's atoms, then its updates. With `givenDegree`, the flowing variables
 * come from another method; the functions inside the flows are then expanded too, since such a method only samples
 * them and could leap over a pulse.
 */
export function tapeOf(program: Program, mode: Mode, order: number, givenDegree?: number): Tape {
  const key = order + stride * (givenDegree ?? 0);
  let tape = mode.tapes.get(key);
  if (!tape) {
    const { graph, slotNodes } = program;
    const outputs = [...mode.atoms, ...mode.updates].map(({ node }) => node);
    if (givenDegree !== undefined) {
      const inFlows = reachable(
        graph,
        mode.flows.map(({ node }) => node),
      );
      outputs.push(...inFlows.filter((node) => graph.op[node] > Op.Sqrt));
    }
    mode.tapes.set(key, (tape = new Tape(graph, slotNodes, { flows: mode.flows, outputs, order, givenDegree })));
    program.mostRows = Math.max(program.mostRows, tape.op.length);
  }
  return tape;
}

/** Makes room in `series` for all of a tape's rows. */
export function fit(series: number[], tape: Tape): void {
  for (let length = series.length, needed = tape.op.length * stride; length < needed; length++) series.push(0);
}
