import type { Assignment, Automaton, Declaration, Edge, Location, Model } from "../../../model/index.ts";
import { firstOf, type Chart, type Line } from "./chart.ts";
import { Phrases } from "./phrases.ts";

const owners = new WeakMap<readonly Declaration[], Map<string, Declaration[]>>();

/** Those of a model's declarations that are an automaton's. The shared ones go with `main`, or else with the first. */
function ownedBy(automaton: Automaton, declarations: readonly Declaration[], { automata }: Model): Declaration[] {
  let found = owners.get(declarations);
  if (!found) {
    found = new Map(automata.map(({ name }) => [name, []]));
    const shared = found.get("main") ?? found.get(automata[0].name)!;
    for (const each of declarations) {
      (each.name.includes(".") ? (found.get(each.name.split(".")[0]) ?? shared) : shared).push(each);
    }
    owners.set(declarations, found);
  }
  return found.get(automaton.name) ?? [];
}

function locationLines(phrases: Phrases, location: Location, common: readonly Assignment[]): Line[] {
  const own = new Set([...location.flows, ...location.updates].map(({ variable }) => variable));
  const equations = [
    ...location.flows.map((each) => ({ each, kind: "flow" as const, aside: false })),
    ...location.updates.map((each) => ({ each, kind: "=" as const, aside: false })),
    ...common
      .filter(({ variable }) => !own.has(variable))
      .map((each) => ({ each, kind: "flow" as const, aside: !location.implicit })),
  ];
  return [
    ...firstOf(equations, phrases.most(7), ({ each, kind, aside }) => ({ ...phrases.assignment(each, kind), aside })),
    ...firstOf(location.invariants, phrases.most(3), (each) =>
      phrases.condition(each).map((line) => ({ ...line, aside: true })),
    ),
  ];
}

export function syncLines(phrases: Phrases, { label }: Edge): Line[] {
  return label === undefined ? [] : [{ tex: `\\text{sync }${phrases.name(label)}`, aside: true }];
}

function edgeLines(phrases: Phrases, edge: Edge): Line[] {
  const lines = [
    ...(edge.guard ? phrases.condition(edge.guard) : []),
    ...syncLines(phrases, edge),
    ...firstOf(edge.resets, phrases.most(4), (each) => phrases.assignment(each, ":=")),
  ];
  return lines.length > 0 ? lines : [{ tex: "\\text{no guard}", aside: true }];
}

/** The initial values. A `let` or two go under them, since the labels could not be read without. */
export function startLines(model: Model, automaton: Automaton, whole: boolean): Line[] {
  const phrases = new Phrases(automaton.name, whole);
  const line = ({ name, value }: Declaration, sign: "=" | "\\equiv"): Line =>
    phrases.assignment({ variable: name, value }, sign, 12);
  const definitions = ownedBy(automaton, model.definitions, model);
  return [
    ...firstOf(ownedBy(automaton, model.variables, model), phrases.most(4), (each) => line(each, "=")),
    ...(definitions.length > 2 ? [] : definitions.map((each) => ({ ...line(each, "\\equiv"), aside: true }))),
  ];
}

/** The hybrid automaton: flows and invariants in the boxes, guards and resets on the edges. */
export function hybridChart(model: Model, index: number, whole: boolean): Chart {
  const automaton = model.automata[index];
  const phrases = new Phrases(automaton.name, whole);
  const common = automaton.name === "main" ? [...automaton.flows, ...model.flows] : automaton.flows;
  return {
    locations: automaton.locations.map((location) => locationLines(phrases, location, common)),
    edges: automaton.edges.map((edge) => edgeLines(phrases, edge)),
    start: startLines(model, automaton, whole),
  };
}
