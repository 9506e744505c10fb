import {
  explicit,
  isVisitName,
  type ExplicitModel,
  type Assignment,
  type Automaton,
  type Expression,
  type Model,
} from "../../model/index.ts";
import { binary, call, literal, named, number } from "../../model/algebra.ts";
import type { FrequencyAutomaton, FrequencyEdge, GuardAngle, Vector } from "./frequency-automaton.ts";
import { namesOf, type Names } from "./names.ts";
import { watchesOf, type Watch } from "./watches.ts";

type Watched = Pick<Watch, "kind" | "name" | "quantity" | "targets">;

const cache = new WeakMap<Model, readonly FrequencyAutomaton[]>();

/** The frequency automaton of each of a model's automata, and then of each of its rules. */
export function translate(source: Model): readonly FrequencyAutomaton[] {
  const model = explicit(source);
  let automata = cache.get(model);
  if (!automata) cache.set(model, (automata = model.automata.map((each, i) => translateAutomaton(model, each, i))));
  return automata;
}

function translateAutomaton(model: Model, automaton: Automaton, index: number): FrequencyAutomaton {
  const names = namesOf(model);
  // A top-level flow is shown once: with the automaton that changes its variable, or else with the first.
  const inherited = model.flows.filter(({ variable }) => (names.owners.get(variable) ?? 0) === index);
  const guards = automaton.edges.map((): FrequencyEdge["guards"][number][] => []);

  const locations = automaton.locations.map((location, place) => {
    const flows = flowsOf([inherited, automaton.flows, location.flows], location.updates);
    const watched: Watched[] = [...watchesOf(model, index, place)];
    const taken = new Set(watched.map(({ name }) => name));
    for (const name of flows.keys()) {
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
