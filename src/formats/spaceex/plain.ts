import { printNumber } from "../../language/index.ts";
import {
  declarationsOf,
  evaluate,
  explicit,
  leftSpine,
  numericSettings,
  walk,
  type Assignment,
  type Automaton,
  type Condition,
  type Declaration,
  type ExplicitModel,
  type Expression,
  type Lookup,
  type Model,
} from "../../model/index.ts";
import { constant, namesIn } from "./algebra.ts";
import { withoutDefaultUpdates, withoutEntries } from "./implicit.ts";
import type { Remarks } from "./remarks.ts";
import { withoutRules } from "./rules.ts";
import { Spelling, spellingsOf } from "./spelling.ts";
import { writeOut } from "./tables.ts";

/** Each point of a table writes its argument twice. This many numbers, names and operations are some hundred kB. */
const mostTableTerms = 100_000;
/** The terms that a point takes beside its argument. */
const termsOfPoint = 10;

/**
 * A model that means the same in the words that SpaceEx has, with numbers for its start values, which `lookup` gives.
 * It is of no use if `remarks` has gained a refusal.
 */
export function plainModel(model: Model, lookup: Lookup, remarks: Remarks): Model {
  noteWhatStays(model, remarks);
  const spelt = withoutRules(withoutDefaultUpdates(withoutEntries(explicit(model), remarks), remarks), lookup, remarks);
  return new Rewriting(model, spelt, lookup, remarks).model();
}

function noteWhatStays(model: Model, remarks: Remarks): void {
  for (const [name, value] of Object.entries(model.structure ?? {})) {
    const message = `The model is written out for ${name} = ${printNumber(value)}, and another value will not change what it holds.`;
    remarks.note(message, declarationsOf(model).get(name)?.span);
  }
  for (const { name, span } of model.measurements ?? []) {
    remarks.note(`SpaceEx has no measurements, so those of ${name} are left out.`, span);
  }
  if (model.scene) remarks.note("SpaceEx has no scenes, so the scene is left out.", model.scene.shapes[0]?.span);
}

/** Gives everything its plain name, and writes functions and tables out. */
class Rewriting {
  readonly #source: Model;
  readonly #spelt: ExplicitModel;
  readonly #lookup: Lookup;
  readonly #remarks: Remarks;
  readonly #spelling: Spelling;
  readonly #labels: ReadonlyMap<string, string>;

  constructor(source: Model, spelt: ExplicitModel, lookup: Lookup, remarks: Remarks) {
    this.#source = source;
    this.#spelt = spelt;
    this.#lookup = lookup;
    this.#remarks = remarks;
    this.#spelling = new Spelling(spelt, [...declarationsOf(source).keys()]);
    this.#labels = spellingsOf(spelt.automata.flatMap(({ edges }) => edges.flatMap(({ label }) => label ?? [])));
  }

  model(): Model {
    const { title, parameters, variables, definitions, flows, automata } = this.#spelt;
    const settings = { ...this.#spelt.settings };
    for (const setting of numericSettings) {
      const declared = settings[setting];
      if (declared) settings[setting] = namesIn(declared).size > 0 ? this.#number(declared) : this.#value(declared);
    }
    const indexed = [...declarationsOf(this.#source).values()].find(({ name }) => name.includes("["));
    if (indexed) {
      const example = `${indexed.name} is ${this.#spelling.of(indexed.name)}`;
      this.#remarks.note(`SpaceEx has no indices, so they join the names: ${example}.`, indexed.span);
    }
    return {
      title,
      settings,
      parameters: parameters.map((each) => this.#start(each)),
      variables: variables.map((each) => this.#start(each)),
      definitions: definitions.map(({ name, value, span }) => ({
        name: this.#spelling.of(name),
        value: this.#value(value),
        span,
      })),
      flows: this.#assignments(flows),
      automata: automata.map((each) => this.#automaton(each)),
    };
  }

  #number(expression: Expression): Expression {
    return { ...constant(evaluate(expression, this.#lookup)), span: expression.span };
  }

  #start({ name, value, range, span }: Declaration): Declaration {
    walk(value, (node) => {
      if (node.kind !== "draw") return;
      this.#remarks.note("SpaceEx has no chance, so a start value that is drawn is the one of this seed.", node.span);
    });
    // The counter of a rule's ticks is in no run of the model itself.
    const start = declarationsOf(explicit(this.#source)).has(name) ? this.#lookup(name) : evaluate(value, this.#lookup);
    const ends = range && ([this.#number(range[0]), this.#number(range[1])] as const);
    return { name: this.#spelling.of(name), value: constant(start), range: ends, span };
  }

  #automaton({ name, locations, edges, flows, initial }: Automaton): Automaton {
    const places = spellingsOf(locations.map((each) => each.name));
    return {
      name: this.#spelling.automata.get(name)!,
      initial,
      flows: this.#assignments(flows),
      locations: locations.map((location) => ({
        name: places.get(location.name)!,
        position: location.position,
        flows: this.#assignments(location.flows),
        updates: this.#assignments(location.updates),
        invariants: location.invariants.map((each) => this.#condition(each)),
      })),
      edges: edges.map(({ from, to, guard, label, resets }) => ({
        from,
        to,
        guard: guard && this.#condition(guard),
        label: label && this.#labels.get(label),
        resets: this.#assignments(resets),
      })),
    };
  }

  #assignments(assignments: readonly Assignment[]): Assignment[] {
    return assignments.map(({ variable, value }) => ({
      variable: this.#spelling.of(variable),
      value: this.#value(value),
    }));
  }

  #condition(condition: Condition): Condition {
    switch (condition.kind) {
      case "compare":
      case "crossing":
        return { ...condition, left: this.#value(condition.left), right: this.#value(condition.right) };
      case "and":
      case "or":
        return { ...condition, operands: condition.operands.map((operand) => this.#condition(operand)) };
      case "not":
        return { ...condition, operand: this.#condition(condition.operand) };
      default:
        return condition;
    }
  }

  #value({ call: _written, ...node }: Expression): Expression {
    const { span } = node;
    switch (node.kind) {
      case "name":
        return { kind: "name", name: this.#spelling.of(node.name), span };
      case "negate":
        return { ...node, operand: this.#value(node.operand) };
      case "binary": {
        const { first, rest } = leftSpine(node);
        const join = (left: Expression, { operator, right }: (typeof rest)[number]): Expression => ({
          kind: "binary",
          operator,
          left,
          right: this.#value(right),
        });
        return rest.reduce(join, this.#value(first));
      }
      case "call":
        return { ...node, args: node.args.map((arg) => this.#value(arg)) };
      case "if": {
        const [whenTrue, whenFalse] = [node.whenTrue, node.whenFalse].map((branch) => this.#value(branch));
        return { ...node, condition: this.#condition(node.condition), whenTrue, whenFalse };
      }
      case "table":
        return this.#table(node);
      case "draw":
        this.#remarks.refuse(
          `SpaceEx cannot express ${node.distribution}: it has no chance. Give a fixed value.`,
          span,
        );
        return constant(0);
      default:
        return node;
    }
  }

  #table({ table, args, slopeBy, span }: Extract<Expression, { kind: "table" }>): Expression {
    const what = this.#source.inputs?.some((input) => input.table === table) ? "input" : "table";
    const written = args.map((arg) => this.#value(arg));
    const argumentTerms = written.reduce((sum, arg) => sum + termsIn(arg), 0);
    // Each further axis writes every row four times.
    const terms = table.values.length * 4 ** (args.length - 1) * (termsOfPoint + 2 * argumentTerms);
    if (terms > mostTableTerms) {
      const size = `${table.values.length.toLocaleString("en")} points`;
      const message = `SpaceEx has no ${what}s, and ${table.name}, with ${size}, is too large to write out here. Give it fewer.`;
      this.#remarks.refuse(message, span ?? table.span);
      return constant(0);
    }
    this.#remarks.note(`SpaceEx has no ${what}s, so ${table.name} is written out with "if".`, table.span);
    const values = table.values.map((value) => (typeof value === "number" ? constant(value) : this.#value(value)));
    return { ...writeOut(table, values, written, slopeBy), span: span ?? table.span };
  }
}

function termsIn(root: Expression): number {
  let count = 0;
  walk(root, () => count++);
  return count;
}
