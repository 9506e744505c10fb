import { parse } from "../../src/language/index.ts";
import type { Assignment, Condition, Edge, Model, Relation } from "../../src/model/index.ts";
import { plainFiring, type Event } from "../solution.ts";

/** One automaton's part in a jump. */
export interface Move {
  readonly automaton: number;
  readonly edge: Edge;
}

export function modelOf(text: string): Model {
  const { model, diagnostics } = parse(text);
  if (!model) throw new Error(diagnostics.map(({ line, message }) => `line ${line}: ${message}`).join("\n"));
  return model;
}

/** The flow of each variable that has one: a location's, else its automaton's, else the top level's. */
export function activeFlows(model: Model, locations: readonly number[]): Assignment[] {
  const all = [
    ...model.flows,
    ...model.automata.flatMap(({ flows }) => flows),
    ...model.automata.flatMap((automaton, i) => automaton.locations[locations[i]].flows),
  ];
  return [...new Map(all.map((flow) => [flow.variable, flow])).values()];
}

export function activeInvariants(model: Model, locations: readonly number[]): Condition[] {
  return model.automata.flatMap((automaton, i) => automaton.locations[locations[i]].invariants);
}

/** The edges out of the active locations, in the order of the text. */
export function activeMoves(model: Model, locations: readonly number[]): Move[] {
  return model.automata.flatMap(({ edges }, automaton) =>
    edges.filter(({ from }) => from === locations[automaton]).map((edge) => ({ automaton, edge })),
  );
}

export function targetInvariants(model: Model, { automaton, edge }: Move): readonly Condition[] {
  return model.automata[automaton].locations[edge.to].invariants;
}

/** Every jump that the enabled edges allow, first in the text first. A label needs each automaton that uses it. */
export function possibleJumps(model: Model, enabled: readonly Move[]): Move[][] {
  return enabled.flatMap((move) => {
    const { label } = move.edge;
    if (label === undefined) return [[move]];
    const jump = model.automata.flatMap(({ edges }, i) => {
      if (i === move.automaton) return [move];
      if (!edges.some((edge) => edge.label === label)) return [];
      return [enabled.find(({ automaton, edge }) => automaton === i && edge.label === label)];
    });
    return jump.every((each) => each !== undefined) ? [jump] : [];
  });
}

export function eventOf(model: Model, { automaton, edge }: Move, time: number): Event {
  const { name, locations } = model.automata[automaton];
  return { time, automaton: name, from: locations[edge.from].name, to: locations[edge.to].name };
}

/** A rule at the top level fires in `main`, whether or not the model has such an automaton. */
export function firingOf(model: Model, rule: number, locations: readonly number[], time: number): Event {
  const host = model.rules![rule].automaton ?? model.automata.findIndex(({ name }) => name === "main");
  if (host < 0) return plainFiring(rule, time);
  const { name, locations: places } = model.automata[host];
  return { time, automaton: name, from: places[locations[host]].name, to: places[locations[host]].name, rule };
}

/** Whether `left relation right` holds, given the sign of `left - right`. */
export function satisfies(relation: Relation, sign: number): boolean {
  if (sign === 0) return relation === "<=" || relation === ">=" || relation === "==";
  return relation === "!=" || (sign > 0 ? relation[0] === ">" : sign < 0 && relation[0] === "<");
}

export type Comparison = Extract<Condition, { kind: "compare" | "crossing" }>;

/** Decides `and`, `or` and `not`, given the truth of each comparison. */
export function holds(condition: Condition | undefined, test: (comparison: Comparison) => boolean): boolean {
  if (!condition) return true;
  switch (condition.kind) {
    case "boolean":
      return condition.value;
    case "zeno":
      return false;
    case "not":
      return !holds(condition.operand, test);
    case "and":
      return condition.operands.every((operand) => holds(operand, test));
    case "or":
      return condition.operands.some((operand) => holds(operand, test));
    default:
      return test(condition);
  }
}

export function comparisonsIn(condition: Condition | undefined): Comparison[] {
  if (!condition) return [];
  if ("left" in condition) return [condition];
  if ("operands" in condition) return condition.operands.flatMap(comparisonsIn);
  return "operand" in condition ? comparisonsIn(condition.operand) : [];
}

/** Whether a margin that reached zero from the given side is the crossing that a guard asks for. */
export function isCrossing(direction: "rises" | "falls" | "crosses", sideBefore: number): boolean {
  return (sideBefore < 0 && direction !== "falls") || (sideBefore > 0 && direction !== "rises");
}
