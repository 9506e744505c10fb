import type { JumpEvent } from "../engine/result.ts";

/** An edge that was taken, or a rule that fired, at the instant of a loop. */
export interface LoopJump {
  /** The index of its first jump among those given. */
  readonly index: number;
  /** How many times it was taken. */
  readonly count: number;
}

/**
 * The jumps of the instant at which a run ends as `loop`, with each edge and rule once, in the order first taken.
 * That is the way into the cycle and then one turn of it; and it stays short when random ties make every
 * turn different.
 */
export function foldLoop(jumps: Iterable<JumpEvent>): LoopJump[] {
  const edges = new Map<string, { index: number; count: number }>();
  let index = 0;
  for (const { automaton, edge, rule } of jumps) {
    const key = `${edge} ${rule} ${automaton}`;
    const known = edges.get(key);
    if (known) known.count++;
    else edges.set(key, { index, count: 1 });
    index++;
  }
  return [...edges.values()];
}

export function repeatsText(count: number): string {
  return `repeats ${count.toLocaleString("en")} times`;
}
