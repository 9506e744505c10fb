import { parse } from "../../src/language/index.ts";
import {
  explicit,
  resolveSettings,
  startValues,
  type Assignment,
  type Automaton,
  type Condition,
  type Expression,
  type Model,
} from "../../src/model/index.ts";
import type { Case } from "../cases.ts";

/** A model for the peers. Its formulas, over `t` and `x[i]`, read the same in C, Python and JavaScript. */
export interface System {
  readonly until: number;
  readonly start: readonly number[];
  readonly sizes: readonly number[];
  /** Each starts in its first location. */
  readonly automata: readonly (readonly PeerLocation[])[];
  readonly jacobian?: Case["jacobian"];
}

export interface PeerLocation {
  readonly flows: readonly Formula[];
  readonly edges: readonly PeerEdge[];
}

export interface PeerEdge {
  /** The edge is taken when this rises through zero. */
  readonly margin: string;
  readonly to: number;
  readonly resets: readonly Formula[];
  /** `none`: the solver need not restart. `halt`: nothing moves afterwards, so the solver may stop. */
  readonly effect: "none" | "restart" | "halt";
}

type Formula = readonly [variable: number, text: string];

/** The problems that a peer solves, one after another, for a case. It covers what the benchmark's models use. */
export function systemsOf(each: Case): System[] {
  const model = parse(each.text).model!;
  const beyond = beyondPeers(model);
  if (beyond) throw new Error(`${each.title} has ${beyond}, which the benchmark cannot give to its peers.`);
  return (each.split ? model.automata.map((one) => [one]) : [model.automata]).map((automata) =>
    translate(each, model, automata),
  );
}

/** The first thing in a model, outside its formulas, that a `System` has no place for. */
function beyondPeers(model: Model): string | undefined {
  const locations = model.automata.flatMap((automaton) => automaton.locations);
  const labels = model.automata.flatMap(({ edges }) => [...new Set(edges.flatMap(({ label }) => label ?? []))]);
  if (model.rules) return "a rule";
  if (explicit(model) !== model) return `the name ${explicit(model).variables[model.variables.length].name}`;
  if (locations.some(({ updates }) => updates.length > 0)) return "an update";
  if (model.automata.some(({ initial }) => initial !== 0)) return "an initial location that is not the first";
  if (model.settings.edges === "latest") return "edges latest";
  return new Set(labels).size < labels.length ? "edges that are taken together" : undefined;
}

function translate(each: Case, model: Model, automata: readonly Automaton[]): System {
  const lookup = startValues(model);
  const variables = model.variables
    .map(({ name }) => name)
    .filter((name) => !each.split || name.startsWith(`${automata[0].name}.`));
  const number = (value: number): string => `(${value.toExponential()})`;

  function print(term: Expression): string {
    switch (term.kind) {
      case "number":
        return number(term.value);
      case "name": {
        if (variables.includes(term.name)) return `x[${variables.indexOf(term.name)}]`;
        const definition = model.definitions.find(({ name }) => name === term.name);
        return definition ? print(definition.value) : number(lookup(term.name));
      }
      case "negate":
        return `(-${print(term.operand)})`;
      case "call":
        return `${term.name}(${term.args.map(print).join(", ")})`;
      case "binary": {
        const [left, right] = [print(term.left), print(term.right)];
        if (term.operator !== "^") return `(${left} ${term.operator} ${right})`;
        if (right === number(2)) return `(${left} * ${left})`;
      }
    }
    throw new Error(
      `${each.title} has an expression of the kind "${term.kind}", which the benchmark cannot give to its peers.`,
    );
  }

  function margin(guard: Condition | undefined): string {
    if (guard?.kind !== "compare" && guard?.kind !== "crossing") throw new Error("Peers take simple guards only.");
    const falls = guard.kind === "compare" ? guard.relation.startsWith("<") : guard.direction === "falls";
    return (falls ? [guard.right, guard.left] : [guard.left, guard.right]).map(print).join(" - ");
  }

  const formulas = (assignments: readonly Assignment[]): Formula[] =>
    assignments.map(({ variable, value }) => [variables.indexOf(variable), print(value)]);

  function locationsOf({ locations, edges, flows: common }: Automaton): PeerLocation[] {
    const flowsIn = (index: number): Formula[] => formulas([...model.flows, ...common, ...locations[index].flows]);
    return locations.map((_, index) => ({
      flows: flowsIn(index),
      edges: edges
        .filter(({ from }) => from === index)
        .map(({ guard, to, resets }) => {
          const halts = flowsIn(to).length === 0 && edges.every(({ from }) => from !== to);
          const effect = halts ? "halt" : to === index && resets.length === 0 ? "none" : "restart";
          return { margin: margin(guard), to, resets: formulas(resets), effect };
        }),
    }));
  }

  return {
    until: each.until ?? resolveSettings(model, lookup).until,
    start: variables.map(lookup),
    sizes: each.sizes ?? variables.map(() => 1),
    automata: automata.map(locationsOf),
    jacobian: each.jacobian,
  };
}
