import type { Assignment, Declaration, Edge, ExplicitAutomaton, ExplicitModel } from "../../model/index.ts";
import { byName, substitute } from "./algebra.ts";
import { Dependence } from "./dependence.ts";
import { indexBy } from "./index-by.ts";
import type { Remarks } from "./remarks.ts";

// The explicit model has a clock for `elapsed` and a flag for `in L` already. What it has beyond a plain model is
// spelt out here: the updates that hold by default, and the assignments made on entry.

/** A rate is a `let`, or where its variable's flow differs by location, an update in each. Delays are refused. */
export function withoutDefaultUpdates(model: ExplicitModel, remarks: Remarks): ExplicitModel {
  const { updates = [], delays = [] } = model;
  for (const { name, span } of delays) {
    remarks.refuse(`SpaceEx cannot express ${name}: its state has no past. A chain of lags comes near to it.`, span);
  }
  const updaters = indexBy(model.automata, ({ locations }) =>
    locations.flatMap((location) => location.updates.map(({ variable }) => variable)),
  );
  const definitions: Declaration[] = [];
  const defaults = new Map<ExplicitAutomaton, Assignment[]>();
  for (const update of updates) {
    const { variable: name, value, span } = update;
    const [owner, another] = updaters.get(name) ?? [];
    if (another) {
      const cause = `SpaceEx cannot express ${name}, since ${owner.name} and ${another.name} give that flow in turn.`;
      remarks.refuse(`${cause} Let one automaton give it.`, span);
    }
    if (owner) defaults.set(owner, [...(defaults.get(owner) ?? []), update]);
    else definitions.push({ name, value, span });
  }
  const defined = new Set(definitions.map(({ name }) => name));
  const automata = model.automata.map((automaton) => ({
    ...automaton,
    locations: automaton.locations.map((location) => {
      const isOpen = ({ variable }: Assignment): boolean => location.updates.every((own) => own.variable !== variable);
      return { ...location, updates: [...location.updates, ...(defaults.get(automaton)?.filter(isOpen) ?? [])] };
    }),
  }));
  const variables = model.variables.filter(({ name }) => !defined.has(name));
  return { ...model, variables, definitions: [...model.definitions, ...definitions], automata, updates: [] };
}

/** The duration of an `after` is assigned by each edge into its location, from the values that the edge leaves. */
export function withoutEntries(model: ExplicitModel, remarks: Remarks): ExplicitModel {
  if (!model.automata.some(({ locations }) => locations.some(({ entry }) => entry))) return model;
  const dependence = new Dependence(model);
  const definitions = new Map(model.definitions.map(({ name, value }) => [name, value]));
  const inline = byName((name) => (definitions.has(name) ? substitute(definitions.get(name)!, inline) : undefined));
  const updated = new Set(
    model.automata.flatMap(({ locations }) => locations.flatMap(({ updates }) => updates.map((each) => each.variable))),
  );
  const byLabel = indexBy(
    model.automata.flatMap(({ edges }) => edges),
    ({ label }) => (label === undefined ? [] : [label]),
  );

  function entered({ edges }: ExplicitAutomaton, edge: Edge, { variable, value, span }: Assignment): Assignment {
    const partners = byLabel.get(edge.label ?? "")?.filter((other) => !edges.includes(other)) ?? [];
    const changedByPartner = new Set(partners.flatMap(({ resets }) => resets.map((each) => each.variable)));
    const unknown = [...dependence.namesIn([value])].find((name) => updated.has(name) || changedByPartner.has(name));
    if (unknown !== undefined) {
      const cause = `it reads ${unknown}, which an update or another automaton may change in the same jump`;
      remarks.refuse(`SpaceEx cannot express this "after": ${cause}. Assign the duration to a var on entry.`, span);
    }
    const afterResets = byName((name) => edge.resets.find((reset) => reset.variable === name)?.value);
    return { variable, value: substitute(substitute(value, inline), afterResets), span };
  }

  const automata = model.automata.map((automaton) => ({
    ...automaton,
    edges: automaton.edges.map((edge) => {
      const { entry = [] } = automaton.locations[edge.to];
      return { ...edge, resets: [...edge.resets, ...entry.map((each) => entered(automaton, edge, each))] };
    }),
  }));
  return { ...model, automata };
}
