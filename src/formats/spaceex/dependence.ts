import { walk, type Condition, type Expression, type ExplicitModel } from "../../model/index.ts";
import { indexBy } from "./index-by.ts";

/** What formulas depend on at an instant, through `let`s and updates. */
export class Dependence {
  readonly #meanings: Map<string, { readonly value: Expression }[]>;

  constructor({ definitions, updates = [], automata }: ExplicitModel) {
    const located = automata.flatMap(({ locations }) => locations.flatMap((each) => each.updates));
    const all = [...definitions.map(({ name, value }) => ({ variable: name, value })), ...updates, ...located];
    this.#meanings = indexBy(all, ({ variable }) => [variable]);
  }

  /** Visits every part of some formulas, and of what the names in them stand for. */
  walk(formulas: readonly (Expression | Condition)[], visit: (node: Expression | Condition) => void): void {
    const pending = [...formulas];
    const seen = new Set<string>();
    for (let next = pending.pop(); next; next = pending.pop()) {
      walk(next, (node) => {
        visit(node);
        if (node.kind !== "name" || seen.has(node.name)) return;
        seen.add(node.name);
        for (const { value } of this.#meanings.get(node.name) ?? []) pending.push(value);
      });
    }
  }

  namesIn(formulas: readonly (Expression | Condition)[]): Set<string> {
    const names = new Set<string>();
    this.walk(formulas, (node) => node.kind === "name" && names.add(node.name));
    return names;
  }
}
