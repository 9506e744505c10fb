import { signTest } from "./lower.ts";
import type { Move } from "./mode.ts";
import { Op } from "./operations.ts";
import type { Program } from "./program.ts";
import { mapTest, type Test } from "./test.ts";

/** The invariants of a move's targets, with its resets and the updates that follow it put in for their variables. */
export function entryTest(program: Program, locations: readonly number[], move: Move): Test | undefined {
  const { graph, automata } = program;
  const operands = move.map(({ automaton, source }) => automata[automaton].locations[source.to].invariant);
  if (operands.every((invariant) => "operands" in invariant && invariant.operands.length === 0)) return undefined;

  const resets = new Map(move.flatMap((edge) => edge.resets).map(({ slot, node }) => [slot, node]));
  const updates = new Map(program.defaultUpdates.map(({ slot, node }) => [slot, node]));
  if (program.updaters.size > 0) {
    const targets = new Map(move.map(({ automaton, source }) => [automaton, source.to]));
    automata.forEach((automaton, i) => {
      for (const { slot, node } of automaton.locations[targets.get(i) ?? locations[i]].updates) updates.set(slot, node);
    });
  }

  const done = new Map<number, number>();
  function after(node: number): number {
    let found = done.get(node);
    if (found === undefined) {
      // Updates in a circle end here; the mode that has them reports it.
      done.set(node, node);
      done.set(node, (found = substitute(node)));
    }
    return found;
  }
  function substitute(node: number): number {
    const op = graph.op[node];
    if (op === Op.Slot) {
      const update = updates.get(graph.value[node]);
      return update === undefined ? (resets.get(graph.value[node]) ?? node) : after(update);
    }
    if (op <= Op.Time) return node;
    const a = after(graph.a[node]);
    const b = graph.b[node] < 0 ? -1 : after(graph.b[node]);
    const test = graph.tests.get(node);
    graph.place = graph.spans[node];
    if (test) return graph.select(testAfter(test), a, b, graph.kinks.has(node));
    return op === Op.Power && graph.moves(a) ? graph.apply(Op.OpenPower, a, b) : graph.rebuilt(node, a, b);
  }
  function testAfter(test: Test): Test {
    return mapTest(test, (leaf) => ("margin" in leaf ? signTest(graph, after(leaf.margin), leaf.signs) : leaf));
  }
  const all = operands.flatMap((invariant) => ("operands" in invariant ? invariant.operands : invariant));
  return testAfter(all.length === 1 ? all[0] : { kind: "and", operands: all });
}
