import {
  declarationsOf,
  evaluate,
  explicit,
  relations,
  type Assignment,
  type Automaton,
  type Condition,
  type Edge,
  type Expression,
  type Model,
} from "../../model/index.ts";
import { shorten, type Fix, type Report } from "../diagnostic.ts";
import type { Syntax } from "../syntax.ts";
import { asRule, edgesOf } from "./as-rule.ts";
import { inputsOf, valuesFrom } from "./values.ts";

type Compare = Extract<Condition, { kind: "compare" }>;

/** A warning is not worth holding up the editor for. */
const mostLookups = 200_000;

const crossings = new Map([
  ["<=", "falls to"],
  ["<", "falls to"],
  [">=", "rises to"],
  [">", "rises to"],
  ["==", "crosses"],
]);

/** Warns of an edge back to its own location that is still enabled after its resets, and so is taken for ever. */
export function checkSelfLoops(written: Model, syntax: Syntax, report: Report): void {
  // Here each edge resets `elapsed`.
  const model = explicit(written);
  const variables = new Set(model.variables.map(({ name }) => name));
  // These may change with the jump although it does not reset them: rates, and what an `on` sets in answer to it.
  const unknown = new Set([
    ...(model.updates ?? []).map(({ variable }) => variable),
    ...(model.rules ?? []).flatMap(({ kind, resets }) => (kind === "on" ? resets.map(({ variable }) => variable) : [])),
  ]);
  const statements = edgesOf(syntax);
  let lookups = 0;
  const definitionOf = (name: string): Expression | undefined => {
    lookups++;
    return variables.has(name) ? undefined : declarationsOf(model).get(name)?.value;
  };
  for (const automaton of model.automata.slice(0, written.automata.length)) {
    for (const edge of automaton.edges) {
      // With a label, the other automata decide whether it is taken again.
      if (edge.from !== edge.to || edge.label !== undefined || !edge.span || !report.wants(edge.span)) continue;
      if (lookups > mostLookups) return;
      const jump = new Jump(model, definitionOf, automaton, edge);
      if (jump.mayBeBlocked() || (edge.guard && (!jump.keeps(edge.guard) || jump.reads(edge.guard, unknown)))) continue;
      const crossing =
        edge.guard?.kind === "compare" && !jump.touches(edge.guard) ? asCrossing(edge.guard, report) : undefined;
      const statement = statements.get(edge.span.from);
      const rule = statement && asRule(statement, automaton.locations.length === 1, report.text);
      const message = `This edge is still enabled after its own jump, so it would be taken again and again at one instant.`;
      const fixes = [crossing, rule?.fix].filter((fix) => fix !== undefined);
      report.add(edge.span, `${message} ${adviceFor(edge, crossing?.guard, rule?.text)}`, ...fixes);
    }
  }
}

function adviceFor({ guard, after }: Edge, crossing: string | undefined, rule: string | undefined): string {
  if (after) return "Give it a duration above 0.";
  if (!guard) return 'Give it a guard, or a duration with "after".';
  const first = crossing ? `Did you mean "${crossing}"?` : "Reset the guard's variable to where the guard is false.";
  return rule ? `${first} To act once each time the guard becomes true, write "${shorten(rule)}".` : first;
}

function asCrossing({ left, right, relation, span }: Compare, report: Report): (Fix & { guard: string }) | undefined {
  const words = crossings.get(relation);
  if (!words || !left.span || !right.span || !span) return undefined;
  const sign = /\s*[<>=≤≥⩽⩾]+\s*/.exec(report.source({ from: left.span.to, to: right.span.from }));
  if (!sign) return undefined;
  const from = left.span.to + sign.index;
  const edit = { from, to: from + sign[0].length, insert: ` ${words} ` };
  const guard = shorten(report.text.slice(span.from, from) + edit.insert + report.text.slice(edit.to, span.to));
  return { title: `Change to ${guard}`, edits: [edit], guard };
}

/** What can be told of one edge's jump without a run. A value that depends on the run is NaN. */
class Jump {
  private readonly edge: Edge;
  private readonly invariants: readonly Condition[];
  private readonly flows: readonly (readonly Assignment[])[];
  private readonly resets: ReadonlyMap<string, Expression>;
  private readonly expand: (name: string) => Expression | undefined;
  private readonly after: (name: string) => number;

  constructor(model: Model, definitionOf: Jump["expand"], automaton: Automaton, edge: Edge) {
    const { updates, invariants, flows } = automaton.locations[edge.from];
    const updated = new Map(updates.map(({ variable, value }) => [variable, value]));
    this.edge = edge;
    this.invariants = invariants;
    this.flows = [flows, automaton.flows, model.flows];
    this.resets = new Map(edge.resets.map(({ variable, value }) => [variable, value]));
    this.expand = (name) => updated.get(name) ?? definitionOf(name);

    // A guard that compares a variable with a constant is taken with the variable at that level.
    const constants = valuesFrom((name) => this.expand(name) ?? NaN);
    const { guard } = edge;
    const levels = new Map<string, number>();
    if (guard?.kind === "compare" && guard.left.kind === "name") {
      levels.set(guard.left.name, evaluate(guard.right, constants, NaN));
    }
    const before = valuesFrom((name) => this.expand(name) ?? levels.get(name) ?? NaN);
    this.after = valuesFrom((name) => {
      const reset = this.resets.get(name);
      return this.expand(name) ?? (reset ? evaluate(reset, before, NaN) : before(name));
    });
  }

  touches(formula: Expression | Condition): boolean {
    return this.reads(formula, this.resets);
  }

  reads(formula: Expression | Condition, names: { has(name: string): boolean }): boolean {
    return inputsOf(formula, this.expand).some((name) => names.has(name));
  }

  /** Whether an invariant might refuse the second jump. */
  mayBeBlocked(): boolean {
    return this.invariants.some((invariant) => this.touches(invariant) && !this.keeps(invariant));
  }

  /** Whether a condition that held before the jump surely holds after it. */
  keeps(condition: Condition): boolean {
    switch (condition.kind) {
      case "boolean":
        return condition.value;
      case "and":
      case "or":
        return condition.operands.every((operand) => this.keeps(operand));
      case "compare": {
        if (this.touches(condition)) return this.holdsAfter(condition);
        // A strict guard is taken on its boundary, which a changed flow may leave on the other side: `h < 0 do v := -v`.
        const strict = condition === this.edge.guard && ["<", ">", "!="].includes(condition.relation);
        return !strict || !this.flows.flat().some(({ value }) => this.touches(value));
      }
      default:
        return false;
    }
  }

  private holdsAfter({ left, right, relation }: Compare): boolean {
    const [a, b] = [left, right].map((side) => evaluate(side, this.after, NaN));
    return !Number.isNaN(a - b) && relations[relation](a, b);
  }
}
