import { whenOf, type Assignment, type Automaton, type Edge, type Location } from "../../../model/index.ts";
import { firstRunsOf, mostRepeats, sharedMark, type Chart, type Charted, type Line } from "./chart.ts";
import { startLines } from "./declarations.ts";
import { grouped } from "./members.ts";
import { Phrases } from "./phrases.ts";
import { resetLines, ruleLines, triggerLines } from "./rules.ts";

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
    ...firstRunsOf(
      equations,
      phrases.most(7),
      ({ each }) => each,
      ({ each, kind, aside }) => ({ ...phrases.assignment(each, kind), aside }),
    ),
    ...firstRunsOf(
      location.invariants,
      phrases.most(3),
      (each) => each,
      (each) => phrases.condition(each).map((line) => ({ ...line, aside: true })),
    ),
  ];
}

export function syncLines(phrases: Phrases, { label }: Edge): Line[] {
  return label === undefined ? [] : [{ tex: `\\text{sync }${phrases.name(label)}`, aside: true }];
}

function edgeLines(phrases: Phrases, edge: Edge): Line[] {
  const when = whenOf(edge);
  const lines = [
    ...(edge.after ? [{ tex: `\\text{after }${phrases.expression(edge.after)}` }] : []),
    ...(when ? phrases.condition(when) : []),
    ...syncLines(phrases, edge),
    ...resetLines(phrases, edge),
  ];
  return lines.length > 0 ? lines : [{ tex: "\\text{no guard}", aside: true }];
}

/** For each edge, all those that its statement makes. */
export function siblingsOf({ edges }: Automaton): (readonly number[])[] {
  const keyOf = (i: number): number => edges[i].span?.from ?? -1 - i;
  const statements = grouped(edges.keys(), keyOf);
  return edges.map((_, i) => statements.get(keyOf(i))!);
}

/** Many arrows of one statement into one location would all say the same, so the first says it for them. */
function labelled(phrases: Phrases, automaton: Automaton): Pick<Chart, "edges" | "unlabelled"> {
  const { locations, edges } = automaton;
  const labels = edges.map((edge) => edgeLines(phrases, edge));
  const wording = (i: number): string => JSON.stringify([edges[i].to, labels[i]]);
  const unlabelled = new Set<number>();
  for (const siblings of new Set(siblingsOf(automaton))) {
    const [first, ...others] = siblings;
    if (siblings.length <= mostRepeats || others.some((i) => wording(i) !== wording(first))) continue;
    const isAny = siblings.length === locations.length - 1 && siblings.every((i) => edges[i].from !== edges[i].to);
    labels[first].unshift({
      tex: `${sharedMark.tex}\\;\\text{from ${isAny ? "any location" : `${siblings.length} locations`}}`,
      aside: true,
    });
    for (const i of others) unlabelled.add(i);
  }
  return { edges: labels, unlabelled };
}

/** The hybrid automaton: flows, invariants and rules in the boxes, guards and resets on the edges. */
export function hybridChart(charted: Charted): Chart {
  const { model, member, whole } = charted;
  const { automaton } = member;
  const phrases = new Phrases(automaton.name, whole);
  const common = automaton.name === "main" ? [...automaton.flows, ...model.flows] : automaton.flows;
  const rules = ruleLines(charted, phrases, (rule) => [...triggerLines(phrases, rule), ...resetLines(phrases, rule)]);
  return {
    locations: automaton.locations.map((each, i) => [...locationLines(phrases, each, common), ...rules.inLocation(i)]),
    ...labelled(phrases, automaton),
    start: startLines(charted),
    rules: rules.inAll,
  };
}
