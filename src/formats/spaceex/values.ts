import { evaluate, type Condition, type Expression } from "../../model/index.ts";
import { constant, midpoint, namesIn, solveFor } from "./algebra.ts";

export interface Constraint {
  readonly condition: Condition;
  /** From an invariant: it may narrow the initial set, but is not part of how it was written. */
  readonly implied?: boolean;
}

export interface Choice {
  readonly number: number;
  /** The number, or the expression that an equality gave. */
  readonly value: Expression;
  readonly range?: readonly [number, number];
  readonly how: "given" | "midpoint" | "one-sided" | "missing";
  readonly offset?: number;
}

interface Entry extends Constraint {
  readonly names: readonly string[];
  unknowns: number;
}

/** Picks one point of an initial set, a variable at a time: what equalities fix, then midpoints, then the rest. */
export class PointChooser {
  readonly choices = new Map<string, Choice>();
  readonly #entries = new Map<string, Entry[]>();
  readonly #ready: Entry[] = [];

  constructor(constraints: readonly Constraint[]) {
    for (const constraint of constraints) {
      const names = [...namesIn(constraint.condition)];
      const entry = { ...constraint, names, unknowns: names.length };
      for (const name of names) if (!this.#entries.get(name)?.push(entry)) this.#entries.set(name, [entry]);
      if (names.length === 1) this.#ready.push(entry);
    }
  }

  readonly lookup = (id: string): number => this.choices.get(id)?.number ?? NaN;

  /** Decides `ids`. `isInput` marks those whose implied bounds count as their range. */
  choose(ids: readonly string[], isInput: (id: string) => boolean): void {
    this.#propagate();
    const sweep = (accept: (choice: Choice) => boolean): boolean => {
      const before = this.choices.size;
      for (const id of ids) {
        const choice = this.choices.has(id) ? undefined : this.#within(id, isInput(id));
        if (choice && accept(choice)) this.#settle(id, choice);
      }
      return this.choices.size > before;
    };
    while (sweep(({ how }) => how === "midpoint" || how === "given") || sweep(({ how }) => how === "one-sided"));
    sweep(() => true);
  }

  #settle(id: string, choice: Choice): void {
    this.#record(id, choice);
    this.#propagate();
  }

  #record(id: string, choice: Choice): void {
    this.choices.set(id, choice);
    for (const entry of this.#entries.get(id) ?? []) if (--entry.unknowns === 1) this.#ready.push(entry);
  }

  /** Solves each equality that has one unknown left. */
  #propagate(): void {
    for (const { condition, names, implied } of this.#ready) {
      const id = names.find((name) => !this.choices.has(name));
      const solution = id === undefined || implied ? undefined : this.#solve(condition, id);
      if (id === undefined || solution?.side !== "equal") continue;
      this.#record(id, { ...solution, how: "given", offset: condition.span?.from });
    }
    this.#ready.length = 0;
  }

  #solve(condition: Condition, id: string): { side: string; value: Expression; number: number } | undefined {
    const solution = solveFor(condition, id, (slope) => evaluate(slope, this.lookup));
    const number = solution ? evaluate(solution.value, this.lookup) : NaN;
    return solution && Number.isFinite(number) ? { ...solution, number } : undefined;
  }

  #interval(id: string, entries: readonly Entry[]): [number, number] {
    let [lower, upper] = [-Infinity, Infinity];
    for (const { condition } of entries) {
      const solution = this.#solve(condition, id);
      if (solution && solution.side !== "upper") lower = Math.max(lower, solution.number);
      if (solution && solution.side !== "lower") upper = Math.min(upper, solution.number);
    }
    return [lower, upper];
  }

  #within(id: string, isInput: boolean): Choice {
    const usable = (this.#entries.get(id) ?? []).filter(({ unknowns }) => unknowns === 1);
    const written = usable.filter(({ implied }) => !implied);
    const offset = written[0]?.condition.span?.from;
    const own = written.filter(({ names }) => names.length === 1);
    const [least, most] = this.#interval(id, usable);
    // The centre of the box as written, unless the other constraints rule it out.
    const boxes = [own, written, ...(written.length > 0 || isInput ? [usable] : [])];
    const ranges = boxes.map((box) => this.#interval(id, box)).filter(([a, b]) => a <= b && Number.isFinite(a - b));
    const range = ranges.find(([a, b]) => midpoint(a, b) >= least && midpoint(a, b) <= most) ?? ranges[0];
    if (range && (range[0] < range[1] || written.length > 0)) {
      const number = midpoint(...range);
      const spread = range[0] < range[1] ? ({ how: "midpoint", range } as const) : ({ how: "given" } as const);
      return { number, value: constant(number), offset, ...spread };
    }
    const number = this.#interval(id, written).find(Number.isFinite) ?? Math.min(Math.max(0, least), most);
    return { number, value: constant(number), offset, how: written.length > 0 ? "one-sided" : "missing" };
  }
}
