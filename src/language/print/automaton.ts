import { whenOf, type Assignment, type Automaton, type Edge, type Location, type Rule } from "../../model/index.ts";
import { printNumber } from "./expression.ts";
import type { Speaker } from "./speaker.ts";

/** A rule and its place among the model's, which settles which of two acts first. */
export interface RankedRule {
  readonly rule: Rule;
  readonly rank: number;
}

/** Lines that stay together, and the rank of the first rule in them or, if they hold none, of one before them. */
export interface Passage {
  readonly lines: readonly string[];
  readonly rank: number;
}

export const indent = (line: string): string => line && `  ${line}`;

/** The locations, the edges and the rules outside locations, each a passage; `ordered` gives their order. */
export function passagesOf(automaton: Automaton, rules: readonly RankedRule[], speaker: Speaker, rank = -1): Passage[] {
  const { locations, initial, edges } = automaton;
  const inside = new Map<number | undefined, RankedRule[]>();
  for (const each of rules) {
    const list = inside.get(each.rule.location) ?? [];
    list.push(each);
    inside.set(each.rule.location, list);
  }
  const [{ implicit, flows, updates, invariants }] = locations;
  const unwritten =
    implicit && !inside.has(0) && edges.length + flows.length + updates.length + invariants.length === 0;
  let last = rank;
  const passages = (unwritten ? [] : locations).map((location, i): Passage => {
    const own = inside.get(i) ?? [];
    last = own.at(0)?.rank ?? last;
    return { lines: printLocation(location, i === initial, own, speaker), rank: last };
  });
  if (edges.length > 0)
    passages.push({ lines: ["", ...edges.map((edge) => printEdge(edge, locations, speaker))], rank: last });
  return [...passages, ...rulePassages(inside.get(undefined) ?? [], speaker)];
}

export function rulePassages(rules: readonly RankedRule[], speaker: Speaker): Passage[] {
  return rules.map(({ rule, rank }) => ({ lines: [printRule(rule, speaker)], rank }));
}

/** The lines of passages, with the rules in their order. */
export function ordered(passages: readonly Passage[]): string[] {
  return passages.toSorted((a, b) => a.rank - b.rank).flatMap(({ lines }) => lines);
}

function printLocation(location: Location, initial: boolean, rules: readonly RankedRule[], speaker: Speaker): string[] {
  const { name, position, flows, updates, invariants } = location;
  const place = position ? ` at (${printNumber(position.x)}, ${printNumber(position.y)})` : "";
  const head = `${initial ? "initial " : ""}location ${name}${place}`;
  const body = [
    ...speaker.assignments(flows, "' = "),
    ...speaker.assignments(updates, " = "),
    ...invariants.map((invariant) => `invariant ${speaker.condition(invariant)}`),
    ...rules.map(({ rule }) => printRule(rule, speaker)),
  ];
  return body.length === 0 ? [`${head} {}`] : [`${head} {`, ...body.map(indent), "}"];
}

function printResets(resets: readonly Assignment[], speaker: Speaker): string {
  return resets.length > 0 ? ` do ${speaker.assignments(resets, " := ").join(", ")}` : "";
}

function printEdge(edge: Edge, locations: readonly Location[], speaker: Speaker): string {
  const { from, to, label, resets } = edge;
  const guard = whenOf(edge);
  const after = edge.after ? ` after ${speaker.expression(edge.after)}` : "";
  const when = guard ? ` when ${speaker.condition(guard)}` : "";
  const sync = label === undefined ? "" : ` sync ${label}`;
  return `${locations[from].name} -> ${locations[to].name}${after}${when}${sync}${printResets(resets, speaker)}`;
}

function printRule(rule: Rule, speaker: Speaker): string {
  const trigger =
    rule.kind === "on"
      ? speaker.condition(rule.condition)
      : speaker.expression(rule.kind === "at" ? rule.start : rule.period);
  const from = rule.kind === "every" && rule.start ? ` from ${speaker.expression(rule.start)}` : "";
  return `${rule.kind} ${trigger}${from}${printResets(rule.resets, speaker)}`;
}
