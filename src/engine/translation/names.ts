import {
  declarationsOf,
  explicit,
  memoiseByName,
  namesIn,
  type ExplicitModel,
  type Expression,
  type Model,
} from "../../model/index.ts";

/** What the translation needs to know about a model's names. */
export class Names {
  /** Each variable's index in the model. */
  readonly variables: ReadonlyMap<string, number>;
  readonly definitions: ReadonlyMap<string, Expression>;
  /** The automata that give each variable an update. */
  readonly updaters = new Map<string, Set<number>>();
  /** For each variable that an automaton changes, the first to give it a flow or update, or else to reset it. */
  readonly owners = new Map<string, number>();
  private readonly model: Model;
  private readonly moving = new Map<string, boolean>();
  private readonly nameMoves: (name: string) => boolean;

  constructor(model: ExplicitModel) {
    this.model = model;
    this.variables = new Map(model.variables.map(({ name }, index) => [name, index]));
    this.definitions = new Map(model.definitions.map(({ name, value }) => [name, value]));
    model.automata.forEach(({ flows, locations }, index) => {
      for (const { variable } of flows) this.own(variable, index);
      for (const location of locations) {
        for (const { variable } of [...location.flows, ...(location.entry ?? [])]) this.own(variable, index);
        for (const { variable } of location.updates) {
          this.own(variable, index);
          this.updaters.set(variable, (this.updaters.get(variable) ?? new Set<number>()).add(index));
        }
      }
    });
    model.automata.forEach(({ edges }, index) => {
      for (const { resets } of edges) for (const { variable } of resets) this.own(variable, index);
    });
    for (const { variable } of [...model.flows, ...(model.updates ?? [])]) this.moving.set(variable, true);
    for (const { name } of model.delays ?? []) this.moving.set(name, true);
    this.nameMoves = this.throughDefinitions(this.moving, (_, value) => value !== undefined && this.moves(value));
  }

  /** Memoises a function of a name and its definition that calls itself on what that reads, at any depth. */
  throughDefinitions<T>(
    known: Map<string, T>,
    compute: (name: string, definition?: Expression) => T,
  ): (name: string) => T {
    const definitionOf = (name: string): Expression | undefined => this.definitions.get(name);
    return memoiseByName(known, definitionOf, (name) => compute(name, definitionOf(name)));
  }

  /** Whether an expression can change during a run. A `var` that nothing assigns is as constant as a `param`. */
  moves(expression: Expression): boolean {
    return namesIn(expression).some((name) => name === "" || this.nameMoves(name));
  }

  /** `wanted`, lengthened until the model does not declare it. */
  unused(wanted: string): string {
    return declarationsOf(this.model).has(wanted) ? this.unused(`${wanted}_`) : wanted;
  }

  private own(variable: string, automaton: number): void {
    if (!this.owners.has(variable)) this.owners.set(variable, automaton);
    this.moving.set(variable, true);
  }
}

const cache = new WeakMap<Model, Names>();

export function namesOf(source: Model): Names {
  const model = explicit(source);
  let names = cache.get(model);
  if (!names) cache.set(model, (names = new Names(model)));
  return names;
}
