import { implicitLocationName } from "../../model/model.ts";
import type { Assignment, Automaton, Edge, Location } from "../../model/index.ts";
import { shorten } from "../diagnostic.ts";
import { closest, offer } from "../spelling.ts";
import type { Binding, EdgeStatement, EquationStatement, LocationStatement, Name, Statement } from "../syntax.ts";
import { insertAt, insertStatement, replace } from "../text.ts";
import { toCondition, toExpression } from "./expressions.ts";
import type { Frame } from "./frame.ts";
import { labelParameters } from "./instances.ts";

const implicitLocation: Location = {
  name: implicitLocationName,
  implicit: true,
  flows: [],
  updates: [],
  invariants: [],
};

/** The locations, edges and flows of a frame's scope. */
export function toAutomaton(frame: Frame): Omit<Automaton, "name"> {
  const { statements } = frame.scope;
  const declared = [...frame.scope.locations.values()];
  const indices = new Map(declared.map((location, i) => [location.name.text, i]));
  const edges: Edge[] = [];
  for (const statement of statements) {
    if (statement.kind === "edge") edges.push(toEdge(statement, frame, indices));
    if (statement.kind === "update") reportStrayUpdate(statement, frame);
  }
  const locations = declared.length > 0 ? declared.map((each) => toLocation(each, frame)) : [implicitLocation];
  const flows = statements.filter((statement): statement is EquationStatement => statement.kind === "flow");
  return { locations, initial: initialOf(declared, frame), edges, flows: toAssignments(flows, frame) };
}

function initialOf(locations: readonly LocationStatement[], { report }: Frame): number {
  const first = locations.findIndex((location) => location.initial);
  for (const { initial, keyword } of locations.slice(first + 1)) {
    if (!initial) continue;
    const fix = { title: "Remove initial", edits: [replace({ from: initial.from, to: keyword.from }, "")] };
    report.add(
      initial,
      `${shorten(locations[first].name.text)} is the initial location already. Keep one "initial".`,
      fix,
    );
  }
  return Math.max(first, 0);
}

function toLocation({ name, place, block: { statements }, span }: LocationStatement, frame: Frame): Location {
  const equations = statements.filter(
    (each): each is EquationStatement => each.kind === "flow" || each.kind === "update",
  );
  const assignments = toAssignments(equations, frame);
  return {
    name: name.text,
    ...(place && { position: { x: place.x, y: place.y } }),
    flows: assignments.filter((_, i) => equations[i].kind === "flow"),
    updates: assignments.filter((_, i) => equations[i].kind === "update"),
    invariants: statements.flatMap((each) => (each.kind === "invariant" ? toCondition(each.condition, frame) : [])),
    span,
  };
}

/** Flows and updates that hold together, or the resets of one edge: each variable may have one. */
function toAssignments(bindings: readonly (Binding & { kind?: Statement["kind"] })[], frame: Frame): Assignment[] {
  const { report } = frame;
  const describe = ({ kind }: (typeof bindings)[number]): string =>
    kind === "update" ? "an update" : `a ${kind ?? "reset"}`;
  const earlier = new Map<string, Binding>();
  return bindings.map((binding) => {
    const { name, value, span } = binding;
    const variable = frame.variable(name, describe(binding));
    const first = earlier.get(variable);
    if (!first) earlier.set(variable, binding);
    else if (variable && report.wants(span)) {
      report.add(
        span,
        `"${shorten(variable)}" already has ${describe(first)} on line ${report.lineOf(first.span)}. Keep one of the two.`,
      );
    }
    return { variable, value: toExpression(value, frame), span };
  });
}

function reportStrayUpdate({ name, span }: EquationStatement, frame: Frame): void {
  const x = shorten(name.text);
  const start = `"${x} = ..." is an update, and belongs inside a location.`;
  if (frame.knows(name.text)) {
    const flow = { title: `Change to the flow ${x}'`, edits: [insertAt(name.span.to, "'")] };
    frame.report.add(span, `${start} Did you mean the flow "${x}' = ..."?`, flow);
  } else {
    const fixes = ["param", "var", "let"].map((word) => ({
      title: `Declare with ${word}`,
      edits: [insertAt(span.from, `${word} `)],
    }));
    frame.report.add(span, `${start} To declare ${x}, start with "param", "var" or "let".`, ...fixes);
  }
}

function toEdge(edge: EdgeStatement, frame: Frame, indices: ReadonlyMap<string, number>): Edge {
  const indexOf = (name: Name): number => indices.get(name.text) ?? reportUnknownLocation(name, edge, frame);
  return {
    from: indexOf(edge.from),
    to: indexOf(edge.to),
    ...(edge.when && { guard: toCondition(edge.when.guard, frame, true) }),
    ...(edge.sync && { label: labelOf(edge.sync.label.text, frame) }),
    resets: toAssignments(edge.do?.resets ?? [], frame),
    span: edge.span,
  };
}

function labelOf(label: string, frame: Frame): string {
  const { owner, values } = frame.scope;
  const parameter = owner?.kind === "template" && labelParameters(owner).has(label) && values.get(label);
  const term = parameter ? frame.argument(parameter)?.term : undefined;
  return term?.kind === "name" ? term.text : label;
}

function reportUnknownLocation({ text, span }: Name, edge: EdgeStatement, { report, scope, network }: Frame): number {
  if (!text || !report.wants(span)) return 0;
  const owner = [network.scopes.top, ...network.scopes.inner.values()].find((other) => other.locations.has(text));
  const name = shorten(text);
  if (owner || text.includes(".")) {
    report.add(span, `There is no location "${name}" in this automaton. An edge stands beside the locations it joins.`);
    return 0;
  }
  const declaration = `location ${text} {}`;
  const { advice, fixes } = offer(span, closest(text, scope.locations.keys()), `Add "${shorten(declaration)}".`);
  const firstEdge = scope.statements.find((statement) => statement.kind === "edge") ?? edge;
  const add = {
    title: `Add location ${name}`,
    edits: [insertStatement(report.text, firstEdge.span.from, declaration)],
  };
  report.add(span, `There is no location "${name}". ${advice}`, ...fixes, add);
  return 0;
}
