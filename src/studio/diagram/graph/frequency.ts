import type { GuardState, Subject, VectorState } from "../../../engine/trace/index.ts";
import type { FrequencyAutomaton, FrequencyEdge, GuardAngle, Vector } from "../../../engine/translation/index.ts";
import { translateOne } from "../../../engine/translation/translate.ts";
import type { Edge, Rule } from "../../../model/index.ts";
import { firstOf, type Chart, type Charted, type Line, type Reading } from "./chart.ts";
import { startLines } from "./declarations.ts";
import { syncLines } from "./hybrid.ts";
import { Phrases } from "./phrases.ts";
import { resetLines, ruleLines, triggerLines } from "./rules.ts";

/** Several automata and rules may watch one variable, so a vector goes by its guard if it has one. */
function subjectOf(vector: Vector): Subject {
  return vector.guards[0]?.comparison ?? vector.name;
}

/** A vector's symbols are made from its name, which would not read as a subscript if it is `x[3]` or `delay(x, 1)`. */
function defineSymbols(phrases: Phrases, vector: Vector): void {
  const { name, quantity, entry, angle, range, normalised, guards } = vector;
  if (/^[\p{L}\p{M}\p{N}_]+$/u.test(name)) return;
  const tex = phrases.expression(quantity, 8);
  const base = /_|'/.test(tex) ? `(${tex})` : `{${tex}}`;
  phrases.define(name, tex);
  phrases.define(`${name}'`, `${base}'`);
  phrases.define(angle, `{{\\theta}_{${tex}}}`);
  phrases.define(range.name, `{R_{${tex}}}`);
  for (const symbol of [entry, normalised.name, ...guards.map((guard) => guard.symbol)])
    phrases.define(symbol, `{${base}_{${symbol.slice(name.length).replaceAll("_", "")}}}`);
}

/** The normalisation and the angular velocity. */
function vectorLines(phrases: Phrases, vector: Vector, location: Reading["location"]): Line[] {
  defineSymbols(phrases, vector);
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
  defineSymbols(phrases, vector);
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
function guardLines(phrases: Phrases, vector: Vector, guard: GuardAngle, location: Reading["location"]): Line[] {
  defineSymbols(phrases, vector);
  // A periodic guard has a level on either side: the one ahead is meant.
  const stateOf = (now: VectorState): GuardState | undefined =>
    [now.guards[now.ahead], ...now.guards].find((each) => each?.comparison === guard.comparison);
  const reading = (read: (state: GuardState) => number): Reading => ({
    location,
    subject: guard.comparison,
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
    ...resetLines(phrases, edge),
    ...(angles.length > 0
      ? [
          {
            tex: `${angles.slice(0, phrases.most(4)).join(", ")}${angles.length > phrases.most(4) ? ", \\dots" : ""} := 0`,
          },
        ]
      : []),
  ];
}

/** An `on` rule has vectors of its own, which are normalised anew each time it fires. A tick has no guard. */
function firingLines(phrases: Phrases, rule: Rule, { edges: [{ guards }] }: FrequencyAutomaton): Line[] {
  return [
    ...triggerLines(phrases, rule).map((line) => ({ ...line, aside: guards.length > 0 })),
    ...firstOf(guards, phrases.most(2), ({ vector, guard }) => [
      ...(guard === vector.guards[0] ? vectorLines(phrases, vector, rule.location) : []),
      ...guardLines(phrases, vector, guard, rule.location),
    ]),
    ...resetLines(phrases, rule),
  ];
}

/** The frequency automaton: the same graph, with each variable as a vector and each guard as an angle. */
export function frequencyChart(charted: Charted): Chart {
  const { model, member, whole } = charted;
  const { automaton, index } = member;
  const translated = index < 0 ? undefined : translateOne(model, index);
  const phrases = new Phrases(automaton.name, whole);
  const rules = ruleLines(charted, phrases, (rule, i) =>
    firingLines(phrases, rule, translateOne(model, model.automata.length + i)),
  );
  const locations = automaton.locations.map((_, i) => {
    const vectors = translated?.locations[i].vectors ?? [];
    const lines = [
      ...firstOf(vectors, phrases.most(4), (vector) =>
        (vector.guards.length > 0 || vectors.length === 1 ? vectorLines : followerLine)(phrases, vector, i),
      ),
      ...rules.inLocation(i),
    ];
    return lines.length > 0 ? lines : [{ tex: "\\text{nothing turns}", aside: true }];
  });
  return {
    locations,
    edges: automaton.edges.map((edge, i) => edgeLines(phrases, edge, translated!.edges[i])),
    start: startLines(charted),
    rules: rules.inAll,
  };
}
