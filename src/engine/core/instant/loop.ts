import type { Move } from "../../compile/mode.ts";
import type { CompiledEdge } from "../../compile/program.ts";
import { Ending } from "../ending.ts";
import type { State } from "../state.ts";
import type { Jumps } from "./jumps.ts";
import { describe } from "./resets.ts";

/** The jumps of one instant, one move at a time. */
interface Sequence {
  readonly jumps: Jumps;
  readonly draws: number;
  find(): boolean;
  take(): Move;
}

/**
 * Runs a copy of an instant on, and returns an edge that it takes without end, if there is one. That is so if it comes
 * back to a state without a random choice on the way (Brent's method), or passes the limit on jumps at one instant.
 */
export function endlessEdge(copy: Sequence): CompiledEdge | undefined {
  const { state } = copy.jumps;
  const { program, linker } = state;
  const read = [...state.values.keys()].filter((slot) => linker.dependencies.isRead(slot));
  const isShared = (slot: number): boolean => program.scope.watchedAcrossParts.has(program.slotNames[slot] ?? "");
  // A crossing enables each edge once, so the edges that have been taken are part of the state.
  const taken = new Set<CompiledEdge>();
  const snapshot = (): number[] => [
    copy.draws,
    taken.size,
    ...state.locations,
    ...(copy.jumps.rules?.arming ?? []),
    ...read.map((slot) => state.values[slot]),
  ];
  let landmark: number[] = [];
  let last: CompiledEdge | undefined;
  let first: CompiledEdge | undefined;
  try {
    for (let count = 1; copy.find(); count++) {
      const move = copy.take();
      // Another part may answer that, and end the cycle.
      if (copy.jumps.resets.written.some(isShared)) return undefined;
      [last] = move;
      first ??= last;
      for (const edge of move) taken.add(edge);
      const present = snapshot();
      if (present.every((value, i) => value === landmark[i])) return cycleStart(copy, first, present, snapshot) ?? last;
      if ((count & (count - 1)) === 0) landmark = present;
    }
  } catch (error) {
    if (!(error instanceof Ending)) throw error;
    if (error.status === "loop") return last;
  }
  return undefined;
}

/** `first`, if the cycle through the present state takes it: ending there leaves exactly one turn in the events. */
function cycleStart(
  copy: Sequence,
  first: CompiledEdge,
  start: number[],
  snapshot: () => number[],
): CompiledEdge | undefined {
  while (copy.find()) {
    if (copy.take()[0] === first) return first;
    if (snapshot().every((value, i) => value === start[i])) break;
  }
  return undefined;
}

export function loopEnding(state: State, edge: CompiledEdge): Ending {
  if (edge.automaton < state.program.rules.length) {
    const fix =
      "Leave a gap between the levels at which rules undo one another, or switch with if or locations, which can slide.";
    return new Ending("loop", `this rule fires again and again while no time passes. ${fix}`, edge.source.span);
  }
  const fix =
    edge.source.from === edge.source.to
      ? 'Its guard still holds after its resets: write "h falls to 0" for "h <= 0", or "rises to" for ">=", to jump once.'
      : 'The guards enable one another: leave a gap between their levels, or use "rises to" and "falls to".';
  return new Ending(
    "loop",
    `${describe(state, edge)} is taken again and again while no time passes. ${fix}`,
    edge.source.span,
  );
}
