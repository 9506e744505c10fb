import {
  declarationsOf,
  evaluate,
  explicit,
  namesIn,
  readingOrder,
  type Condition,
  type Expression,
  type Model,
} from "../../model/index.ts";

/** Gives the expression that a name is equal to, or its value if it has none. */
export type Definitions = (name: string) => Expression | number;

/** Looks names up without recursion, however long their chains are. The time is "", and a cycle's value is NaN. */
export function valuesFrom(definitions: Definitions): (name: string) => number {
  const values = new Map<string, number>();
  const known = (name: string): number => values.get(name) ?? NaN;
  const reads = (name: string): string[] => {
    const definition = values.get(name) ?? definitions(name);
    return typeof definition === "number" ? [] : namesIn(definition);
  };
  return (wanted) => {
    for (const name of values.has(wanted) ? [] : readingOrder([wanted], reads).order) {
      const definition = values.get(name) ?? definitions(name);
      values.set(name, typeof definition === "number" ? definition : evaluate(definition, known, known("")));
    }
    return known(wanted);
  };
}

/** The declared values: those of the params, the initial ones of the vars, and what the lets make of them. A draw is NaN. */
export function declaredValues(model: Model): (name: string) => number {
  const declarations = declarationsOf(explicit(model));
  return valuesFrom((name) => declarations.get(name)?.value ?? (name === "" ? 0 : NaN));
}

/** All that a formula reads, directly or through the names that `definitions` expands. The time is "". */
export function inputsOf(
  root: Expression | Condition,
  definitions: (name: string) => Expression | undefined,
): string[] {
  const reads = (name: string): string[] => {
    const definition = definitions(name);
    return definition ? namesIn(definition) : [];
  };
  return readingOrder(namesIn(root), reads).order;
}
