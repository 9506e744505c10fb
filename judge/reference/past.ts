import type { Expression } from "../../src/model/index.ts";
import type { Fraction } from "./fraction.ts";
import { advanced, constant, lineOf, mapLines, sideOf, subtract, timeKey } from "./line.ts";
import type { Line, Lines, Scope } from "./line.ts";

/** All that an exact run has been through, for its delays. A delay is continuous from the right. */
export class Past {
  /** The state before the jumps of time 0, at rest. */
  readonly #start: Lines;
  /** Each holds from its own time to the next one's. */
  readonly #stretches: Lines[] = [];

  constructor(start: Lines) {
    this.#start = mapLines(start, ({ value }) => constant(value));
  }

  /** Takes the state after the jumps of an instant. One that only goes on with the last stretch is left out. */
  add(lines: Lines): void {
    const last = this.#stretches.at(-1);
    const elapsed = last && lines.get(timeKey)!.value.minus(last.get(timeKey)!.value);
    const goesOn = ([name, line]: [string, Line]): boolean => {
      const old = last?.get(name);
      const change = old && subtract(line, advanced(old, elapsed!));
      return change?.value.sign === 0 && change.slope.sign === 0;
    };
    if (!Array.from(lines).every(goesOn)) this.#stretches.push(lines);
  }

  readonly delayed = (signal: Expression, lag: Fraction, scope: Scope): Line => {
    const then = subtract(scope.lines.get(timeKey)!, constant(lag));
    const since = (stretch: Lines): Line => subtract(then, constant(stretch.get(timeKey)!.value));
    if (sideOf(then, scope) < 0) return constant(lineOf(signal, { ...scope, lines: this.#start, side: 0 }).value);
    const stretch = this.#stretches.findLast((each) => sideOf(since(each), scope) >= 0)!;
    const isMoving = then.slope.sign !== 0;
    const lines = mapLines(stretch, (line) => advanced(line, since(stretch).value));
    const line = lineOf(signal, { ...scope, lines });
    return isMoving ? line : constant(line.value);
  };
}
