import { implicitLocationName, type Automaton, type Edge, type Location, type Rule } from "../../model/index.ts";
import { shorten } from "../diagnostic.ts";
import type { EquationStatement, LocationStatement } from "../syntax.ts";
import { insertAt, replace } from "../text.ts";
import { toAssignments } from "./assignments.ts";
import type { Context } from "./context.ts";
import { toEdges } from "./edges.ts";
import { toCondition } from "./expressions.ts";
import type { Frame } from "./frame.ts";
import type { Member } from "./members.ts";
import { toRule } from "./rules.ts";
import { findValue } from "./scopes.ts";
import { only, unroll, type Unrolled } from "./unroll.ts";
import { statementWeight } from "./weights.ts";

const implicitLocation: Location = {
  name: implicitLocationName,
  implicit: true,
  flows: [],
  updates: [],
  invariants: [],
};

/** What a frame's statements make. */
export interface Body extends Omit<Automaton, "name"> {
  /** The rules that each statement holds, without the automaton that they stand in. */
  readonly rules: ReadonlyMap<Unrolled, readonly Rule[]>;
}

export function toBody(frame: Frame): Body {
  const { statements, report } = frame;
  const declared = frame.all("locations");
  const indices = new Map(declared.map(({ key }, i) => [key, i]));
  const locations: Location[] = [];
  const edges: Edge[] = [];
  const rules = new Map<Unrolled, readonly Rule[]>();
  for (const each of statements) {
    const { statement, context } = each;
    if (report.full) break;
    if (statement.kind === "edge") for (const edge of toEdges(statement, context, indices)) edges.push(edge);
    if (statement.kind === "update") reportStrayUpdate(statement, context);
    if (statement.kind === "rule") rules.set(each, [toRule(statement, context)]);
    const location = locations.length;
    const next = declared.at(location);
    if (next?.declared !== statement || next.context !== context) continue;
    const inside = unroll(statement.block.statements, context);
    frame.network.budget.spend(inside.length * statementWeight, statement.span);
    locations.push(toLocation(next, inside));
    const own = only(inside, "rule").map((rule) => ({ ...toRule(rule.statement, rule.context), location }));
    if (own.length > 0) rules.set(each, own);
  }
  if (locations.length === 0) locations.push(implicitLocation);
  return {
    locations,
    initial: initialOf(declared, frame),
    edges,
    flows: toAssignments(only(statements, "flow")),
    rules,
  };
}

function initialOf(locations: readonly Member<LocationStatement>[], { report }: Frame): number {
  const first = locations.findIndex(({ declared }) => declared.initial);
  for (const { declared } of locations.slice(first + 1)) {
    const { initial, keyword } = declared;
    if (!initial || !report.wants(initial)) continue;
    const fix = { title: "Remove initial", edits: [replace({ from: initial.from, to: keyword.from }, "")] };
    report.add(initial, `${shorten(locations[first].key)} is the initial location already. Keep one "initial".`, fix);
  }
  return Math.max(first, 0);
}

function toLocation(
  { key, declared: { place, span } }: Member<LocationStatement>,
  inside: readonly Unrolled[],
): Location {
  const equations = only(inside, "flow", "update");
  const assignments = toAssignments(equations);
  return {
    name: key,
    ...(place && { position: { x: place.x, y: place.y } }),
    flows: assignments.filter((_, i) => equations[i].statement.kind === "flow"),
    updates: assignments.filter((_, i) => equations[i].statement.kind === "update"),
    invariants: only(inside, "invariant").map(({ statement, context }) => toCondition(statement.condition, context)),
    span,
  };
}

function reportStrayUpdate({ name, span }: EquationStatement, { report, frame, network }: Context): void {
  const x = report.excerpt(name.span);
  const start = `"${x} = ..." is an update, and belongs inside a location.`;
  if (findValue(network.scopes, frame.scope, name.text)) {
    const flow = { title: `Change to the flow ${x}'`, edits: [insertAt(name.span.to, "'")] };
    report.add(span, `${start} Did you mean the flow "${x}' = ..."?`, flow);
  } else {
    const fixes = ["param", "var", "let"].map((word) => ({
      title: `Declare with ${word}`,
      edits: [insertAt(span.from, `${word} `)],
    }));
    report.add(span, `${start} To declare ${x}, start with "param", "var" or "let".`, ...fixes);
  }
}
