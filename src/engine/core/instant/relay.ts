import type { Span } from "../../../model/index.ts";
import type { Atom } from "../../compile/atoms.ts";
import type { Relay, RelayState, RelayTree } from "../../compile/mode.ts";
import type { CompiledEdge, Reset } from "../../compile/program.ts";
import { slotsOf } from "../../compile/traversal.ts";
import type { Dwell } from "./chatter.ts";

/** Chatter as a sliding motion. */
export interface Slide {
  readonly relay: Relay;
  /** What the edges have set in the state from which it starts. */
  readonly outputs: ReadonlyMap<number, number>;
  /** Resets that count the jumps for nothing to read, and that have no limit. */
  readonly tallies: readonly Reset[];
  readonly edges: readonly CompiledEdge[];
  /** The other margins at zero, and the sides that they were supposed to stay on. */
  readonly supposed: ReadonlyMap<Atom, number>;
}

/** The slide that stands for states that lead only to one another; nothing if their resets have no limit. */
export function slideOf(dwells: readonly Dwell[]): Slide | undefined {
  const { state } = dwells[0].jumps;
  const { graph, linker, program } = state;
  const edges = [...new Set(dwells.flatMap(({ next }) => next.flatMap(({ moves }) => moves.flat())))];
  const visited = new Map<number, Set<number>>();
  for (const { automaton, source } of edges)
    visited.set(automaton, (visited.get(automaton) ?? new Set<number>()).add(source.to));

  // Putting a variable on the surface that it is on changes nothing.
  const atoms = [...new Set(dwells.flatMap(({ sides }) => [...sides.keys()]))];
  const onSurfaces = slotsOf(
    graph,
    atoms.map(({ node }) => node),
  ).filter((slot) => graph.moves(program.slotNodes[slot]));
  const resets = edges
    .flatMap((edge) => edge.resets)
    .filter(({ slot, node }) => !onSurfaces.includes(slot) && node !== program.slotNodes[slot]);
  const written = new Set(resets.map(({ slot }) => slot));
  const unsettled = new Set(
    resets.filter(({ inputs }) => inputs.some((slot) => written.has(slot))).map(({ slot }) => slot),
  );
  if ([...unsettled].some((slot) => linker.dependencies.isRead(slot))) return undefined;

  const outputs = outputsOf(dwells, new Set(resets.filter(({ slot }) => !unsettled.has(slot))));
  const surfaces = new Map<Atom, { span: Span | undefined; between: readonly [number, number, number] }>();
  const stateOf = (dwell: Dwell): RelayState => ({
    locations: new Map([...visited.keys()].map((automaton) => [automaton, dwell.jumps.state.locations[automaton]])),
    outputs: outputs.get(dwell) ?? new Map<number, number>(),
  });

  /** Splits on the first surface that has states on both sides. A state that it does not concern goes with the first. */
  function split(group: readonly Dwell[]): RelayTree {
    const hasSide = (atom: Atom, side: number): boolean => group.some(({ sides }) => sides.get(atom) === side);
    const atom = atoms.find((each) => hasSide(each, 1) && hasSide(each, -1));
    if (!atom) return stateOf(group[0]);
    const sideOf = ({ sides }: Dwell): number => sides.get(atom) ?? group[0].sides.get(atom) ?? 1;
    const [near, far] = [1, -1].map((turn) => group.filter((dwell) => sideOf(dwell) === turn * sideOf(group[0])));
    const [here, there] = [near[0], far[0]].map(({ jumps }) => jumps.state.locations);
    const automaton = [...visited.keys()].find((each) => here[each] !== there[each]) ?? edges[0].automaton;
    const span = [near[0], far[0]].map(({ jumps }) => jumps.mode().deciding.get(atom)).find(Boolean);
    if (!surfaces.has(atom)) surfaces.set(atom, { span, between: [automaton, here[automaton], there[automaton]] });
    const [above, below] = sideOf(group[0]) > 0 ? [near, far] : [far, near];
    return { atom, above: split(above), below: split(below) };
  }

  const tree = split(dwells);
  if (surfaces.size === 0) return undefined;
  const updates = edges.flatMap(({ automaton, source }) => program.automata[automaton].locations[source.to].updates);
  const readers = new Set([...resets, ...updates].flatMap(({ slot }) => [...linker.dependencies.listenersOf(slot)]));
  const listeners = [...readers].filter((automaton) => !visited.has(automaton));
  const key = `${keyOf(tree)} ${edges.map(({ id }) => id).join()}`;
  return {
    relay: linker.relay({ key, tree, visited, listeners, surfaces }),
    outputs: stateOf(dwells[0]).outputs,
    tallies: resets.filter(({ slot }) => unsettled.has(slot)),
    edges,
    supposed: new Map(dwells.flatMap(({ sides }) => [...sides].filter(([atom]) => !surfaces.has(atom)))),
  };
}

/** In each state, the last reset of each variable on the way there. Going round as often as there are states settles it. */
function outputsOf(dwells: readonly Dwell[], resets: ReadonlySet<Reset>): Map<Dwell, Map<number, number>> {
  const outputs = new Map(dwells.map((dwell) => [dwell, new Map<number, number>()]));
  for (let round = 0; round < dwells.length && resets.size > 0; round++) {
    for (const dwell of dwells) {
      for (const { dwell: next, moves } of dwell.next) {
        const made = moves.flat().flatMap((edge) => edge.resets.filter((reset) => resets.has(reset)));
        const after = new Map([...(outputs.get(dwell) ?? []), ...made.map(({ slot, node }) => [slot, node] as const)]);
        outputs.set(next, new Map([...(outputs.get(next) ?? []), ...after]));
      }
    }
  }
  return outputs;
}

function keyOf(tree: RelayTree): string {
  if ("atom" in tree) return `${tree.atom.id}(${keyOf(tree.above)}|${keyOf(tree.below)})`;
  return `${[...tree.locations].join(" ")}/${[...tree.outputs].join(" ")}`;
}
