import { ModelError, type Assignment, type Automaton, type Expression, type Model } from "../../model/index.ts";
import { byName, combine, constant, named, substitute } from "./algebra.ts";
import { indexBy } from "./index-by.ts";
import { listed } from "./report.ts";

// SpaceEx has no default flow, no constant-by-default variable, no `let` and no update.
// Each is spelt out here, as flows and equalities in the locations of one automaton.

export interface ExplicitLocation {
  readonly flows: Map<string, Expression>;
  /** Written as equalities in the invariant. */
  readonly outputs: Map<string, Expression>;
}

export interface ExplicitAutomaton {
  readonly automaton: Automaton;
  readonly locations: readonly ExplicitLocation[];
  /** For each edge. */
  readonly resets: readonly Map<string, Expression>[];
}

const mapOf = (assignments: readonly Assignment[]): Map<string, Expression> =>
  new Map(assignments.map(({ variable, value }) => [variable, value]));

/** Throws a `ModelError` for the one thing that cannot be spelt out. */
export function spellOut(model: Model): ExplicitAutomaton[] {
  const automata = model.automata.map((automaton): ExplicitAutomaton => {
    const locations = automaton.locations.map(({ flows, updates }) => {
      const outputs = mapOf(updates);
      return { outputs, flows: mapOf([...automaton.flows.filter(({ variable }) => !outputs.has(variable)), ...flows]) };
    });
    return { automaton, locations, resets: automaton.edges.map(({ resets }) => mapOf(resets)) };
  });
  const byTitle = new Map(automata.map((each) => [each.automaton.name, each]));
  const homeOf = (name: string): ExplicitAutomaton => byTitle.get(name.slice(0, name.indexOf("."))) ?? automata[0];
  const defaults = mapOf(model.flows);
  const drivers = indexBy(automata, ({ locations }) =>
    locations.flatMap(({ flows, outputs }) => [...flows.keys(), ...outputs.keys()]),
  );

  const definitions = new Map(model.definitions.map(({ name, value }) => [name, value]));
  for (const { name, span } of model.variables) {
    const all = drivers.get(name) ?? [homeOf(name)];
    const otherwise = defaults.get(name) ?? constant(0);
    if (all.length > 1 && all.some(({ locations }) => locations.some(({ outputs }) => outputs.has(name)))) {
      const names = listed(all.map(({ automaton }) => automaton.name));
      const cause = `SpaceEx cannot express ${name}, which ${names} drive in turn, with an update among them.`;
      throw new ModelError(`${cause} Let one automaton drive it.`, span);
    }
    const rate = all.length > 1 ? takeTurns(name, all, otherwise) : otherwise;
    for (const { flows, outputs } of all[0].locations)
      if (!flows.has(name) && !outputs.has(name)) flows.set(name, rate);
    resetOnEntry(name, all[0], definitions);
  }
  for (const [name, value] of definitions) for (const { outputs } of homeOf(name).locations) outputs.set(name, value);
  return automata;
}

/** Each automaton puts out its share of the rate, and whether it gives one. The flow is their sum. */
function takeTurns(name: string, drivers: readonly ExplicitAutomaton[], otherwise: Expression): Expression {
  let rate = constant(0);
  let idle = otherwise;
  for (const { automaton, locations } of drivers) {
    const [share, absent] = [`${name} rate ${automaton.name}`, `${name} idle ${automaton.name}`];
    idle = combine(idle, "*", named(absent));
    rate = combine(rate, "+", named(share));
    for (const { flows, outputs } of locations) {
      outputs.set(share, flows.get(name) ?? constant(0));
      if (idle.kind !== "number") outputs.set(absent, constant(flows.has(name) ? 0 : 1));
      flows.delete(name);
    }
  }
  return combine(rate, "+", idle);
}

/** A variable that flows in some locations keeps its value over a jump, so an edge into an update must assign it. */
function resetOnEntry(name: string, owner: ExplicitAutomaton, definitions: ReadonlyMap<string, Expression>): void {
  const { automaton, locations, resets } = owner;
  if (locations.every(({ outputs }) => outputs.has(name))) return;
  for (const [index, { outputs }] of locations.entries()) {
    const update = outputs.get(name);
    if (!update) continue;
    const inline = byName((read) => {
      const meaning = outputs.get(read) ?? definitions.get(read);
      return meaning && substitute(meaning, inline);
    });
    const value = substitute(update, inline);
    outputs.set(name, value);
    for (const [edge, { to }] of automaton.edges.entries()) {
      const afterResets = byName((read) => resets[edge].get(read));
      if (to === index) resets[edge].set(name, substitute(value, afterResets));
    }
  }
}
