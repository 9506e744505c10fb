import { printCondition, printExpression } from "../../language/index.ts";
import type { Condition, Expression } from "../../model/index.ts";
import { conjunction, constant, named, substitute, substituteIn, tidySum, type Replace } from "./algebra.ts";
import { isExactGuardNote } from "./exact-guard.ts";
import { Namespace } from "./names.ts";
import type { Naming } from "./naming.ts";
import { plainLine } from "./report.ts";
import type { Instance, Jump, Mode, System } from "./system.ts";

/** A line of the `.ha` text, and the offset in the XML of what it says. */
export interface Line {
  readonly text: string;
  readonly offset?: number;
}

const width = 110;
const blank: Line = { text: "" };

/** Breaks a line after each `breakAfter` that would carry it past the width. */
function wrap(text: string, breakAfter: RegExp, indent: string): string[] {
  const lines = [""];
  for (const piece of text.split(breakAfter)) {
    const last = lines.length - 1;
    if (lines[last] && lines[last].length + piece.length > width) lines.push(indent + piece);
    else lines[last] += piece;
  }
  return lines.map((line) => line.trimEnd());
}

export function comment(note: string): Line[] {
  const lines = note.split("\n").filter((line) => line.trim());
  return lines.flatMap((line) => wrap(`# ${plainLine(line).trim()}`, /(?<= )/, "# ")).map((text) => ({ text }));
}

function statement(text: string, offset?: number): Line[] {
  return wrap(text, /(?<= [-+] )/, "    ").map((line) => ({ text: line, offset }));
}

function block(head: string, body: readonly Line[], offset: number): Line[] {
  if (body.length === 0) return [{ text: `${head} {}`, offset }];
  const indented = body.map((line) => ({ ...line, text: line.text && `  ${line.text}` }));
  return [{ text: `${head} {`, offset }, ...indented, { text: "}" }];
}

/** Joins groups of lines with one blank line between them. */
export function paragraphs(groups: readonly (readonly Line[])[]): Line[] {
  return groups.flatMap((group) => (group.length > 0 ? [blank, ...group] : [])).slice(1);
}

/** Writes statements with the names that hold inside one automaton, or at the top level. */
class Scope {
  readonly #naming: Naming;
  readonly #instance: Instance | undefined;

  constructor(naming: Naming, instance?: Instance) {
    this.#naming = naming;
    this.#instance = instance;
  }

  declarations(): Line[] {
    const members = this.#naming.members(this.#instance);
    const inOrder = (["param", "var", "let"] as const).flatMap((role) => members.filter((each) => each.role === role));
    return inOrder.flatMap(({ id, role, value = constant(0), range, note, offset }) => {
      const within = range && role !== "let" ? ` in [${range.map((end) => this.#value(end)).join(", ")}]` : "";
      return [...comment(note), ...statement(`${role} ${this.#equation(id, " =", value)}${within}`, offset)];
    });
  }

  equations(equations: ReadonlyMap<string, Expression>, sign: string): Line[] {
    return [...equations].flatMap(([id, value]) => statement(this.#equation(id, sign, value), value.span?.from));
  }

  location({ element, flows, updates, invariants }: Mode, name: string, initial: boolean): Line[] {
    const { position, note, offset } = element;
    const at = position ? ` at (${position.x}, ${position.y})` : "";
    const body = [
      ...this.equations(flows, "' ="),
      ...this.equations(updates, " ="),
      ...invariants.flatMap((each) => statement(`invariant ${this.#condition(each)}`, each.span?.from)),
    ];
    return [...comment(note), ...block(`${initial ? "initial " : ""}location ${name}${at}`, body, offset)];
  }

  edge({ element, from, to, label, guards, resets }: Jump, locations: readonly string[]): Line[] {
    const guard = conjunction(guards);
    const assignments = [...resets].map(([id, value]) => this.#equation(id, " :=", value));
    const parts = [
      `${locations[from]} -> ${locations[to]}`,
      ...(guard ? [`when ${this.#condition(guard)}`] : []),
      ...(label === undefined ? [] : [`sync ${this.#naming.label(label)}`]),
      ...(assignments.length > 0 ? [`do ${assignments.join(", ")}`] : []),
    ];
    const note = element && !isExactGuardNote(element.note) ? element.note : "";
    return [...comment(note), ...statement(parts.join(" "), element?.offset)];
  }

  readonly #rename: Replace = (leaf) => {
    if (leaf.kind === "name") return named(this.#naming.quantity(leaf.name, this.#instance));
    return leaf.kind === "number" && this.#naming.hidesPi ? constant(leaf.value) : undefined;
  };

  #value(expression: Expression): string {
    return printExpression(substitute(expression, this.#rename));
  }

  #condition(condition: Condition): string {
    return printCondition(substituteIn(condition, this.#rename));
  }

  #equation(id: string, sign: string, value: Expression): string {
    return `${this.#value(named(id))}${sign} ${this.#value(tidySum(value))}`;
  }
}

/** The declarations and automata of a system. */
export function writeSystem(system: System, naming: Naming): Line[] {
  const automata = system.instances.map((instance) => {
    const { component, locations, edges, initial } = instance;
    const scope = new Scope(naming, instance);
    const namespace = new Namespace();
    const names = locations.map(({ element }) => namespace.claim(element.name));
    const body = paragraphs([
      scope.declarations(),
      locations.flatMap((mode, index) => scope.location(mode, names[index], index === initial)),
      edges.flatMap((edge) => scope.edge(edge, names)),
    ]);
    const note = component === system.component ? [] : comment(component.note);
    return [
      ...note,
      ...(naming.flat ? body : block(`automaton ${naming.automaton(instance)}`, body, component.offset)),
    ];
  });
  const top = new Scope(naming);
  return paragraphs([top.declarations(), top.equations(system.sharedFlows, "' ="), ...automata]);
}
