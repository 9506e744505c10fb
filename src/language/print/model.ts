import {
  ModelError,
  type Assignment,
  type Automaton,
  type Declaration,
  type Edge,
  type Location,
  type Model,
} from "../../model/index.ts";
import { numberSettings } from "../resolve/settings.ts";
import { printCondition, printExpression, printNumber, type Naming } from "./expression.ts";
import { printScene } from "./scene.ts";

const indent = (line: string): string => line && `  ${line}`;
const paragraphs = (...groups: (readonly string[])[]): string[] =>
  groups.filter((lines) => lines.length > 0).flatMap((lines, i) => (i > 0 ? ["", ...lines] : lines));
const ownerOf = (name: string): string => name.slice(0, Math.max(0, name.indexOf(".")));

export function printTitle(title: string): string {
  return `"${title.replace(/[\r\n\u0085\u2028\u2029]+/g, " ").replaceAll('"', '\\"')}"`;
}

/**
 * Readable text that means the same as the model. Each instance of a template is written out as an automaton.
 * Names must be valid already, and a dotted name's first part must be one of the automata.
 */
export function printModel(model: Model): string {
  const declarations = new Map<string, [string, Declaration][]>();
  const all = { param: model.parameters, var: model.variables, let: model.definitions };
  for (const [keyword, group] of Object.entries(all)) {
    for (const declaration of group) {
      const owned = declarations.get(ownerOf(declaration.name)) ?? [];
      owned.push([keyword, declaration]);
      declarations.set(ownerOf(declaration.name), owned);
    }
  }
  const declared = new Set(Object.values(all).flatMap((group) => group.map(({ name }) => name)));
  const declare = (owner: string, naming: Naming): string[] =>
    (declarations.get(owner) ?? []).map(([keyword, each]) => printDeclaration(keyword, each, naming));

  const shared = namingIn("", declared);
  const automata = model.automata.map((automaton) => {
    const { name, flows, locations } = automaton;
    const bare = name === "main" && flows.length === 0 && !declarations.has(name);
    if (bare && (model.automata.length === 1 || !locations[0].implicit)) return printBody(automaton, shared);
    const naming = namingIn(name, declared);
    const body = paragraphs([...declare(name, naming), ...printFlows(flows, naming)], printBody(automaton, naming));
    return [`automaton ${name} {`, ...body.map(indent), "}"];
  });
  const head = [...(model.title === undefined ? [] : [`model ${printTitle(model.title)}`]), ...declare("", shared)];
  const scene = model.scene ? printScene(model.scene, shared) : [];
  const lines = [head, printFlows(model.flows, shared), ...automata, printSettings(model, shared), scene];
  return lines
    .filter((group) => group.length > 0)
    .map((group) => `${group.join("\n")}\n`)
    .join("\n");
}

function namingIn(automaton: string, declared: ReadonlySet<string>): Naming {
  return (name, builtIn) => {
    if (builtIn && declared.has(name)) {
      if (name === "pi") return printNumber(Math.PI);
      throw new ModelError('The model reads the time, but its own "t" hides it. Rename that "t".');
    }
    if (automaton && ownerOf(name) === automaton) return name.slice(automaton.length + 1);
    return declared.has(`${automaton}.${name}`) ? `main.${name}` : name;
  };
}

function printDeclaration(keyword: string, { name, value, range }: Declaration, naming: Naming): string {
  const ends = range?.map((end) => printExpression(end, naming)).join(", ");
  return `${keyword} ${naming(name, false)} = ${printExpression(value, naming)}${ends ? ` in [${ends}]` : ""}`;
}

function printAssignments(assignments: readonly Assignment[], sign: string, naming: Naming): string[] {
  return assignments.map(({ variable, value }) => naming(variable, false) + sign + printExpression(value, naming));
}

function printFlows(flows: readonly Assignment[], naming: Naming): string[] {
  return printAssignments(flows, "' = ", naming);
}

function printBody({ locations, initial, edges }: Automaton, naming: Naming): string[] {
  const [{ implicit, flows, updates, invariants }] = locations;
  if (implicit && edges.length + flows.length + updates.length + invariants.length === 0) return [];
  return paragraphs(
    locations.flatMap((location, i) => printLocation(location, i === initial, naming)),
    edges.map((edge) => printEdge(edge, locations, naming)),
  );
}

function printLocation(
  { name, position, flows, updates, invariants }: Location,
  initial: boolean,
  naming: Naming,
): string[] {
  const place = position ? ` at (${printNumber(position.x)}, ${printNumber(position.y)})` : "";
  const head = `${initial ? "initial " : ""}location ${name}${place}`;
  const body = [
    ...printFlows(flows, naming),
    ...printAssignments(updates, " = ", naming),
    ...invariants.map((invariant) => `invariant ${printCondition(invariant, naming)}`),
  ];
  return body.length === 0 ? [`${head} {}`] : [`${head} {`, ...body.map(indent), "}"];
}

function printEdge({ from, to, guard, label, resets }: Edge, locations: readonly Location[], naming: Naming): string {
  const when = guard ? ` when ${printCondition(guard, naming)}` : "";
  const sync = label === undefined ? "" : ` sync ${label}`;
  const changes = resets.length > 0 ? ` do ${printAssignments(resets, " := ", naming).join(", ")}` : "";
  return `${locations[from].name} -> ${locations[to].name}${when}${sync}${changes}`;
}

function printSettings({ settings }: Model, naming: Naming): string[] {
  const numbers = [...numberSettings].flatMap(([word, key]) => {
    const value = settings[key];
    return value ? `${word} ${printExpression(value, naming)}` : [];
  });
  const words = (["method", "ties", "edges"] as const).flatMap((key) =>
    settings[key] ? `${key} ${settings[key]}` : [],
  );
  const all = [...numbers, ...words];
  return all.length > 0 ? [`simulate ${all.join(", ")}`] : [];
}
