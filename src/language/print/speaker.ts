import {
  ModelError,
  type Assignment,
  type Condition,
  type Expression,
  type Model,
  type Table,
} from "../../model/index.ts";
import { printCondition, printExpression, printNumber, type Naming, type Wording } from "./expression.ts";

/** The automaton that a full name belongs to, or "" for the top level. */
export const ownerOf = (name: string): string => name.slice(0, Math.max(0, name.indexOf(".")));

/** What the speakers of one model share. */
export class Vocabulary {
  readonly declared: ReadonlySet<string>;
  /** As `Pump.On`. */
  readonly locations: ReadonlySet<string>;
  /** The tables that have been written so far, by name. */
  readonly tables = new Map<string, Table>();
  readonly streams = new Set<string>();

  constructor({ parameters, variables, definitions, automata }: Model) {
    // A local `x[1]` hides every shared `x`, whatever its indices.
    this.declared = new Set([...parameters, ...variables, ...definitions].map(({ name }) => withoutIndices(name)));
    this.locations = new Set(
      automata.flatMap(({ name, locations }) => locations.map((each) => withoutIndices(`${name}.${each.name}`))),
    );
  }
}

function withoutIndices(name: string): string {
  return name.endsWith("]") ? name.slice(0, name.lastIndexOf("[")) : name;
}

/** Writes formulas as they are read within one automaton, or at the top level. */
export class Speaker {
  readonly wording: Wording;
  private readonly automaton: string;
  private readonly vocabulary: Vocabulary;

  constructor(automaton: string, vocabulary: Vocabulary) {
    this.automaton = automaton;
    this.vocabulary = vocabulary;
    const { declared, locations, tables, streams } = vocabulary;
    const own = automaton || "main";
    this.wording = {
      writtenOut: true,
      elapsed: (_, of) => (of === own && !declared.has("elapsed") ? "elapsed" : `${of}.elapsed`),
      visit(of, location) {
        const hidden = locations.has(withoutIndices(`${own}.${location}`));
        return `in ${of === own || (of === "main" && !automaton && !hidden) ? "" : `${of}.`}${location}`;
      },
      notice(node) {
        if (node.kind === "table") tables.set(node.table.name, node.table);
        else if (streams.size === streams.add(node.stream).size) {
          throw new ModelError(
            "A function reads this draw twice, so it cannot be written out. Keep the draw in a var.",
            node.span,
          );
        }
      },
    };
  }

  readonly naming: Naming = (name, builtIn) => {
    const { automaton } = this;
    const { declared } = this.vocabulary;
    if (builtIn && declared.has(name)) {
      if (name === "pi") return printNumber(Math.PI);
      throw new ModelError('The model reads the time, but its own "t" hides it. Rename that "t".');
    }
    if (automaton && ownerOf(name) === automaton) return name.slice(automaton.length + 1);
    const isSharedTable =
      automaton !== "" && automaton !== "main" && !ownerOf(name) && this.vocabulary.tables.has(name);
    return isSharedTable || declared.has(withoutIndices(`${automaton}.${name}`)) ? `main.${name}` : name;
  };

  name(name: string): string {
    return this.naming(name, false);
  }

  expression(expression: Expression | number): string {
    return typeof expression === "number"
      ? printNumber(expression)
      : printExpression(expression, this.naming, this.wording);
  }

  condition(condition: Condition): string {
    return printCondition(condition, this.naming, this.wording);
  }

  assignments(assignments: readonly Assignment[], sign: string): string[] {
    return assignments.map(({ variable, value }) => this.name(variable) + sign + this.expression(value));
  }
}
