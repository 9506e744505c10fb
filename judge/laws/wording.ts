import {
  rateOf,
  visitName,
  type Assignment,
  type Automaton,
  type Expression,
  type Model,
} from "../../src/model/index.ts";
import { flowing, isZenoGuard, rewrite, updated, withAutomata } from "./rewrite.ts";
import type { Law } from "./subject.ts";
import { inOtherUnits, offsetProbes, withOffsets } from "./units.ts";
import { compareVariants, type Variant } from "./variant.ts";

/** Every rounding and every step may differ. This is the accuracy of the conformance cases. */
const accuracy = 1e-7;

function renamedLeaf({ name, implicit }: Expression & { kind: "name" }, nameOf: (name: string) => string): Expression {
  if (implicit?.kind === "rate") return rateOf(nameOf(implicit.of));
  if (implicit?.kind === "visit") {
    const [automaton, location] = [nameOf(implicit.automaton), nameOf(implicit.location)];
    return { kind: "name", name: visitName(automaton, location), implicit: { kind: "visit", automaton, location } };
  }
  const meaning = implicit?.kind === "elapsed" ? { ...implicit, automaton: nameOf(implicit.automaton) } : implicit;
  return { kind: "name", name: nameOf(name), implicit: meaning };
}

/** Every name is new, and the variables are declared in the opposite order. */
function renamed(original: Model): Variant {
  const names = new Map<string, string>();
  const nameOf = (name: string): string => {
    if (!names.has(name)) names.set(name, `ω${names.size}`);
    return names.get(name)!;
  };
  const rename = <T extends { name: string }>(thing: T): T => ({ ...thing, name: nameOf(thing.name) });
  const assignment = ({ variable, value }: Assignment): Assignment => ({ variable: nameOf(variable), value });
  const model = rewrite(original, {
    leaf: (leaf) => (leaf.kind === "name" ? renamedLeaf(leaf, nameOf) : leaf),
    flow: assignment,
    assignment,
  });
  const automata = model.automata.map((automaton) => ({
    ...rename(automaton),
    locations: automaton.locations.map(rename),
    edges: automaton.edges.map((edge) => ({ ...edge, label: edge.label && nameOf(edge.label) })),
  }));
  const [parameters, definitions] = [model.parameters.map(rename), model.definitions.map(rename)];
  return { model: { ...model, parameters, definitions, variables: model.variables.toReversed(), automata }, nameOf };
}

/** One automaton keeps the guards, resets, rules and invariants. A second has the flows, and follows it by labels. */
function splitInTwo(automaton: Automaton): Automaton[] {
  const edges = automaton.edges.map((edge, i) => ({ ...edge, label: `${automaton.name}_edge_${i}` }));
  return [
    {
      ...automaton,
      edges,
      flows: [],
      locations: automaton.locations.map((each) => ({ ...each, flows: [], updates: [] })),
    },
    {
      ...automaton,
      name: `${automaton.name}_flows`,
      edges: edges.map(({ from, to, label }) => ({ from, to, label, resets: [] })),
      locations: automaton.locations.map((each) => ({ ...each, invariants: [] })),
    },
  ];
}

/** An edge has only one label, and `zeno` belongs to the automaton of its cycle, so automata with either stay whole. */
function split(model: Model): Variant {
  const driven = new Set([...flowing({ ...model, flows: [] }), ...updated(model)]);
  const ownAutomata = model.flows
    .filter(({ variable }) => !driven.has(variable))
    .map((flow) => ({
      name: `${flow.variable}_flow`,
      initial: 0,
      locations: [{ name: "Run", flows: [flow], updates: [], invariants: [] }],
      edges: [],
      flows: [],
    }));
  const halves = model.automata.flatMap((automaton) =>
    automaton.edges.some(({ label, guard }) => label || isZenoGuard(model, guard)) ? automaton : splitInTwo(automaton),
  );
  const placeOf = (index: number): number => halves.findIndex(({ name }) => name === model.automata[index].name);
  const flows = model.flows.filter(({ variable }) => driven.has(variable));
  return { model: withAutomata({ ...model, flows }, [...halves, ...ownAutomata], placeOf) };
}

/** Law 4: units, offsets, names, and splitting one automaton into several change nothing. */
export const wording: Law = (subject) => {
  const variants = {
    renamed: renamed(subject.model),
    split: split(subject.model),
    "in other units": inOtherUnits(subject),
  };
  return (
    compareVariants(subject, variants, accuracy) ??
    compareVariants(subject, { "with offsets": withOffsets(subject) }, accuracy, offsetProbes(subject))
  );
};
