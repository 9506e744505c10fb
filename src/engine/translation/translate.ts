import {
  explicit,
  hostOf,
  isVisitName,
  type ExplicitModel,
  type Assignment,
  type Expression,
  type Model,
  type Rule,
} from "../../model/index.ts";
import { binary, call, literal, named, number } from "../../model/algebra.ts";
import type { FrequencyAutomaton, FrequencyEdge, GuardAngle, Vector } from "./frequency-automaton.ts";
import { namesOf, type Names } from "./names.ts";
import { watchesOf, type Watch } from "./watches.ts";

type Watched = Pick<Watch, "kind" | "name" | "quantity" | "targets">;

const cache = new WeakMap<Model, FrequencyAutomaton[]>();

/** The frequency automaton of each of a model's automata, and then of each of its rules. */
export function translate(source: Model): readonly FrequencyAutomaton[] {
  explicit(source).automata.forEach((_, index) => translateOne(source, index));
  return cache.get(explicit(source))!;
}

/** One entry of `translate`, without the cost of the others. */
export function translateOne(source: Model, index: number): FrequencyAutomaton {
  const model = explicit(source);
  const automata = cache.get(model) ?? [];
  cache.set(model, automata);
  return (automata[index] ??= translateAutomaton(model, index));
}

/** The flows in each location. A top-level one is shown once: with the automaton that changes its variable, or else the first. */
function flowsIn(model: ExplicitModel, index: number): Map<string, Expression>[] {
  const { owners } = namesOf(model);
  const ownerOf = (variable: string): number => {
    const owner = owners.get(variable) ?? 0;
    const { rule } = model.automata[owner];
    return rule === undefined ? owner : Math.max(0, hostOf(model, model.rules![rule]));
  };
  const { flows, locations } = model.automata[index];
  const inherited = model.flows.filter(({ variable }) => ownerOf(variable) === index);
  return locations.map((location) => flowsOf([inherited, flows, location.flows], location.updates));
}

/** The flows that are the same in all the locations where a rule acts. */
function flowsAround(model: ExplicitModel, rule: Rule): Map<string, Expression> {
  const host = hostOf(model, rule);
  const all = host < 0 ? [] : flowsIn(model, host);
  const [first = [], ...others] = rule.location === undefined ? all : [all[rule.location]];
  return new Map([...first].filter(([name, value]) => others.every((flows) => flows.get(name) === value)));
}

function translateAutomaton(model: ExplicitModel, index: number): FrequencyAutomaton {
  const names = namesOf(model);
  const automaton = model.automata[index];
  const rule = automaton.rule === undefined ? undefined : model.rules![automaton.rule];
  const holding = rule ? [flowsAround(model, rule)] : flowsIn(model, index);
  const guards = automaton.edges.map((): FrequencyEdge["guards"][number][] => []);

  const locations = automaton.locations.map((location, place) => {
    const flows = holding[place];
    const watched: Watched[] = [...watchesOf(model, index, place)];
    const taken = new Set(watched.map(({ name }) => name));
    for (const name of rule ? [] : flows.keys()) {
      if (!taken.has(name)) watched.push({ kind: "variable", name, quantity: named(name), targets: [] });
    }
    const vectors = watched.map((each) => vectorOf(each, rateOf(each, flows, model), names));
    for (const vector of vectors) for (const guard of vector.guards) guards[guard.edge].push({ vector, guard });
    return { name: location.name, vectors };
  });

  const edges = automaton.edges.map(({ from, to, resets }, edge) => ({
    from,
    to,
    guards: guards[edge],
    resets: [
      ...resets.filter(({ variable }) => !isVisitName(variable)),
      ...locations[to].vectors.map(({ angle }) => ({ variable: angle, value: number(0) })),
    ],
  }));
  return { name: automaton.name, locations, edges };
}

/** The flows that hold in a location; later `layers` replace earlier ones. */
function flowsOf(layers: readonly (readonly Assignment[])[], updates: readonly Assignment[]): Map<string, Expression> {
  const flows = new Map(layers.flat().map(({ variable, value }) => [variable, value]));
  for (const { variable } of updates) flows.delete(variable);
  return flows;
}

function rateOf({ kind, name }: Watched, flows: ReadonlyMap<string, Expression>, model: Model): Expression {
  if (kind === "time") return number(1);
  const standsStill = kind === "variable" && model.automata.length === 1 && !follows(model, name);
  return flows.get(name) ?? (standsStill ? number(0) : named(`${name}'`));
}

/** Whether a name is a rate or a delayed value. */
function follows({ updates = [], delays = [] }: ExplicitModel, name: string): boolean {
  return updates.some(({ variable }) => variable === name) || delays.some((delay) => delay.name === name);
}

function vectorOf({ kind, name, quantity, targets }: Watched, rate: Expression, names: Names): Vector {
  // `R_Pump.c` would read as a name inside an automaton `R_Pump`.
  const subscript = name.replaceAll(".", "_");
  const entry = names.unused(`${name}_0`);
  const angle = names.unused(`θ_${subscript}`);
  const range = names.unused(`R_${subscript}`);
  const normalise = (value: Expression): Expression => binary(binary(value, "-", named(entry)), "/", named(range));

  const sizes = [call("abs", named(entry))];
  const guards = targets.map(({ edge, comparison, stage }, i): GuardAngle => {
    const symbol = names.unused(`${name}_g${targets.length > 1 ? i + 1 : ""}`);
    const solutions = stage.solutions.map(({ value }) => value);
    const isZero = solutions.length === 1 && literal(solutions[0]) === 0;
    if (!isZero) sizes.push(call("abs", named(symbol)), call("abs", binary(named(symbol), "-", named(entry))));
    const level = isZero ? number(0) : named(symbol);
    return { edge, comparison, symbol, solutions, integer: stage.integer, angle: call("asin", normalise(level)) };
  });

  const slowing = binary(named(range), "*", call("cos", named(angle)));
  return {
    kind,
    name,
    quantity,
    entry,
    angle,
    range: { name: range, value: sizes.length > 1 ? { kind: "call", name: "max", args: sizes } : sizes[0] },
    normalised: { name: names.unused(`${name}_n`), value: normalise(kind === "margin" ? named(name) : quantity) },
    velocity: { name: `${angle}'`, value: literal(rate) === 0 ? rate : binary(rate, "/", slowing) },
    guards,
  };
}
