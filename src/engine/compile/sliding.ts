import { differentiate } from "./calculus.ts";
import { canonical, Op, reachable, Trait, type Graph } from "./graph.ts";
import type { Linker } from "./linker.ts";
import type { Mode, ModeParts, Surface } from "./mode.ts";
import type { Rule } from "./program.ts";

/** The rate of change of a margin along a mode's flows. */
export function rateAlong(graph: Graph, mode: ModeParts, margin: number): number {
  const flows = new Map(mode.flows.map(({ slot, node }) => [slot, node]));
  const rateOf = (leaf: number): number =>
    graph.op[leaf] === Op.Time ? graph.one : (flows.get(graph.value[leaf]) ?? graph.zero);
  return differentiate(graph, [margin], rateOf)[0];
}

/**
 * Filippov's flow along a surface `m = 0` that the flows of `a` and `b` both point at: the mixture
 * `f = fa + w (fb - fa)` with `w = m'a / (m'a - m'b)`, for which `m' = 0`. A side lets go when its `m'` reaches zero,
 * so both rates are watched, along with everything that either side watches.
 */
export function slidingParts(linker: Linker, base: Mode, a: Mode, b: Mode, surface: Surface): ModeParts {
  const { graph, slotNodes } = linker.program;
  const { node: margin, lead, level } = surface.atom;
  graph.place = surface.span;
  const kept = surface.order === 1 ? margin : rateAlong(graph, a, margin);
  const rates = [rateAlong(graph, a, kept), rateAlong(graph, b, kept)];
  const weight = graph.divide(rates[0], graph.subtract(rates[0], rates[1]));

  function mix(first: readonly Rule[], second: readonly Rule[], otherwise: (slot: number) => number): Rule[] {
    const [ofA, ofB] = [first, second].map((rules) => new Map(rules.map(({ slot, node }) => [slot, node])));
    return [...new Map([...first, ...second].map((rule) => [rule.slot, rule])).values()].map(({ slot, span }) => {
      const from = ofA.get(slot) ?? otherwise(slot);
      const to = ofB.get(slot) ?? otherwise(slot);
      return {
        slot,
        span,
        node: from === to ? from : graph.add(from, graph.multiply(weight, graph.subtract(to, from))),
      };
    });
  }

  // A variable that slides along a fixed level is held there exactly, rather than by a mixture that rounds.
  const held = lead >= 0 && graph.op[lead] === Op.Slot && !graph.has(level, Trait.Moving) ? graph.value[lead] : -1;
  const releases = rates.map((rate) => linker.atom(canonical(graph, rate).node));
  const surfaces = new Map([...a.surfaces, ...b.surfaces].map((each) => [each.atom, each]));
  return {
    ...base,
    flows: mix(a.flows, b.flows, () => graph.zero).filter(({ slot }) => slot !== held),
    updates: mix(a.updates, b.updates, (slot) => graph.plainSlot(slotNodes[slot])),
    atoms: [...new Set([...base.atoms, ...a.atoms, ...b.atoms, ...releases])],
    borders: [...new Set([...base.borders, ...a.borders, ...b.borders])],
    crossings: [...new Set([...base.crossings, ...a.crossings, ...b.crossings])],
    surfaces: [...surfaces.values(), surface],
    fault: a.fault ?? b.fault,
    saturated: a.saturated || b.saturated,
  };
}

/** A mode's flows and updates with a move's resets put in, as for a relay whose edges set its output. */
export function givenResets(graph: Graph, mode: Mode, resets: readonly Rule[]): ModeParts {
  const fixed = new Map(resets.map(({ slot, node }) => [slot, node]));
  const after = new Map<number, number>();
  for (const node of reachable(
    graph,
    [...mode.flows, ...mode.updates].map((rule) => rule.node),
  )) {
    const op = graph.op[node];
    if (op > Op.Time) after.set(node, graph.apply(op, after.get(graph.a[node]) ?? -1, after.get(graph.b[node])));
    else after.set(node, op === Op.Slot && !graph.moves(node) ? (fixed.get(graph.slotOf(node)) ?? node) : node);
  }
  const put = (rule: Rule): Rule => ({ slot: rule.slot, node: after.get(rule.node) ?? rule.node, span: rule.span });
  return { ...mode, flows: mode.flows.map(put), updates: mode.updates.map(put) };
}
