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
  return [
    ...(vector.kind === "margin"
      ? [line(name(vector.name), ` = ${phrases.expression(vector.quantity)}`, (now) => now.value)]
      : []),
    line(name(entry), ` = ${name(vector.name)}\\text{ on entry}`, (now) => now.entry, true),
    line(name(range.name), ` = ${phrases.expression(range.value)}`, (now) => now.range, true),
    line(name(normalised.name), ` = ${phrases.expression(normalised.value)}`, (now) => now.normalised),
    line(name(angle), ` = \\arcsin(${name(normalised.name)})`, (now) => now.angle),
    line(phrases.rate(angle), ` = ${phrases.expression(velocity.value)}`, (now) => now.velocity),
  ];
}

/** A vector that no guard watches only follows the steps, and has one line. */
function followerLine(phrases: Phrases, vector: Vector, location: number): Line {
  const { angle, normalised, velocity } = vector;
  const [sine, rate] = [normalised, velocity].map(({ value }) => phrases.expression(value));
  return {
    head: { tex: `\\sin ${phrases.name(angle)}`, variable: vector.name },
    tex: `\\textstyle {} = ${sine}, \\quad ${phrases.rate(angle)} = ${rate}`,
    aside: true,
    reading: { location, subject: subjectOf(vector), read: (now) => now.velocity },
  };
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
  const solutions = guard.solutions.map((each) => phrases.expression(each));
  // Two that differ in their first sign are written as one.
  const shortest = solutions.reduce((a, b) => (b.length < a.length ? b : a), solutions[0]);
  const isPair = solutions.length === 2 && solutions.includes(`-${shortest}`);
  const [first, ...others] = isPair ? [`\\pm ${shortest}`] : solutions;
  return [
    { head: head(guard.symbol), tex: ` = ${first}`, aside: true, reading: reading((state) => state.value) },
    ...firstOf(others, phrases.most(2), (tex) => ({ tex: `\\text{or }${tex}`, aside: true })),
    {
      head: head(vector.angle),
      tex: ` = ${phrases.expression(guard.angle)}`,
      reading: reading((state) => state.angles[0]),
    },
  ];
}

function edgeLines(phrases: Phrases, edge: Edge, translated: FrequencyEdge): Line[] {
  const angles = translated.resets.slice(edge.resets.length).map(({ variable }) => phrases.name(variable));
  return [
    ...(edge.guard ? phrases.condition(edge.guard).map((line) => ({ ...line, aside: true })) : []),
    ...firstOf(translated.guards, phrases.most(3), ({ vector, guard }) =>
      guardLines(phrases, vector, guard, edge.from),
    ),
    ...syncLines(phrases, edge),
    ...firstOf(edge.resets, phrases.most(4), (reset) => phrases.assignment(reset, ":=")),
    ...(angles.length > 0
      ? [
          {
            tex: `${angles.slice(0, phrases.most(4)).join(", ")}${angles.length > phrases.most(4) ? ", \\dots" : ""} := 0`,
          },
        ]
      : []),
  ];
}

/** The frequency automaton: the same graph, with each variable as a vector and each guard as an angle. */
export function frequencyChart(model: Model, index: number, whole: boolean): Chart {
  const automaton = model.automata[index];
  const translated = translate(model)[index];
  const phrases = new Phrases(automaton.name, whole);
  return {
    locations: translated.locations.map(({ vectors }, i) =>
      vectors.length > 0
        ? firstOf(vectors, phrases.most(4), (vector) =>
            (vector.guards.length > 0 || vectors.length === 1 ? vectorLines : followerLine)(phrases, vector, i),
          )
        : [{ tex: "\\text{nothing turns}", aside: true }],
    ),
    edges: automaton.edges.map((edge, i) => edgeLines(phrases, edge, translated.edges[i])),
    start: startLines(model, automaton, whole),
  };
}
