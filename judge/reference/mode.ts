import type { Model } from "../../src/model/index.ts";
import { Evaluator, type Formula } from "./evaluator.ts";
import type { Field } from "./integrators.ts";
import type { Vector } from "./linear.ts";
import { activeFlows, activeInvariants, activeMoves, comparisonsIn, type Comparison, type Move } from "./network.ts";

/** The flows and margins of a model while each automaton is in a given location. */
export class Mode {
  readonly moves: readonly Move[];
  /** Nothing moves, and no edge leads out. */
  readonly isFinal: boolean;
  readonly field: Field;
  readonly #evaluator: Evaluator;
  readonly #sides: ReadonlyMap<Comparison, Formula>;

  constructor(model: Model, locations: readonly number[]) {
    const evaluator = (this.#evaluator = new Evaluator(model));
    const flows = activeFlows(model, locations);
    const rates = model.variables.map(({ name }): Formula => {
      const flow = flows.find(({ variable }) => variable === name);
      return flow ? evaluator.formula(flow.value) : () => 0;
    });
    this.field = (time, state) => rates.map((rate) => rate(time, state));
    this.moves = activeMoves(model, locations);
    const conditions = [...this.moves.map(({ edge }) => edge.guard), ...activeInvariants(model, locations)];
    this.#sides = new Map(conditions.flatMap(comparisonsIn).map((each) => [each, evaluator.side(each)]));
    this.isFinal = flows.length === 0 && conditions.length === 0;
  }

  /** Picks the branch of each kink, which then stays. Gives the side of each comparison in a guard or invariant. */
  pickBranches(time: number, state: Vector): Map<Comparison, number> {
    this.#evaluator.frozen = false;
    this.field(time, state);
    const sides = new Map(Array.from(this.#sides, ([comparison, side]) => [comparison, side(time, state)]));
    this.#evaluator.frozen = true;
    return sides;
  }

  /** Every margin of a kink, guard or invariant. Those in a branch that is not taken are 1. */
  margins(time: number, state: Vector): Vector {
    this.#evaluator.margins.fill(1);
    this.field(time, state);
    for (const side of this.#sides.values()) side(time, state);
    return this.#evaluator.margins.slice();
  }
}
