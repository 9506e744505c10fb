import type { GuardState, Subject, VectorState } from "../../../engine/trace/index.ts";
import { translate, type FrequencyEdge, type GuardAngle, type Vector } from "../../../engine/translation/index.ts";
import type { Edge, Model } from "../../../model/index.ts";
import { firstOf, type Chart, type Line, type Reading } from "./chart.ts";
import { startLines, syncLines } from "./hybrid.ts";
import { Phrases } from "./phrases.ts";

function subjectOf(vector: Vector): Subject {
  return vector.kind === "variable" ? vector.name : vector.guards[0].comparison;
}

/** The normalisation and the angular velocity. */
function vectorLines(phrases: Phrases, vector: Vector, location: number): Line[] {
  const line = (head: string, tex: string, read: Reading["read"], aside = false): Line => ({
    head: { tex: head, variable: vector.name },
    tex,
    aside,
    reading: { location, subject: subjectOf(vector), read },
  });
  const { name } = phrases;
  const { entry, range, normalised, angle, velocity } = vector;
  const sine = ` = \\sin ${name(angle)} = ${phrases.expression(normalised.value)}`;
  return [
    ...(vector.kind === "margin"
      ? [line(name(vector.name), ` = ${phrases.expression(vector.quantity)}`, (now) => now.value)]
      : []),
    line(name(entry), ` = ${name(vector.name)}\\text{ on entry}`, (now) => now.entry, true),
    line(name(range.name), ` = ${phrases.expression(range.value)}`, (now) => now.range, true),
    line(name(normalised.name), sine, (now) => now.normalised),
    line(phrases.rate(angle), ` = ${phrases.expression(velocity.value)}`, (now) => now.velocity),
  ];
}

/** The guard's level, and the angle at which the vector meets it. */
function guardLines(phrases: Phrases, vector: Vector, guard: GuardAngle, location: number): Line[] {
  // A periodic guard has a level on either side: the one ahead is meant.
  const stateOf = (now: VectorState): GuardState | undefined =>
    [now.guards[now.ahead], ...now.guards].find((each) => each?.comparison === guard.comparison);
  const reading = (read: (state: GuardState) => number): Reading => ({
    location,
    subject: subjectOf(vector),
    read: (now) => (stateOf(now) ? read(stateOf(now)!) : undefined),
  });
  const head = (symbol: string): Line["head"] => ({ tex: phrases.name(symbol), variable: vector.name });
  const [first, ...others] = guard.solutions.map((each) => phrases.expression(each));
  return [
    { head: head(guard.symbol), tex: ` = ${first}`, aside: true, reading: reading((state) => state.value) },
    ...firstOf(others, 2, (tex) => ({ tex: `\\text{or }${tex}`, aside: true })),
    {
      head: head(vector.angle),
      tex: ` = ${phrases.expression(guard.angle)}`,
      reading: reading((state) => state.angles[0]),
    },
  ];
}

function edgeLines(phrases: Phrases, edge: Edge, translated: FrequencyEdge): Line[] {
  return [
    ...(edge.guard ? phrases.condition(edge.guard).map((line) => ({ ...line, aside: true })) : []),
    ...firstOf(translated.guards, 3, ({ vector, guard }) => guardLines(phrases, vector, guard, edge.from)),
    ...syncLines(phrases, edge),
    ...firstOf([...translated.resets.entries()], 5, ([i, reset]) => {
      const line = phrases.assignment(reset, ":=");
      return i < edge.resets.length ? line : { tex: line.head!.tex + line.tex };
    }),
  ];
}

/** The frequency automaton: the same graph, with each variable as a vector and each guard as an angle. */
export function frequencyChart(model: Model, index: number): Chart {
  const automaton = model.automata[index];
  const translated = translate(model)[index];
  const phrases = new Phrases(automaton.name);
  return {
    locations: translated.locations.map(({ vectors }, i) =>
      vectors.length > 0
        ? firstOf(vectors, 4, (vector) => vectorLines(phrases, vector, i))
        : [{ tex: "\\text{nothing turns}", aside: true }],
    ),
    edges: automaton.edges.map((edge, i) => edgeLines(phrases, edge, translated.edges[i])),
    start: startLines(model, automaton),
  };
}
