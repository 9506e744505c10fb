import type { Condition, Expression } from "../../model/index.ts";
import { boundsOf, byName, namesIn, same, solveFor, substituteIn, type Solution } from "./algebra.ts";
import { Unreadable } from "./report.ts";

/** What a flow or an assignment says of one primed variable: its value, bounds on it, or both. */
export interface Primed {
  readonly offset: number;
  readonly value?: Expression;
  readonly lower?: Expression;
  readonly upper?: Expression;
}

export function primesIn(node: Condition | Expression): string[] {
  return [...namesIn(node)].filter((name) => name.endsWith("'"));
}

/**
 * Solves constraints for their primed variables, by id. A constraint with several primes waits until all but one
 * are known, so `x' == 1 & y' == 2 * x'` is solved; `unstated` gives the primes that nothing else decides.
 */
export function solvePrimes(
  constraints: readonly Condition[],
  unstated: (id: string) => Expression | undefined,
): Map<string, Primed> {
  const values = new Map<string, Primed>();
  const bounds = new Map<string, { offset: number; solutions: Solution[] }>();
  const known = byName((name) => (name.endsWith("'") ? values.get(name.slice(0, -1))?.value : undefined));

  function settle(constraint: Condition): boolean {
    const reduced = primesIn(constraint).length > 1 ? substituteIn(constraint, known) : constraint;
    const primes = primesIn(reduced);
    const solution = primes.length === 1 ? solveFor(reduced, primes[0]) : undefined;
    if (!solution) return false;
    const id = primes[0].slice(0, -1);
    const offset = constraint.span?.from ?? 0;
    const earlier = values.get(id)?.value;
    if (solution.side !== "equal") {
      if (!bounds.has(id)) bounds.set(id, { offset, solutions: [] });
      bounds.get(id)?.solutions.push(solution);
    } else if (earlier && !same(earlier, solution.value)) {
      throw new Unreadable(`${id}' is given a second, different value here. Keep one.`, offset);
    } else values.set(id, { offset, value: solution.value });
    return true;
  }

  let waiting = constraints.filter((constraint) => !settle(constraint));
  while (waiting.length > 0) {
    const left = waiting.filter((constraint) => !settle(constraint));
    if (left.length === waiting.length) {
      const [subject, ...read] = primesIn(substituteIn(left[0], known));
      const fill = byName((name) => (read.includes(name) ? unstated(name.slice(0, -1)) : undefined));
      if (subject === undefined || !settle(substituteIn(left[0], fill))) {
        const message = "This cannot be solved for one primed variable. Write it as x' == e, or as bounds on x'.";
        throw new Unreadable(message, left[0].span?.from ?? 0);
      }
      left.shift();
    }
    waiting = left;
  }
  for (const [id, { offset, solutions }] of bounds) {
    values.set(id, { offset, ...boundsOf(solutions), ...values.get(id) });
  }
  return values;
}
