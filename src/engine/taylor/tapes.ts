import { perMode, type Mode } from "../compile/mode.ts";
import { Op } from "../compile/operations.ts";
import type { Program } from "../compile/program.ts";
import { reachable } from "../compile/traversal.ts";
import { stride, Tape } from "./tape.ts";

/** A run uses one order, and at most two methods. */
const tapesOf = perMode((): { readonly key: number; readonly tape: Tape }[] => []);

/**
 * A mode's tape. Its outputs are the mode's atoms, then its updates. With `givenDegree`, the flowing variables
 * come from another method; the functions inside the flows are then expanded too, since such a method only samples
 * them and could leap over a pulse.
 */
export function tapeOf(program: Program, mode: Mode, order: number, givenDegree?: number): Tape {
  const tapes = tapesOf(mode, undefined);
  const key = order + stride * (givenDegree ?? 0);
  for (let i = 0; i < tapes.length; i++) if (tapes[i].key === key) return tapes[i].tape;
  const tape = newTape(program, mode, order, givenDegree);
  tapes.push({ key, tape });
  return tape;
}

function newTape({ graph, slotNodes }: Program, mode: Mode, order: number, givenDegree: number | undefined): Tape {
  const outputs = [...mode.atoms, ...mode.updates].map(({ node }) => node);
  if (givenDegree !== undefined) {
    const flows = mode.flows.map(({ node }) => node);
    outputs.push(...reachable(graph, flows).filter((node) => graph.op[node] > Op.Sqrt));
  }
  return new Tape(graph, slotNodes, { flows: mode.flows, outputs, order, givenDegree });
}

/** A tape that gives the plain values of some nodes. */
export function valueTape({ graph, slotNodes }: Program, outputs: readonly number[]): Tape {
  return new Tape(graph, slotNodes, { flows: [], outputs, order: 0 });
}

/** Makes room in `series` for all of a tape's rows. */
export function fit(series: number[], tape: Tape): void {
  for (let length = series.length, needed = tape.op.length * stride; length < needed; length++) series.push(0);
}
